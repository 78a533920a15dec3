"""Giving a claim an outcome."""

from collections.abc import Iterator
from dataclasses import replace

from forewarn.rules.claims.kept_days import kept_in_words, once_approved
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.claims import Claim, ClaimStatus, Portion
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag


def outcome(
    context: Context,
    claim: Claim,
    status: ClaimStatus,
    reason: str,
    *,
    offer: tuple[Portion, ...] = (),
    manual: bool = False,
) -> Iterator[Event]:
    if status == "approved":
        claim = once_approved(claim)
    elif manual or status == "withdrawn":
        claim = replace(claim, kept=(), earlier_approval=None)
    yield replace(
        claim,
        version=claim.version + 1,
        decided_at=context.now,
        approved_at=(claim.approved_at or context.now) if status == "approved" else None,
        status=status,
        manual=manual,
        overrides=claim.status if manual and claim.status not in ("review", status) else None,
        reason=reason + kept_in_words(context, claim),
        offer=offer,
    )
    if status == "review":
        yield Flag(
            concern="claim_review",
            outage=claim.outage,
            claim=claim.claim,
            reason=f"Claim {claim.claim} of {claim.participant} for {claim.facility} awaits a "
            "determination (clause 3.21.2B).",
        )


def cite(notice: Notice) -> str:
    return f"Dispatch Advisory {notice.number} version {notice.version} for outage {notice.outage}"


def approval(context: Context, claim: Claim, notice: Notice) -> Iterator[Event]:
    reason = (
        f"It matches {cite(notice)}, counting any restart and gate-closure allowance (§4.1.4). "
        "A claim that matches its notices must be approved (§4.7)."
    )
    return outcome(context, replace(claim, outage=notice.outage), "approved", reason)
