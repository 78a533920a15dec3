"""A network outage: the commands that revise it, and its record."""

from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Literal, NamedTuple, Self, TypeVar

from pydantic import Field, StrictBool, ValidationInfo, field_validator, model_validator

from forewarn.rules.market.periods import NEVER, Limits, Period, lowest, stricter
from forewarn.rules.market.shared_limits import Shared, alone, shared_by, stricter_shared
from forewarn.rules.market.values import (
    MW,
    Instant,
    OperatorCode,
    Reason,
    Reference,
    Revision,
    Text,
    Time,
    WallTime,
)
from forewarn.rules.vocabulary.base import Command, Key, Part
from forewarn.rules.vocabulary.impacts import Split, of_one_facility, of_several, one_subject
from forewarn.rules.vocabulary.statuses import (
    FINAL,
    CarriedOver,
    OutageCause,
    OutageKind,
    OutageStatus,
    status_problem,
)


class Impact(Part):
    """A limit on one `facility`, or on the sum of what several `facilities` send out."""

    facilities: tuple[Reference, ...] = ()
    facility: Reference | None = Field(default=None, validate_default=True)
    #: The most that a storage facility may take in. With it, `limit_mw` can be left out.
    withdrawal_limit_mw: MW | None = None
    limit_mw: MW | None = Field(default=None, validate_default=True)
    split: Split | None = None
    start: Instant | None = None
    end: Instant | None = None

    _subject = field_validator("facility")(one_subject)
    _withdrawal = field_validator("withdrawal_limit_mw")(of_one_facility)
    _split = field_validator("split")(of_several)

    @field_validator("limit_mw")
    @classmethod
    def _limits_something(cls, mw: Decimal | None, info: ValidationInfo) -> Decimal | None:
        if mw is None and info.data.get("withdrawal_limit_mw", 0) is None:
            raise ValueError("is required")
        return mw

    @property
    def codes(self) -> tuple[str, ...]:
        return (self.facility,) if self.facility else tuple(sorted(set(self.facilities)))


class Restoration(Part):
    start: Instant
    end: Instant


class Daily(Part):
    """The hours of each day in which an outage applies. They may cross midnight."""

    first: WallTime = Field(alias="from")
    until: WallTime

    @model_validator(mode="after")
    def _is_part_of_a_day(self) -> Self:
        if self.first == self.until:
            raise ValueError("until: must differ from `from`. For whole days, leave daily out")
        return self


class ScheduleRow(Part):
    schedule: Reference
    owner: Text = ""
    status: OutageStatus
    row: Reference


class ReviseOutage(Command):
    """The whole current state of one network outage."""

    type: Literal["network_outage"]
    outage: Reference
    revision: Revision
    #: Orders changes within one revision, so that the desk uses up none of the sender's numbers.
    amendment: Revision = 0
    status: OutageStatus
    kind: OutageKind | None = None
    start: Instant | None = None
    #: A forced outage may have none.
    end: Instant | None = None
    daily: Daily | None = None
    equipment: tuple[Reference, ...] = ()
    impacts: tuple[Impact, ...] = ()
    restorations: tuple[Restoration, ...] = ()
    description: Text = ""
    cause: OutageCause | None = None
    cause_detail: Text = ""
    #: Why it is rejected. Its sender is told, and the public is not.
    reason: Text = ""
    #: Whose outage it is, from now on. Only System Management can name another.
    operator: OperatorCode | None = None
    #: For a forced outage's reporting deadlines, as on a generator's own.
    late_reason: Text = ""
    provisional_from: Instant | None = None
    learned_at: Instant | None = None
    #: From now on, publish it as a general advisory if it limits no known facility.
    advise: StrictBool = False
    #: It comes from another system, so its report is not late. Only System Management can say so.
    carried_over: CarriedOver | None = None
    #: Set by an import, for the next one to compare with.
    listing: ScheduleRow | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.kind and (problem := status_problem(self.kind, self.status)):
            raise ValueError(problem)
        if self.status not in FINAL:
            needed = ("kind", "start") if self.kind == "forced" else ("kind", "start", "end")
            self._require(*needed, unless="unless it is rejected or withdrawn")
            self._check_inside("impacts", self.impacts)
            self._check_inside("restorations", self.restorations)
        return self

    def _check_inside(self, field: str, parts: tuple[Part, ...]) -> None:
        assert self.start
        last = self.end or NEVER
        for index, part in enumerate(parts):
            start, end = part.bounds()
            if not self.start <= (start or self.start) < (end or last) <= last:
                raise ValueError(f"{field}.{index}: its period must lie inside the outage's")


class ChooseNotice(Command):
    """Whether to notify a forced outage that is below the profile's thresholds."""

    type: Literal["notice_choice"]
    outage: Reference
    notify: StrictBool
    reason: Reason


class CheckApproval(Command):
    """Warns if an outage nears its lock while only accepted. The service sends it by itself."""

    type: Literal["approval_check"]
    outage: Reference


class ExtendOutage(Command):
    """Publishes an outage with no end further ahead. The service sends it by itself."""

    type: Literal["outage_extension"]
    outage: Reference


class CheckOutage(Command):
    """Prompts a forced outage's sender for what is due. The service sends it by itself."""

    type: Literal["outage_check"]
    outage: Reference
    duty: Literal["estimated_end", "final_details"]


