"""The imports, for the command line and the upload page alike."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.imports.facilities import plan_facilities
from forewarn.imports.forecast import plan_forecast
from forewarn.imports.history import plan_history
from forewarn.imports.impacts import plan_impacts
from forewarn.imports.oms import plan_oms
from forewarn.imports.plan import Plan
from forewarn.imports.schedule import plan_schedule


@dataclass(frozen=True)
class Kind:
    title: str
    about: str
    fill: Callable[[Plan, Sequence[Source]], None]
    takes_several: bool = False


KINDS = {
    "schedule": Kind(
        "Outage schedule",
        "A Network Operator's whole list. New, changed and missing outages go through the rules.",
        plan_schedule,
    ),
    "facilities": Kind(
        "Facilities",
        "One register, or several that are joined by facility code.",
        plan_facilities,
        takes_several=True,
    ),
    "impacts": Kind(
        "Impact register",
        "The limit on each facility while an item of equipment is out.",
        plan_impacts,
        takes_several=True,
    ),
    "history": Kind(
        "History",
        "Past outages, or capacity-adjusted quantities by interval. No notice goes out.",
        plan_history,
    ),
    "forecast": Kind(
        "Load forecast", "The load by interval, hour, day or week, for the margin.", plan_forecast
    ),
    "oms": Kind("OMS records", "Converted outage records, as JSON.", plan_oms),
}


def read_pairs(texts: Iterable[str]) -> dict[str, str]:
    """From `COLUMN=TEXT`."""
    pairs = {}
    for text in texts:
        column, _, value = map(str.strip, text.partition("="))
        if not (column and value):
            raise UnusableInput(f"{text!r:.60} must be a column, then =, then a heading or value")
        pairs[column] = value
    return pairs
