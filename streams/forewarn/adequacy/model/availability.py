"""The Availability Classes and the Availability Curve (§2.5)."""

from bisect import bisect_left
from dataclasses import dataclass, replace

import numpy as np

from forewarn.adequacy.model.convolution import Floats
from forewarn.adequacy.model.demand_side import Programme, effective_demand
from forewarn.adequacy.model.load_forecast import LoadShape
from forewarn.adequacy.model.system import System

_HOURS_AT_10_POE = 24
_HOURS_SMOOTHED = 72
_MOST_PROGRAMMES = 400


@dataclass(frozen=True)
class ClassSearch:
    """Trades generation for demand-side capacity, with the total held at the target (§2.5.1)."""

    #: Only its generators and constraints are used, and none of them fails.
    system: System
    generation_credits: float
    load: LoadShape
    target_mw: float
    #: Scaled like the capacity (A.4).
    planning_margin_mw: float
    limit_mwh: float

    def class_2_mw(self, like: Programme) -> int | None:
        """Adds such programmes until the criterion fails. None if it fails with none at all."""
        if self._fails(self.load, 0):
            return None
        size = max(round(like.mw), int(np.ceil(self.target_mw / _MOST_PROGRAMMES)))
        load, placed = self.load, 0

        def with_another(mw: int) -> LoadShape:
            return effective_demand(load, [replace(like, mw=mw)])

        while not self._fails(shaved := with_another(size), placed + size):
            load, placed = shaved, placed + size
        first_to_fail = bisect_left(
            range(size), True, 1, key=lambda mw: self._fails(with_another(mw), placed + mw)
        )
        return placed + first_to_fail - 1

    def shortfall_mwh(self, load: LoadShape, class_2_mw: float) -> float:
        """Here energy is unserved as soon as the Planning Margin is eaten into."""
        system = replace(self.system, scale=(self.target_mw - class_2_mw) / self.generation_credits)
        supply = system.supply_mw(system.capacity_mw, load.mw)
        short = np.maximum(load.mw + self.planning_margin_mw - supply, 0)
        return float(short.sum() * system.period_hours)

    def _fails(self, load: LoadShape, class_2_mw: int) -> bool:
        return class_2_mw > self.target_mw or self.shortfall_mwh(load, class_2_mw) > self.limit_mwh


def availability_curve(poe10: LoadShape, poe50: LoadShape, target_mw: float) -> Floats:
    """The least capacity needed in each period, highest first, peaking at the target (§2.5.3).

    The report does not give its quadratic. Here two take the 10% POE curve into the 50% one
    between hours 24 and 72, with no kink at either end.
    """
    high, usual = poe10.duration_curve(), poe50.duration_curve()
    hours = np.arange(len(high)) * poe10.periods.hours_each
    along = np.interp(hours, [_HOURS_AT_10_POE, _HOURS_SMOOTHED], [0, 1])
    share = np.where(along < 0.5, 1 - 2 * along**2, 2 * (1 - along) ** 2)
    curve: Floats = usual + share * (high - usual) + (target_mw - high[0])
    return np.sort(curve)[::-1]
