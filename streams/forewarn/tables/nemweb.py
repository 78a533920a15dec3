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
    starts = [cells for cells, *_ in islice(lines, 50) if any(cells)]
    first = next((cells for cells in starts if cells[0] != "C"), [])
    is_followed = len(first) > _KEY.stop and any(c[:3] == ["D", *first[1:3]] for c in starts)
    return first[:1] == ["I"] and (is_followed or starts[0][0] == "C")


def survey(name: str, lines: Lines) -> Report:
    report = Report()
    headings: dict[Key, list[str]] = {}
    for cells, report.rows, _ in lines:
        key = tuple(cells[_KEY])
        if not any(cells):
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
        if tuple(cells[_KEY]) == key and cells[0] != "C":
            yield cells[_KEY.stop :], position, line
