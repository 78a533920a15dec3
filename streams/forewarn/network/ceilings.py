"""Each bus's export ceiling in the intact network, and what a set of outages does to it."""

from collections.abc import Callable, Iterable, Iterator, Mapping

import numpy as np

from forewarn.errors import UnusableInput
from forewarn.network.foresight import LEAST_DROP_MW, Binding, Foresight, Limit, SingleLine
from forewarn.network.model import Network
from forewarn.network.solving.flows import Singular
from forewarn.network.solving.grid import Export, Grid, Island
from forewarn.network.solving.highs import Deadline
from forewarn.network.solving.lean import LeanSolver
from forewarn.network.solving.whole import WholeSolver


class Ceilings:
    """Making one solves the intact network. It never changes after, so threads can share it.

    Making one and `without` each raise SolveFailed, or OutOfTime once their `seconds` are up.
    """

    def __init__(
        self,
        network: Network,
        *,
        seconds: float | None = None,
        progress: Callable[[str, int, int | None], None] = lambda *_: None,
    ) -> None:
        deadline = Deadline(seconds)
        self.network = network
        self._grid = grid = Grid.of(network)
        self._island = island = grid.main_island()
        # A bus's own load takes its first MW, so only the rest needs the network.
        self._local = np.minimum(grid.capacity, grid.demand)
        self._spare = grid.capacity - self._local

        solver = _solver(island, deadline)
        buses = np.flatnonzero(island.buses & (grid.capacity > 0)).tolist()
        self._intact: dict[int, Export] = {}
        for done, bus in enumerate(buses):
            progress("Solving the intact network", done, len(buses))
            self._intact[bus] = (
                solver.export(bus, self._spare[bus])
                if self._spare[bus]
                else Export(0, np.zeros_like(self._spare))
            )

    @property
    def intact_mw(self) -> Mapping[int, float]:
        """By number, for each bus of the main island that has capacity."""
        return {
            self.network.buses[bus].number: _rounded(self._local[bus] + export.mw)
            for bus, export in self._intact.items()
        }

    def without(self, rows: Iterable[int], *, seconds: float | None = None) -> Foresight:
        """With these rows of the branch table out together. Never add up separate results."""
        deadline, branches = Deadline(seconds), self.network.branches
        rows = sorted(set(rows))
        if unknown := [row for row in rows if not 1 <= row <= len(branches)]:
            raise UnusableInput(f"{self.network.name}: has no branch #{unknown[0]}")
        island = self._grid.only(~np.isin(self._grid.branches + 1, rows)).main_island()
        return Foresight(
            tuple(branches[row - 1] for row in rows),
            tuple(self._limits(island, deadline)),
            tuple(self._on_a_single_line(island, deadline)),
        )

    def _limits(self, island: Island, deadline: Deadline) -> Iterator[Limit]:
        solver, branches = _solver(island, deadline), self.network.branches
        for bus, intact in self._intact.items():
            deadline.check()
            limit_mw, binding = 0.0, None
            if island.buses[bus]:
                enough = intact.mw - LEAST_DROP_MW
                if enough <= 0 or solver.assured(bus, intact.dispatch) >= enough:
                    continue
                # More than that would be no proposal either.
                export = solver.export(bus, enough)
                limit_mw = self._local[bus] + export.mw
                if export.binding:
                    line, lost = export.binding
                    binding = Binding(branches[line], None if lost is None else branches[lost])
            intact_mw = self._local[bus] + intact.mw
            if _rounded(intact_mw - limit_mw) > LEAST_DROP_MW:
                yield Limit(
                    self.network.buses[bus],
                    self.network.generators_at[self.network.buses[bus].number],
                    _rounded(intact_mw),
                    _rounded(limit_mw),
                    not island.buses[bus],
                    binding,
                )

    def _on_a_single_line(self, island: Island, deadline: Deadline) -> Iterator[SingleLine]:
        before, now = (each.grid.branches[each.bridges] for each in (self._island, island))
        # For each bus, the nearest such line, which is the one that cuts off the fewest.
        fewest = np.full(len(island.buses), len(island.buses))
        lines = np.full(len(island.buses), -1)
        for line in np.setdiff1d(now, before):
            deadline.check()
            buses = island.cut_off_by(line)
            nearer = buses[fewest[buses] > len(buses)]
            fewest[nearer], lines[nearer] = len(buses), line
        for place in np.flatnonzero(lines >= 0):
            bus, branch = self.network.buses[place], self.network.branches[lines[place]]
            yield SingleLine(bus, self.network.generators_at[bus.number], branch)


def _solver(island: Island, deadline: Deadline) -> LeanSolver | WholeSolver:
    try:
        return LeanSolver(island, deadline)
    except Singular:
        return WholeSolver(island, deadline)


def _rounded(mw: float) -> float:
    return abs(round(float(mw), 2))
