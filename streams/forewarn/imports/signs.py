"""What a column that an import does not use must not hold unseen."""

import re
from collections.abc import Collection, Iterator
from functools import partial

from forewarn.imports.recurrence import time_column
from forewarn.imports.recurrence_signs import OF_RECURRENCE
from forewarn.imports.status_signs import OF_STATUS
from forewarn.tables.cells import gist, has_a_time, is_yes
from forewarn.tables.row import Row
from forewarn.tables.signs import Sign, Test

_REVISED = r"re(vised|v|scheduled|planned)|new|amended|updated|changed|extended|latest|current"
_REVISED_HEADINGS = {
    name: re.compile(
        rf"({_REVISED})(planned|outage)?({words})|({words})(date|time|datetime)?({_REVISED})"
    )
    for name, words in {
        "start": "start|begin|commence|from|date$",
        "end": "end|finish|to(date|time|$)|until|return|restor|completion",
    }.items()
}
_DATE_OR_TIME = re.compile(r"\d[-/.: ]\w+[-/.: ]\d|\d:\d\d|^\d{4,5}(\.\d+)?$")
_END_HEADING = re.compile(
    r"act(ual)?(end|finish|stop)|end(time|date)?actual|restor|return|inservice"
)
_STATION_HEADING = re.compile(r"(sub)?(station|site|plant)(id|name|code)?|location")
# Such as T1, CB 4412 or UNIT_2.
_COMMON_NAME = re.compile(r"([a-z]{0,5}|transformer|breaker|reactor|feeder)[ _#-]*\d+[a-z]?")

#: The words for what takes power and sends none out.
LOADS = ("load", "scheduledload", "dsm", "dsp", "demandsideprogram", "interruptibleload")


def _revised(name: str, heading: str, _: Collection[str]) -> Test | None:
    def test(cell: str, row: Row) -> bool:
        read = row.cells[time_column(row, name)]
        return bool(_DATE_OR_TIME.search(cell)) and not set(cell.split()) <= set(read.split())

    return test if _REVISED_HEADINGS[name].match(gist(heading)) else None


def _of_revised_times(prefix: str) -> Iterator[Sign]:
    for name in _REVISED_HEADINGS:
        yield Sign(f"a revised {name}", prefix + name, partial(_revised, name))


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


OF_OUTAGES = (*OF_STATUS, *OF_RECURRENCE, *_of_revised_times(""))
OF_SCHEDULES = (
    *OF_STATUS,
    *OF_RECURRENCE,
    *_of_revised_times("revised_"),
    Sign("a forced outage", "kind", _kind),
    Sign("the end of an outage that has none", "actual_end", _restoration),
    Sign("what tells apart equipment of one name", "equipment", _station, part="first"),
)
OF_FACILITIES = (
    Sign("what tells a load from a generator", "dispatch_type", _load),
    Sign("a retirement", "state", _retirement),
)
