"""Finding a table's header, and which of its headings stands for which column."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from forewarn.errors import UnusableInput
from forewarn.tables.cells import gist, plain
from forewarn.tables.grid import Grid
from forewarn.tables.options import MissingColumns, flag
from forewarn.tables.row import tidy
from forewarn.tables.zones import without_zone

_MOST_TITLE_ROWS = 50
# A plus sign, other than in "(UTC+10)".
_JOIN = re.compile(r"\+(?![^()]*\))")
_TEXT_AT_THE_END = re.compile(r'(.+?)\s*\+\s*"([^"]*)"')


@dataclass(frozen=True)
class Column:
    name: str
    #: Other headings for it, the likeliest first, separated by commas.
    aliases: str = ""
    required: bool = False
    #: A time, which may be spread over two columns, such as "Start date" and "Start time".
    is_time: bool = False
    #: Its heading in a NEMWEB report.
    nemweb: str = ""
    #: False where a heading of that name could as well mean something else.
    is_found_by_name: bool = True

    @property
    def has_times(self) -> bool:
        return self.is_time or self.name == "interval_start"


@dataclass(frozen=True)
class Wanted:
    """What to look for in a header."""

    columns: Sequence[Column]
    mapped: Mapping[str, str]
    ignored: Sequence[str]
    #: A mapped heading may be another file's.
    is_lenient: bool = False


@dataclass
class Header:
    grid: Grid
    position: int
    headings: list[str]
    ignored: set[int] = field(default_factory=set)
    #: For each column found, the cells that make it up, and any text that follows them.
    places: dict[str, tuple[int, ...]] = field(default_factory=dict)
    suffixes: dict[str, str] = field(default_factory=dict)
    #: Those that were found under their mapped heading.
    mapped: set[str] = field(default_factory=set)
    missing: list[str] = field(default_factory=list)

    @property
    def unused(self) -> list[int]:
        used = {place for places in self.places.values() for place in places}
        return [place for place in range(len(self.headings)) if place not in used]

    def label(self, place: int) -> str:
        return self.headings[place] or f"column {place + 1}"

    def name_of(self, place: int) -> str:
        """As an option must give it, where two headings are alike."""
        return (
            self.label(place) if self.under(self.label(place)) == [place] else f"column {place + 1}"
        )

    def heading_of(self, column: str) -> str:
        return " and ".join(map(self.label, self.places[column]))

    def under(self, heading: str) -> list[int]:
        """The places with just that heading, or else with one like it, or such as "column 4"."""
        for form in (plain, gist):
            if found := [
                n for n, label in enumerate(self.headings) if form(label) == form(heading) != ""
            ]:
                return found
        return [n for n in range(len(self.headings)) if plain(heading) == f"column {n + 1}"]


def best_headers(name: str, grids: Sequence[Grid], wanted: Wanted) -> list[Header]:
    """Each grid's, the likeliest first."""
    headers = [header for grid in grids if (header := _best_row(grid, wanted))]
    if not headers:
        for grid in grids:
            next(grid.lines(), None)  # If it cannot be read, this says why.
        raise UnusableInput(f"{name}: is empty")
    return sorted(headers, key=_fit, reverse=True)


def find_header(name: str, grids: Sequence[Grid], wanted: Wanted, has_options: bool) -> Header:
    header, *_ = headers = best_headers(name, grids, wanted)
    if header.missing:
        lacking = ", ".join(wanted.mapped.get(column, column) for column in header.missing)
        seen = ", ".join(filter(None, header.headings))
        flags = " ".join(flag("map", f"{column}=HEADING") for column in header.missing)
        raise MissingColumns(
            f"{name}: the header has no column {lacking}. Row {header.position} has {seen:.600}. "
            f"Rename a column{f', or name its heading with {flags}' if has_options else ''}",
            header.missing,
        )
    sheets = [each.grid.sheet for each in headers if each.grid.sheet and not each.missing]
    if len(sheets) > 1:
        raise UnusableInput(
            f"{name}: the sheets {', '.join(sheets)} all fit. Choose a sheet (--sheet)"
        )
    where = f"{name}, row {header.position}"
    for column, places in header.places.items():
        # A map tells "MW" from "MW %", and of two alike it can name one as "column 4".
        form = plain if column in header.mapped else gist
        words = [form(h) for n, h in enumerate(header.headings) if n not in header.ignored]
        for place in places:
            is_by_number = f"column {place + 1}" in plain(wanted.mapped.get(column, ""))
            if (
                (word := form(header.headings[place]))
                and words.count(word) > 1
                and not is_by_number
            ):
                raise UnusableInput(f"{where}: the column {header.headings[place]} is there twice")
        if column.endswith("mw") and "%" in (heading := header.headings[places[0]]):
            raise UnusableInput(f"{where}: {heading} must be in MW, not %")
    return header


