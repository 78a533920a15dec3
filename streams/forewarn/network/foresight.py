"""What a set of outages does to the network's generators."""

from dataclasses import dataclass

from forewarn.network.model import Branch, Bus, Generator

#: A ceiling must fall by more than this to be proposed.
LEAST_DROP_MW = 5
#: To go wherever a ceiling is shown.
UPPER_BOUND = "A ceiling is an upper bound, not a safe dispatch level."


class SolveFailed(Exception):
    """There is no answer, which is not the same as no limit. The message says why."""


class OutOfTime(SolveFailed):
    pass


@dataclass(frozen=True)
class Binding:
    """A line at its rating, after the further loss if there is one."""

    line: Branch
    contingency: Branch | None

    @property
    def rating_mw(self) -> float:
        return self.line.emergency_mw if self.contingency else self.line.rating_mw


@dataclass(frozen=True)
class Limit:
    """A bus's lowered ceiling, which its generators share."""

    bus: Bus
    generators: tuple[Generator, ...]
    intact_mw: float
    limit_mw: float
    islanded: bool
    #: Of several, the one that counts most. None if the bus is islanded, or if no rating binds.
    binding: Binding | None

    @property
    def cause(self) -> str:
        if not self.binding:
            return "islanded" if self.islanded else "no more load is within reach"
        lost = self.binding.contingency
        after = f" if {lost} trips" if lost else ""
        return f"{self.binding.line} at {self.binding.rating_mw:g} MW{after}"


@dataclass(frozen=True)
class SingleLine:
    """A bus that the loss of `line` would now cut off, and would not have before."""

    bus: Bus
    generators: tuple[Generator, ...]
    line: Branch


@dataclass(frozen=True)
class Foresight:
    out: tuple[Branch, ...]
    #: Each in order of bus number.
    limits: tuple[Limit, ...]
    single_line: tuple[SingleLine, ...]
