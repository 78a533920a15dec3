"""The figures of one store. This is the public Python interface to them."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from os import PathLike
from pathlib import Path

from dateutil.relativedelta import relativedelta
from pydantic import TypeAdapter
from sqlalchemy import Connection, select

from forewarn.config.settings import load_settings
from forewarn.errors import UnusableInput
from forewarn.journal.recorder import Clock, system_clock
from forewarn.journal.storage.schema import entries
from forewarn.journal.storage.store import Store
from forewarn.journal.views import ledgers, queries
from forewarn.profiles import load_profiles
from forewarn.rules.market.periods import Period
from forewarn.rules.market.profile import Profile, Profiles
from forewarn.rules.market.values import FIRST_YEAR, LAST_YEAR, read_instant
from forewarn.rules.outage_book import excuses
from forewarn.rules.outage_book.quantities import ZERO, Ledger, Step, quantities
from forewarn.rules.outage_book.rates import equivalent_hours
from forewarn.rules.outage_book.reporting_duties import Duty
from forewarn.rules.vocabulary.outage_book import Recalculation
from forewarn.rules.vocabulary.registers import Facility

MOST_DAYS = 366


@dataclass(frozen=True)
class Quantities:
    """One facility in one interval, in MW."""

    facility: str
    interval_start: datetime
    ufo: Decimal
    upo: Decimal
    uco: Decimal
    cafo: Decimal
    capo: Decimal
    caco: Decimal
    available_mw: Decimal
    rcoq_mw: Decimal
    capped: bool


@dataclass(frozen=True)
class Rates:
    facility: str
    first_day: date
    last_day: date
    eligible_hours: float
    planned_hours: float
    forced_hours: float
    planned_rate_percent: float
    forced_rate_percent: float
    #: In the 12 months up to `last_day`, whatever `first_day` is.
    recent_planned_hours: float
    over_planned_limit: bool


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
    ) -> list[Quantities]:
        """Each interval of those Trading Days, as known now or on each one's Scheduling Day."""
        profile, span = self._days(day, last_day or day)
        days = [day + timedelta(days=n) for n in range(((last_day or day) - day).days + 1)]
        if len(days) > MOST_DAYS:
            raise UnusableInput(f"last_day: quantities are for up to {MOST_DAYS} days at once")
        times = [
            datetime.combine(
                each - timedelta(days=1), profile.schedule_time, profile.time_zone
            ).astimezone(UTC)
            for each in days
        ]
        rows: list[Quantities] = []
        with self._store.snapshot() as connection:
            for unit in self._fleet(connection, facility):
                latest = ledgers.ledger(connection, unit, span, profile)
                ahead = [replace(past, mw=past.ex_ante_mw) for past in latest.past_adjusted]
                for each, known in zip(
                    days, ledgers.ledgers_as_known(connection, unit, times), strict=True
                ):
                    scheduled, (rules, whole) = (
                        replace(known, past_adjusted=ahead),
                        self._days(each, each),
                    )
                    if self._may_read(unit, whole) and not unit.is_retired_throughout(whole):
                        rows += _day(latest, scheduled, rules, whole, ex_ante)
        return rows

    def rates(
        self,
        first_day: date | None = None,
        last_day: date | None = None,
        *,
        facility: str | None = None,
    ) -> list[Rates]:
        """By default, for the 36 months up to the last Trading Day that has ended."""
        now = self._clock()
        last_day = last_day or self.profiles.at(now).time.trading_day(now) - timedelta(days=1)
        profile, _ = self._days(last_day, last_day)
        after = last_day + timedelta(days=1)
        first_day = first_day or after - relativedelta(months=profile.rate_months)
        span = self._days(first_day, last_day)[1]
        recent = Period(
            profile.time.start_of(after - relativedelta(months=profile.planned_hours_months)),
            span.end,
        )
        found = []
        with self._store.snapshot() as connection:
            for unit in self._fleet(connection, facility):
                both = Period(min(span.start, recent.start), span.end)
                steps = list(
                    quantities(ledgers.ledger(connection, unit, both, profile), both, profile)
                )
                hours, lately = (
                    equivalent_hours(_since(steps, each.start)) for each in (span, recent)
                )
                over = round(lately.planned, 6) > profile.planned_hours_limit
                rates = hours.rate(hours.planned), hours.rate(hours.forced)
                found.append(
                    Rates(unit.facility, first_day, last_day, *hours, *rates, lately.planned, over)
                )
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
        given = {
            "dispatched_mw": dispatched_mw,
            "sent_out_mw": sent_out_mw,
            "tolerance_mw": tolerance_mw,
        }
        mw = {name: Decimal(str(value)) for name, value in given.items()}
        for name, value in mw.items():
            if not value.is_finite() or abs(value) > 10**6 or (value < 0 and name != "sent_out_mw"):
                raise UnusableInput(f"{name}: is not a possible number of MW")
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


def _day(
    latest: Ledger, scheduled: Ledger, profile: Profile, span: Period, ex_ante: bool
) -> Iterator[Quantities]:
    def by_interval(ledger: Ledger) -> Iterator[tuple[datetime, Step]]:
        for step in quantities(ledger, span, profile):
            yield from ((interval.start, step) for interval in profile.time.intervals(step))

    shown = by_interval(scheduled if ex_ante else latest)
    for (start, step), (_, before) in zip(shown, by_interval(scheduled), strict=True):
        _, planned, consequential = before.adjusted()
        # Clause 4.12.6: less what the schedule had as planned or consequential, and none in a test.
        rcoq = ZERO if step.in_test else max(ZERO, step.acc - planned - consequential)
        unadjusted = step.ufo, step.upo, step.uco
        yield Quantities(
            step.facility.facility,
            start,
            *unadjusted,
            *step.adjusted(),
            step.available,
            rcoq,
            step.capped,
        )


def _since(steps: list[Step], start: datetime) -> Iterator[Step]:
    return (
        step if step.start >= start else step._replace(start=start)
        for step in steps
        if step.end > start
    )


def _instant(field: str, value: datetime) -> datetime:
    try:
        return read_instant(value)
    except ValueError as error:
        raise UnusableInput(f"{field}: {error}") from None
