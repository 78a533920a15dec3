"""Reading a MATPOWER case."""

import codecs
import logging
import math
import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

from forewarn.errors import UnusableInput
from forewarn.files import marked_encoding, open_bytes
from forewarn.network.matlab import Row, read_fields
from forewarn.network.model import Branch, Bus, Generator, Network

log = logging.getLogger(__name__)

MOST_BYTES = 8_000_000
#: Solving keeps a number for each pair of branches, which at this many is 512 MB.
MOST_ROWS = {"bus": 5000, "gen": 5000, "branch": 8000}

#: The columns that are read, by MATPOWER's names for them and its numbering.
_COLUMNS = {
    "bus": {"BUS_I": 1, "BUS_TYPE": 2, "PD": 3},
    "gen": {"GEN_BUS": 1, "PMAX": 9},
    "branch": {
        "F_BUS": 1,
        "T_BUS": 2,
        "BR_X": 4,
        "RATE_A": 6,
        "RATE_B": 7,
        "TAP": 9,
        "BR_STATUS": 11,
    },
}
_NUMBER = re.compile(r"[+-]?((\d++\.?\d*+|\.\d++)(e[+-]?\d++)?|inf)", re.ASCII)
_OPERATORS = tuple("+-*/\\^:")
_ISOLATED = 4
_FOR_NO_REACTANCE = 1e-6
_LEAST_REACTANCE = 1e-12
_LARGEST = 1e9


def open_network(path: Path) -> Network:
    with open_bytes(path) as file:
        return read_network(file.read(MOST_BYTES + 1), str(path))


def read_network(content: str | bytes, name: str = "The network") -> Network:
    """`name` is for messages. Raises UnusableInput."""
    if len(content) > MOST_BYTES:
        raise UnusableInput(f"{name}: is over {MOST_BYTES:,} bytes, the most that a case may be")
    fields = read_fields(name, _text(name, content), (*_COLUMNS, "bus_name", "gen_name"))
    bus_rows, generator_rows, branch_rows = (list(_table(name, fields, each)) for each in _COLUMNS)
    if not bus_rows:
        raise UnusableInput(f"{name}: mpc.bus has no rows")

    buses: dict[int, Bus] = {}
    isolated = set()
    for row, label in zip(bus_rows, _names(name, fields, "bus"), strict=True):
        if (number := row.whole("BUS_I")) in buses:
            raise row.refusal("BUS_I", "is there twice")
        if (kind := row.whole("BUS_TYPE")) not in (1, 2, 3, _ISOLATED):
            raise row.refusal("BUS_TYPE", "is not 1, 2, 3 or 4")
        buses[number] = Bus(number, label or None, row.finite("PD"))
        if kind == _ISOLATED:
            isolated.add(number)

    labels = _unique(_names(name, fields, "gen"))
    generators = (
        Generator(row.row, label, row.bus("GEN_BUS", buses), _capacity(row))
        for row, label in zip(generator_rows, labels, strict=True)
    )
    return Network(
        name,
        tuple(buses[number] for number in sorted(buses)),
        tuple(generators),
        tuple(_branch(row, buses, isolated) for row in branch_rows),
    )


@dataclass(frozen=True)
class _Row:
    where: str
    row: int
    cells: dict[str, str]

    def refusal(self, column: str, cause: str) -> UnusableInput:
        return UnusableInput(f"{self.where}: {column}: {self.cells[column]!r:.40} {cause}")

    def number(self, column: str) -> float:
        if not _NUMBER.fullmatch(text := self.cells[column].lower().replace("d", "e")):
            raise self.refusal(column, "is not a number")
        return float(text)

    def finite(self, column: str) -> float:
        if abs(value := self.number(column)) > _LARGEST:
            raise self.refusal(column, "is too large")
        return value

    def whole(self, column: str) -> int:
        if not (value := self.number(column)).is_integer() or not 0 <= value < 2**53:
            raise self.refusal(column, "is not a whole number")
        return int(value)

    def bus(self, column: str, buses: Collection[int]) -> int:
        if (number := self.whole(column)) not in buses:
            raise UnusableInput(f"{self.where}: {column}: there is no bus {number}")
        return number

    def rating(self, column: str) -> float:
        if (value := self.number(column)) < 0:
            raise self.refusal(column, "is negative. Write 0 for no limit")
        return value


