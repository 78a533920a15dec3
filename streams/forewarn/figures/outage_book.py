"""The figures of one store. This is the public Python interface to them."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from os import PathLike
from pathlib import Path

from dateutil.relativedelta import relativedelta
from pydantic import TypeAdapter
from sqlalchemy import Connection, select

from forewarn.config.settings import load_settings
from forewarn.errors import UnusableInput
from forewarn.figures import uses
from forewarn.figures.results import (
    AffectedInterval,
    Capability,
    FacilityCapability,
    Figures,
    LoadWatch,
    Quantities,
    Rates,
)
from forewarn.figures.trading_day import TradingDay, as_scheduled
from forewarn.journal.recorder import Clock, system_clock
from forewarn.journal.storage.schema import entries
from forewarn.journal.storage.store import Store
from forewarn.journal.views import ledgers, queries
from forewarn.profiles import load_profiles
from forewarn.rules.market.periods import Period
from forewarn.rules.market.profile import Profile, Profiles
from forewarn.rules.market.values import FIRST_YEAR, LAST_YEAR, MOST_MW, read_instant
from forewarn.rules.outage_book import excuses
from forewarn.rules.outage_book.quantities import Ledger, Step, quantities
from forewarn.rules.outage_book.rates import equivalent_hours
from forewarn.rules.outage_book.reporting_duties import Duty
from forewarn.rules.vocabulary.outage_book import Recalculation
from forewarn.rules.vocabulary.registers import Facility

MOST_DAYS = 366


class OutageBook:
    def __init__(
        self,
        store: Store,
        profiles: Profiles,
        clock: Clock = system_clock,
        participant: str | None = None,
    ) -> None:
        """With `participant`, it knows that one's facilities and no others."""
        self._participant = participant
        self._store = store
        self.profiles = profiles
        self._clock = clock

    def quantities(
        self,
        day: date,
        last_day: date | None = None,
        *,
        facility: str | None = None,
        ex_ante: bool = False,
    ) -> Figures[Quantities]:
        """Each interval of those Trading Days, as known now or on each one's Scheduling Day."""
        found: Figures[Quantities] = Figures()
        for each in self._trading_days(day, last_day or day, facility):
            with found.or_left_out():
                found += list(each.quantities(ex_ante))
        return found.told(is_of_one=facility is not None)

    def rates(
        self,
        first_day: date | None = None,
        last_day: date | None = None,
        *,
        facility: str | None = None,
    ) -> Figures[Rates]:
        """By default, for the 36 months up to the last Trading Day that has ended."""
        now = self._clock()
        last_day = last_day or self.profiles.at(now).time.trading_day(now) - timedelta(days=1)
        profile, _ = self._days(last_day, last_day)
        after = last_day + timedelta(days=1)
        first_day = first_day or after - relativedelta(months=profile.rate_months)
        end = self._days(first_day, last_day)[1].end
        recent = profile.time.start_of(after - relativedelta(months=profile.planned_hours_months))
        found: Figures[Rates] = Figures()
        with self._store.snapshot() as connection:
            covered_from = max(first_day, ledgers.first_day(connection, profile) or after)
            since = profile.time.start_of(covered_from)
            both = Period(min(since, recent), end)
            for unit in self._fleet(connection, facility):
                with found.or_left_out():
                    ledger = ledgers.ledger(connection, unit, both, profile)
                    steps = list(quantities(ledger, both, profile))
                    hours, lately = (equivalent_hours(_since(steps, x)) for x in (since, recent))
                    found.append(
                        Rates(
                            unit.facility,
                            first_day,
                            last_day,
                            *hours,
                            hours.rate(hours.planned),
                            hours.rate(hours.forced),
                            lately.planned,
                            round(lately.planned, 6) > profile.planned_hours_limit,
                            covered_from,
                        )
                    )
        return found.told(is_of_one=facility is not None)

    def facility_capability(
        self, day: date, last_day: date | None = None, *, facility: str | None = None
    ) -> Figures[FacilityCapability]:
        """The energy that each facility could supply, as scheduled (clause 6.3A.2)."""
        return uses.by_facility(self._trading_days(day, last_day or day, facility)).told()

    def capability(self, day: date, last_day: date | None = None) -> Figures[Capability]:
        """Each participant's Maximum Supply Capability, and its scheduled outages."""
        return uses.by_participant(self._trading_days(day, last_day or day, None)).told()

    def load_watch(self, day: date, *, dsm_mw: Decimal | float = 0) -> Figures[LoadWatch]:
        """For each Business Day of the week that holds `day`."""
        monday = day - timedelta(days=day.weekday())
        friday = monday + timedelta(days=4)
        with self._store.reading() as connection:
            loads = queries.load_forecasts(connection, self._days(monday, friday)[1])
        days = self._trading_days(monday, friday, None)
        return uses.load_watch(days, loads, _mw("dsm_mw", dsm_mw))

    def relevant_level(
        self, day: date, last_day: date | None = None, *, facility: str | None = None
    ) -> Figures[AffectedInterval]:
        """The intervals in which a Non-Scheduled Generator had a Consequential Outage."""
        profile, span = self._days(day, last_day or day)
        found: Figures[AffectedInterval] = Figures()
        with self._store.snapshot() as connection:
            for unit in self._fleet(connection, facility):
                if unit.kind in uses.NON_SCHEDULED:
                    ledger = ledgers.ledger(connection, unit, span, profile)
                    found += uses.affected(ledger, span, profile, self._participant)
                elif facility:
                    raise UnusableInput(f"facility: {facility} is not a Non-Scheduled Generator")
        return found

    def capacity_test(self, facility: str, start: datetime, end: datetime) -> excuses.CapacityTest:
        """Whether it is exempt from a Reserve Capacity Test then, and whether one is void."""
        start, end = _instant("start", start), _instant("end", end)
        if end <= start:
            raise UnusableInput("end: must be after start")
        ledger, period, _ = self._ledger(facility, Period(start, end))
        return excuses.capacity_test(ledger, period)

    def excuse(
        self,
        facility: str,
        interval: datetime,
        dispatched_mw: Decimal | float,
        sent_out_mw: Decimal | float,
        tolerance_mw: Decimal | float = 0,
    ) -> excuses.Excuse:
        """Whether a notified outage excuses a dispatch shortfall in that time's interval."""
        mw = {
            "dispatched_mw": _mw("dispatched_mw", dispatched_mw),
            "sent_out_mw": _mw("sent_out_mw", sent_out_mw, signed=True),
            "tolerance_mw": _mw("tolerance_mw", tolerance_mw),
        }
        moment = _instant("interval", interval)
        ledger, period, profile = self._ledger(
            facility, Period(moment, moment + timedelta(microseconds=1))
        )
        return excuses.excuse(ledger, period, profile, **mw)

    def deadlines(self, *, facility: str | None = None) -> list[Duty]:
        """What participants have still to do, the soonest first."""
        now = self._clock()
        with self._store.snapshot() as connection:
            codes = {unit.facility for unit in self._fleet(connection, facility)}
            found = ledgers.open_duties(connection, now, self.profiles.at(now))
        waiting = (
            duty
            for duty in found
            if duty.facility in codes
            and self._participant in (None, duty.participant)
            and (duty.is_binding or now <= duty.due)
        )
        return sorted(waiting, key=lambda duty: duty.due)

    def recalculations(self) -> list[Recalculation]:
        """The facilities and Trading Days that late changes have touched, oldest first."""
        with self._store.reading() as connection:
            found = queries.recalculations(connection, 0, sys.maxsize, self._participant)
        return TypeAdapter(list[Recalculation]).validate_python(found)

    def fleet(self) -> list[Facility]:
        with self._store.reading() as connection:
            return self._fleet(connection, None)

    def _trading_days(self, first: date, last: date, facility: str | None) -> Iterator[TradingDay]:
        """By facility, and then by day."""
        profile, span = self._days(first, last)
        if (count := (last - first).days + 1) > MOST_DAYS:
            raise UnusableInput(f"last_day: these are for up to {MOST_DAYS} days at once")
        days = [first + timedelta(days=n) for n in range(count)]
        times = [
            datetime.combine(
                each - timedelta(days=1), profile.schedule_time, profile.time_zone
            ).astimezone(UTC)
            for each in days
        ]
        with self._store.snapshot() as connection:
            for unit in self._fleet(connection, facility):
                latest = ledgers.ledger(connection, unit, span, profile)
                known = ledgers.ledgers_as_known(connection, unit, times)
                for each, then in zip(days, known, strict=True):
                    rules, whole = self._days(each, each)
                    if self._may_read(unit, whole) and not unit.is_retired_throughout(whole):
                        yield TradingDay(each, whole, rules, latest, as_scheduled(then, latest))

    def _fleet(self, connection: Connection, facility: str | None) -> list[Facility]:
        code = facility and queries.as_spelt(connection, Facility, facility)
        fleet = [
            unit
            for unit in queries.facilities(connection)
            if code in (None, unit.facility) and self._participant in (None, *unit.owners())
        ]
        if facility is not None and not fleet:
            whose = f" of {self._participant}" if self._participant else ""
            raise UnusableInput(f"facility: {facility} is not a registered facility{whose}")
        return fleet

    def _may_read(self, facility: Facility, span: Period) -> bool:
        """A seller and a buyer each read their own days."""
        return not self._participant or facility.owners(span).keys() == {self._participant}

    def standing(self, facility: str, moment: datetime) -> Facility:
        with self._store.reading() as connection:
            return self._fleet(connection, facility)[0].on(moment)

    def _days(self, first: date, last: date) -> tuple[Profile, Period]:
        if not FIRST_YEAR <= first.year <= LAST_YEAR >= last.year or last < first:
            raise UnusableInput(
                "last_day: must not be before the first day, "
                f"and both must be in {FIRST_YEAR} to {LAST_YEAR}"
            )
        profile = self.profiles.on(last)
        return profile, Period(profile.time.start_of(first), profile.time.after_day(last))

    def _ledger(self, facility: str, span: Period) -> tuple[Ledger, Period, Profile]:
        profile = self.profiles.at(span.start)
        period = profile.time.cover(span)
        with self._store.snapshot() as connection:
            [unit] = self._fleet(connection, facility)
            if not self._may_read(unit, period):
                raise UnusableInput(
                    f"facility: {facility} is not {self._participant}'s at that time"
                )
            return ledgers.ledger(connection, unit, period, profile), period, profile


