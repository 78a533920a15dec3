"""What a column that an import does not use must not hold unseen."""

import re
from collections.abc import Collection

from forewarn.tables.cells import gist, has_a_time, is_no, is_yes
from forewarn.tables.row import Row
from forewarn.tables.signs import Sign, Test

_CANCELLED = (
    r"cancell?ed|cancel|cxl|withdrawn|wdrawn|annul[ée]e?|annullat[oa]|anulad[oa]|cancelad[oa]"
    r"|storniert|abgesagt|geannuleerd"
)
_NOT_GOING_AHEAD = (
    rf"{_CANCELLED}|rejected|not accepted|not approved|not proceeding|declined|denied|postponed"
    r"|deferred|abandoned|revoked|recalled|deleted|dismissed|inactive|superseded|void"
)
# The whole cell, or how it opens: "Cancelled by the operator" and "CANCELLED - storm".
_OPENS = r"\W*(?:{})(?:\W*$| (?:by|on|due)\b|\s*[-:(,\N{{EN DASH}}])"
_IS_CANCELLED = re.compile(_OPENS.format(_CANCELLED), re.IGNORECASE)
_IS_OFF = re.compile(_OPENS.format(_NOT_GOING_AHEAD), re.IGNORECASE)
_READS_AS_OFF = re.compile(rf"{_NOT_GOING_AHEAD}|withdraw|wd req", re.IGNORECASE)
_LIVE = re.compile(
    r"approved|accepted|confirmed|submitted|tentative|pending|proposed|requested|in ?progress"
    r"|completed?|[ms]tltp|pdltp|ptp",
    re.IGNORECASE,
)
_STATUS_HEADING = re.compile(r"status|statut|estado|\bstato\b", re.IGNORECASE)
_OFF_HEADING = re.compile(
    r"(is|date)?(cancel+(ed|ation)?|withdrawn|deleted|rejected)(on|at|date|flag|yn)?"
)
_ON_HEADING = re.compile(r"(is)?(active|approved|confirmed|proceeding|valid)(flag|yn)?")
_RECURS = re.compile(
    r"(daily|nightly|weekly|fortnightly|monthly|weekdays|weekends|recurring|noncontinuous"
    r"|(every|each)(day|night|week)|montofri|monfri|mondaytofriday)(only|outage|return|recall)?"
)
_RECURRENCE_HEADING = re.compile(r"recurr|repeat|^(is)?(daily|nightly|weekly)(flag|yn|outage)?$")
_END_HEADING = re.compile(
    r"act(ual)?(end|finish|stop)|end(time|date)?actual|restor|return|inservice"
)
_STATION_HEADING = re.compile(r"(sub)?(station|site|plant)(id|name|code)?|location")
# Such as T1, CB 4412 or UNIT_2.
_COMMON_NAME = re.compile(r"([a-z]{0,5}|transformer|breaker|reactor|feeder)[ _#-]*\d+[a-z]?")

#: The words for an outage that lasts from its start to its end.
CONTINUOUS = (
    "continuous",
    "continuously",
    "cont",
    "c",
    "none",
    "once",
    "oneoff",
    "single",
    "na",
    "",
)
#: The words for what takes power and sends none out.
LOADS = ("load", "scheduledload", "dsm", "dsp", "demandsideprogram", "interruptibleload")


def says_cancelled(cell: str) -> bool:
    return bool(_IS_CANCELLED.match(cell))


def _status(heading: str, cells: Collection[str]) -> Test:
    name = gist(heading)
    is_flag, is_permit = _OFF_HEADING.fullmatch(name), _ON_HEADING.fullmatch(name)
    known = sum(bool(_LIVE.fullmatch(cell)) for cell in cells)
    # One word that is the same in every row, and is no status, tells nothing.
    is_status = 2 * known > len(cells) or (_STATUS_HEADING.search(heading) and len(cells) > 1)

    def test(cell: str, row: Row) -> bool:
        status = row.cells.get("status")
        is_marked = (is_flag and gist(cell) not in CONTINUOUS and not is_no(cell)) or (
            is_permit and is_no(cell) and (status is None or "active" in name)
        )
        if status is None:
            return bool(is_status or is_marked or _IS_OFF.match(cell))
        return bool(is_marked or says_cancelled(cell)) and not _READS_AS_OFF.search(status)

    return test


def _recurrence(heading: str, _: Collection[str]) -> Test:
    name = gist(heading)
    is_named = _RECURRENCE_HEADING.search(name)

    def test(cell: str, row: Row) -> bool:
        word = gist(cell[:30])
        if name in ("continuous", "iscontinuous") and is_no(cell):
            return not row.cells.get("recurrence")
        recurs = _RECURS.fullmatch(word) or (
            is_named and word not in CONTINUOUS and not is_no(cell)
        )
        is_read = row.cells.get("recurrence") or gist(row.cells.get("kind", "")) == word
        return bool(recurs and not is_read)

    return test


def _kind(heading: str, _: Collection[str]) -> Test:
    is_flag = gist(heading) in ("isforced", "isunplanned", "forcedoutage", "unplannedoutage")

    def test(cell: str, row: Row) -> bool:
        is_forced = cell.lower().removesuffix(" outage") in ("forced", "unplanned")
        is_read = row.cells.get("kind") or "unplanned" in row.cells
        return (is_forced or (is_flag and is_yes(cell))) and not is_read

    return test


def _restoration(heading: str, _: Collection[str]) -> Test | None:
    def test(cell: str, row: Row) -> bool:
        return not any(
            map(str.isdigit, row.cells["end"] + row.cells.get("actual_end", ""))
        ) and has_a_time(cell)

    return test if _END_HEADING.search(gist(heading)) else None


def _station(heading: str, _: Collection[str]) -> Test | None:
    stations: dict[str, str] = {}

    def test(cell: str, row: Row) -> bool:
        name = row.cells["equipment"].casefold()
        is_common = _COMMON_NAME.fullmatch(name)
        return bool(is_common) and stations.setdefault(name, gist(cell)) != gist(cell)

    return test if _STATION_HEADING.fullmatch(gist(heading)) else None


def _load(heading: str, _: Collection[str]) -> Test | None:
    def test(cell: str, row: Row) -> bool:
        said = "".join(gist(row.cells.get(name, "")) for name in ("dispatch_type", "kind", "fuel"))
        return gist(cell) in LOADS and not any(word in said for word in LOADS)

    return None if "name" in gist(heading) else test


def _retirement(_: str, __: Collection[str]) -> Test:
    def test(cell: str, row: Row) -> bool:
        is_retired = gist(cell) in ("retired", "deregistered")
        return is_retired and gist(row.cells.get("state", "")) not in ("retired", "deregistered")

    return test


OF_OUTAGES = (Sign("a status", "status", _status), Sign("a recurrence", "recurrence", _recurrence))
OF_SCHEDULES = (
    *OF_OUTAGES,
    Sign("a forced outage", "kind", _kind),
    Sign("the end of an outage that has none", "actual_end", _restoration),
    Sign("what tells apart equipment of one name", "equipment", _station, is_part=True),
)
OF_FACILITIES = (
    Sign("what tells a load from a generator", "dispatch_type", _load),
    Sign("a retirement", "state", _retirement),
)
