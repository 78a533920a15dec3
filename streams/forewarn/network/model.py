"""A network, as far as DC flows need it. Rows count from 1, as in the case's own tables."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property


@dataclass(frozen=True)
class Bus:
    number: int
    name: str | None
    #: A negative load injects.
    load_mw: float


@dataclass(frozen=True)
class Generator:
    row: int
    #: Unique in the network.
    name: str
    bus: int
    capacity_mw: float


@dataclass(frozen=True)
class Branch:
    row: int
    from_bus: int
    to_bus: int
    #: With its tap. Never 0.
    reactance: float
    #: As the network stands, and after a further loss. Infinite where there is no limit.
    rating_mw: float
    emergency_mw: float
    in_service: bool

    @property
    def reference(self) -> str:
        return f"#{self.row}"

    def __str__(self) -> str:
        return f"{self.reference} ({self.from_bus}-{self.to_bus})"


@dataclass(frozen=True)
class Network:
    #: Its file's, for messages.
    name: str
    #: In order of number.
    buses: tuple[Bus, ...]
    generators: tuple[Generator, ...]
    branches: tuple[Branch, ...]

    @cached_property
    def generators_at(self) -> Mapping[int, tuple[Generator, ...]]:
        """By bus number, those that have any capacity."""
        found: dict[int, list[Generator]] = {bus.number: [] for bus in self.buses}
        for generator in self.generators:
            if generator.capacity_mw:
                found[generator.bus].append(generator)
        return {number: tuple(generators) for number, generators in found.items()}
