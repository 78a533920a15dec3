"""Facilities, the impact register and the load forecast: their commands and records."""

from dataclasses import dataclass, replace
from datetime import date, datetime
from itertools import pairwise
from typing import Any, Literal

from pydantic import StrictBool

from forewarn.rules.market.periods import BEGINNING, NEVER, Period, Span
from forewarn.rules.market.values import MW, Day, LossFactor, Minutes, Reference, Time
from forewarn.rules.vocabulary.base import Command, Key

FacilityKind = Literal["scheduled", "intermittent", "non_scheduled"]
Fuel = Literal["liquid", "non_liquid", "dual"]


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
    #: The plant's name.
    name: Reference | None = None
    #: Non-liquid, unless it says.
    runs_on: Fuel | None = None
    #: The capacity of a dual-fuel facility on liquid fuel, where that is less.
    liquid_sent_out_mw: MW | None = None
    acknowledged_liquid_mw: MW | None = None
    acknowledged_non_liquid_mw: MW | None = None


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
    #: Its buyer.
    participant: Reference | None = None
    retired: StrictBool | None = None
    #: A new code. Either names the facility from now on, and records keep the first.
    code: Reference | None = None
    name: Reference | None = None
    liquid_sent_out_mw: MW | None = None
    acknowledged_liquid_mw: MW | None = None
    acknowledged_non_liquid_mw: MW | None = None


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
    participant: str | None = None
    retired: bool | None = None
    code: str | None = None
    name: str | None = None
    liquid_sent_out_mw: MW | None = None
    acknowledged_liquid_mw: MW | None = None
    acknowledged_non_liquid_mw: MW | None = None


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
    name: str | None = None
    runs_on: Fuel | None = None
    liquid_sent_out_mw: MW | None = None
    acknowledged_liquid_mw: MW | None = None
    acknowledged_non_liquid_mw: MW | None = None
    #: These two are set only by a change.
    code: str | None = None
    retired: bool = False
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

    def owners(self, span: Span | None = None) -> dict[str, list[Period]]:
        """Who owns it in a period, or ever, in order, with the parts that are each one's."""
        start, end = (span.start, span.end) if span else (BEGINNING, NEVER)
        sales = [c.start for c in self.changes if c.participant and start < c.start < end]
        found: dict[str, list[Period]] = {}
        for since, until in pairwise([start, *sales, end]):
            found.setdefault(self.on(since).participant, []).append(Period(since, until))
        return found

    def is_retired_throughout(self, span: Span) -> bool:
        edges = (span.start, *(c.start for c in self.changes if span.start < c.start < span.end))
        return all(self.on(edge).retired for edge in edges)

    @property
    def label(self) -> str:
        return facility_label(self.facility, self.code, self.name)


def facility_label(first_code: str, code: str | None, name: str | None) -> str:
    """Its present code, with the plant's name and the code that its records have."""
    was = f"formerly {first_code}" if code not in (None, first_code) else None
    beside = ", ".join(filter(None, (name, was)))
    return f"{code or first_code} ({beside})" if beside else first_code


@dataclass(frozen=True, kw_only=True)
class FacilityCode:
    """A later code of a facility."""

    type: Literal["facility_code"] = "facility_code"
    code: str
    facility: str

    @property
    def key(self) -> Key:
        return (self.code,)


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
