"""One row of a table, and its cells as values."""

import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import TypeVar
from zoneinfo import ZoneInfo

from forewarn.errors import UnusableInput
from forewarn.rules.market.values import read_mw
from forewarn.tables import cells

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


@dataclass(frozen=True)
class Shape:
    """What the rows of one table share."""

    name: str
    #: For each column that the file has, its heading there.
    headings: Mapping[str, str]
    zone: ZoneInfo
    mark: cells.DecimalMark
    is_month_first: bool = False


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
        if self.shape.is_month_first and cells.could_be_month_first(cell := self.get(column)):
            raise self.refusal(
                column, f"{cell!r:.60} may be month first, as others in the file are"
            )
        return self._read(column, lambda cell: cells.moment(cell, self.shape.zone))

    def day(self, column: str) -> date:
        return self._read(column, cells.day)

    def yes(self, column: str) -> bool:
        return self._read(column, cells.yes_or_no)

    def choice(self, column: str, meanings: Mapping[str, T]) -> T:
        """`meanings` is from `vocabulary`."""
        if (word := cells.gist(self.text(column))) not in meanings:
            known = ", ".join(dict.fromkeys(str(meaning) for meaning in meanings.values()))
            raise self.refusal(column, f"{self.get(column)!r:.60} is not known. Use one of {known}")
        return meanings[word]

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
