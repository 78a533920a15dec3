"""Reading the generators of a study, and their planned outages."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from pathlib import Path

from forewarn.adequacy.inputs.rows import FACILITY, between, fraction, market_time, read_rows
from forewarn.adequacy.model.capacity_year import TRADING_DAY_START_HOUR, CapacityYear
from forewarn.adequacy.model.fleet import Service
from forewarn.adequacy.model.planned_outages import PlannedOutage
from forewarn.errors import UnusableInput
from forewarn.imports.signs import OF_OUTAGES
from forewarn.tables.cells import could_be_month_first, has_a_time
from forewarn.tables.header import Column
from forewarn.tables.options import Shared
from forewarn.tables.row import BadRow, Row, vocabulary

_FLEET = (
    FACILITY,
    Column("capacity_credits", "capacity_mw, capacity, mw", required=True),
    Column("kind"),
    Column("forced_outage_rate", "for"),
    Column("mean_repair_hours", "mean_time_to_repair, mttr, mtr"),
    Column("assumed"),
    Column("first_year"),
    Column("last_year"),
)
_OUTAGES = (
    FACILITY,
    Column("start", "from", required=True, is_time=True),
    Column("end", "to, finish", required=True, is_time=True),
    Column("mw", "outage_mw"),
)
_KINDS = vocabulary({"scheduled": "", "non_scheduled": "", "intermittent": ""})


@dataclass(frozen=True)
class FleetRow:
    """A generator as its file has it. The outage book or an assumption may fill in the rest."""

    where: str
    facility: str
    mw: float
    intermittent: bool
    forced_outage_rate: float | None
    mean_repair_hours: float | None
    assumed: bool
    service: Service


def read_fleet(path: Path, shared: Shared | None = None) -> list[FleetRow]:
    """A facility whose capacity changes has a row for each run of years."""
    seen: dict[str, list[Service]] = {}

    def generator(row: Row) -> FleetRow:
        facility = row.text("facility")
        service = Service(_year(row, "first_year"), _year(row, "last_year"))
        if not service.overlaps(service):
            raise row.refusal("last_year", "is before first_year")
        if any(service.overlaps(other) for other in seen.setdefault(facility, [])):
            raise row.refusal("facility", f"{facility} is there twice")
        seen[facility].append(service)
        intermittent = bool(row.get("kind")) and row.choice("kind", _KINDS) == "intermittent"
        unused = intermittent and not row.get("capacity_credits")
        return FleetRow(
            row.where,
            facility,
            0 if unused else between(row, "capacity_credits"),
            intermittent,
            row.maybe(lambda column: fraction(row, column), "forced_outage_rate"),
            row.maybe(lambda column: between(row, column, 0.5, 100_000), "mean_repair_hours"),
            bool(row.maybe(row.yes, "assumed")),
            service,
        )

    if not (fleet := read_rows(path, _FLEET, generator, shared)):
        raise UnusableInput(f"{path}: has no generators")
    return fleet


def read_planned_outages(
    path: Path, facilities: Collection[str], shared: Shared | None = None
) -> list[PlannedOutage]:
    seen: set[PlannedOutage] = set()

    def outage(row: Row) -> PlannedOutage:
        if (facility := row.text("facility")) not in facilities:
            raise row.refusal("facility", f"{facility} is not in the fleet")
        start = _time_or_day(row, "start", days_on=0)
        end = _time_or_day(row, "end", days_on=1)
        if end <= start:
            raise row.refusal("end", "must be after start")
        request = PlannedOutage(facility, start, end, row.maybe(lambda c: between(row, c), "mw"))
        if request in seen:
            raise row.refusal("facility", f"this outage of {facility} is there twice")
        seen.add(request)
        return request

    return read_rows(path, _OUTAGES, outage, shared, OF_OUTAGES)


def _year(row: Row, column: str) -> CapacityYear | None:
    try:
        return CapacityYear.parse(row.get(column)) if row.get(column) else None
    except ValueError as cause:
        raise row.refusal(column, str(cause)) from None


def _time_or_day(row: Row, column: str, days_on: int) -> datetime:
    """A date alone stands for the whole of that Trading Day."""
    try:
        return datetime.combine(row.day(column) + timedelta(days_on), time(TRADING_DAY_START_HOUR))
    except BadRow:
        if not has_a_time(row.get(column)) and could_be_month_first(row.get(column)):
            raise
        return market_time(row, column)
