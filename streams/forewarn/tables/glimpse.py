"""A table's headings and its first rows as they are read, so that a person can correct them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from forewarn.errors import UnusableInput
from forewarn.tables.header import Column, Wanted, best_headers
from forewarn.tables.layout import Layout
from forewarn.tables.options import Described
from forewarn.tables.row import BadRow, Row
from forewarn.tables.table import Table, chosen_grids, with_zone
from forewarn.tables.zones import written

_ROWS = 5


@dataclass(frozen=True)
class Glimpse:
    name: str
    columns: Sequence[Column]
    headings: list[str]
    #: By column.
    found: dict[str, str]
    rows: list[dict[str, str]]


def glimpse(source: Described, shapes: Sequence[Sequence[Column]], layout: Layout) -> Glimpse:
    """As the shape that it fits best, though columns may be missing."""
    options = source.options
    views = chosen_grids(source, layout, options, is_lenient=True)
    fits = []
    for shape in shapes:
        wanted = Wanted(with_zone(shape), options.mapped, options.ignore, is_lenient=True)
        fits.append((best_headers(source.name, views, wanted)[0], shape))
    header, shape = min(fits, key=lambda fit: len(fit[0].missing))
    columns = with_zone(shape)
    found = {c.name: header.heading_of(c.name) for c in columns if c.name in header.places}
    rows = []
    with suppress(UnusableInput):  # The import itself says what is wrong.
        present = [replace(c, required=c.required and c.name in found) for c in shape]
        rows = [
            {c.name: _as_read(row, c) for c in columns if c.name in row.cells}
            for row in Table(source, present, layout).first_rows(_ROWS)
        ]
    labels = [header.label(place) for place in range(len(header.headings))]
    return Glimpse(source.name, columns, list(dict.fromkeys(labels)), found, rows)


def _as_read(row: Row, column: Column) -> str:
    cell = row.cells[column.name]
    try:
        return written(row.local_time(column.name)) if cell and column.has_times else cell
    except BadRow:
        return f"{cell} (cannot be read)"
