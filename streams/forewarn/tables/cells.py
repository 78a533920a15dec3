"""Numbers, dates and times as people type them. Each raises ValueError with the cause."""

import calendar
import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import Literal
from zoneinfo import ZoneInfo

from forewarn.rules.market.values import from_wall_clock, read_day

DecimalMark = Literal[".", ","] | None

_YES = ("yes", "y", "true", "t", "1", "x")
_NO = ("no", "n", "false", "f", "0")
_MONTHS = "january february march april may june july august september october november december"
_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
_EXCEL_EPOCH = datetime.combine(date(1899, 12, 30), time())

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_WITH = {
    mark: re.compile(
        rf"[+-]?(\d+|[1-9]\d{{0,2}}([{group} ']\d{{3}})+)(?P<fraction>[{mark}]\d+)?", re.ASCII
    )
    for mark, group in (".,", ",.")
}
_WEEKDAY = re.compile(
    r"\(?\b(mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?\)?,?"
)
_CLOCK = re.compile(
    r"(?:(?<=\d)t|\b(?:at )?)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?"
    r" ?(?P<half>[ap]\.?m\b\.?)? ?(?:hrs\b)?(?P<zone>(?:utc|gmt)? ?[+-]\d\d(?::?\d\d)?$|[a-z]+$)?",
    re.ASCII,
)
# Such as 09:00-12:00, whose end would pass for an offset.
_SPAN = re.compile(r"(^| )\d\d?:\d\d( ?[ap]m)? ?-\d\d", re.IGNORECASE)
_DAY_AND_MONTH = re.compile(r"(?<![\d/.-])(\d\d?)[-/.](\d\d?)[-/.]\d\d", re.ASCII)
# The commonest form. A long file has few dates and few times of day, so each is read once.
_USUAL = re.compile(r"(\d+[-/]\d+[-/]\d+) (\d\d?:\d\d(?::\d\d)?)", re.ASCII)
_DATES = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<day>\d\d?)[-/.](?P<month>\d\d?)[-/.](?P<year>\d{4}|\d\d)",
        r"(?P<day>\d\d?)(st|nd|rd|th)?[-/ ]?(?P<month>[a-z]{3,})[-/ ,.]*(?P<year>\d{4}|\d\d)",
        r"(?P<month>[a-z]{3,})\.? (?P<day>\d\d?)(st|nd|rd|th)?,? (?P<year>\d{4})",
    )
]


def gist(text: str) -> str:
    """Without case, spacing and punctuation, which people vary and do not mean."""
    return "".join(filter(str.isalnum, text.casefold()))


def yes_or_no(cell: str) -> bool:
    if cell.lower() not in (*_YES, *_NO):
        raise ValueError("is neither yes nor no")
    return cell.lower() in _YES


def decimal_mark(cells: Iterable[str]) -> DecimalMark:
    """The mark of those numbers that leave no doubt, if they agree."""
    clear = [cell for cell in cells if cell[-1:].isdigit() and not _EITHER.fullmatch(cell)]
    point, comma = (
        any((found := _WITH[mark].fullmatch(cell)) and found["fraction"] for cell in clear)
        for mark in ".,"
    )
    return None if point == comma else "." if point else ","


def number(cell: str, mark: DecimalMark) -> Decimal:
    text = cell.replace("\N{MINUS SIGN}", "-").replace("\N{NARROW NO-BREAK SPACE}", " ")
    text = text.removesuffix("MW").rstrip()
    if _EITHER.fullmatch(text):
        if mark == ("," if "." in text else None):
            raise ValueError("could be a decimal or a thousand. Write it without a separator")
        marks: str = mark or "."
    elif _PLAIN.fullmatch(text):
        return Decimal(text)
    else:
        marks = ".,"
    for each in marks:
        if _WITH[each].fullmatch(text):
            return Decimal(re.sub(rf"[^\d{each}-]", "", text).replace(",", "."))
    raise ValueError("is not a number")


def is_month_first(cells: Iterable[str]) -> bool:
    """Whether some dates can only be month first, and none can only be day first."""
    pairs = [(int(m[1]), int(m[2])) for m in map(_DAY_AND_MONTH.search, cells) if m]
    return any(second > 12 for _, second in pairs) and all(first <= 12 for first, _ in pairs)


def could_be_month_first(cell: str) -> bool:
    """As another date."""
    found = _DAY_AND_MONTH.search(cell)
    return bool(found and int(found[1]) != int(found[2]) and max(map(int, found.groups())) <= 12)


