"""An approval outlasts its claim for the days that the participant cannot claim again (§4.7)."""

from collections.abc import Sequence
from dataclasses import replace

from forewarn.rules.claims.time_limits import first_day_in_time
from forewarn.rules.market import wording
from forewarn.rules.market.periods import Limit, between, without
from forewarn.rules.state.context import Context
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.claims import Claim, Portion, as_limits, as_portions


def keeping(context: Context, claim: Claim, last: Claim, matching: Sequence[Portion]) -> Claim:
    """`claim` with the approval of `last`, and the closed days of what still matches."""
    if not context.has(Ruling.APPROVAL_OUTLASTS):
        return claim
    closed = between(as_limits(matching), end=context.time.start_of(first_day_in_time(context)))
    return replace(claim, earlier_approval=last.approval, kept=as_portions(closed))


def carried_into(context: Context, revised: Claim, last: Claim) -> Claim:
    """What a revision itself gives up of an approved claim stops counting. The rest does not."""
    if (revised.facility, revised.outage) != (last.facility, last.outage):
        return revised
    counted = as_limits(last.counted)
    if last.status == "approved":
        counted = without(counted, without(as_limits(last.asked), [revised]))
    inside = as_limits(within(as_portions(counted), revised))
    return keeping(context, revised, last, as_portions(counted, inside))


def within(portions: Sequence[Portion], claim: Claim) -> tuple[Portion, ...]:
    """As far as a claim's period and MW go."""
    inside = between(as_limits(portions), claim.start, claim.end)
    return as_portions(Limit(x.start, x.end, min(x.limit_mw, claim.mw)) for x in inside)


def once_approved(claim: Claim) -> Claim:
    """It counts by itself now, so it keeps only what lies outside it."""
    kept = as_portions(without(as_limits(claim.kept), claim.asked))
    return replace(claim, kept=kept, earlier_approval=claim.earlier_approval if kept else None)


def kept_in_words(context: Context, claim: Claim) -> str:
    if not claim.kept:
        return ""
    return (
        " These days are past their deadline, and keep counting: "
        f"{wording.limits(as_limits(claim.kept), context.zone)}."
    )
