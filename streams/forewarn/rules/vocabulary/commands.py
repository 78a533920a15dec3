"""What can be asked of Forewarn. The shape is the same on Kafka, over HTTP and in a replay file."""

from datetime import datetime
from decimal import Decimal
from typing import Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, StrictBool, model_validator

from forewarn.rules.market.values import (
    MW,
    Celsius,
    Day,
    Energy,
    Instant,
    LossFactor,
    Minutes,
    Reason,
    Reference,
    Revision,
    Text,
)
from forewarn.rules.vocabulary.records import (
    DutyKind,
    FacilityKind,
    OperatingState,
    OutageKind,
    OutageStatus,
    PastKind,
    PeriodKind,
)

FINAL = ("rejected", "withdrawn")
SYSTEM_MANAGEMENT_ONLY = ("accepted", "approved", "rejected")
_STATUSES = {
    "planned": ("submitted", "accepted", "approved", "rejected", "withdrawn"),
    "forced": ("reported", "withdrawn"),
}


def status_problem(kind: OutageKind, status: OutageStatus) -> str | None:
    if status in _STATUSES[kind]:
        return None
    return f"status: a {kind} outage cannot be {status}, only {', '.join(_STATUSES[kind])}"


class Part(BaseModel):
    # A misspelt field must not pass: an ignored `impact` for `impacts` is a lost notice.
    model_config = ConfigDict(frozen=True, extra="forbid")

    @model_validator(mode="after")
    def _ends_after_start(self) -> Self:
        start, end = self.bounds()
        if start and end and end <= start:
            raise ValueError("end: must be after start")
        return self

    def bounds(self) -> tuple[datetime | None, datetime | None]:
        return self.__dict__.get("start"), self.__dict__.get("end")

    def _require(self, *fields: str, unless: str) -> None:
        if missing := [field for field in fields if getattr(self, field) in (None, "")]:
            raise ValueError("; ".join(f"{field}: is required {unless}" for field in missing))


class Impact(Part):
    facility: Reference
    limit_mw: MW
    start: Instant | None = None
    end: Instant | None = None


class Restoration(Part):
    start: Instant
    end: Instant


class Step(Part):
    start: Instant
    end: Instant
    limit_mw: MW


class ScheduleRow(Part):
    schedule: Reference
    owner: Text = ""
    status: OutageStatus
    row: Reference


class HistoryRow(Part):
    kind: PastKind
    start: Instant
    end: Instant
    mw: MW
    ex_ante_mw: MW = Decimal(0)
    description: Text = ""


class Command(Part):
    id: Reference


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
    end: Instant | None = None
    equipment: tuple[Reference, ...] = ()
    impacts: tuple[Impact, ...] = ()
    restorations: tuple[Restoration, ...] = ()
    description: Text = ""
    #: From now on, publish it as a general advisory if it limits no known facility.
    advise: StrictBool = False
    #: Set by an import, for the next one to compare with.
    listing: ScheduleRow | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.kind and (problem := status_problem(self.kind, self.status)):
            raise ValueError(problem)
        if self.status not in FINAL:
            self._require("kind", "start", "end", unless="unless it is rejected or withdrawn")
            self._check_inside("impacts", self.impacts)
            self._check_inside("restorations", self.restorations)
        return self

    def _check_inside(self, field: str, parts: tuple[Part, ...]) -> None:
        assert self.start
        assert self.end
        for index, part in enumerate(parts):
            start, end = part.bounds()
            if not self.start <= (start or self.start) < (end or self.end) <= self.end:
                raise ValueError(f"{field}.{index}: its period must lie inside the outage's")


class CorrectConstraint(Command):
    """Replaces a published constraint, locked or not."""

    type: Literal["correction"]
    outage: Reference
    facility: Reference
    periods: tuple[Step, ...]
    ground: Literal["mistaken_entry", "high_risk", "emergency"]
    reason: Reason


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


class SetFacility(Command):
    type: Literal["facility"]
    facility: Reference
    participant: Reference
    kind: FacilityKind
    max_sent_out_mw: MW
    capacity_credits: MW
    restart_minutes: Minutes = 0
    gate_closure_minutes: Minutes | None = None
    sent_out_41c_mw: MW | None = None
    sent_out_45c_mw: MW | None = None
    loss_factor: LossFactor | None = None
    commercial_operation: StrictBool = True
    constrained_access: StrictBool = False


class ChangeFacility(Command):
    """Standing data from a Trading Day on. With no values, it removes that day's change."""

    type: Literal["facility_change"]
    facility: Reference
    effective_from: Day
    max_sent_out_mw: MW | None = None
    capacity_credits: MW | None = None
    sent_out_41c_mw: MW | None = None
    sent_out_45c_mw: MW | None = None
    loss_factor: LossFactor | None = None
    commercial_operation: StrictBool | None = None


class SetFacilityPeriod(Command):
    type: Literal["facility_period"]
    facility: Reference
    reference: Reference
    kind: PeriodKind
    start: Instant
    end: Instant
    withdrawn: StrictBool = False


class SetSiteTemperature(Command):
    type: Literal["site_temperature"]
    facility: Reference
    trading_day: Day
    max_celsius: Celsius


class ReviseFacilityOutage(Command):
    """The whole current state of one of a generator's own outages."""

    type: Literal["facility_outage"]
    outage: Reference
    revision: Revision
    amendment: Revision = 0
    status: OutageStatus
    kind: OutageKind | None = None
    facility: Reference | None = None
    start: Instant | None = None
    end: Instant | None = None
    mw: MW | None = None
    #: In place of `mw`: what was sent out, in each interval or in every one.
    metered_mwh: Energy | tuple[Energy, ...] | None = None
    description: Text = ""
    late_reason: Text = ""
    provisional_from: Instant | None = None
    meter_data_at: Instant | None = None
    learned_at: Instant | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.kind and (problem := status_problem(self.kind, self.status)):
            raise ValueError(problem)
        if self.status not in FINAL:
            self._require(
                "kind", "facility", "start", "end", unless="unless it is rejected or withdrawn"
            )
            if (self.mw is None) == (self.metered_mwh is None):
                raise ValueError("mw: give either this or metered_mwh")
            if self.kind == "planned" and self.mw is None:
                raise ValueError("metered_mwh: is for forced outages")
        return self


class CheckDeadline(Command):
    """Reminds of a deadline, or records that it was missed. The service sends it by itself."""

    type: Literal["deadline_check"]
    facility: Reference
    outage: Reference
    duty: DutyKind


class SetImpact(Command):
    """One row of the impact register. A null limit removes the row."""

    type: Literal["impact"]
    equipment: Reference
    facility: Reference
    limit_mw: MW | None


class SetLoadForecast(Command):
    """The forecast for each interval of a Trading Day, or null for one that has none."""

    type: Literal["load_forecast"]
    trading_day: Day
    mw: tuple[MW | None, ...]


class AddHistoryPart(Command):
    """Past outages of one facility. They count once a `history` command names their batch."""

    type: Literal["history_part"]
    history: Reference
    batch: Reference
    part: Revision
    facility: Reference
    adjusted: StrictBool = False
    outages: tuple[HistoryRow, ...] = Field(min_length=1)


class CloseHistory(Command):
    """Puts a batch of parts in place of the last. A null batch withdraws the history."""

    type: Literal["history"]
    history: Reference
    batch: Reference | None
    rows: Revision = 0


COMMANDS: dict[str, type[Command]] = {
    get_args(command.model_fields["type"].annotation)[0]: command
    for command in Command.__subclasses__()
}