@contextmanager
def open_outage_book(data: str | PathLike[str]) -> Iterator[OutageBook]:
    """The book of the store in a data folder, with that folder's settings."""
    settings = load_settings(Path(data))
    with Store.open(Path(data), settings.database_url) as store:
        yield OutageBook(store, profiles_of(store, load_profiles(settings.profiles)))


def profiles_of(store: Store, configured: Profiles) -> Profiles:
    """A replay has no settings file, so its profiles are those that its journal records."""
    if store.purpose != "replay":
        return configured
    with store.reading() as connection:
        adopted = connection.scalars(
            select(entries.c.adopts).where(entries.c.adopts.is_not(None)).order_by("seq")
        )
        by_date = {
            p.effective_from or date.min: p for p in map(Profile.model_validate_json, adopted)
        }
    first = by_date.pop(date.min, configured.first)
    return Profiles(first, tuple(by_date[day] for day in sorted(by_date)))


def _since(steps: list[Step], start: datetime) -> Iterator[Step]:
    return (
        step if step.start >= start else step._replace(start=start)
        for step in steps
        if step.end > start
    )


def _mw(field: str, value: Decimal | float, *, signed: bool = False) -> Decimal:
    mw = Decimal(str(value))
    if not mw.is_finite() or abs(mw) > MOST_MW or (mw < 0 and not signed):
        raise UnusableInput(f"{field}: is not a possible number of MW")
    return mw


def _instant(field: str, value: datetime) -> datetime:
    try:
        return read_instant(value)
    except ValueError as error:
        raise UnusableInput(f"{field}: {error}") from None