def _capacity(row: _Row) -> float:
    return min(max(row.number("PMAX"), 0.0), _LARGEST)


def _branch(row: _Row, buses: Collection[int], isolated: set[int]) -> Branch:
    ends = row.bus("F_BUS", buses), row.bus("T_BUS", buses)
    reactance = (row.finite("BR_X") or _FOR_NO_REACTANCE) * (row.finite("TAP") or 1)
    if abs(reactance) < _LEAST_REACTANCE:
        raise row.refusal("BR_X", "is too small, with its tap, to solve. Write 0 for a short link")
    rating = row.rating("RATE_A") or math.inf
    in_service = bool(row.finite("BR_STATUS")) and isolated.isdisjoint(ends)
    return Branch(row.row, *ends, reactance, rating, row.rating("RATE_B") or rating, in_service)


def _text(name: str, content: str | bytes) -> str:
    if isinstance(content, bytes):
        content = _decoded(content)
    if "\0" in content:
        raise UnusableInput(f"{name}: is not text. Write the case as a .m file, with savecase")
    return content.removeprefix("\ufeff").rstrip("\x1a")


def _decoded(content: bytes) -> str:
    try:
        return content.decode(marked_encoding(content))
    except UnicodeDecodeError:  # MATLAB long saved in the system's code page.
        return content.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def _table(name: str, fields: dict[str, list[Row]], table: str) -> Iterator[_Row]:
    if table not in fields:
        raise UnusableInput(f"{name}: has no mpc.{table}. It is truncated, or no MATPOWER case")
    rows, columns = fields[table], _COLUMNS[table]
    if len(rows) > (most := MOST_ROWS[table]):
        raise UnusableInput(f"{name}: mpc.{table} has {len(rows):,} rows, and the most is {most:,}")
    needed = max(columns.values())
    widths = Counter(len(row.cells) for row in rows).most_common(1)
    for number, (line, cells) in enumerate(rows, 1):
        where = f"{name}, line {line}: {table} #{number}"
        if len(cells) != widths[0][0]:
            raise UnusableInput(f"{where}: has {len(cells)} values, and others have {widths[0][0]}")
        if len(cells) < needed:
            raise UnusableInput(f"{where}: has {len(cells)} values, and needs at least {needed}")
        # Such as 1 / 3, which would move every column after it.
        if any(cell.endswith(_OPERATORS) or cell.startswith(_OPERATORS[2:]) for cell in cells):
            raise UnusableInput(f"{where}: has arithmetic in it. Write each value as a number")
        yield _Row(where, number, {column: cells[at - 1] for column, at in columns.items()})


def _names(name: str, fields: dict[str, list[Row]], table: str) -> list[str]:
    """One for each row of the table, and empty where there is none."""
    rows, count = fields.get(f"{table}_name", []), len(fields[table])
    names = rows[0].cells if len(rows) == 1 < count else [row.cells[0] for row in rows]
    if len(names) == count:
        return [" ".join(each.split()) for each in names]
    if names:
        log.warning(
            "%s: ignoring mpc.%s_name, which has %d names for %d rows",
            *(name, table, len(names), count),
        )
    return [""] * count


def _unique(names: list[str]) -> list[str]:
    """A semicolon would pass for a list of facilities."""
    names = [name.replace(";", ",") for name in names]
    counts = Counter(name.casefold() for name in names)
    return [
        name if name and counts[name.casefold()] == 1 else f"{name or 'gen'}#{row}"
        for row, name in enumerate(names, 1)
    ]
