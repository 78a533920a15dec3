"""Numbers, dates and times as people type them. Each raises ValueError with the cause."""

import calendar
import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time, timedelta, tzinfo
from decimal import Decimal
from functools import lru_cache
from typing import Literal, get_args

from forewarn.rules.market.values import read_day, read_instant
from forewarn.tables.zones import on_the_clock

DecimalMark = Literal[".", ","] | None
DateOrder = Literal["day", "month", "year"]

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
    r" ?(?P<half>[ap]\.?m\b\.?)? ?(?:hrs\b ?)?(?:\(?(?P<zone>(?:utc|gmt)? ?[+-]\d\d(?::?\d\d)?"
    r"|(?:utc|gmt) ?[+-]\d(?::\d\d)?|[a-z][a-z/_]*)\)?$)?",
    re.ASCII,
)
# After a whole date, 0700, 07.00 and 7 am are times as well.
_BARE_CLOCK = re.compile(
    r"^((?:\d+[-/.]\w+[-/.]\d+|\d\d? [a-z]+ \d{4}|[a-z]+ \d\d?, \d{4}),? )"
    r"(?:(\d\d(?=\d\d\b)|\d\d?(?=[.h]))[.h]?(\d\d)\b|(\d\d?)(?= ?[ap]\.?m\b))(?![:.]\d)",
    re.ASCII,
)
# Such as 09:00-12:00, whose end would pass for an offset.
_SPAN = re.compile(r"(^| )\d\d?:\d\d( ?[ap]m)? ?-\d\d", re.IGNORECASE)
_DAY_AND_MONTH = re.compile(r"(?<![\d/.-])(\d\d?)[-/.](\d\d?)[-/.]\d\d", re.ASCII)
_STARTS_WITH_A_DATE = re.compile(
    r"(?:[a-z]{3,9}\.?,? |\d\d?:\d\d\S* (?:[ap]m )?)?(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?!\d)",
    re.ASCII | re.IGNORECASE,
)
# The commonest form. A long file has few dates and few times of day, so each is read once.
_USUAL = re.compile(r"(\d+[-/]\d+[-/]\d+)[ T](\d\d?:\d\d(?::\d\d)?)", re.ASCII)
_DATES = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<day>\d\d?)[-/.](?P<month>\d\d?)[-/.](?P<year>\d{4}|\d\d)(?P<either>)",
        r"(?P<day>\d\d?)(st|nd|rd|th)?[-/ ]?(?P<month>[a-z]{3,})[-/ ,.]*(?P<year>\d{4}|\d\d)",
        r"(?P<month>[a-z]{3,})\.? (?P<day>\d\d?)(st|nd|rd|th)?,? (?P<year>\d{4})",
    )
]


def gist(text: str) -> str:
    """Without case, spacing and punctuation, which people vary and do not mean."""
    return "".join(filter(str.isalnum, text.casefold()))


def plain(text: str) -> str:
    """Without case and spacing."""
    return " ".join(text.casefold().split())


def is_yes(cell: str) -> bool:
    return cell.lower() in _YES


def is_no(cell: str) -> bool:
    return cell.lower() in _NO


def yes_or_no(cell: str) -> bool:
    if not (is_yes(cell) or is_no(cell)):
        raise ValueError("is neither yes nor no")
    return is_yes(cell)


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


def order_shown(cell: str) -> tuple[DateOrder | None, str] | None:
    """For a date in figures: the only order in which it can be read, and the date itself."""
    if not (found := _STARTS_WITH_A_DATE.match(cell)):
        return None
    weekday = _WEEKDAY.search(cell.lower())
    date_only = "/".join(found.groups())
    text = f"{weekday[1]} {date_only}" if weekday else date_only
    by_day, by_month = can_be(text, "day"), can_be(text, "month")
    return None if by_day == by_month else "day" if by_day else "month", date_only


@lru_cache(maxsize=4096)
def can_be(text: str, order: DateOrder) -> bool:
    with suppress(ValueError):
        return bool(_parts(text, order))
    return False


def has_a_time(cell: str) -> bool:
    """With a date, in any order."""
    for order in get_args(DateOrder):
        with suppress(ValueError):
            return _parts(cell, order)[1] is not None
    return False


