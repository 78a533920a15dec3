"""A Consequential Outage claim: its commands and its record."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from forewarn.rules.market.periods import Limit, Limits, lowest
from forewarn.rules.market.values import MW, Instant, Reason, Reference, Revision, Text, Time
from forewarn.rules.vocabulary.base import Command, Key

ClaimStatus = Literal["approved", "review", "rejected", "withdrawn"]


class SubmitClaim(Command):
    """A Consequential Outage request. The same `claim` again revises it."""

    type: Literal["claim"]
    claim: Reference
    facility: Reference
    outage: Reference | None = None
    start: Instant
    end: Instant
    mw: MW
    description: Text = ""
    late_reason: Text = ""


class WithdrawClaim(Command):
    type: Literal["claim_withdrawal"]
    claim: Reference
    participant: Reference


class DetermineClaim(Command):
    """System Management's own decision on a claim."""

    type: Literal["determination"]
    claim: Reference
    participant: Reference
    status: Literal["approved", "rejected"]
    reason: Reason
    #: The version that was looked at. If the claim has changed since, this is refused.
    version: Revision | None = None


@dataclass(frozen=True)
class Portion:
    """A MW reduction from maximum sent out capacity, over whole intervals."""

    start: Time
    end: Time
    mw: MW


def as_limits(portions: Iterable[Portion]) -> Limits:
    """Their MW, in the form that the arithmetic on periods takes."""
    return lowest(Limit(each.start, each.end, each.mw) for each in portions)


@dataclass(frozen=True)
class Lodged:
    """What the last version of a claim that was in time asked for."""

    facility: str
    outage: str | None
    portion: Portion


@dataclass(frozen=True, kw_only=True)
class Claim:
    """A Consequential Outage request and its present outcome."""

    type: Literal["claim"] = "claim"
    claim: str
    participant: str
    facility: str
    outage: str | None
    start: Time
    end: Time
    mw: MW
    description: str
    late_reason: str
    submitted_at: Time
    #: Its turn among the claims that cite the same outage.
    place: int
    late: bool
    lodged: Lodged | None
    #: Rises with every outcome.
    version: int
    decided_at: Time
    #: Since when it has been approved without a break.
    approved_at: Time | None = None
    status: ClaimStatus
    manual: bool = False
    #: The approval or rejection that a determination has reversed.
    overrides: ClaimStatus | None = None
    reason: str
    #: The parts that would be in time or would match, if sent again.
    offer: tuple[Portion, ...] = ()

    @property
    def key(self) -> Key:
        return (self.participant, self.claim)

    @property
    def status_in_words(self) -> str:
        return "in review" if self.status == "review" else self.status
