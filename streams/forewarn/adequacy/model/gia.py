"""Generator Interim Access constraints (§2.4.5)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from forewarn.adequacy.model.convolution import Floats

#: "report" divides the excess by capacity without its coefficients, so it can curtail too much
#: or too little. "weighted" divides by the left-hand side, and so just meets the constraint.
Scaling = Literal["report", "weighted"]


@dataclass(frozen=True)
class Constraint:
    """sum(gia) <= constant + load_coefficient * load + sum(non_gia), by facility."""

    gia: Mapping[str, float]
    non_gia: Mapping[str, float] = field(default_factory=dict)
    constant: float = 0
    load_coefficient: float = 0
    scaling: Scaling = "report"

    @property
    def curtails(self) -> list[str]:
        return [facility for facility, coefficient in self.gia.items() if coefficient]

    @property
    def facilities(self) -> list[str]:
        return self.curtails + [name for name, coefficient in self.non_gia.items() if coefficient]

    def scaling_factor(self, available: Mapping[str, Floats], load: Floats) -> Floats:
        """A facility that `available` lacks is not in service."""

        def total(coefficients: Mapping[str, float]) -> Floats:
            terms = (c * available[name] for name, c in coefficients.items() if name in available)
            return sum(terms, np.zeros_like(load))

        left = total(self.gia)
        excess = left - (self.constant + self.load_coefficient * load + total(self.non_gia))
        divisor = left if self.scaling == "weighted" else total(dict.fromkeys(self.curtails, 1))
        cut = np.divide(excess, divisor, out=np.zeros_like(load), where=divisor > 0)
        factor: Floats = np.clip(1 - cut, 0, 1)
        return factor


def constrained(
    constraints: Iterable[Constraint], available: Mapping[str, Floats], load: Floats
) -> dict[str, Floats]:
    """Each facility's MW in each period, under the tightest constraint that it is in."""
    output = dict(available)
    for constraint in constraints:
        factor = constraint.scaling_factor(available, load)
        for name in constraint.curtails:
            if name in available:
                output[name] = np.minimum(output[name], factor * available[name])
    return output
