"""A network as arrays, and what is joined to what. Buses and branches are counted from 0."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from forewarn.network.model import Network

Floats = NDArray[np.float64]
Places = NDArray[np.intp]
Mask = NDArray[np.bool_]


class Export(NamedTuple):
    mw: float
    #: What each bus of the whole network injects to allow it.
    dispatch: Floats
    #: The line that binds and the further loss, among the whole network's branches.
    binding: tuple[int, int | None] | None = None


@dataclass(frozen=True)
class Grid:
    """Some of a network's branches. Arrays of buses always cover the whole network."""

    capacity: Floats
    #: The most that each bus can take, and the most that it can inject.
    demand: Floats
    supply: Floats
    #: Where each branch is in the whole network.
    branches: Places
    ends: Places
    reactance: Floats
    rating: Floats
    emergency: Floats

    @classmethod
    def of(cls, network: Network) -> Self:
        place = {bus.number: at for at, bus in enumerate(network.buses)}
        load = np.array([bus.load_mw for bus in network.buses], float)
        capacity = np.zeros_like(load)
        for generator in network.generators:
            capacity[place[generator.bus]] += generator.capacity_mw
        live = [branch for branch in network.branches if branch.in_service]
        return cls(
            capacity,
            np.maximum(load, 0),
            capacity + np.maximum(-load, 0),
            np.array([branch.row - 1 for branch in live], np.intp),
            np.array([(place[b.from_bus], place[b.to_bus]) for b in live], np.intp).reshape(-1, 2),
            np.array([branch.reactance for branch in live], float),
            np.array([branch.rating_mw for branch in live], float),
            np.array([branch.emergency_mw for branch in live], float),
        )

    def only(self, kept: Mask) -> Self:
        return replace(
            self,
            branches=self.branches[kept],
            ends=self.ends[kept],
            reactance=self.reactance[kept],
            rating=self.rating[kept],
            emergency=self.emergency[kept],
        )

    def main_island(self) -> "Island":
        """That with the most buses. Of equals, that with the first bus, whose number is lowest."""
        size = len(self.capacity)
        links = sparse.coo_array((np.ones(len(self.ends)), tuple(self.ends.T)), (size, size))
        _, labels = connected_components(links, directed=False)
        buses = labels == labels[np.bincount(labels)[labels].argmax()]
        return Island(self.only(buses[self.ends[:, 0]]), buses)


@dataclass(frozen=True)
class Island:
    grid: Grid
    buses: Mask

    @cached_property
    def incidence(self) -> sparse.csr_array:
        """A row for each branch: 1 at the bus that it leaves, and -1 at the one that it reaches."""
        count = len(self.grid.ends)
        places = np.repeat(np.arange(count), 2), self.grid.ends.ravel()
        return sparse.csr_array((np.tile([1.0, -1.0], count), places), (count, len(self.buses)))

    @cached_property
    def bridges(self) -> Mask:
        """The branches whose loss would split it, by Tarjan's walk."""
        neighbours: list[list[tuple[int, int]]] = [[] for _ in self.buses]
        for branch, (one, other) in enumerate(self.grid.ends.tolist()):
            neighbours[one].append((other, branch))
            neighbours[other].append((one, branch))
        bridges = np.zeros(len(self.grid.ends), bool)
        root = int(self.buses.argmax())
        # When each bus was reached, and the earliest bus that it or those beyond it lead back to.
        reached, earliest = {root: 0}, {root: 0}
        path = [(root, -1, iter(neighbours[root]))]
        while path:
            bus, came_by, onward = path[-1]
            for other, branch in onward:
                if other not in reached:
                    reached[other] = earliest[other] = len(reached)
                    path.append((other, branch, iter(neighbours[other])))
                    break
                if branch != came_by:
                    earliest[bus] = min(earliest[bus], reached[other])
            else:
                path.pop()
                if path:
                    before = path[-1][0]
                    earliest[before] = min(earliest[before], earliest[bus])
                    bridges[came_by] = earliest[bus] > reached[before]
        return bridges

    def cut_off_by(self, branch: int) -> Places:
        """The buses that would leave the main island with one of the network's branches."""
        rest = self.grid.only(self.grid.branches != branch).main_island()
        return np.flatnonzero(self.buses & ~rest.buses)
