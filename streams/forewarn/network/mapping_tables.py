"""Reading the two tables that give a model the market's names."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar
from zoneinfo import ZoneInfo

from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.network.equipment import EquipmentMap
from forewarn.network.facilities import FacilityMap
from forewarn.network.model import Network
from forewarn.network.naming import Unmapped, find_branch, find_generator
from forewarn.rules.vocabulary.registers import equipment_key
from forewarn.tables.header import Column
from forewarn.tables.layout import Layout
from forewarn.tables.row import Row
from forewarn.tables.table import read_table

T = TypeVar("T")

_EQUIPMENT = (
    Column("equipment", "equipment name, equipment id, network asset, asset", required=True),
    Column("branch", "branches, branch row, branch rows", required=True),
)
_FACILITIES = (
    Column("facility", "facility code, facility id, duid", required=True),
    Column("generator", "generators, generator row, generator rows, gen", required=True),
)
_NO_FACILITY = "-"
_BARE_ROW = re.compile(r"^(\d+)(\.0)?$", re.ASCII)


def read_equipment(file: Path | Source, network: Network) -> EquipmentMap:
    spellings: dict[str, str] = {}
    rows: dict[str, set[int]] = {}

    def read(row: Row) -> None:
        item = " ".join(row.text("equipment").split())
        branches = _found(row, "branch", network, find_branch)
        item = spellings.setdefault(equipment_key(item), item)
        rows.setdefault(item, set()).update(branch.row for branch in branches)

    name = _read(file, _EQUIPMENT, read)
    return EquipmentMap(name, {item: tuple(sorted(each)) for item, each in rows.items()})


def read_facilities(file: Path | Source, network: Network) -> FacilityMap:
    spellings: dict[str, str | None] = {_NO_FACILITY: None}
    codes: dict[int, str | None] = {}

    def read(row: Row) -> None:
        if ";" in (given := " ".join(row.text("facility").split())):
            raise row.refusal("facility", "must be one facility, without a semicolon")
        code = spellings.setdefault(given.casefold(), given)
        for generator in _found(row, "generator", network, find_generator):
            if (first := codes.setdefault(generator.row, code)) != code:
                cause = f"{generator.name} is already given to {first or 'no facility'}"
                raise row.refusal("generator", cause)

    return FacilityMap(_read(file, _FACILITIES, read), network, codes)


def _read(file: Path | Source, columns: tuple[Column, ...], read: Callable[[Row], None]) -> str:
    name = file.name if isinstance(file, Source) else str(file)
    if not read_table(file, columns, Layout(ZoneInfo("UTC")), read):
        raise UnusableInput(f"{name}: has no rows")
    return name


def _found(row: Row, column: str, network: Network, find: Callable[[Network, str], T]) -> list[T]:
    """Under its heading, a bare number is a row."""
    if not (names := row.names(column)):
        raise row.refusal(column, "is required")
    try:
        return [find(network, _BARE_ROW.sub(r"#\1", name)) for name in names]
    except Unmapped as error:
        raise row.refusal(column, str(error)) from None
