"""The questions that can be asked of one store's reserve margin."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np
from sqlalchemy import Connection

from forewarn.config.settings import ReserveSettings
from forewarn.errors import UnusableInput
from forewarn.figures.outage_book import OutageBook
from forewarn.journal.recorder import Recorder
from forewarn.journal.views import queries
from forewarn.reserve import margins
from forewarn.reserve.drafts import Draft, drafts
from forewarn.reserve.effects import Effect
from forewarn.reserve.margins import Margin, Tightest, WeeklyMargin, monday_of
from forewarn.reserve.outlook import Indices, Intervals, Outlook, read_outlook
from forewarn.rules.market.periods import NEVER, Period, Span, lowest
from forewarn.rules.market.values import FIRST_YEAR, LAST_YEAR
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.outage_book import FacilityOutage
from forewarn.rules.vocabulary.statuses import FINAL

WEEKS_SHOWN = 26
_MOST_DAYS = 1100
#: How far either way other dates are looked for.
_SEARCH = timedelta(weeks=26)


class Case(NamedTuple):
    name: str
    tightest: Tightest
    eue_mwh: float


@dataclass(frozen=True)
class Prospect:
    """Over the intervals of one outage that are still to come."""

    #: The last is with the outage as it would be.
    cases: list[Case]
    #: Some of it has no forecast.
    is_partial: bool
    fits: list[Period]
    drafts: list[Draft]


@dataclass(frozen=True)
class Reserve:
    recorder: Recorder
    settings: ReserveSettings

    def by_week(self, day: date | None = None, last_day: date | None = None) -> list[WeeklyMargin]:
        """By default, for 26 weeks from this one's Monday."""
        day = day or monday_of(self._today())
        outlook = self._outlook(day, last_day, 7 * WEEKS_SHOWN)
        return margins.by_week(outlook, outlook.unserved(self._rates(outlook)))

    def by_interval(self, day: date | None = None, last_day: date | None = None) -> list[Margin]:
        """By default, for one Trading Day."""
        day = day or self._today()
        outlook = self._outlook(day, last_day, 1)
        return margins.by_interval(outlook, outlook.unserved(self._rates(outlook)))

    def drafts(self, weeks: int = _MOST_DAYS // 7) -> list[Draft]:
        """For the rest of this week, and so many more."""
        now = self.recorder.now()
        with self.recorder.store.snapshot() as connection:
            period = self._weeks_to_come(connection, Period(now, now + timedelta(weeks=weeks)))
            return list(drafts(connection, self._read(connection, period))) if period else []

    def assess(self, events: Sequence[Event]) -> Prospect | None:
        """Of a previewed planned outage. None if it limits nothing in a period with a forecast."""
        outage = events[0] if events else None
        if not isinstance(outage, Outage | FacilityOutage) or not outage.period:
            return None
        if outage.kind != "planned" or outage.status in FINAL:
            return None
        around = Period(outage.period.start - _SEARCH, outage.period.end + _SEARCH)
        with self.recorder.store.snapshot() as connection:
            if not (period := self._weeks_to_come(connection, around)):
                return None
            own = outage if isinstance(outage, FacilityOutage) else outage.outage
            before, without = self._read(connection, period), self._read(connection, period, own)
            effect = _effect(connection, without.intervals, outage, events)
            after, at = effect.on(without), effect.indices
            if not (tightest := Tightest.of(after, at)):
                return None
            drafted = [] if outage.status == "submitted" else list(drafts(connection, after))
        span = Period(after.intervals.start_of(at[0]), after.intervals.start_of(at[-1] + 1))
        return Prospect(
            self._cases({"Without it": without, "Before": before, "After": after}, at),
            outage.period.end > period.end or bool(np.isnan(after.load[at]).any()),
            self._fits(outage.period, effect, without) if tightest.breach_hours else [],
            [d for d in drafted if d.start < span.end and span.start < (d.end or NEVER)],
        )

    def _cases(self, outlooks: dict[str, Outlook], at: Indices) -> list[Case]:
        rates, cases = self._rates(outlooks["After"]), []
        for name, outlook in outlooks.items():
            tightest = Tightest.of(outlook, at)
            assert tightest
            unserved = outlook.unserved(rates, slice(at[0], at[-1] + 1))[at - at[0]]
            cases.append(Case(name, tightest, float(unserved.sum())))
        # Until it is accepted, the first two are the same.
        return cases[1:] if cases[0][1:] == cases[1][1:] else cases

    def _fits(self, period: Period, effect: Effect, without: Outlook) -> list[Period]:
        seen = without.intervals.period
        if period.start < seen.start or period.end > seen.end:
            return []
        first_open = self.recorder.profile().first_open(self.recorder.now())
        moves = effect.nearest_fits(without, period.start, first_open)
        return [Period(period.start + move, period.end + move) for move in moves]

    def _weeks_to_come(self, connection: Connection, span: Span) -> Period | None:
        """Whole weeks from now on, as far as `span` and the forecast both go."""
        time, now = self.recorder.profile().time, self.recorder.now()
        end = min(span.end, queries.forecast_end(connection) or now)
        if end <= max(span.start, now):
            return None
        first, last = (monday_of(time.trading_day(moment)) for moment in (span.start, end))
        return Period(max(time.floor(now), time.start_of(first)), time.after_day(last, days=6))

    def _outlook(self, day: date, last_day: date | None, usual_days: int) -> Outlook:
        if not FIRST_YEAR <= day.year <= LAST_YEAR:
            raise UnusableInput(f"day: must be in the years {FIRST_YEAR} to {LAST_YEAR}")
        last_day = last_day or day + timedelta(days=usual_days - 1)
        if not 0 <= (last_day - day).days < _MOST_DAYS:
            raise UnusableInput(f"last_day: must be within {_MOST_DAYS:,} days from the first")
        time = self.recorder.profiles.on(day).time
        with self.recorder.store.snapshot() as connection:
            return self._read(connection, Period(time.start_of(day), time.after_day(last_day)))

    def _read(
        self, connection: Connection, period: Period, without: FacilityOutage | str | None = None
    ) -> Outlook:
        profile = self.recorder.profiles.at(period.start)
        return read_outlook(connection, period, profile, self.settings, without)

    def _rates(self, outlook: Outlook) -> dict[str, float]:
        """The book's Forced Outage Rates, and the assumed one where it has none."""
        book = OutageBook(self.recorder.store, self.recorder.profiles, self.recorder.clock)
        rates = dict.fromkeys(outlook.units, self.settings.assumed_forced_outage_rate)
        for code in () if np.isnan(outlook.load).all() else outlook.units:
            with suppress(UnusableInput):  # The book lacks a hot-day rating, and says so itself.
                rates[code] = book.rates(facility=code)[0].forced_rate_percent / 100 or rates[code]
        return rates

    def _today(self) -> date:
        return self.recorder.profile().time.trading_day(self.recorder.now())


def _effect(
    connection: Connection,
    intervals: Intervals,
    outage: Outage | FacilityOutage,
    events: Sequence[Event],
) -> Effect:
    """As if it were approved, and with whatever the lock holds besides."""
    if isinstance(outage, FacilityOutage):
        assert outage.facility
        return Effect.of_portions(intervals, outage.facility, outage.portions)
    issued = {each.facility: each for each in events if isinstance(each, Notice)}
    limits, shared = {}, set(outage.sharing.wanted if outage.sharing else ())
    for code in outage.named:
        notice = issued.get(code) or queries.find(connection, Notice, outage.outage, code)
        limits[code] = lowest(outage.wanted(code), notice.periods if notice else ())
        shared.update(notice.shared if notice else ())
    return Effect.of_limits(intervals, limits, shared)
