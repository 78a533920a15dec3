"""Facilities, the impact register and the load forecast: their commands and records."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from datetime import date, datetime
from itertools import pairwise
from typing import Any, Literal, Self

from pydantic import ConfigDict, Field, StrictBool, field_validator, model_validator

from forewarn.rules.market.periods import BEGINNING, NEVER, Period, Span
from forewarn.rules.market.values import MW, Day, LossFactor, Minutes, Reference, Time
from forewarn.rules.vocabulary.base import Command, Key, folded
from forewarn.rules.vocabulary.impacts import Split, of_one_facility, of_several, one_subject

FacilityKind = Literal["scheduled", "intermittent", "non_scheduled", "storage"]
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
    max_withdrawal_mw: MW | None = None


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
    max_withdrawal_mw: MW | None = None


class SetImpact(Command):
    """One row of the impact register, whole. A null limit, and no other, removes the row."""

    model_config = ConfigDict(json_schema_extra={"required": ["id", "type", "equipment"]})

    type: Literal["impact"]
    equipment: Reference
    facilities: tuple[Reference, ...] = ()
    facility: Reference | None = Field(default=None, validate_default=True)
    # Without a default, so that a row is never removed by leaving its limit out.
    limit_mw: MW | None
    withdrawal_limit_mw: MW | None = None
    split: Split | None = None

    _subject = field_validator("facility")(one_subject)
    _withdrawal = field_validator("withdrawal_limit_mw")(of_one_facility)
    _split = field_validator("split")(of_several)

    @model_validator(mode="before")
    @classmethod
    def _may_limit_only_withdrawal(cls, given: dict[str, Any]) -> dict[str, Any]:
        return given if given.get("withdrawal_limit_mw") is None else {"limit_mw": None} | given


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
    max_withdrawal_mw: MW | None = None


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
    max_withdrawal_mw: MW | None = None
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
    def can_withdraw(self) -> bool:
        """A generator with a battery behind its meter may be registered as either."""
        stated = (self.max_withdrawal_mw, *(each.max_withdrawal_mw for each in self.changes))
        return self.kind == "storage" or any(stated)

    @property
    def withdrawal_capacity(self) -> MW:
        return self.max_sent_out_mw if self.max_withdrawal_mw is None else self.max_withdrawal_mw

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


@dataclass(frozen=True)
class ImpactRow:
    """On one facility, or shared by several."""

    facilities: tuple[str, ...]
    limit_mw: MW | None
    withdrawal_limit_mw: MW | None = None
    split: Split | None = None


@dataclass(frozen=True, kw_only=True)
class Equipment:
    """The impact register's rows for one item: the limit on each facility while it is out."""

    type: Literal["equipment"] = "equipment"
    equipment: str
    limits: dict[str, MW]
    #: The rows that say more than one facility's limit on what it sends out.
    other_rows: tuple[ImpactRow, ...] = ()

    @classmethod
    def of(cls, equipment: str, rows: Collection[ImpactRow]) -> Self:
        plain = {
            row.facilities[0]: row.limit_mw
            for row in rows
            if len(row.facilities) == 1
            and row.limit_mw is not None
            and row.withdrawal_limit_mw is None
        }
        others = (row for row in rows if len(row.facilities) > 1 or row.facilities[0] not in plain)
        return cls(
            equipment=equipment,
            limits=plain,
            other_rows=tuple(sorted(others, key=lambda row: row.facilities)),
        )

    @property
    def rows(self) -> list[ImpactRow]:
        return [*(ImpactRow((code,), mw) for code, mw in self.limits.items()), *self.other_rows]

    def row_for(self, codes: Iterable[str]) -> ImpactRow | None:
        """A row may be older than its facilities, and so spell them otherwise."""
        wanted = set(map(folded, codes))
        return next((row for row in self.rows if set(map(folded, row.facilities)) == wanted), None)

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
