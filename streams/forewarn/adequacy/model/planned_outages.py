"""Checking requested outages against the Planning Margin, and moving those that fail (§2.4.4)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

import numpy as np

from forewarn.adequacy.model.capacity_year import Periods, years_of
from forewarn.adequacy.model.convolution import WATT, Floats
from forewarn.adequacy.model.load_forecast import LoadShape

#: Percentages by calendar year and quarter.
Uplift = Mapping[int, tuple[float, float, float, float]]

#: Table 6. It has only the last quarter of 2019, and the others are those of 2020.
PEAK_UPLIFT: Uplift = {
    2019: (16.15, 6.79, -4.26, 17.9),
    2020: (16.15, 6.79, -4.26, 15.83),
    2021: (13.99, 6.83, -5.37, 17.29),
}


@dataclass(frozen=True)
class PlannedOutage:
    facility: str
    start: datetime
    end: datetime
    #: None is the whole facility.
    mw: float | None = None

    def taken_from(self, available_mw: Floats) -> Floats:
        return np.minimum(available_mw, np.inf if self.mw is None else self.mw)


@dataclass(frozen=True)
class Placement:
    request: PlannedOutage
    outcome: Literal["as requested", "moved", "breaks the margin"]
    moved_days: int = 0


def weekly_peaks(shapes: Sequence[LoadShape], uplift: Uplift) -> Floats:
    """For each period, its week's highest load in any shape, raised for the season."""
    periods = shapes[0].periods
    known = sorted(uplift)
    row = np.maximum(np.searchsorted(known, years_of(periods.starts), side="right") - 1, 0)
    percent = np.array([uplift[year] for year in known])[row, (periods.month - 1) // 3]
    raised = np.max([shape.mw for shape in shapes], axis=0) * (1 + percent / 100)
    week = 7 * periods.per_day
    peaks: Floats = np.maximum.reduceat(raised, np.arange(0, len(periods), week))
    return np.repeat(peaks, week)[: len(periods)]


class OutageSchedule:
    """One Capacity Year's. `capacity_mw` is what its outages leave, by facility and period."""

    def __init__(
        self, periods: Periods, facilities: Sequence[str], capacity_mw: Floats, needed_mw: Floats
    ) -> None:
        """`needed_mw` is what the generators must keep available in each period."""
        self._periods = periods
        self._rows = {facility: row for row, facility in enumerate(facilities)}
        self.capacity_mw = capacity_mw.copy()
        # An intermittent generator counts for its month's average (footnote 18).
        self._counted_mw = np.empty_like(capacity_mw)
        for month in range(1, 13):
            within = periods.month == month
            self._counted_mw[:, within] = capacity_mw[:, within].mean(axis=1, keepdims=True)
        self._room_mw = self._counted_mw.sum(axis=0) - needed_mw
        self._on_outage = np.zeros(capacity_mw.shape, dtype=bool)

    def place(self, requests: Sequence[PlannedOutage]) -> list[Placement]:
        """Earlier requests come first, and one that moves never displaces one that need not."""
        year = self._periods.year
        ours = [
            request
            for request in requests
            if request.facility in self._rows
            and request.start < year.end
            and request.end > year.start
        ]
        fitted = [self._take_if_it_fits(request, 0) for request in ours]
        return [
            Placement(request, "as requested") if fits else self._move(request)
            for request, fits in zip(ours, fitted, strict=True)
        ]

    def _move(self, request: PlannedOutage) -> Placement:
        for days in self._nearest_moves(request):
            clashes = self._on_outage[self._rows[request.facility], self._span(request, days)]
            if not clashes.any() and self._take_if_it_fits(request, days):
                return Placement(request, "moved", days)
        # The work still has to be done, so leaving it out would understate the risk.
        self._take(request, self._span(request, 0))
        return Placement(request, "breaks the margin")

    def _nearest_moves(self, request: PlannedOutage) -> Iterator[int]:
        """Whole days within the year. An outage that runs into another year stays."""
        asked, per_day = self._periods.touched(request.start, request.end), self._periods.per_day
        before, after = asked.start // per_day, (len(self._periods) - asked.stop) // per_day
        if min(before, after) >= 0:
            yield from sorted(range(-before, after + 1), key=lambda days: (abs(days), -days))[1:]

    def _span(self, request: PlannedOutage, days: int) -> slice:
        asked = self._periods.touched(request.start, request.end)
        shift = days * self._periods.per_day
        return slice(max(0, asked.start + shift), asked.stop + shift)

    def _take_if_it_fits(self, request: PlannedOutage, days: int) -> bool:
        span = self._span(request, days)
        loss = self._counted_loss(request, span)
        fits = bool(np.all((self._room_mw[span] >= loss - WATT) | (loss == 0)))
        if fits:
            self._take(request, span)
        return fits

    def _counted_loss(self, request: PlannedOutage, span: slice) -> Floats:
        return request.taken_from(self._counted_mw[self._rows[request.facility], span])

    def _take(self, request: PlannedOutage, span: slice) -> None:
        row, loss = self._rows[request.facility], self._counted_loss(request, span)
        self._room_mw[span] -= loss
        self._counted_mw[row, span] -= loss
        self.capacity_mw[row, span] -= request.taken_from(self.capacity_mw[row, span])
        self._on_outage[row, span] = True
