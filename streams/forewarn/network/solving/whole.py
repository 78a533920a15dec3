"""The way to an export where reactances cancel: angles and flows for every loss, in one program."""

import numpy as np
from scipy import sparse

from forewarn.network.foresight import SolveFailed
from forewarn.network.solving.grid import Export, Floats, Island
from forewarn.network.solving.highs import Deadline, Program

_MOST_FLOWS = 40_000
_ROUNDING = 1e-5


class WholeSolver:
    """Its columns are the injections, and then the flows and angles of each state in turn."""

    def __init__(self, island: Island, deadline: Deadline) -> None:
        self._deadline = deadline
        self._grid = grid = island.grid
        self._buses = buses = np.flatnonzero(island.buses)
        losses = [None, *np.flatnonzero(~island.bridges).tolist()]
        if len(losses) * len(grid.ends) > _MOST_FLOWS:
            odd = np.argsort(grid.reactance)[: np.clip((grid.reactance < 0).sum(), 1, 10)]
            raise SolveFailed(
                "The flows have no single solution, since reactances cancel or are extreme. "
                f"Check {', '.join(f'#{branch + 1}' for branch in grid.branches[odd])}"
            )

        incidence = island.incidence[:, buses]
        states: list[sparse.csr_array] = []
        reach: list[Floats] = []
        #: For the column of each flow, its line and the loss.
        self._flows: dict[int, tuple[int, int | None]] = {}
        column = len(buses)
        for loss in losses:
            kept = np.flatnonzero(np.arange(len(grid.ends)) != loss)
            lines, drops = incidence[kept], sparse.diags_array(grid.reactance[kept]).tocsr()
            # Each bus balances, and each flow times its reactance is the drop in angle.
            blocks: list[list[sparse.csr_array | None]]
            blocks = [[lines.T.tocsr(), None], [drops, -lines[:, 1:]]]
            states.append(sparse.block_array(blocks, format="csr"))
            reach += [(grid.rating if loss is None else grid.emergency)[kept]]
            reach += [np.full(len(buses) - 1, np.inf)]
            lost = None if loss is None else int(grid.branches[loss])
            for at, line in enumerate(grid.branches[kept].tolist(), column):
                self._flows[at] = line, lost
            column += len(kept) + len(buses) - 1
        injections = sparse.vstack([-sparse.eye_array(s.shape[0], len(buses)) for s in states])
        self._rows = sparse.csr_array(sparse.hstack([injections, sparse.block_diag(states)]))
        self._lower = -np.concatenate([grid.demand[buses], *reach])
        self._upper = np.concatenate([grid.supply[buses], *reach])

    def assured(self, bus: int, dispatch: Floats) -> float:
        return 0

    def export(self, bus: int, most: float) -> Export:
        program = Program(self._lower, self._upper, int(np.searchsorted(self._buses, bus)), most)
        program.add(self._rows, np.zeros(self._rows.shape[0]))
        dispatch = np.zeros_like(self._grid.supply)
        dispatch[self._buses] = program.solve(self._deadline)[: len(self._buses)]
        prices = program.prices()[1]
        worth = {at: prices[at] * self._upper[at] for at in self._flows if prices[at] > _ROUNDING}
        binding = self._flows[max(worth, key=worth.__getitem__)] if worth else None
        return Export(float(dispatch[bus]), dispatch, binding)
