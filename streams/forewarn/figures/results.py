"""What the outage book gives. A row's attributes are the columns of its CSV."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any, Self, TypeVar

from forewarn.errors import MissingFigure

log = logging.getLogger(__name__)

T = TypeVar("T")


class Figures(list[T]):
    """Rows, with what a reader must know of them. A program that does not look finds it logged."""

    def __init__(self) -> None:
        super().__init__()
        #: Why some rows are missing.
        self.left_out: list[str] = []
        self.warnings: list[str] = []

    @contextmanager
    def or_left_out(self) -> Iterator[None]:
        try:
            yield
        except MissingFigure as missing:
            if str(missing) not in self.left_out:
                self.left_out.append(str(missing))

    def warn(self, warning: str) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)

    def based_on(self, other: "Figures[Any]") -> Self:
        self.left_out += other.left_out
        self.warnings += other.warnings
        return self

    @property
    def remarks(self) -> list[str]:
        return [f"Left out: {cause}." for cause in self.left_out] + self.warnings

    def told(self, *, is_of_one: bool = False) -> Self:
        """If only one thing was asked for, and it is missing, that is an error."""
        if is_of_one and self.left_out and not self:
            raise MissingFigure(self.left_out[0])
        for remark in self.remarks:
            log.warning("%s", remark)
        return self


@dataclass(frozen=True)
class Quantities:
    """One facility in one interval, in MW."""

    facility: str
    interval_start: datetime
    ufo: Decimal
    upo: Decimal
    uco: Decimal
    cafo: Decimal
    capo: Decimal
    caco: Decimal
    available_mw: Decimal
    rcoq_mw: Decimal
    capped: bool


@dataclass(frozen=True)
class Rates:
    facility: str
    first_day: date
    last_day: date
    eligible_hours: float
    planned_hours: float
    forced_hours: float
    planned_rate_percent: float
    forced_rate_percent: float
    #: In the 12 months up to `last_day`, whatever `first_day` is.
    recent_planned_hours: float
    over_planned_limit: bool
    #: `first_day`, or else the later day on which the book's records begin.
    covered_from: date


@dataclass(frozen=True)
class FacilityCapability:
    """One facility in one interval, as scheduled the day before."""

    participant: str
    facility: str
    interval_start: datetime
    supply_mwh: Decimal
    #: Clauses 6.3A.2(c) and (d). None for a fuel that it cannot run on.
    liquid_mwh: Decimal | None
    non_liquid_mwh: Decimal | None
    planned_and_consequential_mw: Decimal


@dataclass(frozen=True)
class Capability:
    """One participant in one interval: clauses 6.3A.2(a) and 6.3A.3(c)."""

    participant: str
    interval_start: datetime
    supply_mwh: Decimal
    planned_and_consequential_mw: Decimal


@dataclass(frozen=True)
class LoadWatch:
    """One Business Day, at its interval with the most on outage (clause 3.23.1)."""

    day: date
    capacity_mw: Decimal
    dsm_mw: Decimal
    outages_mw: Decimal
    available_mw: Decimal
    #: None without a load forecast for the day.
    peak_load_mw: Decimal | None
    spare_mw: Decimal | None


@dataclass(frozen=True)
class AffectedInterval:
    """One whose output is to be estimated for the Relevant Level (Appendix 9, step 3(c))."""

    facility: str
    interval_start: datetime
    uco: Decimal
    available_mw: Decimal
