"""Dispatch Advisories, which are notices or general ones: their commands and records."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal, Self

from pydantic import model_validator

from forewarn.rules.market.periods import Limits
from forewarn.rules.market.values import MW, Instant, Reason, Reference, Revision, Text, Time
from forewarn.rules.vocabulary.base import Command, Key, Part
from forewarn.rules.vocabulary.claims import Portion
from forewarn.rules.vocabulary.registers import facility_label
from forewarn.rules.vocabulary.statuses import OutageCause, OutageKind, OutageStatus

#: From the least severe to the most.
OperatingState = Literal["normal", "high_risk", "emergency"]


class Step(Part):
    start: Instant
    end: Instant
    limit_mw: MW


class CorrectConstraint(Command):
    """Replaces a published constraint, locked or not."""

    type: Literal["correction"]
    outage: Reference
    facility: Reference
    periods: tuple[Step, ...]
    ground: Literal["mistaken_entry", "high_risk", "emergency"]
    reason: Reason


class AcknowledgeNotice(Command):
    type: Literal["acknowledgement"]
    outage: Reference
    facility: Reference
    version: Revision


class ReviseAdvisory(Command):
    """The whole current state of one general Dispatch Advisory."""

    type: Literal["advisory"]
    advisory: Reference
    revision: Revision
    status: Literal["issued", "withdrawn"] = "issued"
    start: Instant | None = None
    end: Instant | None = None
    operating_state: OperatingState = "normal"
    details: Text = ""
    system_management_actions: Text = ""
    required_actions: Text = ""
    optional_actions: Text = ""

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.status == "issued":
            self._require("start", "details", unless="unless it is withdrawn")
        return self


@dataclass(frozen=True)
class Reach:
    """All the time and every operating state that an advisory's versions have covered."""

    start: Time
    end: Time | None
    states: tuple[OperatingState, ...]


@dataclass(frozen=True, kw_only=True)
class Advisory:
    """One version of a Dispatch Advisory. Once published it never changes."""

    number: int
    version: int
    issued_at: Time
    start: Time
    end: Time | None
    withdrawn: bool
    operating_state: OperatingState
    details: str
    system_management_actions: str
    required_actions: str
    optional_actions: str
    earlier_reach: Reach | None = None

    @property
    def reach(self) -> Reach:
        """What filters go by, so that whoever was shown one version is shown the later ones."""
        was = self.earlier_reach or Reach(self.start, self.end, ())
        return Reach(
            min(self.start, was.start),
            max(self.end, was.end) if self.end and was.end else None,
            tuple(sorted({self.operating_state, *was.states})),
        )

    def in_force(self, now: datetime) -> bool:
        return not self.withdrawn and self.start <= now and (self.end is None or now < self.end)


@dataclass(frozen=True, kw_only=True)
class GeneralAdvisory(Advisory):
    type: Literal["advisory"] = "advisory"
    advisory: str
    revision: int
    #: The version before, so that an update can show what changed.
    previous: Advisory | None = None

    @property
    def key(self) -> Key:
        return (self.advisory,)


@dataclass(frozen=True)
class EarlierNotice:
    issued_at: Time
    status: OutageStatus
    periods: Limits
    #: Each is set only if the next version says something else.
    equipment: tuple[str, ...] | None = None
    description: str | None = None


@dataclass(frozen=True, kw_only=True)
class Notice(Advisory):
    """A triggering outage notice (§4.1.1). The latest one is the foreseeable constraint."""

    type: Literal["notice"] = "notice"
    outage: str
    facility: str
    participant: str
    kind: OutageKind | None
    status: OutageStatus
    accepted_at: Time | None
    approved_at: Time | None
    equipment: tuple[str, ...]
    description: str
    periods: Limits
    #: What this version added or lowered in intervals that were already locked.
    short_notice: Limits
    #: Limits lifted too late for a facility's own, longer gate closure (§4.1.4).
    gate_closure_allowance: Limits
    restart_minutes: int
    #: Why `periods` differs from what the outage now implies.
    held: str | None
    #: Why System Management went past the lock.
    correction: str | None
    previous: EarlierNotice | None
    #: The outage has no end yet, so `periods` will be extended until it has.
    open_ended: bool = False
    cause: OutageCause | None = None
    cause_detail: str = ""
    #: The plant's name, and the facility's code if that is no longer `facility`.
    facility_name: str | None = None
    facility_code: str | None = None
    #: Besides `participant`, those who own the facility on days that it limits or frees.
    other_owners: tuple[str, ...] = ()
    #: The MW that can be claimed in the intervals of `gate_closure_allowance`.
    allowance_claimable: tuple[Portion, ...] = ()

    @property
    def owners(self) -> tuple[str, ...]:
        return self.participant, *self.other_owners

    @property
    def facility_label(self) -> str:
        return facility_label(self.facility, self.facility_code, self.facility_name)

    @property
    def key(self) -> Key:
        return (self.outage, self.facility)


AnyAdvisory = Notice | GeneralAdvisory


@dataclass(frozen=True, kw_only=True)
class Held:
    """The lock kept a constraint different from what the outage now implies."""

    type: Literal["held"] = "held"
    outage: str
    facility: str
    asked: Limits
    periods: Limits
    reason: str
    #: The energy that this change would have freed, and that was not being held already.
    mwh: float = 0
    operator: str | None = None


@dataclass(frozen=True, kw_only=True)
class Acknowledgement:
    """The latest version of a notice that its participant has said it has seen."""

    type: Literal["acknowledgement"] = "acknowledgement"
    outage: str
    facility: str
    participant: str
    version: int
    by: str
    at: Time

    @property
    def key(self) -> Key:
        return (self.outage, self.facility, self.participant)
