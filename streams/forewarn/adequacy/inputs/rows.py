"""What the assessment's readers of tables share."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta, timezone
from os import PathLike
from pathlib import Path
from typing import TypeVar
from zoneinfo import ZoneInfo

from forewarn.files import Source, read_text
from forewarn.tables.header import Column
from forewarn.tables.layout import Layout
from forewarn.tables.options import Options, Shared
from forewarn.tables.row import Row
from forewarn.tables.signs import Sign
from forewarn.tables.table import read_table

T = TypeVar("T")

FACILITY = Column("facility", "facility_code, unit, generator, name", required=True)

_ZONE = ZoneInfo("Australia/Perth")
_STANDARD_TIME = timezone(timedelta(hours=8))


def read_rows(
    path: Path,
    columns: Sequence[Column],
    convert: Callable[[Row], T],
    shared: Shared | None,
    signs: Sequence[Sign] = (),
) -> list[T]:
    layout = Layout(_ZONE)
    source = Source.read(path, layout.limits.file_bytes)
    return read_table(
        shared.describe(source) if shared else source, columns, layout, convert, signs
    )


def shared_options(layout: Options | str | PathLike[str] | None) -> Shared:
    """From options, or from the file in which they were saved."""
    if layout is None or isinstance(layout, Options):
        return Shared(layout or Options())
    return Shared(Options.from_json(read_text(Path(layout)), str(layout)))


def market_time(row: Row, column: str) -> datetime:
    return row.time(column).astimezone(_STANDARD_TIME).replace(tzinfo=None)


def fraction(row: Row, column: str) -> float:
    """From 0 to 1, or a percentage with its sign."""
    cell, heading = row.text(column), row.shape.headings[column]
    if cell.endswith("%"):
        return between(replace(row, cells={column: cell[:-1].rstrip()}), column, 0, 100) / 100
    if "%" in heading:  # A workbook holds 5% as 0.05, and a person types 5 under such a heading.
        raise row.refusal(
            column,
            f"{cell!r:.60} could be a fraction or a percentage. "
            "Move the % from the heading to each cell, or give fractions",
        )
    return between(row, column, 0, 1)


def between(row: Row, column: str, least: float = 0, most: float = 1_000_000) -> float:
    if not least <= (value := float(row.number(column))) <= most:
        raise row.refusal(column, f"{row.get(column)!r:.60} is not from {least:,} to {most:,}")
    return value
