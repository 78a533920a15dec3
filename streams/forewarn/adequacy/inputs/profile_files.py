"""Reading intermittent generators' profiles: as they are, or from metered output (§2.4.3)."""

import calendar
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime
from pathlib import Path

import numpy as np

from forewarn.adequacy.inputs.rows import FACILITY, between, market_time, read_rows
from forewarn.adequacy.model.convolution import Floats
from forewarn.adequacy.model.fleet import month_by_hour
from forewarn.errors import UnusableInput
from forewarn.imports.forecast import INTERVAL_START
from forewarn.tables.header import Column
from forewarn.tables.options import Shared
from forewarn.tables.row import Row

_MW = Column("mw", "output_mw, sent_out_mw, generation_mw", required=True)
_PROFILE = (FACILITY, Column("month", required=True), Column("hour", required=True), _MW)
_METERED = (FACILITY, INTERVAL_START, _MW)


def read_profiles(
    given: Sequence[Path], metered: Sequence[Path], shared: Shared | None = None
) -> dict[str, Floats]:
    """Each facility's MW, by month and hour."""
    profiles = _as_given(given, shared)
    for facility, profile in _from_metered_output(metered, shared):
        if facility in profiles:
            raise UnusableInput(f"{facility} has both a profile and metered output. Keep one")
        profiles[facility] = profile
    for facility, profile in profiles.items():
        if len(missing := np.argwhere(np.isnan(profile))):
            month, hour = missing[0]
            raise UnusableInput(
                f"The profile of {facility} lacks {len(missing)} of its 288 values, "
                f"the first for {calendar.month_name[month + 1]} at {hour:02}:00"
            )
    return profiles


def _as_given(paths: Sequence[Path], shared: Shared | None) -> dict[str, Floats]:
    profiles: defaultdict[str, Floats] = defaultdict(lambda: np.full((12, 24), np.nan))

    def enter(row: Row) -> None:
        between(row, "month", 1, 12)
        between(row, "hour", 0, 23)
        profile, cell = profiles[row.text("facility")], (row.whole("month") - 1, row.whole("hour"))
        if not np.isnan(profile[cell]):
            raise row.refusal("hour", "is there twice for this facility and month")
        profile[cell] = between(row, "mw")

    for path in paths:
        read_rows(path, _PROFILE, enter, shared)
    return dict(profiles)


def _from_metered_output(
    paths: Sequence[Path], shared: Shared | None
) -> Iterator[tuple[str, Floats]]:
    readings: defaultdict[str, dict[datetime, float]] = defaultdict(dict)

    def enter(row: Row) -> None:
        own, time = readings[row.text("facility")], market_time(row, "interval_start")
        if time in own:
            raise row.refusal("interval_start", "is there twice for this facility")
        # A meter reads below zero while an idle facility draws power.
        own[time] = max(0, between(row, "mw", -1_000_000))

    for path in paths:
        read_rows(path, _METERED, enter, shared)
    for facility, own in readings.items():
        times = np.array(list(own), dtype="datetime64[m]")
        yield facility, month_by_hour(times, np.array(list(own.values())))
