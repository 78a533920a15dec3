"""The margin by interval and by week (§2.4.4)."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from math import isnan
from typing import Self

import numpy as np

from forewarn.adequacy.model.convolution import Floats
from forewarn.reserve.outlook import Indices, Outlook
from forewarn.rules.market.periods import Period

_WEEK = timedelta(weeks=1)


@dataclass(frozen=True)
class Margin:
    interval_start: datetime
    load_mw: float
    available_mw: float
    margin_mw: float
    planning_margin_mw: float
    breach: bool
    eue_mwh: float


@dataclass(frozen=True)
class Tightest:
    """A stretch of time, by its interval with the least over the Planning Margin."""

    tightest_interval: datetime
    margin_mw: float
    planning_margin_mw: float
    breach_hours: float
    #: From the first interval in breach to the end of the last.
    breach_start: datetime | None
    breach_end: datetime | None

    @classmethod
    def of(cls, outlook: Outlook, indices: Indices | range) -> Self | None:
        """None if there is no forecast for any of those intervals."""
        at, intervals = np.asarray(indices, dtype=int), outlook.intervals
        if np.isnan(spare := outlook.spare[at]).all():
            return None
        least, short = at[np.nanargmin(spare)], at[spare < 0]
        return cls(
            intervals.start_of(least),
            float(outlook.margin[least]),
            float(outlook.planning_margin[least]),
            len(short) * intervals.length / timedelta(hours=1),
            intervals.start_of(short[0]) if len(short) else None,
            intervals.start_of(short[-1] + 1) if len(short) else None,
        )


@dataclass(frozen=True)
class WeeklyMargin:
    #: Its first Trading Day, a Monday.
    week: date
    forecast_hours: float
    peak_load_mw: float
    tightest_interval: datetime
    margin_mw: float
    planning_margin_mw: float
    breach_hours: float
    eue_mwh: float


def by_interval(outlook: Outlook, unserved: Floats) -> list[Margin]:
    """Those that have a forecast."""
    columns = outlook.load, outlook.available, outlook.margin, outlook.planning_margin
    intervals, found, index = outlook.intervals, [], 0
    while index < len(outlook.load):
        start = intervals.start_of(index)
        places = intervals.time.length_at(start) // intervals.length
        load, available, margin, needed = (float(column[index]) for column in columns)
        if not isnan(load):
            breach, mwh = (
                bool(outlook.spare[index] < 0),
                float(unserved[index : index + places].sum()),
            )
            found.append(Margin(start, load, available, margin, needed, breach, mwh))
        index += places
    return found


def by_week(outlook: Outlook, unserved: Floats) -> list[WeeklyMargin]:
    hours = outlook.intervals.length / timedelta(hours=1)
    return [
        WeeklyMargin(
            monday,
            int(np.count_nonzero(~np.isnan(outlook.load[own]))) * hours,
            float(np.nanmax(outlook.load[own])),
            tightest.tightest_interval,
            tightest.margin_mw,
            tightest.planning_margin_mw,
            tightest.breach_hours,
            float(unserved[own].sum()),
        )
        for monday, own, tightest in weeks(outlook)
    ]


def weeks(outlook: Outlook) -> Iterator[tuple[date, range, Tightest]]:
    """Those that have a forecast, each with its intervals."""
    intervals, time = outlook.intervals, outlook.intervals.time
    monday = monday_of(time.trading_day(intervals.period.start))
    while (start := time.start_of(monday)) < intervals.period.end:
        own = range(len(intervals))[intervals.within(Period(start, time.start_of(monday + _WEEK)))]
        if tightest := Tightest.of(outlook, own):
            yield monday, own, tightest
        monday += _WEEK


def monday_of(day: date) -> date:
    return day - timedelta(days=day.weekday())
