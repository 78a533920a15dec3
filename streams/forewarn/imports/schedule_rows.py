"""The rows of a Network Operator's outage schedule."""

import re
from dataclasses import dataclass, replace
from datetime import datetime
from sys import intern

from forewarn.imports.facilities import FACILITY
from forewarn.imports.impacts import EQUIPMENT, LIMIT, SPLIT, WITHDRAWAL, impact_in
from forewarn.imports.recurrence import Hours, daily_hours, is_daily, is_recurrence, time_column
from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.market.periods import NEVER, Period
from forewarn.rules.vocabulary.base import folded
from forewarn.rules.vocabulary.registers import ImpactRow, equipment_key
from forewarn.rules.vocabulary.statuses import FINAL
from forewarn.tables.cells import gist
from forewarn.tables.header import Column
from forewarn.tables.row import BadRow, Row, Skip, vocabulary
from forewarn.tables.table import Table

START = Column("start", "from, begin, outage start, planned start, commencement", True, True)
END = Column("end", "finish, to, until, outage end, planned end, planned finish", True, True)
COLUMNS = (
    Column("outage", "outage id, outage number, outage no, outage reference, reference, id"),
    replace(EQUIPMENT, nemweb="SUBSTATIONID+EQUIPMENTTYPE+EQUIPMENTID"),
    START,
    END,
    Column("status", "outage status, planning status", nemweb="OUTAGESTATUSCODE"),
    Column("kind", "outage type, type"),
    Column("unplanned", "forced"),
    Column("recurrence", "recurring, repeat, repeats, daily, daily/continuous, continuous/daily"),
    Column("owner", "nsp, tnsp, network operator, operator"),
    Column("description", "impact, details, work, comments, reason"),
    replace(FACILITY, required=False),
    replace(LIMIT, required=False),
    WITHDRAWAL,
    replace(SPLIT, is_found_by_name=False),
    Column("secondary", nemweb="ISSECONDARY", is_found_by_name=False),
    Column("actual_end", is_time=True, nemweb="ACTUAL_ENDTIME", is_found_by_name=False),
    Column("revised_start", is_time=True, is_found_by_name=False),
    Column("revised_end", is_time=True, is_found_by_name=False),
)

KINDS = vocabulary(
    {
        "planned": "scheduled, scheduled (planned), planned outage, opportunistic maintenance, "
        "opportunistic maintenance (planned), opportunistic outage",
        "forced": "unplanned, forced outage, emergency",
    }
)
# The eastern market's codes: "likely to proceed" in the medium, short and pre-dispatch term,
# permission to proceed or to restore, and "unlikely to proceed".
_CODES = {
    "submitted": "submit, resubmit, utp, info",
    "accepted": "mtltp, stltp, pdltp",
    "approved": "ptp, ptr",
}
_STATUSES = vocabulary(
    {
        "submitted": "planned, proposed, requested, pending, tentative, awaiting acceptance",
        "accepted": "accepted with conditions, awaiting approval",
        "approved": "approved with conditions, confirmed, in progress, in progress - ptp, "
        "complete, completed",
        "reported": "",
        "rejected": "not accepted",
        "withdrawn": "cancelled, canceled, wdrawn",
        "withdraw requested": "wd request, wd req",
    }
) | {
    f"{prefix}{code}": status
    for code, status in vocabulary(_CODES).items()
    for prefix in ("", "planned")
}
#: Such as "<<NEW since the last notification>>", which is about the list and not the outage.
_MARKER = re.compile(r"<<[^<>]*>>")
_NO_END = (
    "",
    "tba",
    "tbc",
    "tbd",
    "na",
    "null",
    "unknown",
    "open",
    "ongoing",
    "untilfurthernotice",
)
_MOST_ROWS_OF_AN_OUTAGE = 2000


@dataclass(slots=True)
class Listed:
    """One outage as the schedule has it. With a reference, it may take several rows."""

    where: str
    reference: str | None
    owner: str
    equipment: tuple[str, ...]
    start: datetime
    #: NEVER if it has none.
    end: datetime
    kind: str
    #: None leaves it as it is.
    status: str | None
    #: The list's own word for it.
    status_cell: str
    description: str
    #: By their facilities.
    impacts: dict[tuple[str, ...], ImpactRow]
    hours: Hours | None
    #: When it was over, if that was before its end.
    finished: datetime | None
    rows: int = 1