@dataclass(frozen=True, kw_only=True)
class Terms:
    """What a revision asks, with the register's part filled in, for as long as the outage lasts."""

    #: Every facility that it names, with the limits that are its own.
    impacts: dict[str, Limits]
    restorations: tuple[Period, ...] = ()
    shared: Shared = ()
    withdrawal: dict[str, Limits] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Sharing:
    """An outage's shared limits."""

    asked: Shared = ()
    #: The members' limits without the shared ones, which `Outage.asked` has taken in.
    own: dict[str, Limits] = field(default_factory=dict)
    #: What corrections have put in place of all that is asked, until that changes.
    corrected: Shared | None = None
    #: What a planned outage may not go beyond.
    named: Shared = ()

    @property
    def wanted(self) -> Shared:
        return self.asked if self.corrected is None else self.corrected


@dataclass(frozen=True, kw_only=True)
class Withdrawal:
    """An outage's withdrawal limits. The fields are as an `Outage` has for what is sent out."""

    asked: dict[str, Limits] = field(default_factory=dict)
    corrected: dict[str, Limits] = field(default_factory=dict)
    named: dict[str, Limits] = field(default_factory=dict)

    def wanted(self, facility: str) -> Limits:
        return self.corrected.get(facility, self.asked.get(facility, ()))


class Constraint(NamedTuple):
    """All that one outage does to one facility."""

    periods: Limits = ()
    shared: Shared = ()
    withdrawal_periods: Limits = ()

    @property
    def own(self) -> Limits:
        """The parts of `periods` that are not simply a shared limit."""
        return stricter(self.periods, than=alone((), self.shared)) if self.shared else self.periods

    def beyond(self, other: "Constraint") -> "Constraint":
        """The parts that are stricter than the other's."""
        return Constraint(
            stricter(self.periods, than=other.periods),
            stricter_shared(self.shared, than=other.shared),
            stricter(self.withdrawal_periods, than=other.withdrawal_periods),
        )

    @property
    def limited(self) -> Limits:
        """In either direction. Only its times mean anything."""
        taken_in = self.withdrawal_periods
        return lowest(self.periods, taken_in) if taken_in else self.periods


@dataclass(frozen=True, kw_only=True)
class Listing:
    """How an imported schedule last showed an outage."""

    schedule: str
    owner: str
    status: OutageStatus
    #: A digest of the rest of its row.
    row: str


@dataclass(frozen=True, kw_only=True)
class Outage:
    """A network outage with its true times, whatever the lock has held."""

    type: Literal["outage"] = "outage"
    outage: str
    revision: int
    amendment: int = 0
    status: OutageStatus
    changed_at: Time
    kind: OutageKind | None = None
    period: Period | None = None
    equipment: tuple[str, ...] = ()
    description: str = ""
    cause: OutageCause | None = None
    cause_detail: str = ""
    daily: Daily | None = None
    #: Set while it has no end. Its period then runs to where it has been published.
    open_ended: Terms | None = None
    #: The first Network Operator to have sent a revision, by the name of its token or user.
    operator: str | None = None
    #: Whose it is. None is the default operator.
    operator_code: str | None = None
    #: A digest of what this revision said, to know it again under the same number.
    said: str | None = None
    #: Why it was rejected.
    reason: str = ""
    late_reason: str = ""
    provisional_from: Time | None = None
    accepted_at: Time | None = None
    approved_at: Time | None = None
    #: What the latest revision implies for each facility: the most that it could send out alone.
    asked: dict[str, Limits] = field(default_factory=dict)
    #: What corrections have put in its place, until a revision asks for something else.
    corrected: dict[str, Limits] = field(default_factory=dict)
    #: Every facility ever named, with the limits that a planned outage may not go beyond.
    named: dict[str, Limits] = field(default_factory=dict)
    #: None unless it has had such a limit.
    sharing: Sharing | None = None
    withdrawal: Withdrawal | None = None
    #: False while it has only been submitted, or is a forced outage below the thresholds.
    notified: bool = False
    #: Below the thresholds, and System Management has yet to say whether to notify it.
    awaits_choice: bool = False
    advise: bool = False
    listing: Listing | None = None

    @property
    def key(self) -> Key:
        return (self.outage,)

    def wanted(self, facility: str) -> Limits:
        """What would be published if there were no lock."""
        return self.corrected.get(facility, self.asked.get(facility, ()))

    def asked_of(self, facility: str) -> Constraint:
        return Constraint(
            self.asked.get(facility, ()),
            shared_by(self.sharing.asked, facility) if self.sharing else (),
            self.withdrawal.asked.get(facility, ()) if self.withdrawal else (),
        )

    def wanted_of(self, facility: str) -> Constraint:
        return Constraint(
            self.wanted(facility),
            shared_by(self.sharing.wanted, facility) if self.sharing else (),
            self.withdrawal.wanted(facility) if self.withdrawal else (),
        )

    @property
    def is_corrected(self) -> bool:
        """A correction of a shared limit is also one of each member's."""
        return bool(self.corrected or (self.withdrawal and self.withdrawal.corrected))

    @property
    def first_limit(self) -> datetime | None:
        """The start of the first that it asks for, in either direction."""
        asked = *self.asked.values(), *(self.withdrawal.asked.values() if self.withdrawal else ())
        return min((limits[0].start for limits in asked if limits), default=None)


#: What holds limits by facility, as asked, corrected and named.
Limiting = TypeVar("Limiting", Outage, Withdrawal)
