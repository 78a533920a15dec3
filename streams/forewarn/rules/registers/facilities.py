"""Facilities' standing data, with their tests and temperatures."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from forewarn.rules.market import wording
from forewarn.rules.market.periods import Span
from forewarn.rules.state.context import Context
from forewarn.rules.state.spelling import first_code, one_of
from forewarn.rules.vocabulary.base import folded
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
    FacilityCode,
    SetFacility,
)


def set_facility(context: Context, command: SetFacility) -> Iterator[Event]:
    last = context.state.get(Facility, command.facility)
    facility = Facility(**command.model_dump(exclude={"id"}))
    if last:
        facility = replace(facility, changes=last.changes, name=facility.name or last.name)
    if facility != last:
        yield facility


def changed_facility(
    context: Context, command: ChangeFacility
) -> Iterator[Facility | FacilityCode]:
    last = context.registered(command.facility)
    start = context.time.start_of(command.effective_from)
    values = command.model_dump(
        exclude={"id", "type", "facility", "effective_from"}, exclude_none=True
    )
    if command.participant:
        known = (owner for unit in context.state.facilities() for owner in unit.owners())
        alike = (owner for owner in known if folded(owner) == folded(command.participant))
        values["participant"] = one_of("participant", command.participant, alike)
    changes = {change.start: change for change in last.changes}
    earlier = changes.pop(start, DatedValues(start=start))
    if values:
        changes[start] = replace(earlier, **values)
    facility = replace(last, changes=tuple(changes[moment] for moment in sorted(changes)))
    if facility != last:
        yield facility
    if command.code:
        holder = context.state.get(Facility, first_code(context.state, command.code))
        if not holder:
            yield FacilityCode(code=command.code, facility=last.facility)
        elif holder.key != last.key:
            raise Refusal(f"code: {command.code} is, or has been, the code of another facility.")


def check_held(context: Context, code: str, participant: str, span: Span) -> None:
    """That throughout a period the facility is this participant's, and has not been retired."""
    facility = context.registered(code)
    for moment in (
        span.start,
        *(c.start for c in facility.changes if span.start < c.start < span.end),
    ):
        then, field = facility.on(moment), "start" if moment == span.start else "end"
        day = wording.day(context.time.trading_day(moment))
        if then.retired:
            raise Refusal(f"{field}: {code} is retired on Trading Day {day}.")
        if then.participant != participant:
            raise Refusal(
                f"{field}: {code} belongs to {then.participant} on Trading Day {day}. "
                "Each owner sends its own days."
            )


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
