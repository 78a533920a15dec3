"""A dated change to a facility, and what its sale does to the records that are already there."""

from collections.abc import Iterator
from dataclasses import replace

from forewarn.rules.market import wording
from forewarn.rules.market.periods import NEVER, Period
from forewarn.rules.notices.issuing import draft
from forewarn.rules.registers.facilities import changed_facility
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.outage_book import FacilityOutage
from forewarn.rules.vocabulary.registers import ChangeFacility, Facility
from forewarn.rules.vocabulary.statuses import FINAL


def change_facility(context: Context, command: ChangeFacility) -> Iterator[Event]:
    was = context.registered(command.facility)
    for event in changed_facility(context, command):
        yield event
        if isinstance(event, Facility) and event.owners() != was.owners():
            span = Period(context.time.start_of(command.effective_from), NEVER)
            notices, claims = context.state.records_on(was.facility, span)
            yield from _told_again(context, event, notices)
            yield from _left_behind(context, event, claims, span)


def _told_again(context: Context, facility: Facility, notices: list[Notice]) -> Iterator[Notice]:
    """A buyer must hear of the limits that it takes on."""
    for last in notices:
        owner, *others = dict.fromkeys(each for x in last.limited for each in facility.owners(x))
        if last.limited[-1].end > context.now and not {owner, *others} <= set(last.owners):
            outage = context.outage(last.outage)
            notice = draft(context, outage, facility.on(context.now), last.constraint, last.number)
            yield replace(notice, participant=owner, other_owners=tuple(others), held=last.held)


def _left_behind(
    context: Context, facility: Facility, claims: list[Claim], span: Period
) -> Iterator[Flag]:
    booked = context.state.booked_on(facility.facility, span)
    records = [
        *(
            (f"claim {c.claim}", c.participant, c)
            for c in claims
            if c.status in ("approved", "review")
        ),
        *(
            (f"outage {o.outage}", o.participant, o.period)
            for o in booked
            if isinstance(o, FacilityOutage) and o.status not in FINAL
        ),
    ]
    if names := [
        f"{name} of {whose}"
        for name, whose, period in records
        if facility.owners(period).keys() != {whose}
    ]:
        yield Flag(
            concern="change_of_owner",
            facility=facility.facility,
            reason=f"{facility.facility} changes hands, and these cover days that are now another "
            f"participant's: {wording.listed(names)}. They count as they stand. Have them "
            "trimmed, so that the owner of those days can send its own.",
        )