def read_schedule(table: Table, market: MarketTime) -> list[Listed]:
    outages: dict[object, Listed] = {}
    disputed: dict[object, str] = {}

    def merge(row: Row) -> None:
        new = _listed(row, table.has("outage"), market)
        key = folded(new.reference) if new.reference else _likeness(new)
        if (old := outages.setdefault(key, new)) is new:
            return
        if (old.status in FINAL) != (new.status in FINAL):
            disputed.setdefault(key, row.where)
        for name in ("status", "start", "end", "kind", "hours"):
            if getattr(old, name) != getattr(new, name):
                column = "recurrence" if name == "hours" else name
                raise row.refusal(column, f"contradicts {old.where}, which has the same outage")
        if any(old.impacts.get(codes, each) != each for codes, each in new.impacts.items()):
            raise row.refusal("limit_mw", f"contradicts {old.where}")
        if old.rows == _MOST_ROWS_OF_AN_OUTAGE:
            raise BadRow(f"{row.where}: its outage has over {old.rows:,} rows, from {old.where}")
        if (merged := _merged(old, new)) == old:
            raise Skip("repeated")
        outages[key] = replace(merged, rows=old.rows + 1)

    table.feed(merge)
    # Not even a partial import may send as live what another row calls off.
    for key, where in disputed.items():
        first = outages.pop(key)
        table.tally.refuse(f"{first.where}: its status contradicts {where}", was_read=first.rows)
    return list(outages.values())


def _likeness(row: Listed) -> object:
    equipment = tuple(sorted(set(map(equipment_key, row.equipment))))
    return gist(row.owner), equipment, row.start, row.end, row.status, row.kind, row.hours


def _merged(old: Listed, new: Listed) -> Listed:
    had = set(map(equipment_key, old.equipment))
    return replace(
        old,
        equipment=old.equipment + tuple(n for n in new.equipment if equipment_key(n) not in had),
        impacts=old.impacts | new.impacts,
        description=old.description
        if gist(new.description) in gist(old.description)
        else f"{old.description}\n{new.description}".strip(),
        finished=old.finished and new.finished and max(old.finished, new.finished),
    )


def _listed(row: Row, has_references: bool, market: MarketTime) -> Listed:
    has_kind = row.get("kind") and not is_recurrence(row.get("kind"))
    kind = row.choice("kind", KINDS) if has_kind else "planned"
    kind = "forced" if row.maybe(row.yes, "unplanned") else kind
    status = row.choice("status", _STATUSES) if row.get("status") else None
    if status == "withdraw requested":
        status = None
    if kind == "forced":
        status = "withdrawn" if status in FINAL else "reported"
    period = _period(row, may_be_open=kind == "forced" or status in FINAL)
    if not (equipment := row.names("equipment")):
        raise row.refusal("equipment", "is required")
    if row.maybe(row.yes, "secondary"):
        # The equipment itself stays in service, so its name must not find it in the register.
        equipment = tuple(f"{name} (secondary)" for name in equipment)
    finished = row.maybe(row.time, "actual_end")
    has_impact = row.get("facility") or row.get("limit_mw") or row.get("withdrawal_limit_mw")
    impacts = [impact_in(row)] if has_impact else []
    return Listed(
        row.where,
        row.text("outage") if has_references else None,
        " ".join(row.get("owner").split()),
        equipment,
        period.start,
        period.end,
        kind,
        status,
        intern(row.get("status")),
        _MARKER.sub("", row.get("description")).strip(),
        {each.facilities: each for each in impacts},
        daily_hours(row, period, market) if is_daily(row) else None,
        finished if finished and period.start < finished < period.end else None,
    )


def _period(row: Row, may_be_open: bool) -> Period:
    first, last = time_column(row, "start"), time_column(row, "end")
    start = row.time(first)
    if gist(row.get(last)) in _NO_END and not row.get(last).startswith("##"):
        if not may_be_open:
            raise row.refusal(last, "is required, since only a forced outage may have no end")
        if gist(row.get("status")).startswith("complete") and not row.get("actual_end"):
            raise row.refusal(last, "is required, since the outage is complete")
        return Period(start, NEVER)
    if (end := row.time(last)) <= start:
        cause = "so it has no length" if end == start else "but before it"
        raise row.refusal(
            last, f"{row.get(last)!r} is not after the start, {row.get(first)!r}, {cause}"
        )
    return Period(start, end)
