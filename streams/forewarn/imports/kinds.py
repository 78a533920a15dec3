"""The imports, for the command line and the upload page alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from forewarn.files import Source
from forewarn.imports import advisories, facilities, forecast, history_rows, impacts, schedule_rows
from forewarn.imports.facilities import plan_facilities
from forewarn.imports.forecast import plan_forecast
from forewarn.imports.history import plan_history
from forewarn.imports.impacts import plan_impacts
from forewarn.imports.oms import plan_oms
from forewarn.imports.plan import Plan
from forewarn.imports.schedule import plan_schedule
from forewarn.tables.header import Column


@dataclass(frozen=True)
class Kind:
    title: str
    about: str
    fill: Callable[[Plan, Sequence[Source]], None]
    #: The columns of each shape that its table can have.
    shapes: Sequence[Sequence[Column]] = ()
    takes_several: bool = False


KINDS = {
    "schedule": Kind(
        "Outage schedule",
        "A Network Operator's whole list. New, changed and missing outages go through the rules.",
        plan_schedule,
        [schedule_rows.COLUMNS],
    ),
    "facilities": Kind(
        "Facilities",
        "One register, or several that are joined by facility code.",
        plan_facilities,
        [facilities.COLUMNS],
        takes_several=True,
    ),
    "impacts": Kind(
        "Impact register",
        "The limit on each facility while an item of equipment is out.",
        plan_impacts,
        [impacts.COLUMNS],
        takes_several=True,
    ),
    "history": Kind(
        "History",
        "Past outages, or capacity-adjusted quantities by interval. No notice goes out.",
        plan_history,
        [history_rows.OUTAGE_COLUMNS, history_rows.INTERVAL_COLUMNS],
    ),
    "advisories": Kind(
        "Past advisories",
        "The market's public list, as history. Nobody is sent any of it.",
        advisories.plan_advisories,
        [advisories.COLUMNS],
    ),
    "forecast": Kind(
        "Load forecast",
        "The load by interval, hour, day or week, for the margin.",
        plan_forecast,
        [forecast.COLUMNS],
    ),
    "oms": Kind("OMS records", "Converted outage records, as JSON.", plan_oms),
}
