"""What Forewarn knows. A record is also the event that says "this is how it stands now"."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime
from typing import Any, Literal

from forewarn.rules.market.periods import Limits, Period
from forewarn.rules.market.values import MW, Celsius, Time

FacilityKind = Literal["scheduled", "intermittent", "non_scheduled"]
OutageKind = Literal["planned", "forced"]
OutageStatus = Literal["submitted", "accepted", "approved", "rejected", "reported", "withdrawn"]
PastKind = Literal["planned", "forced", "consequential"]
PeriodKind = Literal["commissioning_test", "contract_dispatch"]
DutyKind = Literal["claim", "update", "final_details"]
ClaimStatus = Literal["approved", "review", "rejected", "withdrawn"]
#: From the least severe to the most.
OperatingState = Literal["normal", "high_risk", "emergency"]

Key = tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class DatedValues:
    """Standing data from some time on. What is None stays as it was."""

    start: Time
    max_sent_out_mw: MW | None = None
    capacity_credits: MW | None = None
    sent_out_41c_mw: MW | None = None
    sent_out_45c_mw: MW | None = None
    loss_factor: MW | None = None
    commercial_operation: bool | None = None


@dataclass(frozen=True, kw_only=True)
class Facility:
    type: Literal["facility"] = "facility"
    facility: str
    participant: str
    kind: FacilityKind
    max_sent_out_mw: MW
    capacity_credits: MW
    restart_minutes: int = 0
    gate_closure_minutes: int | None = None
    sent_out_41c_mw: MW | None = None
    sent_out_45c_mw: MW | None = None
    loss_factor: MW | None = None
    commercial_operation: bool = True
    constrained_access: bool = False
    #: In time order. The values above hold before the first.
    changes: tuple[DatedValues, ...] = ()

    @property
    def key(self) -> Key:
        return (self.facility,)

    def on(self, moment: datetime) -> "Facility":
        values: dict[str, Any] = {}
        for change in self.changes:
            if change.start <= moment:
                values |= {k: v for k, v in vars(change).items() if v is not None and k != "start"}
        return replace(self, **values) if values else self


def equipment_key(name: str) -> str:
    """Equipment is named by hand, so case and spacing must not cost a notice."""
    return " ".join(name.casefold().split())


@dataclass(frozen=True, kw_only=True)
class Equipment:
    """The impact register's rows for one item: the limit on each facility while it is out."""

    type: Literal["equipment"] = "equipment"
    equipment: str
    limits: dict[str, MW]

    @property
    def key(self) -> Key:
        return (equipment_key(self.equipment),)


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
    #: The first Network Operator to have sent a revision, by the name of its token or user.
    operator: str | None = None
    accepted_at: Time | None = None
    approved_at: Time | None = None
    #: What the latest revision implies for each facility.
    asked: dict[str, Limits] = field(default_factory=dict)
    #: What corrections have put in its place, until a revision asks for something else.
    corrected: dict[str, Limits] = field(default_factory=dict)
    #: Every facility ever named, with the limits that a planned outage may not go beyond.
    named: dict[str, Limits] = field(default_factory=dict)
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

    @property
    def key(self) -> Key:
        return (self.outage, self.facility)


@dataclass(frozen=True)
class Portion:
    """A MW reduction from maximum sent out capacity, over whole intervals."""

    start: Time
    end: Time
    mw: MW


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
        return (self.outage, self.facility)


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

    @property
    def key(self) -> Key:
        return (self.outage,)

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


@dataclass(frozen=True, slots=True)
class PastOutage:
    kind: PastKind
    start: Time
    end: Time
    mw: MW
    ex_ante_mw: MW
    description: str


@dataclass(frozen=True, kw_only=True)
class History:
    """Which batch of imported parts counts under a name. None once it is withdrawn."""

    type: Literal["history"] = "history"
    history: str
    batch: str | None
    rows: int
    at: Time

    @property
    def key(self) -> Key:
        return (self.history,)


@dataclass(frozen=True, kw_only=True)
class LoadForecast:
    type: Literal["load_forecast"] = "load_forecast"
    trading_day: date
    start: Time
    end: Time
    #: For equal parts of the day.
    mw: tuple[MW | None, ...]

    @property
    def key(self) -> Key:
        return (self.trading_day.isoformat(),)

    def at(self, moment: datetime) -> MW | None:
        part = (moment - self.start) * len(self.mw) // (self.end - self.start)
        return self.mw[part] if 0 <= part < len(self.mw) else None


#: What the outage book has besides claims and notices.
Booked = FacilityOutage | FacilityPeriod | SiteTemperature
AnyAdvisory = Notice | GeneralAdvisory
Record = (
    Booked
    | Acknowledgement
    | Facility
    | Equipment
    | Outage
    | Notice
    | GeneralAdvisory
    | Claim
    | History
    | LoadForecast
)