def has_a_zone(cell: str) -> bool:
    return bool((clock := _CLOCK.search(cell.lower())) and clock["zone"])


def could_be_month_first(cell: str) -> bool:
    """As another date."""
    found = _DAY_AND_MONTH.search(cell)
    return bool(found and int(found[1]) != int(found[2]) and max(map(int, found.groups())) <= 12)


def month_if_day_first(cell: str) -> str:
    found = _DAY_AND_MONTH.search(cell)
    assert found
    return _MONTHS.split()[int(found[2]) - 1].title()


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


def day(cell: str, order: DateOrder = "day") -> date:
    found, clock, _ = _parts(cell, order)
    if clock:
        raise ValueError("has a time of day, and must be a date alone")
    return found


def moment(cell: str, zone: tzinfo) -> datetime:
    """In UTC. Without an offset it is taken to be in `zone`."""
    return read_instant(local_moment(cell, zone))


@lru_cache(maxsize=4096)
def local_moment(cell: str, zone: tzinfo, order: DateOrder = "day", beside: str = "") -> datetime:
    """In its own zone, or else the one named `beside` it, or else in `zone`."""
    found, clock, named = _parts(cell, order)
    if clock is None:
        raise ValueError("has no time of day. Add one, such as 08:00, or 24:00 for a day's end")
    if named.startswith("-") and _SPAN.search(cell):
        raise ValueError("looks like a span of time. Give one time, with UTC before any offset")
    wall = datetime.combine(found, time()) + clock
    read_day(wall.date())
    return on_the_clock(wall, zone, named.strip() or beside)


def _parts(cell: str, order: DateOrder) -> tuple[date, timedelta | None, str]:
    """The date, the time of day and the zone."""
    if usual := _USUAL.fullmatch(cell):
        return _date(usual[1], order), _clock(usual[2]), ""
    text = " ".join(cell.lower().split())
    if re.fullmatch(r"\d{5}([.,]\d+)?", text, re.ASCII):
        days, seconds = divmod(round(float(text.replace(",", ".")) * 86400), 86400)
        return read_day((_EXCEL_EPOCH + timedelta(days)).date()), timedelta(seconds=seconds), ""
    if weekday := _WEEKDAY.search(text):
        text = f"{text[: weekday.start()]} {text[weekday.end() :]}".strip()
    text = _BARE_CLOCK.sub(lambda m: f"{m[1]}{m[2] or m[4]}:{m[3] or '00'}", text)
    if clock := _CLOCK.search(text):
        text = f"{text[: clock.start()]} {text[clock.end() :]}"
    found = _date(text.strip(" ,"), order)
    actual = _WEEKDAYS.split()[found.weekday()]
    if weekday and not actual.startswith(weekday[1]):
        raise ValueError(f"has the wrong weekday: that date is a {actual.title()}")
    return (found, _time_of_day(clock), clock["zone"] or "") if clock else (found, None, "")


@lru_cache(maxsize=4096)
def _date(text: str, order: DateOrder) -> date:
    if not (found := next(filter(None, (form.fullmatch(text) for form in _DATES)), None)):
        raise ValueError("is not a date such as 4/03/2020 or 2020-03-04, with a time such as 09:00")
    names = _MONTHS.split()
    is_either = "either" in found.groupdict()
    in_month, of_year, in_era = found["day"], found["month"], found["year"]
    if is_either and order == "month":
        in_month, of_year = of_year, in_month
    elif is_either and order == "year":
        if (len(in_month), len(in_era)) != (2, 2):
            raise ValueError("does not have its year first (--date-order)")
        in_month, in_era = in_era, in_month
    by_name = (n for n, name in enumerate(names, 1) if name.startswith(of_year))
    month = int(of_year) if of_year.isdigit() else next(by_name, 0)
    year = int(in_era)
    if len(in_era) == 2:
        year += 2000 if year < 70 else 1900
    if not 1 <= month <= 12:
        how = f". Dates are read {order} first (--date-order)" if is_either else ""
        raise ValueError(f"has no month {of_year}{how}")
    days = calendar.monthrange(year, month)[1]
    if not 1 <= int(in_month) <= days:
        raise ValueError(f"is no date: {names[month - 1].title()} {year} has {days} days")
    return read_day(date(year or 1, month, int(in_month)))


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
