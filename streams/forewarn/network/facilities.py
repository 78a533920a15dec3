"""Which facility each generator belongs to, and so what a bus's ceiling means for the market."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Self

from forewarn.network.foresight import Foresight, Limit
from forewarn.network.model import Generator, Network
from forewarn.network.naming import Unmapped, listed


@dataclass(frozen=True)
class Proposal:
    """An upper bound on the total output of its facilities. Several share it."""

    facilities: tuple[str, ...]
    limit_mw: float
    #: The limits on their buses.
    because: tuple[Limit, ...]


@dataclass(frozen=True)
class FacilityMap:
    #: Its file's, for messages.
    name: str
    network: Network
    #: By row of the generator table. None is for a generator that is no facility.
    codes: Mapping[int, str | None]

    @classmethod
    def by_generator(cls, network: Network) -> Self:
        """Without a table, each generator is a facility of its own name."""
        return cls(network.name, network, {each.row: each.name for each in network.generators})

    def facilities_of(self, generators: Iterable[Generator]) -> tuple[str, ...]:
        """Raises Unmapped."""
        generators = list(generators)
        if missing := [each for each in generators if each.row not in self.codes]:
            names = listed(f"{each.name} (bus {each.bus})" for each in missing)
            raise Unmapped(
                f"{self.name} gives no facility for {names}. Add each, with - if it has none"
            )
        return tuple(dict.fromkeys(filter(None, (self.codes[each.row] for each in generators))))

    def check_whole(self) -> None:
        """Raises Unmapped now, if any outage could later."""
        self.facilities_of(each for each in self.network.generators if each.capacity_mw)

    def proposals(self, foresight: Foresight) -> list[Proposal]:
        """One for each set of facilities that share a limited bus."""
        limits = {limit.bus.number: limit for limit in foresight.limits}
        groups = {
            frozenset(codes := self.facilities_of(x.generators)): codes for x in limits.values()
        }
        found = []
        for members in filter(None, groups.values()):
            # A facility may have generators at other buses too, which still count towards it.
            capacity: dict[int, float] = {}
            for each in self.network.generators:
                if self.codes.get(each.row) in members and each.capacity_mw:
                    capacity[each.bus] = capacity.get(each.bus, 0) + each.capacity_mw
            most = sum(
                min(mw, limits[bus].limit_mw) if bus in limits else mw
                for bus, mw in capacity.items()
            )
            because = tuple(limit for bus, limit in limits.items() if bus in capacity)
            found.append(Proposal(members, round(most, 2), because))
        return found
