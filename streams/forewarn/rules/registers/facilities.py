"""Facilities' standing data, with their tests and temperatures."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from forewarn.rules.market.periods import Span
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.outage_book import (
    Booked,
    FacilityPeriod,
    PeriodKind,
    SetFacilityPeriod,
    SetSiteTemperature,
    SiteTemperature,
)
from forewarn.rules.vocabulary.registers import (
    ChangeFacility,
    DatedValues,
    Facility,
    SetFacility,
)


def set_facility(context: Context, command: SetFacility) -> Iterator[Event]:
    last = context.state.get(Facility, command.facility)
    facility = Facility(**command.model_dump(exclude={"id"}), changes=last.changes if last else ())
    if facility != last:
        yield facility


def change_facility(context: Context, command: ChangeFacility) -> Iterator[Event]:
    last = context.registered(command.facility)
    start = context.time.start_of(command.effective_from)
    values = command.model_dump(
        exclude={"id", "type", "facility", "effective_from"}, exclude_none=True
    )
    changes = {change.start: change for change in last.changes}
    earlier = changes.pop(start, DatedValues(start=start))
    if values:
        changes[start] = replace(earlier, **values)
    facility = replace(last, changes=tuple(changes[moment] for moment in sorted(changes)))
    if facility != last:
        yield facility


def set_facility_period(context: Context, command: SetFacilityPeriod) -> Iterator[Event]:
    if (
        command.kind == "contract_dispatch"
        and not context.facility(command.facility).constrained_access
    ):
        raise Refusal(
            f"facility: {command.facility} is not a Constrained Access Facility (clause 3.21.2A)."
        )
    period = context.time.cover(command)
    yield FacilityPeriod(
        facility=context.facility(command.facility).facility,
        reference=command.reference,
        kind=command.kind,
        start=period.start,
        end=period.end,
        withdrawn=command.withdrawn,
    )


def set_site_temperature(context: Context, command: SetSiteTemperature) -> Iterator[Event]:
    yield SiteTemperature(
        facility=context.facility(command.facility).facility,
        trading_day=command.trading_day,
        start=context.time.start_of(command.trading_day),
        end=context.time.after_day(command.trading_day),
        max_celsius=command.max_celsius,
    )


def periods_of(records: Iterable[Booked], kind: PeriodKind) -> list[FacilityPeriod]:
    return [
        r for r in records if isinstance(r, FacilityPeriod) and r.kind == kind and not r.withdrawn
    ]


def check_not_under_contract(context: Context, facility: str, span: Span) -> None:
    if context.facility(facility).constrained_access and any(
        period.start <= span.start and span.end <= period.end
        for period in periods_of(context.state.booked_on(facility, span), "contract_dispatch")
    ):
        raise Refusal(
            f"start: {facility} was dispatched under its Network Control Service Contract "
            "throughout, which is not an outage (clause 3.21.2A)."
        )
