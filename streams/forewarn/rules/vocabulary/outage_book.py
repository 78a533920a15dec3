"""Generators' own outages, tests and temperatures: their commands and records."""

from dataclasses import dataclass
from datetime import date
from typing import Literal, Self

from pydantic import StrictBool, model_validator

from forewarn.rules.market.periods import Period
from forewarn.rules.market.values import (
    MW,
    Celsius,
    Day,
    Energy,
    Instant,
    Reference,
    Revision,
    Text,
    Time,
)
from forewarn.rules.vocabulary.base import Command, Key
from forewarn.rules.vocabulary.claims import Portion
from forewarn.rules.vocabulary.statuses import (
    FINAL,
    CarriedOver,
    OutageCause,
    OutageKind,
    OutageStatus,
    status_problem,
)

PeriodKind = Literal["commissioning_test", "contract_dispatch"]
DutyKind = Literal["claim", "update", "final_details"]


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
    cause: OutageCause | None = None
    cause_detail: Text = ""
    #: Why it is rejected, which its participant is told.
    reason: Text = ""
    #: Whose reference it is, where neither the sender nor `facility` says so.
    participant: Reference | None = None
    #: It comes from another system, whose time limits it met. Only System Management can say so.
    carried_over: CarriedOver | None = None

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


class CheckDeadline(Command):
    """Reminds of a deadline, or records that it was missed. The service sends it by itself."""

    type: Literal["deadline_check"]
    facility: Reference
    outage: Reference
    duty: DutyKind


@dataclass(frozen=True, kw_only=True)
class FacilityOutage:
    """A generator's own planned or forced outage."""

    type: Literal["facility_outage"] = "facility_outage"
    outage: str
    revision: int
    amendment: int = 0
    status: OutageStatus
    #: None only for one that was withdrawn or rejected before it had been seen.
    facility: str | None
    participant: str | None
    kind: OutageKind | None
    period: Period | None
    portions: tuple[Portion, ...]
    #: The metered MW, if given. What counts is then capacity less these, whatever it comes to be.
    sent_out: tuple[Portion, ...] = ()
    description: str = ""
    late_reason: str = ""
    reported_at: Time
    changed_at: Time
    provisional_from: Time | None = None
    meter_data_at: Time | None = None
    cause: OutageCause | None = None
    cause_detail: str = ""
    #: Why it was rejected.
    reason: str = ""
    #: When it took its present status.
    status_at: Time | None = None
    #: What counted when it came from another system. None if it was made here.
    carried_over: tuple[Portion, ...] | None = None
    of_history: bool = False

    @property
    def key(self) -> Key:
        return (self.participant or "", self.outage)

    @property
    def counted(self) -> tuple[Portion, ...]:
        """Its readings if it is metered, and otherwise its MW."""
        return (self.sent_out or self.portions) if self.status in ("approved", "reported") else ()


@dataclass(frozen=True, kw_only=True)
class FacilityPeriod:
    """An approved Commissioning Test, or dispatch under a Network Control Service Contract."""

    type: Literal["facility_period"] = "facility_period"
    facility: str
    reference: str
    kind: PeriodKind
    start: Time
    end: Time
    withdrawn: bool

    @property
    def key(self) -> Key:
        return (self.facility, self.reference)


@dataclass(frozen=True, kw_only=True)
class SiteTemperature:
    type: Literal["site_temperature"] = "site_temperature"
    facility: str
    trading_day: date
    start: Time
    end: Time
    max_celsius: Celsius

    @property
    def key(self) -> Key:
        return (self.facility, self.trading_day.isoformat())


#: What the outage book has besides claims and notices.
Booked = FacilityOutage | FacilityPeriod | SiteTemperature


@dataclass(frozen=True, kw_only=True)
class Reminder:
    type: Literal["reminder"] = "reminder"
    facility: str
    participant: str
    outage: str
    due: Time
    reason: str


@dataclass(frozen=True, kw_only=True)
class Recalculation:
    """Figures have changed for Trading Days whose deadline had passed (§4.6)."""

    type: Literal["recalculation"] = "recalculation"
    facility: str
    participant: str
    first_day: date
    last_day: date
    reason: str
