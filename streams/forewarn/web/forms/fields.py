"""The kinds of field, and the way between a typed value and a command's."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Any, Literal
from zoneinfo import ZoneInfo

from forewarn.rules.market.values import from_wall_clock, read_instant
from forewarn.rules.market.wording import figure

Kind = Literal[
    "text",
    "password",
    "email",
    "area",
    "lines",
    "names",
    "codes",
    "time",
    "mw",
    "whole",
    "choice",
    "several",
    "yes_no",
    "day",
    "number",
    "rows",
    "group",
    "clock",
]


@dataclass(frozen=True)
class Field:
    name: str
    label: str
    kind: Kind = "text"
    required: bool = False
    hint: str = ""
    #: Values and their labels.
    choices: Mapping[str, str] = field(default_factory=dict)
    #: The fields of each row, or of the group.
    columns: tuple["Field", ...] = ()
    #: Carried through the form, and not for the user to change.
    fixed: bool = False
    #: Only System Management is shown it.
    for_desk: bool = False


def shown(kind: Kind, value: Any, zone: ZoneInfo) -> str:
    if kind == "time":
        try:
            local = read_instant(value).astimezone(zone).replace(tzinfo=None)
        except ValueError:
            return str(value)
        return local.isoformat(timespec="seconds" if local.second else "minutes")
    if kind == "codes" and not isinstance(value, str):
        return "; ".join(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float | Decimal):
        return figure(Decimal(str(value)))
    return "\n".join(map(str, value)) if isinstance(value, list | tuple) else str(value)


def read_time(typed: str, exact: str, zone: ZoneInfo) -> datetime:
    """`exact` is what the field was filled from. Left alone, it keeps its offset and fraction."""
    if exact and shown("time", exact, zone) == typed:
        typed = exact
    try:
        moment = datetime.fromisoformat(typed)
    except ValueError:
        raise ValueError("is not a date and time") from None
    return from_wall_clock(moment, zone)
