"""The usual way to an export: a program that gains a line's rating only once it is broken."""

import numpy as np
from scipy import sparse

from forewarn.network.foresight import SolveFailed
from forewarn.network.solving.flows import NO_LOSS, Flows
from forewarn.network.solving.grid import Export, Floats, Island
from forewarn.network.solving.highs import Deadline, Program

#: As a share of a rating, and so of the export.
_TOLERANCE = 1e-7
_MOST_ERROR = 1e-5
_ROWS_PER_ROUND = 20


class LeanSolver:
    def __init__(self, island: Island, deadline: Deadline) -> None:
        self._island, self._deadline = island, deadline
        self._flows = Flows(island, deadline)
        grid = island.grid
        # With a column each way, a bus rests at 0 until it is needed, and overloads nothing.
        sources, sinks = (
            np.flatnonzero(island.buses & (mw > 0)) for mw in (grid.supply, grid.demand)
        )
        self._buses = np.concatenate([sources, sinks])
        self._signs = np.repeat([1.0, -1.0], [len(sources), len(sinks)])
        self._most = np.concatenate([grid.supply[sources], grid.demand[sinks]])

    def assured(self, bus: int, dispatch: Floats) -> float:
        """An export that is certainly possible, from a dispatch that may no longer be."""
        if dispatch[~self._island.buses].any():
            return 0
        return float(dispatch[bus] / self._flows.loadings(dispatch).shares.max(initial=1))

    def export(self, bus: int, most: float) -> Export:
        grid, own = self._island.grid, self._buses == bus
        upper = np.where(own, 0, self._most)
        program = Program(np.zeros_like(upper), upper, goal := int(own.argmax()), most)
        program.add(sparse.csr_array(self._signs[None]), np.zeros(1))
        held: dict[tuple[int, int], float] = {}
        while True:
            columns = program.solve(self._deadline)
            dispatch = np.zeros_like(grid.supply)
            np.add.at(dispatch, self._buses, columns * self._signs)
            shares, losses = self._flows.loadings(dispatch)
            over = np.flatnonzero(shares > 1 + _TOLERANCE)
            worst = over[np.argsort(-shares[over], kind="stable")].tolist()
            new = [line for line in worst if (line, losses[line]) not in held][:_ROWS_PER_ROUND]
            if not new:
                break
            lines, losses = np.array(new), losses[new]
            ratings = np.where(losses == NO_LOSS, grid.rating[lines], grid.emergency[lines])
            rows = self._flows.sensitivities(lines, losses)[:, self._buses] * self._signs
            program.add(sparse.csr_array(rows), ratings)
            held.update(zip(zip(lines, losses, strict=True), ratings, strict=True))
        if shares.max(initial=0) > 1 + _MOST_ERROR:
            raise SolveFailed("The flows did not settle. Check the network's extreme reactances")
        return Export(float(columns[goal]), dispatch, self._binding(program, held))

    def _binding(
        self, program: Program, held: dict[tuple[int, int], float]
    ) -> tuple[int, int | None] | None:
        worth = program.prices()[0][1:] * list(held.values())
        if worth.max(initial=0) < _MOST_ERROR:
            return None
        line, loss = list(held)[worth.argmax()]
        branches = self._island.grid.branches
        lost = None if loss == NO_LOSS else int(branches[self._flows.losses[loss]])
        return int(branches[line]), lost
