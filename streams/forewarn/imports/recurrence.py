"""An outage that is out between the same two times on each day."""

import re
from datetime import UTC, datetime, timedelta, tzinfo
from itertools import pairwise
from typing import NamedTuple

from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.market.periods import NEVER, Period
from forewarn.rules.vocabulary.network_outages import Daily
from forewarn.tables.cells import gist, is_no, is_yes
from forewarn.tables.options import flag
from forewarn.tables.row import Row

#: The words for an outage that lasts from its start to its end.
CONTINUOUS = (
    "continuous",
    "continuously",
    "cont",
    "c",
    "none",
    "once",
    "oneoff",
    "single",
    "na",
    "",
)
_CLOCK = r"(?:\d\d?[:.]\d\d(?: ?[ap]m)?|\d\d? ?[ap]m|(?:[01]\d|2[0-4])[0-5][05])"
#: Such as 09:00-17:00, 0900 to 1700 or 7am-5pm.
HOURS = re.compile(
    rf"\b({_CLOCK})(?: ?hrs)? ?(?:-|\N{{EN DASH}}|to|until|and) ?({_CLOCK})(?: ?hrs)?\b",
    re.IGNORECASE,
)

_DAILY = ("daily", "nightly", "everyday", "eachday", "dailyreturn")
_LONGEST = timedelta(days=10 * 366)


class Hours(NamedTuple):
    """The hours, on the market's clock."""

    daily: Daily | None = None
    #: Only where one of the two clocks changes while it lasts. `daily` then takes in both sides of
    #: the change, and these are the exact times in between.
    gaps: tuple[Period, ...] = ()


def time_column(row: Row, name: str) -> str:
    """The one that holds this row's start or its end."""
    return (
        revised if gist(row.cells.get(revised := f"revised_{name}", "")) not in ("", "na") else name
    )


def is_recurrence(cell: str) -> bool:
    """Some lists have it where others have the kind."""
    return gist(cell) in (*_DAILY, "continuous")


def is_daily(row: Row) -> bool:
    if not (cell := row.get("recurrence")):
        return gist(row.get("kind")) in _DAILY
    word, heading = gist(cell), gist(row.shape.headings["recurrence"])
    if word in (*_DAILY, "d") or (heading == "daily" and is_yes(cell)):
        return True
    if (hours := HOURS.search(cell)) and gist(HOURS.sub("", cell)) in (*_DAILY, ""):
        times = (row.local_time(time_column(row, name)) for name in ("start", "end"))
        if [gist(each).zfill(4) for each in hours.groups()] == [f"{t:%H%M}" for t in times]:
            return True
    if word in CONTINUOUS or (is_no(cell) and heading != "continuous"):
        return False
    raise row.refusal(
        "recurrence",
        f"{cell!r:.60} is neither daily, from the start's time to the end's, nor continuous. Give "
        "each occasion a row of its own, or say which it is, as with "
        + flag("value", f"recurrence:{' '.join(cell.split())}=daily"),
    )


def daily_hours(row: Row, period: Period, market: MarketTime) -> Hours | None:
    """From its start's time of day until its end's. None if that leaves no gap."""
    if period.end == NEVER:
        raise row.refusal("end", "is required, to give a daily outage's hours")
    if period.end - period.start > _LONGEST:
        return None  # The rules refuse it for its length.
    start, end = (row.local_time(time_column(row, name)) for name in ("start", "end"))
    first, until = (each.time().replace(second=0, fold=0) for each in (start, end))
    if first == until:
        return None
    own = MarketTime(_clock(row, start, end), market.interval, market.day_start)  # type: ignore[arg-type]
    worked = list(own.each_day(first, until, period))
    if len(worked) < 2:
        return None
    daily = _widest(worked, market.zone)
    if daily and list(market.each_day(daily.first, daily.until, period)) == worked:
        return Hours(daily)
    gaps = (Period(a.end, b.start) for a, b in pairwise(worked) if a.end < b.start)
    return Hours(daily, tuple(gaps))


def _widest(worked: list[Period], zone: tzinfo) -> Daily | None:
    def as_on_the_first_day(moment: datetime, days: int) -> datetime:
        return moment.astimezone(zone).replace(tzinfo=None) - timedelta(days)

    first = min(as_on_the_first_day(each.start, n) for n, each in enumerate(worked))
    until = max(as_on_the_first_day(each.end, n) for n, each in enumerate(worked))
    if until - first >= timedelta(1):
        return None
    return Daily.model_validate({"from": f"{first:%H:%M}", "until": f"{until:%H:%M}"})


def _clock(row: Row, start: datetime, end: datetime) -> tzinfo:
    for zone in (row.shape.clocks.of(time_column(row, "start")), start.tzinfo or UTC):
        if all(each.astimezone(zone).utcoffset() == each.utcoffset() for each in (start, end)):
            return zone
    raise row.refusal(
        "end", "has another offset than the start, so the daily hours need --time-zone"
    )