def _fit(header: Header) -> tuple[int, int, int]:
    return -len(header.missing), len(header.places), sum(map(bool, header.headings))


def _best_row(grid: Grid, wanted: Wanted) -> Header | None:
    rows = []
    with suppress(UnusableInput):  # Split at the wrong delimiter, good text can seem malformed.
        for cells, position, _ in islice(grid.lines(), 1 if grid.report else _MOST_TITLE_ROWS + 1):
            headings = [" ".join(tidy(cell).split()) for cell in cells]
            if any(headings):
                rows.append(_placed(Header(grid, position, headings), wanted))
    # Of rows that fit alike, the first that is more than a title.
    return max(rows, key=lambda row: (*_fit(row)[:2], min(_fit(row)[2], 3)), default=None)


def _placed(header: Header, wanted: Wanted) -> Header:
    header.ignored = {place for heading in wanted.ignored for place in header.under(heading)}
    for column in wanted.columns:
        if given := wanted.mapped.get(column.name):
            header.mapped |= {column.name} if _place_as_given(header, column, given) else set()
        elif column.nemweb and header.grid.report:
            _place_as_given(header, column, column.nemweb)

    free = [place for place in reversed(header.unused) if place not in header.ignored]
    words = {word: place for place in free if (word := gist(header.headings[place]))}
    bare = {word: place for place in free if (word := gist(without_zone(header.headings[place])))}
    for column in wanted.columns:
        is_given = column.name in wanted.mapped and not wanted.is_lenient
        # One part of a name that has several would pass for the whole.
        is_joined = header.grid.report and "+" in column.nemweb
        if column.is_found_by_name and not (is_given or is_joined):
            _place_by_name(header, column, bare | words if column.has_times else words)
        if column.name not in header.places and (column.required or is_given):
            header.missing.append(column.name)
    return header


def _place_as_given(header: Header, column: Column, given: str) -> bool:
    """One heading, or several joined with plus signs."""
    with_text = _TEXT_AT_THE_END.fullmatch(given)
    headings = with_text[1] if with_text else given
    # As --map start=Out finds "Out date" and "Out time".
    in_two = [f"{headings} date", f"{headings} time"]
    loosely = ([f"{headings} {end}"] for end in ("datetime", "time", "date"))
    for parts in (
        [headings],
        _JOIN.split(headings),
        *((in_two, *loosely) if column.is_time else ()),
    ):
        found = [[n for n in header.under(part) if n not in header.ignored] for part in parts]
        if all(found):
            header.places[column.name] = tuple(places[0] for places in found)
            header.suffixes |= {column.name: with_text[2]} if with_text else {}
            return True
    return False


def _place_by_name(header: Header, column: Column, words: Mapping[str, int]) -> None:
    for form in () if column.name in header.places else _forms(column):
        if all(word in words for word in form):
            places = tuple(words[word] for word in form)
            if set(places) <= set(header.unused):
                header.places[column.name] = places
                return


def _forms(column: Column) -> Iterator[tuple[str, ...]]:
    names = list(map(gist, [column.name, *column.aliases.split(",")]))
    yield (names[0],)
    if column.is_time:
        yield from ((f"{name}date", f"{name}time") for name in names)
    yield from ((name,) for name in names)
    if column.is_time:
        yield from ((name + end,) for name in names for end in ("datetime", "time", "date"))
