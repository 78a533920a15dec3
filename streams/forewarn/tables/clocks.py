"""The zone of a table's times: from its headings, its titles, its options or its kind."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, tzinfo

from forewarn.tables.zones import is_alike, is_place, mention, named_zone, place_of_times

#: The column that gives each row its own.
TIME_ZONE = "time_zone"

_ABOUT_TIMES = re.compile(r"\b(times?|zone|timezone|timestamps?|hours|dates)\b", re.IGNORECASE)
# Such as "Run time 10:00 UTC", which says nothing of the rows.
_STAMP = re.compile(r"\d:\d\d(:\d\d)?\S* ?([ap]m )?\(?[\w/+:-]+", re.IGNORECASE)


@dataclass
class Clocks:
    name: str
    #: For a column whose heading names none.
    zone: tzinfo
    #: Whether an option or the kind of file gave that, and not just the market.
    is_given: bool
    #: Whether any time lacks an offset.
    is_needed: bool = True
    #: Whether rows name other zones, so that one which names none is in doubt.
    is_by_row: bool = False
    by_column: dict[str, tzinfo] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    #: What stops the table from being read.
    problems: list[str] = field(default_factory=list)

    def of(self, column: str) -> tzinfo:
        return self.by_column.get(column, self.zone)

    def read_headings(self, headings: Mapping[str, str]) -> None:
        """By column. A person knows better than "(AEST)" whether it means Sydney's clocks."""
        for column, heading in headings.items():
            if not (said := _zone_in(heading)):
                continue
            # GMT is London's own name for half of the year, and then means its clocks.
            zone = named_zone(said, self.zone)
            if self.is_given and not (zone == UTC or (zone and "/" in said)):
                if not is_alike(zone, self.zone):
                    self.notes.append(f"{self.name}: {heading} is read as {self.zone}, as told")
            elif not zone:
                self._doubt(f"the heading {heading} names a zone that could be several")
            elif zone is not self.zone:
                self.by_column[column] = zone
                self.notes.append(f"{self.name}: {heading} is read as {zone}")
        others = [heading for heading in headings.values() if not _zone_in(heading)]
        if others and any(not is_alike(zone, self.zone) for zone in self.by_column.values()):
            self._doubt(f"{others[0]} names no zone, though another heading does")
        self.is_needed &= bool(others)

    def read_remark(self, cells: Iterable[str]) -> None:
        """A title or a footer."""
        text = " ".join(filter(None, cells))
        said = mention(rest := _STAMP.sub("", text)) or place_of_times(rest)
        is_of_times = said and (_ABOUT_TIMES.search(rest) or f"({said})" in rest)
        if said and is_of_times and not is_alike(named_zone(said, self.zone), self.zone):
            self._doubt(f"it says {text!r:.100}")

    def read_units(self, cells: Mapping[str, str]) -> None:
        """A row just below the header that could not be read, and may be a part of it."""
        for column, cell in cells.items():
            if column != TIME_ZONE and mention(f" {cell}") == cell.strip("()[]"):
                self.read_remark(["times are", cell])

    def _doubt(self, cause: str) -> None:
        if self.is_needed and not self.is_given:
            self.problems.append(
                f"{self.name}: {cause}. Give the zone of its times, such as --time-zone UTC or "
                f"--time-zone {self.zone}"
            )


def _zone_in(heading: str) -> str | None:
    in_brackets = re.findall(r"\(([^()]+)\)", heading)
    return mention(heading) or next(filter(is_place, in_brackets), None)
