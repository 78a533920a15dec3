"""What the assessment's readers of tables share."""

from collections.abc import Callable, Sequence
from datetime import datetime, timedelta, timezone
from pathlib import Path
from typing import TypeVar
from zoneinfo import ZoneInfo

from forewarn.imports.header import Column
from forewarn.imports.row import Row
from forewarn.imports.table import Layout, read_table

T = TypeVar("T")

FACILITY = Column("facility", "facility_code, unit, generator, name", required=True)

_ZONE = ZoneInfo("Australia/Perth")
_STANDARD_TIME = timezone(timedelta(hours=8))


def read_rows(path: Path, columns: Sequence[Column], convert: Callable[[Row], T]) -> list[T]:
    return read_table(path, columns, Layout(_ZONE), convert)


def market_time(row: Row, column: str) -> datetime:
    return row.time(column).astimezone(_STANDARD_TIME).replace(tzinfo=None)


def between(row: Row, column: str, least: float = 0, most: float = 1_000_000) -> float:
    if not least <= (value := float(row.number(column))) <= most:
        raise row.refusal(column, f"{row.get(column)!r:.60} is not from {least:,} to {most:,}")
    return value
