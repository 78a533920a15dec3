"""Rows of figures as JSON values and as CSV."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields
from datetime import date, datetime
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo


def plain(value: Any, zone: ZoneInfo) -> Any:
    """Times in the market's zone, and numbers to the watt."""
    match value:
        case datetime():
            return value.astimezone(zone).isoformat()
        case date():
            return value.isoformat()
        case Decimal() | float():
            number = round(float(value), 6)
            return int(number) if number.is_integer() else number
        case Mapping():
            return {name: plain(item, zone) for name, item in value.items()}
        case list() | tuple():
            return [plain(item, zone) for item in value]
    return plain(vars(value), zone) if hasattr(value, "__dataclass_fields__") else value


def names_of(columns: Any) -> list[str]:
    """From a list of them, or the dataclass that has them."""
    return columns if isinstance(columns, list) else [field.name for field in fields(columns)]


def as_csv(rows: Iterable[Mapping[str, Any]], columns: Sequence[str]) -> str:
    table = io.StringIO()
    writer = csv.writer(table, lineterminator="\n")
    writer.writerow(columns)
    for row in rows:
        cells = (
            " ".join(map(str, x)) if isinstance(x := row[name], list) else x for name in columns
        )
        writer.writerow(
            _spreadsheet_text(cell) if isinstance(cell, str) else cell for cell in cells
        )
    return table.getvalue()


def _spreadsheet_text(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
