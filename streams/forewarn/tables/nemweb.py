"""AEMO's NEMWEB layout: `C` lines comment, an `I` line heads a table, and `D` lines fill it."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from forewarn.errors import UnusableInput

#: A row's cells, its number as a spreadsheet has it, and the line on which it starts.
Lines = Iterator[tuple[list[str], int, int]]
#: A table's report, name and version, which each of its lines repeats.
Key = tuple[str, ...]

_KEY = slice(1, 4)


@dataclass
class Report:
    #: The rows of each table, with its heading.
    tables: Counter[Key] = field(default_factory=Counter)
    rows: int = 0
    #: Why it may have been cut short.
    doubt: str | None = "has no END OF REPORT line"


def is_report(lines: Lines) -> bool:
    """Somebody may have put a title above it."""
    starts = [_opening(cells) for cells, *_ in islice(lines, 50) if any(cells)]
    first = next((cells for cells in starts if cells[0] == "I" and len(cells) > _KEY.stop), None)
    if not first:
        return False
    return (starts[0][0] == "C" and len(starts[0]) > 1) or any(
        cells[:3] == ["D", *first[1:3]] for cells in starts
    )


def survey(name: str, lines: Lines) -> Report:
    report = Report()
    headings: dict[Key, list[str]] = {}
    for raw, report.rows, _ in lines:
        cells = _opening(raw)
        key = tuple(cells[_KEY])
        if not any(cells) or not (headings or cells[0] in ("I", "D")):
            continue
        if cells[0] == "C":
            if cells[1:2] == ["END OF REPORT"]:
                stated = "".join(cells[2:3])
                is_short = stated.isascii() and stated.isdigit() and float(stated) > report.rows
                report.doubt = f"says that it has {stated:.20} lines" if is_short else None
            continue
        if cells[0] == "I" and headings.setdefault(key, cells) != cells:
            raise UnusableInput(f"{name}, row {report.rows}: gives a table other columns. Split it")
        if cells[0] not in ("I", "D") or key not in headings:
            raise UnusableInput(
                f"{name}, row {report.rows}: is not a C, I or D line of one of the report's tables"
            )
        report.tables[key] += 1
    return report


def table_lines(lines: Callable[[], Lines], key: Key) -> Lines:
    for cells, position, line in lines():
        if tuple(_opening(cells)[_KEY]) == key and cells[0].strip() != "C":
            yield cells[_KEY.stop :], position, line


def _opening(cells: list[str]) -> list[str]:
    return [cell.strip() for cell in cells[: _KEY.stop]] + cells[_KEY.stop :]
