"""Unserved energy without sampling, from capacity outage tables.

An expectation over a year is the sum of those of its periods, so repair times play no part.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise, product

import numpy as np

from forewarn.adequacy.model.convolution import CapacityOutageTable, Floats
from forewarn.adequacy.model.system import Mask, Risk, System
from forewarn.errors import UnusableInput

#: Units that can fail and are in a constraint. Each one doubles the work.
MOST_ENUMERATED = 6

_INTERMITTENT_CELLS = 256


def can_be_exact(system: System) -> bool:
    return int(np.count_nonzero(system.forced_outage_rates[system.in_constraints])) <= (
        MOST_ENUMERATED
    )


def exact_risk(system: System) -> Risk:
    if not can_be_exact(system):
        raise UnusableInput(
            f"method: the constraints depend on the forced outages of more than {MOST_ENUMERATED} "
            "facilities, which is too many for the exact method. Use monte-carlo"
        )
    capacity, rates, tied = system.capacity_mw, system.forced_outage_rates, system.in_constraints
    random = (rates > 0) & ~tied
    firm_mw = capacity[~random & ~tied].sum(axis=0)
    chances, tied_mw = map(np.array, zip(*_constrained_states(system), strict=True))
    # Scaling the load down, not the units up, lets one table serve every target that is tried.
    residual = (system.load_mw - tied_mw) / system.scale - firm_mw

    # Output that changes by the hour has a small table apart, so the large one is seldom rebuilt.
    hourly: Mask = np.array([unit.intermittent for unit in system.units], dtype=bool) & random
    steady = random & ~hourly
    lost, unserved = np.zeros((2, len(system.load_mw)))
    for periods in _periods_alike(capacity[random]):
        now = capacity[:, periods[0]]
        large = _large_table(now[steady].tobytes(), rates[steady].tobytes())
        small = _small_table(now[hourly].tobytes(), rates[hourly].tobytes())
        for chance, load in zip(chances, residual[:, periods], strict=True):
            loss, short = large.risk(load[:, None] - small.available_mw)
            lost[periods] += chance * (loss @ small.probability)
            unserved[periods] += chance * (short @ small.probability)
    hours = system.period_hours
    return Risk(unserved * system.scale * hours, float(lost.sum() * hours))


def _constrained_states(system: System) -> Iterator[tuple[float, Floats]]:
    """For each way that the units in constraints can fail: its chance, and their MW by period."""
    tied = system.in_constraints
    capacity, rates = system.capacity_mw[tied], system.forced_outage_rates[tied]
    for state in product(*((True, False) if rate else (True,) for rate in rates)):
        running = np.array(state, dtype=bool)
        chance = float(np.where(running, 1 - rates, rates).prod())
        yield chance, system.constrained_mw(capacity * running[:, None], system.load_mw)


def _periods_alike(capacity: Floats) -> Iterator[list[int]]:
    """The periods in groups, within which no unit's capacity differs."""
    changes = np.flatnonzero((capacity[:, 1:] != capacity[:, :-1]).any(axis=0)) + 1
    groups: defaultdict[bytes, list[int]] = defaultdict(list)
    for start, end in pairwise([0, *changes, capacity.shape[1]]):
        groups[capacity[:, start].tobytes()] += range(start, end)
    yield from groups.values()


@lru_cache(maxsize=256)
def _large_table(unit_mw: bytes, rates: bytes) -> CapacityOutageTable:
    return CapacityOutageTable(np.frombuffer(unit_mw), np.frombuffer(rates))


@lru_cache(maxsize=2048)
def _small_table(unit_mw: bytes, rates: bytes) -> CapacityOutageTable:
    return CapacityOutageTable(np.frombuffer(unit_mw), np.frombuffer(rates), _INTERMITTENT_CELLS)
