"""Random histories of forced outages (§2.4.4), for many independent years at once.

A unit runs and is repaired for exponential times. It is out for a period if it is out at the
period's start, which makes the chance of that its forced outage rate exactly. Years are laid end
to end, so that a *slot* is `year * periods + period`.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from forewarn.adequacy.model.convolution import Floats
from forewarn.adequacy.model.system import Integers


@dataclass(frozen=True)
class Outages:
    unit: Integers
    #: The slots `[start, end)`.
    start: Integers
    end: Integers


def draw_outages(
    rates: Floats, repair_periods: Floats, periods: int, years: int, random: np.random.Generator
) -> Outages:
    """Each pass draws the next outage of every unit, in every year that is not yet over."""
    failing = np.flatnonzero(rates)
    mean_run = np.zeros_like(rates)
    mean_run[failing] = repair_periods[failing] * (1 / rates[failing] - 1)

    unit = np.repeat(failing, years)
    offset = np.tile(np.arange(years) * periods, len(failing))
    # A year opens in the steady state, so some units are already out.
    running = random.random(len(unit)) >= rates[unit]
    fails = running * random.standard_exponential(len(unit)) * mean_run[unit]
    drawn = [(unit[:0], offset[:0], offset[:0])]
    while (within := np.flatnonzero(fails < periods)).size:
        unit, offset, fails = unit[within], offset[within], fails[within]
        repaired = fails + random.standard_exponential(len(unit)) * repair_periods[unit]
        start, end = np.ceil(fails), np.ceil(np.minimum(repaired, periods))
        drawn.append((unit, offset + start.astype(np.int64), offset + end.astype(np.int64)))
        fails = repaired + random.standard_exponential(len(unit)) * mean_run[unit]
    return Outages(*map(np.concatenate, zip(*drawn, strict=True)))


class Spells:
    """The stretches of slots in which no unit fails or returns, in order. Some are empty."""

    def __init__(self, outages: Outages, units: int, slots: int) -> None:
        self._units = units
        # Sorting one small integer that holds both the slot and the change beats an argsort.
        bits = (2 * units).bit_length()
        edges = np.concatenate(
            [outages.start << bits | outages.unit, outages.end << bits | (outages.unit + units)],
            dtype=np.min_scalar_type((slots + 1) << bits),
            casting="unsafe",
        )
        edges.sort()
        #: What ends each spell: a unit's number if it fails, and `units` more if it returns.
        self._changes = edges & (1 << bits) - 1
        self._bounds = np.concatenate([[0], edges >> bits, [slots]], dtype=np.int64)

    def mw_out(self, unit_mw: Floats) -> Floats:
        """In each spell."""
        total = np.zeros(len(self._changes) + 1)
        np.cumsum(np.append(unit_mw, -unit_mw).take(self._changes), out=total[1:])
        return total

    def extent(self, spells: Integers) -> tuple[Integers, Integers]:
        """The first slot of each, and its length."""
        first = self._bounds[spells]
        return first, self._bounds[spells + 1] - first

    def units_out(self, spells: Integers) -> NDArray[np.uint8]:
        """For each of those spells, a bit for each unit, packed as `np.packbits` does."""
        whole_words = -(-self._units // 64) * 64
        own_bit = np.packbits(np.eye(self._units, whole_words, dtype=bool), axis=1)
        toggles = np.tile(own_bit.view(np.uint64), (2, 1))
        out = np.zeros((len(self._changes) + 1, toggles.shape[1]), dtype=np.uint64)
        np.bitwise_xor.accumulate(toggles.take(self._changes, axis=0), out=out[1:])
        return out[spells].view(np.uint8)
