"""Forced outage rates and repair times from the outage book (A.2.2)."""

import math
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from statistics import fmean

from sqlalchemy.exc import SQLAlchemyError

from forewarn.errors import UnusableInput
from forewarn.figures.outage_book import OutageBook, Rates, profiles_of
from forewarn.journal import ledgers, queries
from forewarn.journal.store import Store, cause_of
from forewarn.profiles import load_profiles
from forewarn.rules.periods import Period
from forewarn.rules.quantities import Ledger
from forewarn.rules.records import FacilityOutage
from forewarn.settings import load_settings

REPAIR_CLASSES_HOURS = (12, 24, 144)


@dataclass(frozen=True)
class History:
    forced_outage_rate: float
    #: None if it has had no forced outage.
    mean_repair_hours: float | None


def repair_class(mean_hours: float) -> int:
    """The nearest by ratio. The report names the classes, but not where they divide."""
    return min(REPAIR_CLASSES_HOURS, key=lambda hours: abs(math.log(mean_hours / hours)))


def outage_histories(
    data: Path, first_day: date | None, last_day: date | None
) -> dict[str, History]:
    """Of each facility that had Capacity Credits in those days, by default the last 36 months."""
    settings = load_settings(data)
    url = settings.database.get_secret_value() if settings.database else None
    try:
        with Store.open(data, url) as store:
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
    span = Period(profile.time.start_of(rates.first_day), profile.time.after_day(rates.last_day))
    with store.snapshot() as connection:
        [facility] = (f for f in queries.facilities(connection) if f.facility == rates.facility)
        hours = _forced_outage_hours(ledgers.ledger(connection, facility, span, profile))
    return History(rates.forced_rate_percent / 100, repair_class(fmean(hours)) if hours else None)


def _forced_outage_hours(ledger: Ledger) -> list[float]:
    return [
        sum((portion.end - portion.start).total_seconds() for portion in portions) / 3600
        for outage in ledger.booked
        if isinstance(outage, FacilityOutage) and outage.kind == "forced"
        # An outage of 0 MW took nothing out, but a reading of 0 MW is the opposite.
        if (portions := [each for each in outage.counted if each.mw or outage.sent_out])
    ]
