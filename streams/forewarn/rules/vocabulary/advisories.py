"""Dispatch Advisories, which are notices or general ones: their commands and records."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal, Self

from pydantic import Field, model_validator

from forewarn.rules.market.periods import Limits
from forewarn.rules.market.shared_limits import Shared
from forewarn.rules.market.values import MW, Instant, Reason, Reference, Revision, Text, Time
from forewarn.rules.vocabulary.base import Command, Key, Part
from forewarn.rules.vocabulary.claims import Portion
from forewarn.rules.vocabulary.network_outages import Constraint
from forewarn.rules.vocabulary.registers import facility_label
from forewarn.rules.vocabulary.statuses import OutageCause, OutageKind, OutageStatus

#: From the least severe to the most.
OperatingState = Literal["normal", "high_risk", "emergency"]


class Step(Part):
    start: Instant
    end: Instant
    limit_mw: MW


class SharedStep(Step):
    facilities: tuple[Reference, ...] = Field(min_length=2)


class CorrectConstraint(Command):
    """Replaces a published constraint, locked or not."""

    type: Literal["correction"]
    outage: Reference
    facility: Reference
    periods: tuple[Step, ...]
    #: In place of the shared limits that the facility is in, for their other members too.
    shared: tuple[SharedStep, ...] | None = None
    #: Left out, they stay as they are.
    withdrawal_periods: tuple[Step, ...] | None = None
    ground: Literal["mistaken_entry", "high_risk", "emergency"]
    reason: Reason


class AcknowledgeNotice(Command):
    type: Literal["acknowledgement"]
    outage: Reference
    facility: Reference
    version: Revision


class Publication(Part):
    """When another system published an advisory, and withdrew it."""

    issued_at: Instant
    withdrawn_at: Instant | None = None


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
    #: It is history. Nobody is sent it, and it sets no operating state.
    imported: Publication | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.status == "issued":
            self._require("start", "details", unless="unless it is withdrawn")
        elif self.imported:
            self._require("start", "details", unless="for one that is imported")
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


@dataclass(frozen=True)
class Imported:
    """An advisory's times as another system had them."""

    issued_at: Time
    end: Time | None
    withdrawn_at: Time | None


@dataclass(frozen=True, kw_only=True)
class GeneralAdvisory(Advisory):
    type: Literal["advisory"] = "advisory"
    advisory: str
    revision: int
    #: The version before, so that an update can show what changed.
    previous: Advisory | None = None
    #: Set on history, whose `issued_at` is its import, as is its `end` if it had none.
    imported: Imported | None = None

    def in_force(self, now: datetime) -> bool:
        return not self.imported and super().in_force(now)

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
    shared: Shared = ()
    withdrawal_periods: Limits = ()

    @property
    def constraint(self) -> Constraint:
        return Constraint(self.periods, self.shared, self.withdrawal_periods)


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
    #: The most that the facility could send out alone, so never above a limit in `shared`.
    periods: Limits
    #: The limits on the sum of its output and that of others.
    shared: Shared = ()
    #: The most that a storage facility may take in.
    withdrawal_periods: Limits = ()
    #: What this version added or lowered in intervals that were already locked.
    short_notice: Limits
    withdrawal_short_notice: Limits = ()
    #: Limits lifted too late for a facility's own, longer gate closure (§4.1.4).
    gate_closure_allowance: Limits
    restart_minutes: int
    #: Why the constraint differs from what the outage now implies.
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
    def constraint(self) -> Constraint:
        return Constraint(self.periods, self.shared, self.withdrawal_periods)

    @property
    def limited(self) -> Limits:
        """In either direction. Only its times mean anything."""
        return self.constraint.limited if self.withdrawal_periods else self.periods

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
    #: With `periods`, all that stays published.
    shared: Shared = ()
    withdrawal_periods: Limits = ()

    @property
    def constraint(self) -> Constraint:
        return Constraint(self.periods, self.shared, self.withdrawal_periods)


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
