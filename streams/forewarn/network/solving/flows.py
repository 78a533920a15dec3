"""DC flows in an island, before and after any one further loss, from one sparse factorisation."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from forewarn.network.solving.grid import Floats, Island, Places
from forewarn.network.solving.highs import Deadline

#: For a line that is overloaded as the island stands.
NO_LOSS = -1

_LOSSES_AT_ONCE = 128
_HEAVY_LOSSES = 128
#: No factor is above 1 unless a reactance is negative.
_LARGEST_FACTOR = 1e6
_ROUNDING = 1e-6


class Singular(Exception):
    """Reactances cancel, as the island stands or after a loss, so injections do not fix flows."""


class Loadings(NamedTuple):
    """For each line, its flow as a share of its rating, and the loss that brings that about."""

    shares: Floats
    losses: Places


class Flows:
    def __init__(self, island: Island, deadline: Deadline) -> None:
        self.grid = grid = island.grid
        self._size = len(island.buses)
        # The first bus is the reference for angles.
        self._free = np.flatnonzero(island.buses)[1:]
        incidence = island.incidence[:, self._free]
        self._by_angle = sparse.csr_array(sparse.diags_array(1 / grid.reactance) @ incidence)
        try:
            self._factors = splu(sparse.csc_array(incidence.T @ self._by_angle))
        except RuntimeError:
            raise Singular from None

        #: The branches that can be lost, and the share of each one's flow that each line takes up.
        self.losses = np.flatnonzero(~island.bridges)
        self.shifts = np.empty((len(self.losses), len(grid.ends)))
        self._largest_shift = np.zeros(len(grid.ends))
        for start in range(0, len(self.losses), _LOSSES_AT_ONCE):
            deadline.check()
            some = slice(start, start + _LOSSES_AT_ONCE)
            self.shifts[some] = shifts = self._shifts(incidence, self.losses[some])
            self._largest_shift = np.maximum(self._largest_shift, np.abs(shifts).max(axis=0))

    def _shifts(self, incidence: sparse.csr_array, lost: Places) -> Floats:
        own = lost, np.arange(len(lost))
        transfers: Floats = self._by_angle @ self._factors.solve(incidence[lost].toarray().T)
        with np.errstate(all="ignore"):
            shifts = transfers / (1 - transfers[own])
            shifts[own] = -1
            is_sound = (
                np.abs(transfers).max() < _LARGEST_FACTOR
                and np.abs(shifts).max() < _LARGEST_FACTOR
                and np.abs(incidence.T @ shifts).max(initial=0) < _ROUNDING
            )
        if not is_sound:
            raise Singular
        return np.asarray(shifts.T)

    def of(self, dispatch: Floats) -> Floats:
        return np.asarray(self._by_angle @ self._factors.solve(dispatch[self._free]))

    def loadings(self, dispatch: Floats) -> Loadings:
        """The worst for each line that can be overloaded. Others' may be understated."""
        flows = self.of(dispatch)
        shares = np.abs(flows) / self.grid.rating
        if not len(self.losses):
            return Loadings(shares, np.full(len(flows), NO_LOSS))

        # Every line meets the heaviest losses. Only a line near its rating can mind the others.
        lost = flows[self.losses]
        order = np.argsort(-np.abs(lost))
        heavy, light = order[:_HEAVY_LOSSES], order[_HEAVY_LOSSES:]
        after, worst = _worst(flows, self.shifts[heavy], lost[heavy])
        worst = heavy[worst]
        if len(light):
            at_most = np.abs(flows) + self._largest_shift * abs(lost[light[0]])
            near = np.flatnonzero(at_most > self.grid.emergency)
            for start in range(0, len(near), _LOSSES_AT_ONCE):
                lines = near[start : start + _LOSSES_AT_ONCE]
                after[lines], worst[lines] = _worst(flows[lines], self.shifts[:, lines], lost)

        after /= self.grid.emergency
        is_worse = after > shares + 1e-9
        return Loadings(np.where(is_worse, after, shares), np.where(is_worse, worst, NO_LOSS))

    def sensitivities(self, lines: Places, losses: Places) -> Floats:
        """For each line after its loss, the flow from 1 MW at each bus."""
        by_angle = self._by_angle[lines].toarray()
        after = np.flatnonzero(losses != NO_LOSS)
        shifts = self.shifts[losses[after], lines[after]]
        by_angle[after] += shifts[:, None] * self._by_angle[self.losses[losses[after]]].toarray()
        found = np.zeros((len(lines), self._size))
        found[:, self._free] = self._factors.solve(by_angle.T).T
        return found


def _worst(flows: Floats, shifts: Floats, lost: Floats) -> tuple[Floats, Places]:
    """`shifts` must be a copy, which is used up."""
    shifts *= lost[:, None]
    shifts += flows
    worst = np.abs(shifts, out=shifts).argmax(axis=0)
    return shifts[worst, np.arange(len(flows))], worst
