"""The load, and what each facility can be counted on for, in each interval of a period."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cached_property
from itertools import pairwise
from math import gcd
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import Connection

from forewarn.adequacy.model.convolution import WATT, CapacityOutageTable, Floats
from forewarn.adequacy.model.planning_margin import planning_margin
from forewarn.config.settings import ReserveSettings
from forewarn.journal.views import ledgers, queries
from forewarn.reserve.sharing import within
from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.market.periods import Limits, Period, Span, lowest
from forewarn.rules.market.profile import Profile
from forewarn.rules.market.shared_limits import Members, SharedLimit, by_members
from forewarn.rules.outage_book.quantities import Ledger, quantities
from forewarn.rules.vocabulary.outage_book import FacilityOutage, SiteTemperature

Indices = NDArray[np.intp]

# A table is built for each state of the fleet, so it is coarser than a study's: 2 MW for 8 GW.
_CELLS = 2**12


@dataclass(frozen=True)
class Intervals:
    """Where each interval of a period stands in an array."""

    period: Period
    time: MarketTime

    @cached_property
    def length(self) -> timedelta:
        """Of a place. Across a change of profile, a longer interval has several."""
        return timedelta(seconds=gcd(*(n.seconds for _, n in self.time.stretches(self.period))))

    def __len__(self) -> int:
        return self.index(self.period.end)

    def index(self, moment: datetime) -> int:
        return (moment - self.period.start) // self.length

    def start_of(self, index: int | np.integer) -> datetime:
        return self.period.start + int(index) * self.length

    def within(self, span: Span) -> slice:
        covered = self.time.cover(span)
        return slice(max(0, self.index(covered.start)), max(0, self.index(covered.end)))

    def limited(self, limits: Limits) -> Floats:
        """Infinite where there is no limit."""
        mw = np.full(len(self), np.inf)
        for limit in limits:
            mw[self.within(limit)] = limit.limit_mw
        return mw

    def shared(self, steps: Iterable[SharedLimit]) -> dict[Members, Floats]:
        return {members: self.limited(limits) for members, limits in by_members(steps).items()}


class Unit(NamedTuple):
    credits: Floats
    #: What its own outages leave of its capacity.
    left: Floats
    limit: Floats

    @property
    def counted(self) -> Floats:
        """The least of the three, so MW that an outage and a constraint both take count once."""
        return np.maximum(0, np.minimum(self.credits, np.minimum(self.left, self.limit)))


@dataclass(frozen=True)
class Outlook:
    intervals: Intervals
    #: NaN where there is no forecast.
    load: Floats
    units: Mapping[str, Unit]
    planning_margin: Floats
    shared: Mapping[Members, Floats]

    @cached_property
    def counted(self) -> dict[str, Floats]:
        return within({code: unit.counted for code, unit in self.units.items()}, self.shared)

    @cached_property
    def available(self) -> Floats:
        return sum(self.counted.values(), np.zeros(len(self.load)))

    @cached_property
    def margin(self) -> Floats:
        return self.available - self.load

    @cached_property
    def spare(self) -> Floats:
        """Over the Planning Margin. Negative in a breach."""
        return self.margin - self.planning_margin + WATT

    def unserved(self, rates: Mapping[str, float], where: slice = slice(None)) -> Floats:
        """Expected MWh in each interval, if each facility fails at its rate, independently."""
        load = np.nan_to_num(self.load[where])
        sizes = np.array([mw[where] for mw in self.counted.values()], ndmin=2)
        chances, mw = [rates[code] for code in self.units], load.copy()
        for run in _unchanging(sizes) if self.units else ():
            if load[run].any():
                table = CapacityOutageTable(sizes[:, run.start], chances, _CELLS)
                mw[run] = table.risk(load[run])[1]
        return mw * (self.intervals.length.total_seconds() / 3600)


def read_outlook(
    connection: Connection,
    period: Period,
    profile: Profile,
    settings: ReserveSettings,
    without: FacilityOutage | str | None = None,
) -> Outlook:
    """`without` leaves out a generator's outage, or the network outage with that reference."""
    intervals = Intervals(period, profile.time)
    load = np.full(len(intervals), np.nan)
    for day in queries.load_forecasts(connection, period):
        own = range(len(load))[intervals.within(day)]
        # Each place takes the part of the day's forecast that it starts in.
        places = np.arange(own.start, own.stop) - intervals.index(day.start)
        parts = places * len(day.mw) // ((day.end - day.start) // intervals.length)
        given = np.array([np.nan if mw is None else float(mw) for mw in day.mw])
        load[own.start : own.stop] = given.take(parts, mode="clip")
    units, shared = {}, set[SharedLimit]()
    for facility in queries.facilities(connection):
        ledger = _relevant(ledgers.ledger(connection, facility, period, profile), without)
        units[facility.facility] = _unit(ledger, intervals, profile)
        shared.update(step for notice in ledger.notices for step in notice.shared)
    needed = _planning_margin(units, len(load), settings)
    return Outlook(intervals, load, units, needed, intervals.shared(shared))


def _relevant(ledger: Ledger, without: FacilityOutage | str | None) -> Ledger:
    booked = [
        # An accepted outage has its place in the schedule, as an accepted network outage has.
        replace(each, status="approved")
        if isinstance(each, FacilityOutage) and each.status == "accepted"
        else each
        for each in ledger.booked
        # Temperatures are known only afterwards.
        if not isinstance(each, SiteTemperature)
        and not (isinstance(without, FacilityOutage) and each.key == without.key)
    ]
    return replace(
        ledger,
        booked=booked,
        # A claim against a constraint is for MW that the constraint takes already.
        claims=[claim for claim in ledger.claims if not claim.outage],
        notices=[notice for notice in ledger.notices if notice.outage != without],
    )


def _unit(ledger: Ledger, intervals: Intervals, profile: Profile) -> Unit:
    credits, left = np.zeros((2, len(intervals)))
    for step in quantities(ledger, intervals.period, profile):
        if step.facility.commercial_operation and not step.facility.retired:
            own = intervals.within(step)
            credits[own] = step.facility.capacity_credits
            left[own] = 0 if step.in_test else step.available
    return Unit(credits, left, intervals.limited(lowest(*(n.periods for n in ledger.notices))))


def _planning_margin(units: Mapping[str, Unit], count: int, settings: ReserveSettings) -> Floats:
    mw = np.full(count, settings.planning_margin_mw or 0.0)
    if units and settings.planning_margin_mw is None:
        credits = np.array([unit.credits for unit in units.values()])
        for run in _unchanging(credits):
            mw[run] = planning_margin(credits[:, run.start], settings.interruptible_load_mw)
    return mw


def _unchanging(by_unit: Floats) -> Iterator[slice]:
    changes = np.flatnonzero(np.diff(by_unit).any(axis=0)) + 1
    edges = [0, *changes, by_unit.shape[1]]
    return (slice(start, end) for start, end in pairwise(edges) if start < end)
