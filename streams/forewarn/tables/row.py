"""One row of a table, and its cells as values."""

import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Literal, TypeVar

from forewarn.errors import UnusableInput
from forewarn.rules.market.values import read_mw
from forewarn.tables import cells
from forewarn.tables.cells import DateOrder
from forewarn.tables.clocks import TIME_ZONE, Clocks
from forewarn.tables.options import flag
from forewarn.tables.zones import named_zone

T = TypeVar("T")

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\ufeff\u00ad")) | {0xA0: " "}
_FORMULA_ERRORS = {"#REF!", "#N/A", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}


class BadRow(UnusableInput):
    """Refuses one row. The rest of the table is still read."""


class Skip(Exception):
    """Passes over one row. Its message is the reason, as in "3 cancelled"."""


def tidy(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell).translate(_INVISIBLE)
    return cell.strip()


@dataclass
class Shape:
    """What the rows of one table share."""

    name: str
    #: For each column that the file has, its heading there.
    headings: Mapping[str, str]
    mark: cells.DecimalMark
    clocks: Clocks
    #: None if nothing shows it, and "disputed" if too little does.
    date_order: DateOrder | Literal["disputed"] | None
    #: Whether whoever gave the file can give options too.
    has_options: bool
    #: The first date that was taken day first for want of knowing.
    guessed: str | None = None


@dataclass(slots=True)
class Row:
    """Each reader takes a column, and refuses the row if the cell is empty or is not that."""

    shape: Shape
    #: As a spreadsheet numbers it. A cell can hold line breaks, so `line` may be greater.
    position: int
    line: int
    cells: dict[str, str]

    @property
    def where(self) -> str:
        line = f" (line {self.line})" if self.line != self.position else ""
        return f"{self.shape.name}, row {self.position}{line}"

    def refusal(self, column: str, cause: str) -> BadRow:
        return BadRow(f"{self.where}: {self.shape.headings.get(column, column)}: {cause}")

    def get(self, column: str) -> str:
        """Empty if the cell is, or if the file has no such column."""
        if (cell := self.cells.get(column, "")) in _FORMULA_ERRORS:
            raise self.refusal(column, f"holds the spreadsheet error {cell}")
        return cell

    def maybe(self, read: Callable[[str], T], column: str) -> T | None:
        return read(column) if self.cells.get(column) else None

    def text(self, column: str) -> str:
        if not (cell := self.get(column)):
            raise self.refusal(column, "is required")
        return cell

    def names(self, column: str) -> tuple[str, ...]:
        """Separated by semicolons. There may be none."""
        return tuple(filter(None, (" ".join(name.split()) for name in self.get(column).split(";"))))

    def number(self, column: str) -> Decimal:
        return self._read(column, lambda cell: cells.number(cell, self.shape.mark))

    def mw(self, column: str) -> Decimal:
        return self._read(column, lambda cell: read_mw(cells.number(cell, self.shape.mark)))

    def whole(self, column: str) -> int:
        if (value := self.number(column)) != int(value) or value < 0:
            raise self.refusal(column, f"{self.get(column)!r:.60} is not a whole number")
        return int(value)

    def time(self, column: str) -> datetime:
        """In UTC."""
        return self.local_time(column).astimezone(UTC)

    def local_time(self, column: str) -> datetime:
        """On the clock by which it was written."""
        clocks, order, beside = self.shape.clocks, self._order(column), self.get(TIME_ZONE)
        if clocks.is_by_row and not beside and not cells.has_a_zone(self.text(column)):
            raise self.refusal(
                TIME_ZONE, "is empty, unlike other rows. Fill it, or give --time-zone"
            )
        zone = clocks.of(column)
        try:
            return self._read(column, lambda cell: cells.local_moment(cell, zone, order, beside))
        except BadRow:
            if not beside or named_zone(beside, zone) or not self.shape.has_options:
                raise
            meaning = flag("value", f"{TIME_ZONE}:{beside:.60}=...")
            cause = (
                f"{beside:.60} could be several zones or none. Give its IANA name with {meaning}"
            )
            raise self.refusal(TIME_ZONE, cause) from None

    def day(self, column: str) -> date:
        order = self._order(column)
        return self._read(column, lambda cell: cells.day(cell, order))

    def yes(self, column: str) -> bool:
        return self._read(column, cells.yes_or_no)

    def choice(self, column: str, meanings: Mapping[str, T]) -> T:
        """`meanings` is from `vocabulary`."""
        if (word := cells.gist(self.text(column))) not in meanings:
            known = ", ".join(dict.fromkeys(str(meaning) for meaning in meanings.values()))
            cause = f"{self.get(column)!r:.60} is not known. Use one of {known}"
            if self.shape.has_options:
                meaning = flag("value", f"{column}:{self.get(column):.60}=...")
                cause += f". Say which with {meaning}, or --map another column as {column}"
            raise self.refusal(column, cause)
        return meanings[word]

    def _order(self, column: str) -> DateOrder:
        shape = self.shape
        if shape.date_order in ("day", "month", "year"):
            return shape.date_order
        if not shape.guessed and cells.could_be_month_first(cell := self.get(column)):
            if shape.date_order:
                cause = "may be month first, as others in the file are. Give --date-order"
                raise self.refusal(column, f"{cell!r:.60} {cause}")
            shape.guessed = cell
        return "day"

    def _read(self, column: str, read: Callable[[str], T]) -> T:
        cell = self.text(column)
        try:
            return read(cell)
        except ValueError as error:
            raise self.refusal(column, f"{cell!r:.60} {error}") from None


def vocabulary(words: Mapping[str, str]) -> dict[str, str]:
    """From each meaning and its other spellings, separated by commas."""
    return {
        cells.gist(word): meaning
        for meaning, others in words.items()
        for word in (meaning, *others.split(","))
        if word
    }
