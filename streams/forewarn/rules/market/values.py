"""The scalar types of commands and records, and how they are read and written as JSON."""

import re
from datetime import UTC, date, datetime, time
from decimal import Decimal
from typing import Annotated
from zoneinfo import ZoneInfo

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PlainSerializer,
    PlainValidator,
    SerializationInfo,
    StringConstraints,
    WithJsonSchema,
)

from forewarn.rules.market.actors import OPERATOR_CODE

# Wide enough for any market, and narrow enough that date arithmetic cannot overflow.
FIRST_YEAR, LAST_YEAR = 1970, 2999
# Whole watts up to a terawatt have 13 digits, so they pass through a JSON number unchanged.
WATT = Decimal("0.000001")
MOST_MW = 1_000_000
ZERO = Decimal(0)
_WALL_TIME = r"(([01][0-9]|2[0-3]):[0-5][0-9]|24:00)(:00)?"
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?", re.ASCII)


def read_instant(value: object) -> datetime:
    """Always UTC: Python adds and compares times of one zone by the wall clock."""
    if isinstance(value, str):
        try:
            value = datetime.fromisoformat(value)
        except ValueError:
            if re.search(r"T[\d:.]+ \d\d:\d\d$", str(value)):
                raise ValueError("has a space for its + sign. In a URL, write + as %2B") from None
            raise ValueError(
                f"{value!r:.60} is not an ISO 8601 time such as 2020-03-04T09:00:00+08:00"
            ) from None
    if not isinstance(value, datetime):
        raise ValueError("must be an ISO 8601 time, as a string")
    if value.tzinfo is None:
        raise ValueError("has no UTC offset; add one, such as +08:00")
    if not FIRST_YEAR <= value.year <= LAST_YEAR:
        raise ValueError(f"must be in the years {FIRST_YEAR} to {LAST_YEAR}")
    return value.astimezone(UTC)


def from_wall_clock(moment: datetime, zone: ZoneInfo) -> datetime:
    """As `read_instant`, but a time without an offset is in `zone`."""
    if moment.tzinfo:
        return read_instant(moment)
    result = read_instant(moment.replace(tzinfo=zone))
    if result != moment.replace(tzinfo=zone, fold=1).astimezone(UTC):
        raise ValueError("is skipped or repeated when the clocks change")
    return result


def _read_time(value: object) -> datetime:
    # What the rules derive from an instant, such as the end of its interval, may pass LAST_YEAR.
    return value if isinstance(value, datetime) else datetime.fromisoformat(str(value))


def _write_time(value: datetime, info: SerializationInfo) -> str:
    return (value.astimezone(info.context["zone"]) if info.context else value).isoformat()


def read_mw(value: object) -> Decimal:
    if isinstance(value, str) and _NUMBER.fullmatch(value):
        value = Decimal(value)
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal):
        raise ValueError(f"{value!r:.40} is not a number of MW")
    mw = Decimal(str(value))
    if not mw.is_finite():
        raise ValueError("must be a finite number of MW")
    if mw < 0:
        raise ValueError("must not be negative")
    if mw > MOST_MW:
        raise ValueError(f"must be at most {MOST_MW:,} MW")
    return abs(mw.quantize(WATT))


def read_day(value: object) -> date:
    try:
        day = value if isinstance(value, date) else date.fromisoformat(value)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise ValueError("must be a date such as 2020-03-04") from None
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise ValueError(f"must be in the years {FIRST_YEAR} to {LAST_YEAR}")
    return day


def _read_wall_time(value: object) -> time:
    if isinstance(value, time):
        return value
    if not (isinstance(value, str) and re.fullmatch(_WALL_TIME, value)):
        raise ValueError("must be a time of day in market time, such as 22:00")
    return time(int(value[:2]) % 24, int(value[3:5]))


def _one_line(value: str) -> str:
    value = value.replace("\N{NO-BREAK SPACE}", " ")  # As pasted from a web page.
    if not value.isprintable():
        raise ValueError("must be one line, without control characters")
    return value


def _whole(value: object) -> object:
    """JSON does not tell 2.0 from 2."""
    is_small = isinstance(value, Decimal) and value.is_finite() and value.adjusted() < 20
    return int(value) if isinstance(value, Decimal) and is_small and value == int(value) else value


_AS_TEXT = PlainSerializer(_write_time, when_used="json")
_AS_NUMBER = PlainSerializer(float, return_type=float, when_used="json")
_DATE_TIME = WithJsonSchema({"type": "string", "format": "date-time"})

#: A time that a sender gives.
Instant = Annotated[datetime, PlainValidator(read_instant), _AS_TEXT, _DATE_TIME]
#: A time in a record.
Time = Annotated[datetime, PlainValidator(_read_time), _AS_TEXT, _DATE_TIME]
MW = Annotated[
    Decimal,
    PlainValidator(read_mw),
    _AS_NUMBER,
    WithJsonSchema({"type": "number", "minimum": 0, "maximum": MOST_MW}),
]
Reference = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=200),
    AfterValidator(_one_line),
]
OperatorCode = Annotated[str, StringConstraints(pattern=f"^{OPERATOR_CODE}$")]
Text = Annotated[str, StringConstraints(strip_whitespace=True)]
Reason = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Revision = Annotated[int, Field(strict=True, ge=0, lt=2**53), BeforeValidator(_whole)]
Minutes = Annotated[int, Field(strict=True, ge=0, le=366 * 24 * 60), BeforeValidator(_whole)]
#: A time of day in the market's zone.
WallTime = Annotated[
    time,
    PlainValidator(_read_wall_time),
    PlainSerializer(lambda value: f"{value:%H:%M}", return_type=str, when_used="json"),
    WithJsonSchema({"type": "string", "pattern": f"^{_WALL_TIME}$"}),
]
Day = Annotated[date, BeforeValidator(read_day)]
Celsius = Annotated[Decimal, Field(ge=-90, le=70), _AS_NUMBER, WithJsonSchema({"type": "number"})]
LossFactor = Annotated[MW, Field(gt=0, le=2)]
#: Metered energy, which is negative while a facility draws more than it sends out.
Energy = Annotated[
    Decimal, Field(ge=-MOST_MW, le=MOST_MW), _AS_NUMBER, WithJsonSchema({"type": "number"})
]
