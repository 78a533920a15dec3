"""What a changed constraint does to the claims against it (§4.7)."""

from collections.abc import Iterator

from forewarn.rules.claims.claimable import Room, claimable_limits
from forewarn.rules.claims.outcomes import approval, cite, outcome
from forewarn.rules.market.periods import between, stricter
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event


def recheck_claims(context: Context, last: Notice | None, notice: Notice) -> Iterator[Event]:
    """Checks them in order of submission, approved ones first, so that nobody jumps the queue."""
    claims = context.claims_against(notice.outage, notice.facility)
    if not claims:
        return
    facility = context.facility(notice.facility, notice.start)
    before = claimable_limits(context.time, facility, last)
    after = claimable_limits(context.time, facility, notice)
    room = Room(facility.max_sent_out_mw, after)

    for claim in claims:
        if claim.status != "approved":
            continue
        was, now = (between(limits, claim.start, claim.end) for limits in (before, after))
        if not claim.manual:
            # Only where the change took room away can it be the cause of a mismatch.
            stands = all(room.fits(claim, part) for part in stricter(was, than=now))
        elif not (stands := was == now) and not claim.late and room.fits(claim):
            # It would go back to review, and a timely claim there that matches is approved.
            stands = True
            yield from approval(context, claim, notice)
        if stands:
            room = room.after(claim)
        else:
            yield from _undercut(context, claim, notice, room)

    for claim in claims:
        if claim.status == "review" and not claim.late and room.fits(claim):
            room = room.after(claim)
            yield from approval(context, claim, notice)


def _undercut(context: Context, claim: Claim, notice: Notice, room: Room) -> Iterator[Event]:
    if claim.manual:
        reason = (
            f"System Management approved it, and {cite(notice)} has since changed the limits in "
            "its period. It needs a new determination (clause 3.21.2C)."
        )
        return outcome(context, claim, "review", reason)
    differences, offer = room.differences(context, claim), room.offer(claim)
    if notice.correction:
        reason = (
            f"It no longer matches after the correction in {cite(notice)}: {differences}. "
            "System Management will review it (§4.1.2, clause 3.21.2C)."
        )
        return outcome(context, claim, "review", reason, offer=offer)
    reason = f"It no longer matches after {cite(notice)}: {differences} (§4.7)."
    if offer:
        reason += " Send it again, trimmed to the offer, to have the rest approved."
    if len(offer) > 1:
        days = context.profile.claim_deadline_days
        reason += f" Each further part is a new claim, due within {days} days of its Trading Day."
    return outcome(context, claim, "rejected", reason, offer=offer)
