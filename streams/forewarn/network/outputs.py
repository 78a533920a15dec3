"""A foresight as JSON values, and as rows of an impact register."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from forewarn.network.facilities import FacilityMap
from forewarn.network.foresight import UPPER_BOUND, Binding, Foresight, Limit, SingleLine
from forewarn.network.model import Branch
from forewarn.rendering.figures import as_csv


def as_json(out: Sequence[str], foresight: Foresight, facilities: FacilityMap) -> dict[str, Any]:
    """`out` is the outage as it was named."""

    def about(each: Limit | SingleLine) -> dict[str, Any]:
        # A warning about a single line is no proposal, so an unmapped name does not stop it.
        known = [g for g in each.generators if isinstance(each, Limit) or g.row in facilities.codes]
        return {
            "bus": each.bus.number,
            "bus_name": each.bus.name,
            "facilities": list(facilities.facilities_of(known)),
            "generators": [{"row": g.row, "name": g.name} for g in each.generators],
        }

    return {
        "out": list(out),
        "limits": [
            about(limit)
            | {"intact_mw": limit.intact_mw, "limit_mw": limit.limit_mw, "islanded": limit.islanded}
            | {"binding": limit.binding and _binding(limit.binding), "cause": limit.cause}
            for limit in foresight.limits
        ],
        "single_line": [about(bus) | {"line": _branch(bus.line)} for bus in foresight.single_line],
        "note": UPPER_BOUND,
    }


def _binding(binding: Binding) -> dict[str, Any]:
    return {
        "line": _branch(binding.line),
        "rating_mw": binding.rating_mw,
        "contingency": binding.contingency and _branch(binding.contingency),
    }


def _branch(branch: Branch) -> dict[str, Any]:
    return {"branch": branch.reference, "from_bus": branch.from_bus, "to_bus": branch.to_bus}


def as_register(outages: Iterable[tuple[str, Foresight]], facilities: FacilityMap) -> str:
    """CSV, from each item of equipment and what it does alone."""

    def rows() -> Iterator[dict[str, Any]]:
        for item, foresight in outages:
            for proposal in facilities.proposals(foresight):
                causes = (f"Bus {each.bus.number}: {each.cause}." for each in proposal.because)
                yield {
                    "equipment": item,
                    "facility": ";".join(proposal.facilities),
                    "limit_mw": f"{proposal.limit_mw:.2f}",
                    "note": " ".join((*causes, UPPER_BOUND)),
                }

    return as_csv(rows(), ("equipment", "facility", "limit_mw", "note"))
