"""Finding a table's header, and which of its headings stands for which column."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from forewarn.errors import UnusableInput
from forewarn.tables.cells import gist
from forewarn.tables.grid import Grid
from forewarn.tables.layout import Layout
from forewarn.tables.row import tidy

_MOST_TITLE_ROWS = 50


class MissingColumns(UnusableInput):
    def __init__(self, message: str, columns: Sequence[str]) -> None:
        super().__init__(message)
        self.columns = columns


@dataclass(frozen=True)
class Column:
    name: str
    #: Other headings for it, the likeliest first, separated by commas.
    aliases: str = ""
    required: bool = False
    #: A time, which may be spread over two columns, such as "Start date" and "Start time".
    is_time: bool = False


@dataclass(frozen=True)
class Header:
    grid: Grid
    position: int
    headings: list[str]
    #: For each column found, the cells that make it up.
    places: dict[str, tuple[int, ...]]
    missing: list[str]

    @property
    def unused(self) -> list[str]:
        used = {place for places in self.places.values() for place in places}
        return [name for place, name in enumerate(self.headings) if name and place not in used]


def find_header(
    name: str, grids: Sequence[Grid], columns: Sequence[Column], layout: Layout
) -> Header:
    mapped = layout.mapped
    candidates = [header for grid in grids if (header := _best_row(grid, columns, mapped))]
    if not candidates:
        for grid in grids:
            next(grid.lines(), None)  # If it cannot be read, this says why.
        raise UnusableInput(f"{name}: is empty")
    header = max(candidates, key=_fit)
    if header.missing:
        wanted = ", ".join(mapped.get(column, column) for column in header.missing)
        seen = ", ".join(filter(None, header.headings))
        raise MissingColumns(
            f"{name}: the header has no column {wanted}. Row {header.position} has {seen:.300}. "
            f"Rename a column{layout.or_map_it}",
            header.missing,
        )
    sheets = [each.grid.sheet for each in candidates if each.grid.sheet and not each.missing]
    if len(sheets) > 1:
        raise UnusableInput(f"{name}: the sheets {', '.join(sheets)} all fit. Choose a sheet")
    words = list(map(gist, header.headings))
    for place in (place for places in header.places.values() for place in places):
        if words.count(words[place]) > 1:
            raise UnusableInput(
                f"{name}, row {header.position}: the column {header.headings[place]} is there twice"
            )
    for column, (place, *_) in header.places.items():
        if column.endswith("mw") and "%" in (heading := header.headings[place]):
            raise UnusableInput(f"{name}, row {header.position}: {heading} must be in MW, not %")
    return header


def _fit(header: Header) -> tuple[int, int, int]:
    return -len(header.missing), len(header.places), sum(map(bool, header.headings))


def _best_row(grid: Grid, columns: Sequence[Column], mapped: Mapping[str, str]) -> Header | None:
    rows = []
    with suppress(UnusableInput):  # Split at the wrong delimiter, good text can seem malformed.
        for position, (cells, _) in enumerate(islice(grid.lines(), _MOST_TITLE_ROWS + 1), 1):
            headings = [" ".join(tidy(cell).split()) for cell in cells]
            places = _places(list(map(gist, headings)), columns, mapped)
            needed = (c.name for c in columns if c.required or c.name in mapped)
            missing = [name for name in needed if name not in places]
            if any(headings):
                rows.append(Header(grid, position, headings, places, missing))
    return max(rows, key=lambda header: _fit(header)[:2], default=None)


def _places(
    words: list[str], columns: Sequence[Column], mapped: Mapping[str, str]
) -> dict[str, tuple[int, ...]]:
    places: dict[str, tuple[int, ...]] = {}
    free = set(words) - {""}
    for column in sorted(columns, key=lambda column: column.name not in mapped):
        given = mapped.get(column.name)
        names = list(map(gist, [given] if given else [column.name, *column.aliases.split(",")]))
        forms: list[tuple[str, ...]] = [(name,) for name in names]
        if column.is_time:
            pairs = [(f"{name}date", f"{name}time") for name in names]
            endings = ("datetime", "time", "date")
            forms = [*forms[:1], *pairs, *forms, *((n + e,) for n in names for e in endings)]
        if form := next((form for form in forms if free.issuperset(form)), None):
            places[column.name] = tuple(map(words.index, form))
            free -= set(form)
    return places
