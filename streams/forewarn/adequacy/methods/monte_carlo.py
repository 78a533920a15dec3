"""Unserved energy by sequential Monte Carlo simulation (§2.4)."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from forewarn.adequacy.methods.forced_outages import Spells, draw_outages
from forewarn.adequacy.model.convolution import WATT, Floats
from forewarn.adequacy.model.system import Integers, Risk, System
from forewarn.errors import UnusableInput

MOST_ITERATIONS = 10**7

# These keep a worker's arrays small enough to be quick. What a seed gives depends on the first two.
_OUTAGES_IN_A_BATCH = 2**15
_SLOTS_IN_A_BATCH = 2**22
_SLOTS_AT_ONCE = 2**13


@dataclass(frozen=True)
class Sampling:
    #: Simulated years.
    iterations: int = 2000
    seed: int = 0
    #: Threads, and by default one for each core. The result does not depend on it.
    workers: int | None = None

    def __post_init__(self) -> None:
        if not 2 <= self.iterations <= MOST_ITERATIONS:
            raise UnusableInput(f"iterations: must be from 2 to {MOST_ITERATIONS:,}")
        if self.seed < 0:
            raise UnusableInput("seed: must be 0 or more")
        if self.workers is not None and self.workers < 1:
            raise UnusableInput("workers: must be 1 or more")


def simulated_risk(
    system: System,
    sampling: Sampling,
    stream: tuple[int, ...] = (),
    told: Callable[[int], None] = lambda years_done: None,
) -> Risk:
    """Runs of one seed and `stream` meet the same outages, and other streams are independent."""
    simulation = _Simulation(system)
    size, total = simulation.batch_years, sampling.iterations

    def batch(first: int) -> tuple[Floats, Floats, Floats]:
        seed = np.random.SeedSequence(sampling.seed, spawn_key=(*stream, first))
        return simulation.run(min(size, total - first), np.random.default_rng(seed))

    by_period, energy, hours = np.zeros_like(system.load_mw), [], []
    # NumPy lets go of the interpreter's lock. `map` keeps the order, and so the rounding.
    with ThreadPoolExecutor(sampling.workers or _cores()) as pool:
        for period_mwh, year_mwh, year_hours in pool.map(batch, range(0, total, size)):
            by_period += period_mwh
            energy.append(year_mwh)
            hours.append(year_hours)
            told(min(total, size * len(energy)))
    yearly = np.array([np.concatenate(energy), np.concatenate(hours)])
    eue_error, lolh_error = yearly.std(axis=1, ddof=1) / np.sqrt(total)
    return Risk(by_period / total, float(yearly[1].mean()), float(eue_error), float(lolh_error))


def without_repair_time(system: System) -> str | None:
    """The first facility that cannot be simulated."""
    lacking = (u for u in system.units if u.forced_outage_rate and not u.mean_repair_hours)
    return next((unit.facility for unit in lacking), None)


class _Simulation:
    """Passes over the slots that could not be short even at worst, and works out the rest."""

    def __init__(self, system: System) -> None:
        self._system = system
        self._periods = len(system.load_mw)
        self._rates = system.forced_outage_rates
        self._repair_periods = _repair_hours(system) / system.period_hours
        self._capacity_by_period = np.ascontiguousarray(system.capacity_mw.T)

        # At worst, every GIA generator is curtailed to nothing and a failed unit was at its most.
        curtailed = system.among(name for each in system.constraints for name in each.curtails)
        self._most_lost_mw = system.scale * system.capacity_mw.max(axis=1) * ~curtailed
        sure_mw = system.scale * system.capacity_mw[~curtailed].sum(axis=0)
        self._least_margin_ahead_mw = _least_ahead(sure_mw - system.load_mw)

        outages = 1 + (self._rates * (1 + self._periods / self._repair_periods)).sum()
        most = min(_OUTAGES_IN_A_BATCH / outages, _SLOTS_IN_A_BATCH / self._periods)
        self.batch_years = max(1, int(most))

    def run(self, years: int, random: np.random.Generator) -> tuple[Floats, Floats, Floats]:
        """Unserved MWh by period and by year, and loss-of-load hours by year."""
        periods, hours = self._periods, self._system.period_hours
        outages = draw_outages(self._rates, self._repair_periods, periods, years, random)
        spells = Spells(outages, len(self._rates), years * periods)

        slots, spell = self._slots_at_risk(spells)
        year, period = np.divmod(slots, periods)
        out, short_mw = spells.units_out(spell), np.zeros(len(slots))
        for first in range(0, len(slots), _SLOTS_AT_ONCE):
            some = slice(first, first + _SLOTS_AT_ONCE)
            short_mw[some] = self._short_mw(out[some], period[some])
        return (
            hours * np.bincount(period, short_mw, periods).astype(float),
            hours * np.bincount(year, short_mw, years).astype(float),
            hours * np.bincount(year, short_mw > 0, years).astype(float),
        )

    def _slots_at_risk(self, spells: Spells) -> tuple[Integers, Integers]:
        """With the spell of each. Three sieves, each finer and dearer than the last."""
        lost_mw, least_ahead = spells.mw_out(self._most_lost_mw), self._least_margin_ahead_mw
        spell = np.flatnonzero(lost_mw > least_ahead[0].min())

        first, length = spells.extent(spell)
        doublings = np.minimum(np.frexp(length)[1], len(least_ahead) - 1)
        kept = np.flatnonzero(lost_mw[spell] > least_ahead[doublings, first % self._periods])
        spell, first, length = spell[kept], first[kept], length[kept]

        slots = np.arange(length.sum()) + np.repeat(first - (np.cumsum(length) - length), length)
        spell = np.repeat(spell, length)
        kept = np.flatnonzero(lost_mw[spell] > least_ahead[0, slots % self._periods])
        return slots[kept], spell[kept]

    def _short_mw(self, units_out: NDArray[np.uint8], period: Integers) -> Floats:
        running = np.unpackbits(units_out, axis=1, count=len(self._rates)) == 0
        available, load = self._capacity_by_period[period] * running, self._system.load_mw[period]
        short = load - self._system.supply_mw(available.T, load)
        return np.where(short > WATT, short, 0)


def _least_ahead(values: Floats) -> Floats:
    """Row k has the least of the 2**k values from each one on, running round into the next year."""
    rows = [values]
    for k in range(len(values).bit_length()):
        rows.append(np.minimum(rows[-1], np.roll(rows[-1], -(2**k))))
    return np.array(rows)


def _repair_hours(system: System) -> Floats:
    if facility := without_repair_time(system):
        raise UnusableInput(f"{facility} has no mean_repair_hours, which Monte Carlo needs")
    return np.array([unit.mean_repair_hours or 1 for unit in system.units], dtype=float)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
