"""A Consequential Outage claim: its commands and its record."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from pydantic import StrictBool

from forewarn.rules.market.periods import Limit, Limits, Period, Span, lowest
from forewarn.rules.market.values import MW, Instant, Reason, Reference, Revision, Text, Time
from forewarn.rules.vocabulary.base import Command, Key
from forewarn.rules.vocabulary.statuses import CarriedOver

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
    #: Trim it when its constraint shrinks, in place of rejecting it.
    follow: StrictBool = False
    #: The facility's Forced Outages whose MW it takes over.
    replaces: tuple[Reference, ...] = ()
    #: It was approved in another system. Only System Management can say so.
    carried_over: CarriedOver | None = None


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


def as_portions(*groups: Iterable[Limit]) -> tuple[Portion, ...]:
    """The way back, with the least MW where they overlap, and without what is 0 MW."""
    return tuple(Portion(x.start, x.end, x.limit_mw) for x in lowest(*groups) if x.limit_mw)


@dataclass(frozen=True)
class Lodged:
    """What the last version of a claim that was in time asked for."""

    facility: str
    outage: str | None
    portion: Portion


@dataclass(frozen=True, kw_only=True)
class Approval:
    """The terms on which a claim was approved."""

    portion: Portion
    late: bool
    replaces: tuple[str, ...]
    #: The capacity on which System Management approved it, if it was a determination.
    determined_on_mw: MW | None
    manual: bool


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
    follow: bool = False
    replaces: tuple[str, ...] = ()
    #: Set where following its constraint has left it with gaps, or with steps below `mw`.
    parts: tuple[Portion, ...] = ()
    #: Of an earlier approval: the days that cannot be claimed again, as far as they still match.
    kept: tuple[Portion, ...] = ()
    earlier_approval: Approval | None = None
    determined_on_mw: MW | None = None
    #: As it came from another system, where it was known in advance.
    carried_over: tuple[Portion, ...] = ()
    of_history: bool = False

    @property
    def key(self) -> Key:
        return (self.participant, self.claim)

    @property
    def asked(self) -> tuple[Portion, ...]:
        return self.parts or (Portion(self.start, self.end, self.mw),)

    @property
    def approval(self) -> Approval | None:
        """The present one, or else the last that it had."""
        # Under rules 1 a claim that was undercut noted no approval, but only it has this shape.
        was_undercut = self.status == "rejected" and self.offer and not (self.late or self.manual)
        if self.status != "approved" and (self.earlier_approval or not was_undercut):
            return self.earlier_approval
        return Approval(
            portion=Portion(self.start, self.end, self.mw),
            late=self.late,
            replaces=self.replaces,
            determined_on_mw=self.determined_on_mw,
            manual=self.manual,
        )

    @property
    def shares(self) -> list[tuple[Portion, Approval]]:
        """What counts, each with the approval that it counts under."""
        own = self.asked if self.status == "approved" else ()
        groups = (own, self.approval), (self.kept, self.earlier_approval)
        return [(part, terms) for parts, terms in groups if terms for part in parts]

    @property
    def counted(self) -> tuple[Portion, ...]:
        return as_portions(as_limits(part for part, _ in self.shares))

    @property
    def reach(self) -> Period:
        """With the days that it has kept, which a revision may have left outside its period."""
        spans: list[Span] = [self, *self.kept]
        return Period(min(each.start for each in spans), max(each.end for each in spans))

    @property
    def status_in_words(self) -> str:
        return "in review" if self.status == "review" else self.status
