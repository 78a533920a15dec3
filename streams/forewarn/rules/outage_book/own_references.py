"""A generator's outage reference belongs to its participant. This finds which record one means."""

from forewarn.rules.market.periods import BEGINNING, NEVER, Period, overlap
from forewarn.rules.state.context import Context
from forewarn.rules.state.spelling import one_of
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.outage_book import FacilityOutage, ReviseFacilityOutage
from forewarn.rules.vocabulary.registers import Facility


def whose_outage(
    context: Context, revision: ReviseFacilityOutage
) -> tuple[FacilityOutage | None, str | None]:
    """The outage that it revises, if there is one, and the participant of a new one."""
    alike = context.state.alike(FacilityOutage, revision.outage)
    if not context.has(Ruling.OWN_REFERENCES):
        return _in_rules_1(context, revision, alike)
    if revision.participant:
        context.check_owner("participant", revision.participant)
    named = owner = context.actor.participant or revision.participant
    if revision.facility:
        facility = context.registered(revision.facility)
        owner = named or facility.on(revision.start or context.now).participant
        if owner not in facility.owners():
            context.check_owner("facility", facility.participant)
            raise Refusal(f"participant: {owner} has never owned {facility.facility}.")

    own = [each for each in alike if each.participant and owner in (None, holder_of(context, each))]
    if not (own or named):
        # System Management means the facility's, whoever owned it then, or one withdrawn unseen.
        own = [each for each in alike if not each.participant or _runs_into(each, revision)]
    if len(whose := {each.participant or "" for each in own}) > 1:
        raise Refusal(
            f"participant: is required, since {' and '.join(sorted(filter(None, whose)))} each "
            f"have an outage {revision.outage}."
        )
    spelling = one_of("outage", revision.outage, (each.outage for each in own))
    return next((each for each in own if each.outage == spelling), None), owner


def holder_of(context: Context, outage: FacilityOutage) -> str | None:
    """Its participant, unless the register has since named another for all time."""
    facility = context.state.get(Facility, outage.facility or "")
    is_corrected = facility and outage.participant not in facility.owners()
    return facility.participant if facility and is_corrected else outage.participant


def _runs_into(outage: FacilityOutage, revision: ReviseFacilityOutage) -> bool:
    if not (outage.period and outage.facility == revision.facility):
        return False
    return overlap(outage.period, Period(revision.start or BEGINNING, revision.end or NEVER))


def _in_rules_1(
    context: Context, revision: ReviseFacilityOutage, alike: list[FacilityOutage]
) -> tuple[FacilityOutage | None, str | None]:
    """A reference was unique in the whole market."""
    last = next((each for each in alike if each.outage == revision.outage), None)
    owner = context.facility(revision.facility).participant if revision.facility else None
    if owner:
        context.check_owner("facility", owner)
    if last and context.actor.participant not in (None, holder_of(context, last)):
        raise Refusal(
            "outage: that reference is another participant's. Choose another.", "forbidden"
        )
    return last, owner
