"""Forced outage rates and repair times from the outage book and its imported history (A.2.2)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from pathlib import Path
from statistics import fmean

from sqlalchemy.exc import SQLAlchemyError

from forewarn.config.settings import load_settings
from forewarn.errors import UnusableInput
from forewarn.figures.outage_book import OutageBook, profiles_of
from forewarn.figures.results import Rates
from forewarn.journal.storage.store import Store, cause_of
from forewarn.journal.views import ledgers, queries
from forewarn.profiles import load_profiles
from forewarn.rules.market.periods import Period
from forewarn.rules.outage_book.quantities import Step, quantities

REPAIR_CLASSES_HOURS = (12, 24, 144)


@dataclass(frozen=True)
class History:
    forced_outage_rate: float
    #: None if it has had no forced outage.
    mean_repair_hours: float | None
    #: The first and last Trading Days that these are of.
    days: tuple[date, date] | None = field(default=None, compare=False)


def repair_class(mean_hours: float) -> int:
    """The nearest by ratio. The report names the classes, but not where they divide."""
    return min(REPAIR_CLASSES_HOURS, key=lambda hours: abs(math.log(mean_hours / hours)))


def outage_histories(
    data: Path, first_day: date | None, last_day: date | None
) -> dict[str, History]:
    """Of each facility that had Capacity Credits in those days, by default the last 36 months."""
    settings = load_settings(data)
    try:
        with Store.open(data, settings.database_url) as store:
            book = OutageBook(store, profiles_of(store, load_profiles(settings.profiles)))
            return {
                rates.facility: _history(rates, store, book)
                for rates in book.rates(first_day, last_day)
                if rates.eligible_hours
            }
    except SQLAlchemyError as error:
        raise UnusableInput(f"The store failed: {cause_of(error)}") from None


def _history(rates: Rates, store: Store, book: OutageBook) -> History:
    profile = book.profiles.on(rates.last_day)
    span = Period(profile.time.start_of(rates.covered_from), profile.time.after_day(rates.last_day))
    with store.snapshot() as connection:
        [facility] = (f for f in queries.facilities(connection) if f.facility == rates.facility)
        ledger = ledgers.ledger(connection, facility, span, profile)
    hours = _downtimes(quantities(ledger, span, profile))
    return History(
        rates.forced_rate_percent / 100,
        repair_class(fmean(hours)) if hours else None,
        (rates.covered_from, rates.last_day),
    )


def _downtimes(steps: Iterable[Step]) -> list[float]:
    """The hours of each unbroken run of forced outage.

    Records are not counted, since the book and imported history may both hold an outage, and
    history by interval has a row for each half-hour of one.
    """
    return [
        sum((step.end - step.start).total_seconds() for step in run) / 3600
        for is_out, run in groupby(steps, lambda step: bool(step.ufo or step.adjusted()[0]))
        if is_out
    ]
