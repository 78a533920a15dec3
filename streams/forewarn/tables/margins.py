"""Telling a table's rows from its titles, its repeated headers and its footers."""

import re
from collections.abc import Sequence
from contextlib import suppress

from forewarn.tables.cells import has_a_time, number
from forewarn.tables.header import Column, Header
from forewarn.tables.row import Row

_TOTAL = re.compile(r"(grand |sub)?totals?:?", re.IGNORECASE)
_DATED = re.compile(r"(generated|exported|printed)\b", re.IGNORECASE)
_FOOTER = re.compile(
    r"[#*©]|(totals?|sum|count|generated|exported|printed|source|notes?|page|end of)\b"
    r"|\(?\d+ (rows?|records?)\b",
    re.IGNORECASE,
)


class Margins:
    def __init__(self, header: Header, columns: Sequence[Column]) -> None:
        self._header = header
        self._required = [header.places[column.name][0] for column in columns if column.required]
        self._times = [c.name for c in columns if c.is_time and c.name in header.places]

    def is_header(self, cells: list[str]) -> bool:
        headings, places = self._header.headings, self._header.places
        return all(cells[at[0]].split() == headings[at[0]].split() for at in places.values())

    def looks_like_data(self, row: Row, cells: list[str]) -> bool:
        """As a row above the header does, once a sheet has been sorted with its header."""
        if not all(cells[at] for at in self._required) or _DATED.match(cells[0]):
            return False
        if self._times:
            return self._has_a_time(row)
        is_full = sum(map(bool, cells)) >= max(3, len(self._header.places) / 2)
        return is_full and any(_is_number(cell, row) for cell in row.cells.values())

    def looks_like_a_title(self, row: Row, cells: list[str]) -> bool:
        """Of a section, among the rows. Only a table of times can tell it from a row."""
        return bool(self._times) and cells.count("") == len(cells) - 1 and not self._has_a_time(row)

    def looks_like_a_footer(self, row: Row, cells: list[str], set_apart: bool) -> bool:
        if self._header.grid.report:
            return False
        first = next(filter(None, cells))
        is_alone = not any(cells[1:])
        if not is_alone and all(cells[at] for at in self._required):
            return bool(_TOTAL.fullmatch(first))
        # Such as "#2 transformer" with a start and no end.
        if not _DATED.match(first) and not _TOTAL.fullmatch(first) and self._has_a_time(row):
            return False
        is_prose = is_alone and len(first.split()) > (1 if set_apart else 3)
        return is_prose or bool(_FOOTER.match(first))

    def _has_a_time(self, row: Row) -> bool:
        return any(has_a_time(row.cells[name]) for name in self._times)


def _is_number(cell: str, row: Row) -> bool:
    with suppress(ValueError):
        number(cell, row.shape.mark)
        return True
    return False
