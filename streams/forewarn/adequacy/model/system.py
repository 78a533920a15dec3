"""What both methods are given, and what they give back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from forewarn.adequacy.model.convolution import Floats
from forewarn.adequacy.model.gia import Constraint, constrained

Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]

_STANDARD_ERRORS_IN_95_PERCENT = 1.959964


@dataclass(frozen=True)
class Unit:
    facility: str
    forced_outage_rate: float = 0
    #: Only Monte Carlo needs it.
    mean_repair_hours: float | None = None
    intermittent: bool = False


@dataclass(frozen=True)
class System:
    """A fleet and a load, in consecutive periods of equal length."""

    units: Sequence[Unit]
    #: By unit and period: the MW that it has unless on forced outage, before `scale`.
    capacity_mw: Floats
    load_mw: Floats
    period_hours: float = 1
    constraints: Sequence[Constraint] = ()
    #: Pro-rates every unit (A.1).
    scale: float = 1

    @property
    def forced_outage_rates(self) -> Floats:
        return np.array([unit.forced_outage_rate for unit in self.units], dtype=float)

    @property
    def in_constraints(self) -> Mask:
        return self.among(name for each in self.constraints for name in each.facilities)

    def among(self, facilities: Iterable[str]) -> Mask:
        wanted = set(facilities)
        return np.array([unit.facility in wanted for unit in self.units], dtype=bool)

    def constrained_mw(self, available_mw: Floats, load_mw: Floats) -> Floats:
        """What the units `in_constraints` may send out together, given a row for each."""
        names = [unit.facility for unit in compress(self.units, self.in_constraints)]
        available = dict(zip(names, self.scale * available_mw, strict=True))
        output = constrained(self.constraints, available, load_mw)
        return sum(output.values(), np.zeros_like(load_mw))

    def supply_mw(self, available_mw: Floats, load_mw: Floats) -> Floats:
        """What the fleet may send out, given a row for every unit."""
        tied = self.in_constraints
        free: Floats = self.scale * available_mw.sum(axis=0, where=~tied[:, None])
        return free + self.constrained_mw(available_mw[tied], load_mw)


@dataclass(frozen=True)
class Risk:
    """Expected unserved energy and loss-of-load hours. An exact result has no standard error."""

    eue_by_period_mwh: Floats
    lolh_hours: float
    eue_standard_error: float | None = None
    lolh_standard_error: float | None = None

    @property
    def eue_mwh(self) -> float:
        return float(self.eue_by_period_mwh.sum())


def mean_risk(risks: Sequence[Risk]) -> Risk:
    """Of independent estimates, such as those of the load shapes (§2.4, step 4)."""

    def pooled(errors: list[float | None]) -> float | None:
        return None if None in errors else float(np.linalg.norm(np.array(errors))) / len(errors)

    return Risk(
        np.mean([risk.eue_by_period_mwh for risk in risks], axis=0),
        float(np.mean([risk.lolh_hours for risk in risks])),
        pooled([risk.eue_standard_error for risk in risks]),
        pooled([risk.lolh_standard_error for risk in risks]),
    )


def confidence_interval(
    mean: float, standard_error: float | None
) -> tuple[float, float] | tuple[None, None]:
    """At 95%, for a quantity that cannot be negative. A sample of zeros bounds nothing."""
    if standard_error is None or not mean:
        return None, None
    half = _STANDARD_ERRORS_IN_95_PERCENT * standard_error
    return max(0.0, mean - half), mean + half
