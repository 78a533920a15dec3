"""What is not read, though it seems to change what a row means."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Literal

from forewarn.tables.cells import gist
from forewarn.tables.clocks import TIME_ZONE, Clocks
from forewarn.tables.header import Header
from forewarn.tables.row import BadRow, Row
from forewarn.tables.zones import is_alike, is_place, mention, named_zone

#: Whether a cell, which is not empty, says something that the row as read does not.
Test = Callable[[str, Row], bool]

#: Where a sign may be, besides in a column that is read. A title is its own heading and cell.
UNUSED, TITLES = "(unused)", "(titles)"
DESCRIPTION = "description"

_OF_A_ZONE = re.compile(r"time ?_?zone|(?<![a-z])tz(?![a-z])|(utc|gmt).?offset", re.IGNORECASE)
# As often a region, so its cells must bear it out.
_MAY_BE_OF_A_ZONE = re.compile(r"(start|end)?(zone|clock|(local)?times?(in|basis|ref(erence)?)?)")
_OF_A_HALF_DAY = re.compile(r"ampm|meridie|start|end$|finish")
_AFTER_NOON = re.compile(r"(?<![\d:])(1[3-9]|2[0-3]):\d\d")


@dataclass(frozen=True)
class Sign:
    #: Such as "a status".
    holds: str
    #: The column as which it could be read, if it could.
    column: str | None
    #: From a heading and some of its cells. None if that column need not be watched.
    test_for: Callable[[str, Collection[str]], Test | None]
    #: It would be read together with the heading that the column has.
    part: Literal["first", "last"] | None = None
    looks_in: tuple[str, ...] = (UNUSED,)
    #: It is as often innocent, so its rows are named and the table is not refused.
    is_hint: bool = False
    #: For a title, what it would put in the column.
    meaning: str = ""
    #: The one place at which to look.
    place: int | None = None


def zone_sign(clocks: Clocks) -> Sign:
    def differs(cell: str, row: Row) -> bool:
        is_same = is_alike(named_zone(cell, clocks.zone), clocks.zone)
        return not is_same and not row.cells.get(TIME_ZONE)

    def test_for(heading: str, cells: Collection[str]) -> Test | None:
        may_be_places = _MAY_BE_OF_A_ZONE.fullmatch(gist(heading))
        are_zones = bool(cells) and all(
            mention(f" {cell}") == cell
            or gist(cell) in ("local", "localtime")
            or (may_be_places and is_place(cell))
            for cell in cells
        )
        return differs if clocks.is_needed and (are_zones or _OF_A_ZONE.search(heading)) else None

    return Sign("a time zone", TIME_ZONE, test_for)


def half_day_signs(
    header: Header, times: Sequence[str], sample: Sequence[list[str]]
) -> Iterator[Sign]:
    """AM or PM, in a column of its own."""
    places = [place for name in times for place in header.places[name]]
    is_24_hour = any(_AFTER_NOON.search(row[place]) for row in sample for place in places)

    def test_for(name: str, heading: str, cells: Collection[str]) -> Test | None:
        halves = set(map(gist, cells)) - {""}
        # Elsewhere in a list of 24-hour times, PM is likelier to be preventive maintenance.
        is_likely = not is_24_hour or _OF_A_HALF_DAY.search(gist(heading))
        return partial(_is_other_half, name) if is_likely and halves & {"am", "pm"} else None

    for place in header.unused if times else ():
        heading = gist(header.headings[place]).replace("finish", "end")
        owners = [name for name in times if gist(name) in heading]
        owners += (name for name in times if header.places[name][-1] == place - 1)
        name = (owners or times)[0]
        yield Sign("the AM or PM of a time", name, partial(test_for, name), "last", place=place)


def _is_other_half(name: str, cell: str, row: Row) -> bool:
    with suppress(BadRow):
        hour = row.local_time(name).hour
        return (gist(cell) == "pm" and 0 < hour < 12) or (gist(cell) == "am" and hour == 12)
    return False
