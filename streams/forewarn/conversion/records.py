"""SM-MPI outage records, from a table with a row for each version."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal

from forewarn.tables.header import Column
from forewarn.tables.row import Row, Skip, vocabulary
from forewarn.tables.table import Table

#: The SM-MPI's, whatever the market's is now.
INTERVAL = timedelta(minutes=30)

_TEXTS = (
    "description",
    "operational_information",
    "contingency_plan",
    "operational_impact",
    "impact_location",
    "facilities_impacted",
    "permit_type",
)
_FLAGS = ("switching_required", "secondary_equipment", "returns_overnight", "scada_change")
COLUMNS = (
    Column("outage_number", "outage, outage id", required=True),
    Column("version", "version number", required=True),
    Column("submitted_at", "submission time, lodged at", required=True, is_time=True),
    Column("originator", required=True),
    Column("type", "outage type", required=True),
    Column("status", "outage status", required=True),
    Column("commencement_interval", "start interval, start", required=True, is_time=True),
    Column("end_interval", "end", required=True, is_time=True),
    Column("facility", "facility code"),
    Column("quantity_mw", "outage quantity, outage mw"),
    Column("equipment", "equipment id"),
    Column("recovery_hours"),
    Column("points_of_isolation"),
    *map(Column, (*_TEXTS, *_FLAGS)),
)

# Every type and status is listed, so that a misspelt one is refused and not left behind.
_TYPES = vocabulary(
    {
        "POP": "proposed outage plan, proposed outage plan (pop), scheduled (planned)",
        "OPP": "opportunistic maintenance outage, opportunistic maintenance outage (opp), "
        "opportunistic maintenance (planned)",
        "FRC": "forced, forced (frc), forced outage, forced outage (frc)",
        "FNL": "forced network limitation, forced network limitation (fnl)",
        "Consequential": "consequential outage",
        "Equipment Test": "",
    }
)
_STATUSES = vocabulary(
    {
        "Awaiting Acceptance": "",
        "Awaiting Approval": "",
        "Assessment Underway": "",
        "Accepted": "",
        "Accepted with Conditions": "",
        "Approved": "",
        "Approved with Conditions": "",
        "Not Accepted": "",
        "Rejected": "",
        "Cancelled": "withdrawn, cancelled by market participant, cancelled by system management",
    }
)


@dataclass(frozen=True, kw_only=True)
class Version:
    where: str
    number: str
    version: int
    submitted_at: datetime
    originator: str
    type: str
    status: str
    start: datetime
    #: The start of its last interval.
    end_interval: datetime
    facility: str
    quantity_mw: Decimal | None
    equipment: tuple[str, ...]
    recovery_hours: Decimal | None
    points_of_isolation: tuple[str, ...]
    texts: dict[str, str]
    flags: dict[str, bool | None]

    @property
    def end(self) -> datetime:
        return self.end_interval + INTERVAL

    @property
    def is_forced(self) -> bool:
        return self.type in ("FRC", "FNL")


@dataclass(frozen=True)
class Record:
    #: The earliest version in the file, which should be version 0.
    first: Version
    latest: Version
    rows: int
    #: One of its rows was refused, so its latest version is not known.
    is_damaged: bool


def total_mw(outages: Iterable[Version]) -> Decimal:
    return sum((outage.quantity_mw for outage in outages if outage.quantity_mw), Decimal(0))


def read_records(table: Table) -> list[Record]:
    versions: dict[str, dict[int, Version]] = defaultdict(dict)
    damaged: set[str] = set()

    def keep(row: Row) -> None:
        new = _version(row)
        if (old := versions[new.number].setdefault(new.version, new)) is new:
            return
        if vars(old) | {"where": ""} != vars(new) | {"where": ""}:
            raise row.refusal("version", f"contradicts {old.where}")
        raise Skip("repeated")

    table.on_refusal = lambda row: damaged.add(row.cells["outage_number"])
    table.feed(keep)
    return [
        Record(own[min(own)], own[max(own)], len(own), number in damaged)
        for number, own in versions.items()
    ]


def _version(row: Row) -> Version:
    start, end = row.time("commencement_interval"), row.time("end_interval")
    for column, moment in (("commencement_interval", start), ("end_interval", end)):
        if moment.timestamp() % INTERVAL.total_seconds():
            raise row.refusal(column, "is not the start of a 30-minute interval")
    if end < start:
        raise row.refusal("end_interval", "is before the commencement interval")
    if bool(row.get("facility")) == bool(row.names("equipment")):
        raise row.refusal("facility", "give either this or equipment")
    if (recovery := row.maybe(row.number, "recovery_hours")) and recovery < 0:
        raise row.refusal("recovery_hours", "must not be negative")
    return Version(
        where=row.where,
        number=row.text("outage_number"),
        version=row.whole("version"),
        submitted_at=row.time("submitted_at"),
        originator=row.text("originator"),
        type=row.choice("type", _TYPES),
        status=row.choice("status", _STATUSES),
        start=start,
        end_interval=end,
        facility=row.get("facility"),
        quantity_mw=row.mw("quantity_mw") if row.get("facility") else None,
        equipment=row.names("equipment"),
        recovery_hours=recovery,
        points_of_isolation=row.names("points_of_isolation"),
        texts={name: row.get(name) for name in _TEXTS},
        flags={name: row.maybe(row.yes, name) for name in _FLAGS},
    )
