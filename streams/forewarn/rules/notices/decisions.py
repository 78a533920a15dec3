"""What passes between an outage's sender and System Management, who decides it (§4.1.1)."""

from collections.abc import Iterator
from dataclasses import replace

from forewarn.rules.market import wording
from forewarn.rules.market.actors import Role, operator_name
from forewarn.rules.state.context import Context
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.findings import Flag, Refusal
from forewarn.rules.vocabulary.network_outages import Outage, ReviseOutage
from forewarn.rules.vocabulary.outage_book import FacilityOutage, ReviseFacilityOutage


def submitted(context: Context, outage: Outage | FacilityOutage) -> Iterator[Flag]:
    by_its_sender = context.actor.role is not Role.SYSTEM_MANAGEMENT
    if not (by_its_sender and outage.status == "submitted" and outage.period):
        return
    if context.has(Ruling.SUBMISSION_FLAGGED):
        whose = (
            operator_name(outage.operator_code)
            if isinstance(outage, Outage)
            else f"{outage.participant}, on {outage.facility},"
        )
        yield Flag(
            concern="submitted",
            outage=outage.outage,
            reason=f"Planned outage {outage.outage} of {whose} is submitted for "
            f"{wording.period(outage.period, context.zone)}, and waits for a decision.",
        )


def rejected(outage: Outage | FacilityOutage) -> Iterator[Flag]:
    if not outage.reason:
        return
    flag = Flag(
        concern="rejected",
        outage=outage.outage,
        reason=f"System Management has rejected outage {outage.outage}: {outage.reason}",
    )
    if isinstance(outage, Outage):
        yield replace(flag, to=Role.NETWORK_OPERATOR, operator=outage.operator_code)
    else:
        yield replace(flag, to=Role.PARTICIPANT, participant=outage.participant)


def reason_for(revision: ReviseOutage | ReviseFacilityOutage) -> str:
    if revision.reason and revision.status != "rejected":
        raise Refusal("reason: is only for a rejection. Put anything else in description.")
    return revision.reason
