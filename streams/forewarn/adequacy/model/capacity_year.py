"""A Capacity Year and its periods. Times here are market time, which has no daylight saving."""

import calendar
import re
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from forewarn.adequacy.model.system import Integers

Times = NDArray[np.datetime64]

FIRST_MONTH = 10
TRADING_DAY_START_HOUR = 8


@dataclass(frozen=True, order=True)
class CapacityYear:
    #: The calendar year in which it starts.
    first: int

    @classmethod
    def parse(cls, text: object) -> "CapacityYear":
        match = re.fullmatch(r"((?:19|20|21)\d\d)(?:[/-](\d\d|\d{4}))?", str(text).strip())
        if not match or not str(int(match[1]) + 1).endswith(match[2] or ""):
            raise ValueError("must be a Capacity Year, such as 2019/20")
        return cls(int(match[1]))

    @classmethod
    def holding(cls, moment: datetime) -> "CapacityYear":
        return cls(moment.year - (moment < cls(moment.year).start))

    def __str__(self) -> str:
        return f"{self.first}/{(self.first + 1) % 100:02}"

    @property
    def start(self) -> datetime:
        return datetime(self.first, FIRST_MONTH, 1, TRADING_DAY_START_HOUR)  # noqa: DTZ001

    @property
    def end(self) -> datetime:
        return CapacityYear(self.first + 1).start

    @property
    def days(self) -> int:
        return 365 + calendar.isleap(self.first + 1)


@dataclass(frozen=True)
class Periods:
    """The hours of a Capacity Year, or equal parts of them."""

    year: CapacityYear
    minutes: int

    def __len__(self) -> int:
        return self.year.days * self.per_day

    @property
    def hours_each(self) -> float:
        return self.minutes / 60

    @property
    def per_day(self) -> int:
        return 24 * 60 // self.minutes

    def within(self, hours: float) -> int:
        """How many whole ones those hours hold."""
        return int(round(hours * 60, 6) // self.minutes)

    @cached_property
    def starts(self) -> Times:
        return np.datetime64(self.year.start, "m") + np.arange(len(self)) * self.minutes

    @cached_property
    def month(self) -> Integers:
        return months_of(self.starts)

    @cached_property
    def hour(self) -> Integers:
        return hours_of(self.starts)

    def touched(self, start: datetime, end: datetime) -> range:
        """The periods that `[start, end)` touches, counted on past either end of the year."""
        first, last = (
            (moment - self.year.start).total_seconds() / 60 / self.minutes
            for moment in (start, end)
        )
        return range(int(np.floor(first)), int(np.ceil(last)))


def years_of(times: Times) -> Integers:
    return times.astype("datetime64[Y]").astype(np.int64) + 1970


def months_of(times: Times) -> Integers:
    return times.astype("datetime64[M]").astype(np.int64) % 12 + 1


def hours_of(times: Times) -> Integers:
    return times.astype("datetime64[h]").astype(np.int64) % 24
