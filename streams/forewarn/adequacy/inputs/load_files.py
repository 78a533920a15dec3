"""Reading a file of load, by the hour or by a part of it."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
from dateutil.relativedelta import relativedelta

from forewarn.adequacy.inputs.rows import between, market_time, read_rows
from forewarn.adequacy.model.capacity_year import FIRST_MONTH, CapacityYear, Periods
from forewarn.adequacy.model.convolution import Floats
from forewarn.adequacy.model.load_forecast import LoadShape
from forewarn.errors import UnusableInput
from forewarn.imports.forecast import INTERVAL_START, LOAD
from forewarn.tables.header import Column
from forewarn.tables.options import Shared
from forewarn.tables.row import Row

_COLUMNS = (replace(INTERVAL_START, required=False), Column("hour"), Column("half_hour"), LOAD)
_MINUTES = {"hour": 60, "half_hour": 30}
# Each divides the next, so that any base years can be averaged into the longest of theirs.
_STEPS = (5, 15, 30, 60)
_MINUTE = timedelta(minutes=1)
_EPOCH = CapacityYear(2000).start


@dataclass(frozen=True)
class Load:
    """Consecutive periods."""

    mw: Floats
    minutes: int
    #: None if the file only numbers them.
    start: datetime | None


class _Reading(NamedTuple):
    #: Its number, or its minutes from `_EPOCH`.
    at: int
    row: int
    column: str
    mw: float


def read_load(path: Path, shared: Shared | None = None) -> Load:
    """The rows may be in any order, but no period may be missing or repeated."""

    def reading(row: Row) -> _Reading:
        column = next((c for c in ("interval_start", *_MINUTES) if c in row.cells), None)
        if column is None:
            raise UnusableInput(f"{path}: the header has no interval_start, hour or half_hour")
        if column in _MINUTES:
            at = row.whole(column)
        else:
            at = (market_time(row, column) - _EPOCH) // _MINUTE
        return _Reading(at, row.position, column, between(row, "load_mw"))

    if not (readings := sorted(read_rows(path, _COLUMNS, reading, shared))):
        raise UnusableInput(f"{path}: has no load")
    mw, first = np.array([each.mw for each in readings]), readings[0]
    if first.column in _MINUTES:
        _check_consecutive(path, readings, 1)
        return Load(mw, _MINUTES[first.column], None)
    minutes = min((b.at - a.at for a, b in pairwise(readings) if b.at > a.at), default=60)
    if minutes not in _STEPS or first.at % minutes:
        raise UnusableInput(
            f"{path}: load must be for each 5, 15, 30 or 60 minutes of the clock, but it starts at "
            f"{_label(first, 0)} and has rows {minutes} minutes apart"
        )
    _check_consecutive(path, readings, minutes)
    return Load(mw, minutes, _EPOCH + first.at * _MINUTE)


def read_base_year(
    path: Path,
    year: CapacityYear | None = None,
    starts: datetime | None = None,
    shared: Shared | None = None,
) -> LoadShape:
    """`year` picks one from a longer file, and `starts` dates a file of numbered periods.

    Twelve months that are not a Capacity Year are rotated into one.
    """
    load = read_load(path, shared)
    if starts and load.start:
        raise UnusableInput(f"{path}: has its own times, so its base_year cannot have a `starts`")
    if starts and (starts - _EPOCH) % (load.minutes * _MINUTE):
        raise UnusableInput(f"{path}: `starts` must be the start of a {load.minutes}-minute period")
    if (start := load.start or starts) is None:
        raise UnusableInput(f"{path}: has no times. Give its base_year a `starts` in the study")
    end = start + len(load.mw) * load.minutes * _MINUTE
    times = np.datetime64(start, "m") + np.arange(len(load.mw)) * load.minutes
    first, last = (year.start, year.end) if year else (start, start + relativedelta(years=1))
    if first < start or last > end or (last < end and not year):
        raise UnusableInput(
            f"{path}: runs from {start:%Y-%m-%d %H:%M} to {end:%Y-%m-%d %H:%M}, and a base year "
            + (f"of {year} needs all of that year" if year else "must be exactly twelve months")
        )
    kept = np.flatnonzero((times >= np.datetime64(first)) & (times < np.datetime64(last)))
    opening = CapacityYear.holding(last - _MINUTE)
    kept = np.roll(kept, -np.searchsorted(times[kept], np.datetime64(opening.start)))
    if not load.mw[kept].any():
        raise UnusableInput(f"{path}: the load is 0 MW throughout")

    # Its February, and so its length, is that of one of the two Capacity Years that it touches.
    year = opening if opening.days == (last - first).days else CapacityYear(opening.first - 1)
    name = str(CapacityYear(first.year)) if first.month == FIRST_MONTH else f"from {first:%b %Y}"
    return LoadShape(name, Periods(year, load.minutes), load.mw[kept], times[kept])


def _check_consecutive(path: Path, readings: list[_Reading], step: int) -> None:
    for one, other in pairwise(readings):
        if one.at == other.at:
            raise UnusableInput(
                f"{path}, rows {one.row} and {other.row}: {_label(one, 0)} is there twice"
            )
        if other.at - one.at != step:
            raise UnusableInput(
                f"{path}, after row {one.row}: the load has a gap, from {_label(one, step)} "
                f"until {_label(other, 0)}"
            )


def _label(reading: _Reading, later: int) -> str:
    if reading.column in _MINUTES:
        return f"{reading.column} {reading.at + later}"
    return f"{_EPOCH + (reading.at + later) * _MINUTE:%Y-%m-%d %H:%M}"
