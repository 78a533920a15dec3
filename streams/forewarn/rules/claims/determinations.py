"""Outcomes that a person gives a claim: a determination, or its withdrawal."""

from collections.abc import Iterator
from dataclasses import replace

from forewarn.rules.claims.outcomes import outcome
from forewarn.rules.claims.time_limits import check_final_deadline
from forewarn.rules.state.context import Context
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.claims import Claim, DetermineClaim, WithdrawClaim
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal


def determine_claim(context: Context, determination: DetermineClaim) -> Iterator[Event]:
    claim = _open_claim(context, determination.participant, determination.claim)
    # One that the service has sent to review must not be stuck there.
    if not (claim.status == "review" and context.has(Ruling.APPROVAL_OUTLASTS)):
        check_final_deadline(context, "claim", claim.start)
    if determination.version not in (None, claim.version):
        raise Refusal(
            f"version: claim {claim.claim} has changed since you looked at it. Open it again."
        )
    clause = "clause 3.21.2B" if claim.status == "review" else "clause 3.21.2C"
    reason = f"System Management {determination.status} it ({clause}): {determination.reason}"
    if determination.status == "approved" and context.has(Ruling.MW_FOR_MW):
        capacity = context.facility(claim.facility, claim.start).max_sent_out_mw
        claim = replace(claim, determined_on_mw=capacity)
    return outcome(context, claim, determination.status, reason, manual=True)


def withdraw_claim(context: Context, withdrawal: WithdrawClaim) -> Iterator[Event]:
    context.check_owner("participant", withdrawal.participant)
    claim = _open_claim(context, withdrawal.participant, withdrawal.claim)
    check_final_deadline(context, "claim", claim.start)
    claim = replace(claim, lodged=None)  # Sending it again is a new claim, for the deadline.
    return outcome(context, claim, "withdrawn", f"Withdrawn by {context.actor.name} (§4.7).")


def _open_claim(context: Context, participant: str, reference: str) -> Claim:
    claim = context.state.get(Claim, participant, reference)
    if not claim:
        raise Refusal(f"claim: {participant} has no claim {reference}.")
    if claim.status == "withdrawn":
        raise Refusal(f"claim: {reference} has been withdrawn (§4.7).")
    return claim
