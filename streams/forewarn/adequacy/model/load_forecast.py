"""Scaling a past year's load to a forecast peak and energy (§2.3)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from forewarn.adequacy.model.capacity_year import Periods, Times
from forewarn.adequacy.model.convolution import WATT, Floats
from forewarn.errors import UnusableInput

#: The report's m: where the load duration curve flattens (Table 5).
FLATTENS_AT_HOURS = 2650

_DAYS_TO_THE_END_OF_FEBRUARY = 151
_MOST_SHARE_AT_THE_PEAK = 0.01


@dataclass(frozen=True)
class LoadShape:
    """The load of a Capacity Year, in time order."""

    name: str
    periods: Periods
    mw: Floats
    #: When each period's load was metered, which says whether it is that of a Business Day.
    metered_at: Times
    flattens_at_hours: float = FLATTENS_AT_HOURS

    def laid_on(self, periods: Periods) -> "LoadShape":
        """Date for date. The Trading Day of 29 February is dropped, or repeats the 28th."""
        days = np.arange(self.periods.year.days)
        if periods.year.days < len(days):
            days = np.delete(days, _DAYS_TO_THE_END_OF_FEBRUARY)
        elif periods.year.days > len(days):
            days = np.insert(days, _DAYS_TO_THE_END_OF_FEBRUARY, _DAYS_TO_THE_END_OF_FEBRUARY - 1)
        # By period of the result, the periods of this shape that make it up.
        parts = np.arange(len(self.mw)).reshape(-1, self.periods.per_day)[days]
        parts = parts.reshape(len(periods), -1)
        mw, metered_at = self.mw[parts].mean(axis=1), self.metered_at[parts[:, 0]]
        return replace(self, periods=periods, mw=mw, metered_at=metered_at)

    def scaled_to(self, peak_mw: float, energy_mwh: float) -> "LoadShape":
        """Multiplies each period by F(h), where h is its place on the load duration curve."""
        order = _highest_first(self.mw)
        try:
            curve = _scaled_curve(
                self.mw[order], self.periods.hours_each, self.flattens_at_hours, peak_mw, energy_mwh
            )
        except ValueError as cause:
            raise UnusableInput(
                f"{self.periods.year}: no curve shaped like {self.name} has a peak of "
                f"{peak_mw:,.0f} MW and {energy_mwh:,.0f} MWh: {cause}"
            ) from None
        return replace(self, mw=curve[np.argsort(order)])

    def duration_curve(self) -> Floats:
        return np.sort(self.mw)[::-1]


def average_shape(
    shapes: Sequence[LoadShape], periods: Periods, flattens_at_hours: float = FLATTENS_AT_HOURS
) -> LoadShape:
    """The mean of the duration curves, in the chronology of the latest year (§2.3.1)."""
    latest = max(shapes, key=lambda shape: shape.metered_at.max()).laid_on(periods)
    curve = np.mean([shape.laid_on(periods).duration_curve() for shape in shapes], axis=0)
    mw = curve[np.argsort(_highest_first(latest.mw))]
    return LoadShape("the average", periods, mw, latest.metered_at, flattens_at_hours)


def _highest_first(mw: Floats) -> np.ndarray:
    return np.argsort(-mw, kind="stable")


def _scaled_curve(
    base: Floats, period_hours: float, m: float, peak_mw: float, energy_mwh: float
) -> Floats:
    """§2.3.2, in its letters. h counts from 0, or F(0) would not be p."""
    n, total = len(base) * period_hours, energy_mwh / period_hours
    if energy_mwh > peak_mw * n:
        raise ValueError(f"the average load, {energy_mwh / n:,.0f} MW, would be above the peak")
    p, e = peak_mw / base[0], total / base.sum()
    h = np.arange(len(base)) * period_hours
    weight = np.where(h <= m, (m - h) / m, (h - m) / (n - m)) ** 2
    # F(h) = weight * (p or e) + (1 - weight) * z, so the energy is linear in z.
    fixed, per_z = base * weight * np.where(h <= m, p, e), base * (1 - weight)

    # Where z is above p, F can lift the next few periods over the peak. They are held at it.
    held = np.zeros(len(base), dtype=bool)
    while held.mean() <= _MOST_SHARE_AT_THE_PEAK:
        free = per_z[~held].sum()
        z = (total - peak_mw * held.sum() - fixed[~held].sum()) / free if free else p
        if z <= 0:
            raise ValueError("the energy is too low for the peak, and load would be negative")
        curve: Floats = np.where(held, peak_mw, fixed + z * per_z)
        if not (over := curve > peak_mw + WATT).any():
            if not np.isclose(curve.sum(), total):
                raise ValueError("it has too few periods with any load")
            return np.minimum(curve, peak_mw)
        held |= over
    raise ValueError("the energy is too high for the peak, and load would rise above it")
