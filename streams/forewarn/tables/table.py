"""The one reader of tables: CSV, TSV or XLSX, as a spreadsheet or a person saved it."""

import logging
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TypeVar

from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.tables.cells import DecimalMark, decimal_mark, is_month_first, joined, moment, number
from forewarn.tables.grid import grids, too_long
from forewarn.tables.header import Column, MissingColumns, find_header
from forewarn.tables.layout import Layout
from forewarn.tables.row import BadRow, Row, Shape, Skip, tidy
from forewarn.tables.tally import Tally

log = logging.getLogger(__name__)

T = TypeVar("T")

_ROWS_SAMPLED = 2000
_ROWS_PER_REPORT = 2000
_TOTAL = re.compile(r"(grand |sub)?totals?:?", re.IGNORECASE)
_DATED = re.compile(r"(generated|exported|printed)\b", re.IGNORECASE)
_FOOTER = re.compile(
    r"[#*©]|(totals?|sum|count|generated|exported|printed|source|notes?|page|end of)\b"
    r"|\(?\d+ (rows?|records?)\b",
    re.IGNORECASE,
)


class Table:
    def __init__(self, source: Source, columns: Sequence[Column], layout: Layout) -> None:
        names = [column.name for column in columns]
        if unknown := [name for name in (*layout.mapped, *layout.assumed) if name not in names]:
            raise MissingColumns(f"There is no column {unknown[0]}, only {', '.join(names)}", names)
        views = grids(source, layout.limits)
        if layout.sheet and views and views[0].sheet:
            sheets = ", ".join(str(view.sheet) for view in views)
            if not (views := [view for view in views if view.sheet == layout.sheet]):
                raise UnusableInput(f"{source.name}: has no sheet {layout.sheet}, only {sheets}")
        columns = [replace(c, required=False) if c.name in layout.assumed else c for c in columns]
        self._header = header = find_header(source.name, views, columns, layout)
        self._layout = layout
        self._length = header.grid.count()
        self._required = [header.places[column.name][0] for column in columns if column.required]
        headings = {name: name for name in layout.assumed} | {
            name: " and ".join(header.headings[place] for place in places)
            for name, places in header.places.items()
        }
        self._times = [c.name for c in columns if c.is_time and c.name in header.places]
        self._shape = Shape(source.name, headings, layout.zone, *self._habits())
        #: Told of each row that is refused, even before it could be converted.
        self.on_refusal: Callable[[Row], object] = lambda _: None
        self.tally = Tally(source.name)
        self.footer: list[Row] = []
        if header.grid.note:
            self.tally.note(f"{source.name}: {header.grid.note}")
        if header.unused:
            self.tally.note(f"{source.name}: ignoring the columns {', '.join(header.unused)}")

    def has(self, column: str) -> bool:
        return column in self._shape.headings

    def read(self, convert: Callable[[Row], T]) -> Iterator[T]:
        """What `convert` makes of each row for which it raises neither BadRow nor Skip."""
        width = len(self._header.headings)
        for row, cells in self._rows():
            try:
                if row.position < self._header.position:
                    raise BadRow(f"{row.where}: is above the header. Move it below, or delete it")
                if any(cells[width:]):
                    self._beyond_the_header(row)
                value = convert(row)
            except BadRow as refusal:
                self.tally.refuse(str(refusal))
                self.on_refusal(row)
            except Skip as reason:
                self.tally.skip(str(reason))
            else:
                self.tally.read += 1
                yield value

    def feed(self, take: Callable[[Row], object]) -> None:
        """As `read`, where `take` keeps what it needs."""
        deque(self.read(take), maxlen=0)

    def _rows(self) -> Iterator[tuple[Row, list[str]]]:
        header, layout, tally = self._header, self._layout, self.tally
        # These look like a footer, but are none if an ordinary row follows.
        tail: list[tuple[Row, list[str]]] = []
        set_apart = False
        for position, (raw, line) in enumerate(header.grid.lines(), 1):
            if position > layout.limits.rows:
                raise too_long(tally.name, layout.limits.rows)
            if position % _ROWS_PER_REPORT == 0:
                layout.progress(f"Reading {tally.name}", position, self._length)
            if position == header.position:
                continue
            tally.rows += 1
            cells = list(map(tidy, raw))
            cells += [""] * (len(header.headings) - len(cells))
            row = Row(self._shape, position, line, self._named(cells))
            if not any(cells):
                tally.skip("blank")
                set_apart = True
            elif position < header.position and not self._looks_like_data(row, cells):
                tally.skip("above the header")
            elif self._is_header(cells):
                tally.skip("repeating the header")
            else:
                tail.append((row, cells))
                if not self._looks_like_a_footer(row, cells, set_apart):
                    yield from tail
                    tail, set_apart = [], False
        for row, cells in tail:
            tally.skip("in the footer")
            self.footer.append(row)
            tally.note(f"{row.where}: taken for a footer: {' '.join(filter(None, cells)):.100}")

    def _named(self, cells: list[str]) -> dict[str, str]:
        named = {
            name: cells[at[0]] if len(at) == 1 else joined(cells[at[0]], cells[at[1]])
            for name, at in self._header.places.items()
        }
        for name, value in self._layout.assumed.items():
            named[name] = named.get(name) or value
        return named

    def _is_header(self, cells: list[str]) -> bool:
        headings, places = self._header.headings, self._header.places
        return all(cells[at[0]].split() == headings[at[0]].split() for at in places.values())

    def _looks_like_data(self, row: Row, cells: list[str]) -> bool:
        """As a row above the header does, once a sheet has been sorted with its header."""
        if not all(cells[at] for at in self._required) or _DATED.match(cells[0]):
            return False
        if self._times:
            return self._has_a_time(row)
        is_full = sum(map(bool, cells)) >= max(3, len(self._header.places) / 2)
        return is_full and any(
            _reads(number, cell, self._shape.mark) for cell in row.cells.values()
        )

    def _has_a_time(self, row: Row) -> bool:
        return any(_reads(moment, row.cells[name], self._shape.zone) for name in self._times)

    def _looks_like_a_footer(self, row: Row, cells: list[str], set_apart: bool) -> bool:
        first = next(filter(None, cells))
        is_alone = not any(cells[1:])
        if not is_alone and all(cells[at] for at in self._required):
            return bool(_TOTAL.fullmatch(first))
        # Such as "#2 transformer" with a start and no end.
        if not _DATED.match(first) and not _TOTAL.fullmatch(first) and self._has_a_time(row):
            return False
        is_prose = is_alone and len(first.split()) > (1 if set_apart else 3)
        return is_prose or bool(_FOOTER.match(first))

    def _beyond_the_header(self, row: Row) -> None:
        # In text this usually means that a comma in a number has shifted the rest.
        if not self._header.grid.sheet:
            raise BadRow(f"{row.where}: has more cells than the header has columns")
        self.tally.note(f"{self.tally.name}: ignoring cells to the right of the header")

    def _habits(self) -> tuple[DecimalMark, bool]:
        """Its decimal mark, and whether its dates are month first."""
        header = self._header
        lines = islice(header.grid.lines(), header.position, header.position + _ROWS_SAMPLED)
        sample = [cells for cells, _ in lines]

        def under(names: Iterable[str]) -> set[str]:
            places = [header.places[name][0] for name in names]
            return {cells[at].strip() for cells in sample for at in places if at < len(cells)}

        mark, times = decimal_mark(under(header.places)), under(self._times)
        # A workbook's own numbers come with a point, whatever its text has.
        return None if header.grid.sheet and mark == "," else mark, is_month_first(times)


def _reads(read: Callable[[str, T], object], cell: str, how: T) -> bool:
    with suppress(ValueError):
        read(cell, how)
        return True
    return False


def read_table(
    file: Path | Source, columns: Sequence[Column], layout: Layout, convert: Callable[[Row], T]
) -> list[T]:
    """Every row, or else an error with each row that is refused. Its notes go to the log."""
    source = file if isinstance(file, Source) else Source.read(file, layout.limits.file_bytes)
    table = Table(source, columns, layout)
    values = list(table.read(convert))
    table.tally.check()
    for note in table.tally.notes:
        log.warning("%s", note)
    return values
