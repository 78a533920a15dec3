"""Columns that are not read, though they seem to change what a row means."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass

from forewarn.tables.cells import gist
from forewarn.tables.clocks import TIME_ZONE, Clocks
from forewarn.tables.header import Header
from forewarn.tables.options import flag
from forewarn.tables.row import Row
from forewarn.tables.zones import is_alike, mention, named_zone

#: Whether a cell, which is not empty, says something that the row as read does not.
Test = Callable[[str, Row], bool]

_OF_A_ZONE = re.compile(r"time ?_?zone|(?<![a-z])tz(?![a-z])|(utc|gmt).?offset", re.IGNORECASE)


@dataclass(frozen=True)
class Sign:
    #: Such as "a status".
    holds: str
    #: The column as which it could be read.
    column: str
    #: From a heading and some of its cells. None if that column need not be watched.
    test_for: Callable[[str, Collection[str]], Test | None]
    #: It would be read together with the heading that the column has.
    is_part: bool = False


def zone_sign(clocks: Clocks) -> Sign:
    def differs(cell: str, row: Row) -> bool:
        is_same = is_alike(named_zone(cell, clocks.zone), clocks.zone)
        return not is_same and not row.cells.get(TIME_ZONE)

    def test_for(heading: str, cells: Collection[str]) -> Test | None:
        are_zones = bool(cells) and all(
            mention(f" {cell}") == cell or gist(cell) == "local" for cell in cells
        )
        return differs if clocks.is_needed and (are_zones or _OF_A_ZONE.search(heading)) else None

    return Sign("a time zone", TIME_ZONE, test_for)


class Watch:
    def __init__(
        self,
        header: Header,
        places: Iterable[int],
        sample: Sequence[list[str]],
        signs: Sequence[Sign],
        columns: Collection[str],
    ) -> None:
        self._header, self._columns = header, columns
        self._tests = [
            (place, sign, test)
            for place in places
            for cells in [{row[place] for row in sample} - {""}]
            for sign in signs
            if (test := sign.test_for(header.headings[place], cells))
        ]
        #: By place.
        self.problems: dict[int, str] = {}

    def look_at(self, row: Row, cells: list[str]) -> None:
        for place, sign, test in self._tests:
            if cells[place] and place not in self.problems and test(cells[place], row):
                self.problems[place] = self._problem(row, place, cells[place], sign)

    def _problem(self, row: Row, place: int, cell: str, sign: Sign) -> str:
        label = whole = self._header.label(place)
        if sign.is_part:
            whole = "+".join(map(self._header.label, (place, *self._header.places[sign.column])))
        is_free = sign.column in self._columns and sign.column not in self._header.places
        remedy = (
            f"Read it with {flag('map', f'{sign.column}={whole}')}"
            if is_free or sign.is_part
            else f"Leave out such rows with {flag('where', f'{label}!={cell:.60}')}"
        )
        if not is_free and not sign.is_part and sign.column in self._columns:
            remedy += f", read it instead with {flag('map', f'{sign.column}={label}')}"
        return (
            f"{row.where}: the column {label} is not used, but seems to hold {sign.holds}: "
            f"{cell!r:.60}. {remedy}, or pass over it with {flag('ignore', label)}"
        )
