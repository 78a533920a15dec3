"""The capacity outage table: the chance of each MW being available, from independent units."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

#: Load is lost only when capacity is strictly below it. Less than a watt is rounding.
WATT = 1e-6


class CapacityOutageTable:
    """Each unit is either wholly available or, at its forced outage rate, wholly out.

    States are gathered in at most `cells` cells, and each cell keeps the mean MW of its states.
    So the table is exact for units of whole MW that total no more than `cells`, and otherwise
    joins only states that are a few cells apart.
    """

    def __init__(
        self, unit_mw: ArrayLike, forced_outage_rates: ArrayLike, cells: int = 2**15
    ) -> None:
        sizes = np.asarray(unit_mw, dtype=float)
        rates = np.asarray(forced_outage_rates, dtype=float)
        if sizes.ndim != 1 or sizes.shape != rates.shape:
            raise ValueError("each unit needs one capacity and one forced outage rate")
        if not np.all(np.isfinite(sizes) & (sizes >= 0)):
            raise ValueError("a unit's capacity must be 0 MW or more")
        if not np.all((rates >= 0) & (rates <= 1)):
            raise ValueError("a forced outage rate must be from 0 to 1")
        #: The states, from the least capacity to the most.
        self.available_mw, self.probability = _convolve(sizes, rates, cells)
        self._chance_below = np.append(0.0, np.cumsum(self.probability))
        self._mw_below = np.append(0.0, np.cumsum(self.probability * self.available_mw))

    def risk(self, load_mw: ArrayLike) -> tuple[Floats, Floats]:
        """The loss-of-load probability and the expected unserved MW, at each load."""
        load = np.asarray(load_mw, dtype=float)
        short = np.searchsorted(self.available_mw, load - WATT)
        chance = self._chance_below[short]
        return np.minimum(chance, 1), np.maximum(load * chance - self._mw_below[short], 0)


def _convolve(sizes: Floats, rates: Floats, cells: int) -> tuple[Floats, Floats]:
    # A power of two, so that whole MW fall on cells.
    step = 2.0 ** math.ceil(math.log2(max(sizes.sum(), 1) / cells))
    shifts = np.rint(sizes / step).astype(int)
    # The chance of each cell, and that times the MW that rounding has left out of it.
    chance, error = np.zeros((2, shifts.sum() + 1))
    chance[0], used = 1, 1
    for unit in np.argsort(sizes):  # Small units first keep the table short for longest.
        shift, rate = shifts[unit], rates[unit]
        chance_in = chance[:used] * (1 - rate)
        error_in = error[:used] * (1 - rate) + chance_in * (sizes[unit] - shift * step)
        chance[:used] *= rate
        error[:used] *= rate
        chance[shift : shift + used] += chance_in
        error[shift : shift + used] += error_in
        used += shift
    possible = np.flatnonzero(chance)
    available = possible * step + error[possible] / chance[possible]
    order = np.argsort(available, kind="stable")
    return available[order], chance[possible][order]
