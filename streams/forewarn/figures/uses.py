"""What other clauses make of outage quantities (Appendix B)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date, datetime, timedelta
from decimal import Decimal

from forewarn.figures.results import (
    AffectedInterval,
    Capability,
    FacilityCapability,
    Figures,
    LoadWatch,
)
from forewarn.figures.trading_day import TradingDay
from forewarn.rules.market.business_days import is_business_day
from forewarn.rules.market.periods import Span
from forewarn.rules.market.profile import Profile
from forewarn.rules.market.values import ZERO
from forewarn.rules.outage_book.quantities import Ledger, Step, quantities
from forewarn.rules.vocabulary.outage_book import SiteTemperature
from forewarn.rules.vocabulary.registers import LoadForecast

NON_SCHEDULED = ("intermittent", "non_scheduled")


def by_facility(days: Iterable[TradingDay]) -> Figures[FacilityCapability]:
    found: Figures[FacilityCapability] = Figures()
    for day in days:
        # The owner is the present register's: a sale may be recorded after the schedule.
        owner = day.latest.facility.on(day.span.start).participant
        for start, step in day.steps(ex_ante=True):
            if step.facility.loss_factor is None:
                found.warn(f"{step.facility.facility} has no loss_factor, so 1 is used.")
            found.append(_capability(owner, start, step, day.profile.time.length_at(start)))
    return found


def _capability(owner: str, start: datetime, step: Step, length: timedelta) -> FacilityCapability:
    unit, (forced, planned, consequential) = step.facility, step.adjusted()

    def energy(capacity: Decimal) -> Decimal:
        left = max(ZERO, capacity - forced - planned - consequential)
        return left * (unit.loss_factor or 1) / (timedelta(hours=1) // length)

    liquid = unit.max_sent_out_mw
    if unit.runs_on == "dual" and unit.liquid_sent_out_mw is not None:
        liquid = min(liquid, unit.liquid_sent_out_mw)
    return FacilityCapability(
        owner,
        unit.facility,
        start,
        energy(unit.max_sent_out_mw),
        energy(liquid) if unit.runs_on in ("liquid", "dual") else None,
        None if unit.runs_on == "liquid" else energy(unit.max_sent_out_mw),
        planned + consequential,
    )


def by_participant(days: Iterable[TradingDay]) -> Figures[Capability]:
    rows = by_facility(days)
    totals: dict[tuple[str, datetime], tuple[Decimal, Decimal]] = {}
    for row in rows:
        mwh, mw = totals.get(key := (row.participant, row.interval_start), (ZERO, ZERO))
        totals[key] = mwh + row.supply_mwh, mw + row.planned_and_consequential_mw
    found: Figures[Capability] = Figures()
    found += (Capability(*key, *totals[key]) for key in sorted(totals))
    return found.based_on(rows)


def load_watch(
    days: Iterable[TradingDay], loads: Iterable[LoadForecast], dsm_mw: Decimal
) -> Figures[LoadWatch]:
    """Capacity is Capacity Credits, since the outages are capacity-adjusted."""
    credits: dict[date, Decimal] = defaultdict(Decimal)
    out: dict[date, dict[datetime, Decimal]] = defaultdict(lambda: defaultdict(Decimal))
    for each in days:
        unit = each.scheduled.facility.on(each.span.start)
        if is_business_day(each.profile, each.day) and unit.commercial_operation:
            credits[each.day] += unit.capacity_credits
            for start, step in each.steps(ex_ante=True):
                out[each.day][start] += sum(step.adjusted())
    peaks = {
        each.trading_day: max((mw for mw in each.mw if mw is not None), default=None)
        for each in loads
    }
    found: Figures[LoadWatch] = Figures()
    for day in sorted(credits):
        most, peak = max(out[day].values()), peaks.get(day)
        available = credits[day] + dsm_mw - most
        spare = None if peak is None else available - peak
        found.append(LoadWatch(day, credits[day], dsm_mw, most, available, peak, spare))
    return found


def affected(
    ledger: Ledger, span: Span, profile: Profile, owner: str | None
) -> Iterator[AffectedInterval]:
    """Unadjusted quantities do not depend on the temperature."""
    booked = [each for each in ledger.booked if not isinstance(each, SiteTemperature)]
    for step in quantities(replace(ledger, booked=booked), span, profile):
        if step.uco and owner in (None, step.facility.participant):
            for interval in profile.time.intervals(step):
                yield AffectedInterval(
                    step.facility.facility, interval.start, step.uco, step.available
                )
