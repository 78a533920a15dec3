"""The rows of a Network Operator's outage schedule."""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal

from forewarn.imports.facilities import FACILITY
from forewarn.imports.impacts import EQUIPMENT, LIMIT
from forewarn.rules.vocabulary.registers import equipment_key
from forewarn.tables.cells import gist
from forewarn.tables.header import Column
from forewarn.tables.row import Row, Skip, vocabulary
from forewarn.tables.table import Table

START = Column("start", "from, begin, outage start, planned start, commencement", True, True)
END = Column("end", "finish, to, until, outage end, planned end, planned finish", True, True)
COLUMNS = (
    Column("outage", "outage id, outage number, outage no, outage reference, reference, id"),
    EQUIPMENT,
    START,
    END,
    Column("status", "outage status"),
    Column("kind", "outage type, type"),
    Column("unplanned", "forced"),
    Column("owner", "nsp, tnsp, network operator, operator"),
    Column("description", "impact, details, work, comments, reason"),
    replace(FACILITY, required=False),
    replace(LIMIT, required=False),
)

KINDS = vocabulary(
    {
        "planned": "scheduled, scheduled (planned), planned outage, opportunistic maintenance, "
        "opportunistic maintenance (planned), opportunistic outage",
        "forced": "unplanned, forced outage, emergency",
    }
)
# The eastern market's codes: "likely to proceed" in the medium, short and pre-dispatch term,
# "permission to proceed", and "unlikely to proceed".
_CODES = {
    "submitted": "submit, resubmit, utp",
    "accepted": "mtltp, stltp, pdltp",
    "approved": "ptp",
}
_STATUSES = vocabulary(
    {
        "submitted": "planned, proposed, requested, pending, awaiting acceptance",
        "accepted": "accepted with conditions, awaiting approval",
        "approved": "approved with conditions, confirmed, in progress, in progress - ptp, "
        "complete, completed",
        "reported": "",
        "rejected": "not accepted",
        "withdrawn": "cancelled, canceled",
        "withdraw requested": "wd request",
    }
) | {
    f"{prefix}{code}": status
    for code, status in vocabulary(_CODES).items()
    for prefix in ("", "planned")
}
#: Such as "<<NEW since the last notification>>", which is about the list and not the outage.
_MARKER = re.compile(r"<<[^<>]*>>")


@dataclass
class Listed:
    """One outage as the schedule has it. With a reference, it may take several rows."""

    where: str
    reference: str | None
    owner: str
    equipment: tuple[str, ...]
    start: datetime
    end: datetime
    kind: str
    #: None leaves it as it is.
    status: str | None
    description: str
    impacts: dict[str, Decimal] = field(default_factory=dict)
    rows: int = 1


def read_schedule(table: Table) -> list[Listed]:
    outages: dict[object, Listed] = {}

    def merge(row: Row) -> None:
        new = _listed(row, table.has("outage"))
        about = gist(new.owner), frozenset(map(equipment_key, new.equipment))
        key = new.reference or (about, new.start, new.end, new.status, new.kind)
        if (old := outages.setdefault(key, new)) is new:
            return
        for name in ("start", "end", "status", "kind"):
            if getattr(old, name) != getattr(new, name):
                raise row.refusal(name, f"contradicts {old.where}, which has the same outage")
        if any(old.impacts.get(code, mw) != mw for code, mw in new.impacts.items()):
            raise row.refusal("limit_mw", f"contradicts {old.where}")
        had = set(map(equipment_key, old.equipment))
        merged = replace(
            old,
            equipment=old.equipment
            + tuple(n for n in new.equipment if equipment_key(n) not in had),
            impacts=old.impacts | new.impacts,
            description=old.description
            if gist(new.description) in gist(old.description)
            else f"{old.description}\n{new.description}".strip(),
        )
        if merged == old:
            raise Skip("repeated")
        outages[key] = replace(merged, rows=old.rows + 1)

    table.feed(merge)
    return list(outages.values())


def _listed(row: Row, has_references: bool) -> Listed:
    start, end = row.time("start"), row.time("end")
    if end <= start:
        raise row.refusal("end", f"{row.get('end')!r} is not after the start, {row.get('start')!r}")
    if not (equipment := row.names("equipment")):
        raise row.refusal("equipment", "is required")
    kind = row.choice("kind", KINDS) if row.get("kind") else "planned"
    kind = "forced" if row.maybe(row.yes, "unplanned") else kind
    status = row.choice("status", _STATUSES) if row.get("status") else None
    if status == "withdraw requested":
        status = None
    if kind == "forced":
        status = "withdrawn" if status in ("withdrawn", "rejected") else "reported"
    has_impact = row.get("facility") or row.get("limit_mw")
    return Listed(
        row.where,
        row.text("outage") if has_references else None,
        " ".join(row.get("owner").split()),
        equipment,
        start,
        end,
        kind,
        status,
        _MARKER.sub("", row.get("description")).strip(),
        {row.text("facility"): row.mw("limit_mw")} if has_impact else {},
    )