def joined(on: str, at: str) -> str:
    """A date and a time of day from two cells, either of which may be as Excel keeps it."""
    if re.fullmatch(r"\d{5}", on, re.ASCII):
        on = str((_EXCEL_EPOCH + timedelta(int(on))).date())
        # Only beside such a date: otherwise 0.30 is likelier to be half past midnight.
        if re.fullmatch(r"0([.,]\d+)?|1", at, re.ASCII):
            minutes = round(float(at.replace(",", ".")) * 24 * 60)
            at = f"{minutes // 60}:{minutes % 60:02}"
    if at == "1900-01-01 00:00:00":  # A whole day, in a cell for times.
        at = "24:00"
    return f"{re.sub(r' 0?0:00(:00)?$', '', on)} {at}" if at else on


def day(cell: str) -> date:
    found, clock, _ = _parts(cell)
    if clock:
        raise ValueError("has a time of day, and must be a date alone")
    return found


@lru_cache(maxsize=4096)
def moment(cell: str, zone: ZoneInfo) -> datetime:
    """In UTC. Without an offset it is taken to be in `zone`."""
    found, clock, named = _parts(cell)
    if clock is None:
        raise ValueError("has no time of day. Add one, such as 08:00, or 24:00 for a day's end")
    wall = datetime.combine(found, time()) + clock
    if named.startswith("-") and _SPAN.search(cell):
        raise ValueError("looks like a span of time. Give one time, with UTC before any offset")
    offset = named.removeprefix("utc").removeprefix("gmt").removeprefix("z").strip()
    if named and re.fullmatch(r"([+-][01]\d(:?[0-5]\d)?)?", offset):
        return from_wall_clock(datetime.fromisoformat(f"{wall}{offset or 'Z'}"), zone)
    if named:
        # Its name says which of the two it is, in an hour that is repeated.
        folds = (wall.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
        if not (local := next((t for t in folds if t.tzname() == named.upper()), None)):
            raise ValueError(f"is not in {zone.key} time. Give its offset, such as +08:00")
        wall = local
    return from_wall_clock(wall, zone)


def _parts(cell: str) -> tuple[date, timedelta | None, str]:
    """The date, the time of day and the zone."""
    if usual := _USUAL.fullmatch(cell):
        return _date(usual[1]), _clock(usual[2]), ""
    text = " ".join(cell.lower().split())
    if re.fullmatch(r"\d{5}([.,]\d+)?", text, re.ASCII):
        days, seconds = divmod(round(float(text.replace(",", ".")) * 86400), 86400)
        return read_day((_EXCEL_EPOCH + timedelta(days)).date()), timedelta(seconds=seconds), ""
    if weekday := _WEEKDAY.search(text):
        text = f"{text[: weekday.start()]} {text[weekday.end() :]}".strip()
    if clock := _CLOCK.search(text):
        text = f"{text[: clock.start()]} {text[clock.end() :]}"
    found = _date(text.strip(" ,"))
    actual = _WEEKDAYS.split()[found.weekday()]
    if weekday and not actual.startswith(weekday[1]):
        raise ValueError(f"has the wrong weekday: that date is a {actual.title()}")
    return (found, _time_of_day(clock), clock["zone"] or "") if clock else (found, None, "")


@lru_cache(maxsize=4096)
def _date(text: str) -> date:
    if not (found := next(filter(None, (form.fullmatch(text) for form in _DATES)), None)):
        raise ValueError("is not a date such as 4/03/2020 or 2020-03-04, with a time such as 09:00")
    names = _MONTHS.split()
    by_name = (n for n, name in enumerate(names, 1) if name.startswith(found["month"]))
    month = int(found["month"]) if found["month"].isdigit() else next(by_name, 0)
    year = int(found["year"])
    if len(found["year"]) == 2:
        year += 2000 if year < 70 else 1900
    if not 1 <= month <= 12:
        raise ValueError(f"has no month {found['month']}. Dates are read day first")
    days = calendar.monthrange(year, month)[1]
    if not 1 <= int(found["day"]) <= days:
        raise ValueError(f"is no date: {names[month - 1].title()} {year} has {days} days")
    return read_day(date(year or 1, month, int(found["day"])))


@lru_cache(maxsize=4096)
def _clock(text: str) -> timedelta:
    found = _CLOCK.match(text)
    assert found
    return _time_of_day(found)


def _time_of_day(clock: re.Match[str]) -> timedelta:
    hour, minute, second = (int(clock[part] or 0) for part in ("hour", "minute", "second"))
    if clock["half"] and 1 <= hour <= 12:
        hour = hour % 12 + (12 if clock["half"][0] == "p" else 0)
    elif clock["half"] or minute > 59 or second > 59 or (hour, minute, second) > (24, 0, 0):
        raise ValueError("has no such time of day")
    return timedelta(hours=hour, minutes=minute, seconds=second)
