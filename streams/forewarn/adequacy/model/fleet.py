"""The facilities of a study, and the capacity that they give a Capacity Year (A.1)."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from forewarn.adequacy.model.capacity_year import (
    CapacityYear,
    Periods,
    Times,
    hours_of,
    months_of,
    years_of,
)
from forewarn.adequacy.model.convolution import Floats
from forewarn.adequacy.model.system import Unit

Source = Literal["file", "outage book", "assumed", "in its profile"]


@dataclass(frozen=True)
class Service:
    """The Capacity Years in which a facility has its Capacity Credits. None is no limit."""

    first_year: CapacityYear | None = None
    last_year: CapacityYear | None = None

    def covers(self, year: CapacityYear) -> bool:
        return (self.first_year or year) <= year <= (self.last_year or year)

    def overlaps(self, other: "Service") -> bool:
        return not any(
            one.last_year and two.first_year and one.last_year < two.first_year
            for one, two in ((self, other), (other, self))
        )


@dataclass(frozen=True)
class Generator:
    unit: Unit
    #: An intermittent generator's is not used: its average output stands in (footnote 33).
    capacity_credits: float
    #: Where its forced outage rate and repair time are from.
    source: Source = "file"
    service: Service = field(default_factory=Service)
    #: An intermittent generator's MW, by month and hour.
    profile: Floats | None = None

    def capacity_mw(self, periods: Periods) -> Floats:
        if self.profile is None:
            return np.full(len(periods), self.capacity_credits, dtype=float)
        return self.profile[periods.month - 1, periods.hour]


def capacity_of(generators: Iterable[Generator], periods: Periods) -> Floats:
    """By generator and period, before any outage."""
    return np.array([generator.capacity_mw(periods) for generator in generators])


def month_by_hour(times: Times, mw: Floats) -> Floats:
    """A profile from metered output: the mean of each year's mean (§2.4.3). NaN is no reading."""
    years = years_of(times)
    cell = (years - years.min(), months_of(times) - 1, hours_of(times))
    total, readings = np.zeros((2, np.ptp(years) + 1, 12, 24))
    np.add.at(total, cell, mw)
    np.add.at(readings, cell, 1)
    with np.errstate(invalid="ignore"):
        profile: Floats = np.nansum(total / readings, axis=0) / (readings > 0).sum(axis=0)
    return profile
