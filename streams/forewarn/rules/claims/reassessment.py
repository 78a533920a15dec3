"""What a changed constraint does to the claims against it (§4.7)."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from forewarn.rules.claims.claimable import Room, claimable_limits
from forewarn.rules.claims.kept_days import keeping, kept_in_words
from forewarn.rules.claims.outcomes import approval, cite, outcome
from forewarn.rules.claims.sharing import group_in_words, shared_in
from forewarn.rules.market import wording
from forewarn.rules.market.periods import Limits, between, stricter, without
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.claims import Claim, Portion, as_limits, as_portions
from forewarn.rules.vocabulary.events import Event


def recheck_claims(context: Context, last: Notice | None, notice: Notice) -> Iterator[Event]:
    """Checks them in order of submission, approved ones first, so that nobody jumps the queue."""
    claims = context.claims_against(notice.outage, notice.facility)
    if not claims:
        return
    facility = context.facility(notice.facility, notice.start)
    before = claimable_limits(context.time, facility, last)
    after = claimable_limits(context.time, facility, notice)
    loosened = stricter(before, than=after)
    whole = room = Room(facility.max_sent_out_mw, after)

    latest = {claim.key: claim for claim in claims}
    for claim in sorted(claims, key=lambda claim: claim.status != "approved"):
        was, now = (between(limits, claim.start, claim.end) for limits in (before, after))
        # Only where the change took room away can it be the cause of a mismatch.
        own = replace(claim, kept=room.trim(claim.kept, loosened))
        events = []
        if claim.status == "approved":
            has_moved = was != now or shared_in(last, claim) != shared_in(notice, claim)
            events = list(_approved(context, own, notice, room, stricter(was, than=now), has_moved))
        if not events and own != claim:
            events = [_less_kept(context, own, notice)]
        latest |= {event.key: event for event in events if isinstance(event, Claim)}
        if counted := latest[claim.key].counted:
            room = room.after(counted)
        yield from events

    for claim in (latest[each.key] for each in claims if each.status == "review" and not each.late):
        others = room
        if claim.kept:
            rest = (each.counted for each in latest.values() if each is not claim)
            others = reduce(Room.after, rest, whole)
        if others.fits(claim):
            [approved] = approval(context, claim, notice)
            assert isinstance(approved, Claim)
            latest[claim.key], room = approved, others.after(approved.counted)
            yield approved


def _approved(
    context: Context, claim: Claim, notice: Notice, room: Room, loosened: Limits, has_moved: bool
) -> Iterator[Event]:
    matching = room.trim(claim.asked, loosened)
    is_undercut = matching != claim.asked
    if is_undercut and matching and claim.follow and not notice.correction:
        yield from _followed(context, claim, notice, matching)
    elif claim.manual and has_moved and not claim.late and room.fits(claim):
        # It would go back to review, and a timely claim there that matches is approved.
        yield from approval(context, claim, notice)
    elif has_moved if claim.manual else is_undercut:
        kept = keeping(context, claim, claim, (*matching, *claim.kept))
        yield from _undercut(context, kept, notice, room)


def _followed(
    context: Context, claim: Claim, notice: Notice, left: tuple[Portion, ...]
) -> Iterator[Event]:
    trimmed = replace(
        claim,
        start=left[0].start,
        end=left[-1].end,
        mw=max(part.mw for part in left),
        parts=left if len(left) > 1 else (),
    )
    reason = (
        f"It follows its constraint, and after {cite(notice)} it has been trimmed to "
        f"{wording.limits(as_limits(left), context.zone)} (§4.7)."
    )
    return outcome(context, trimmed, "approved", reason, manual=claim.manual)


def _less_kept(context: Context, claim: Claim, notice: Notice) -> Claim:
    reason = f"After {cite(notice)}, less of its earlier approval still matches (§4.7)."
    return replace(
        claim,
        version=claim.version + 1,
        decided_at=context.now,
        reason=reason + (kept_in_words(context, claim) or " None of that counts now."),
    )


def _undercut(context: Context, claim: Claim, notice: Notice, room: Room) -> Iterator[Event]:
    if claim.manual:
        reason = (
            f"System Management approved it, and {cite(notice)} has since changed the limits in "
            "its period. It needs a new determination (clause 3.21.2C)."
        )
        return outcome(context, claim, "review", reason + group_in_words(context, claim, notice))
    differences, offer = room.differences(context, claim), room.offer(claim)
    if claim.kept:
        # A further part is a new claim, which its closed days would make late.
        offer = (*offer[:1], *as_portions(without(as_limits(offer[1:]), claim.kept)))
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
