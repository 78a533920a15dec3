"""The one reader of tables: CSV, TSV or XLSX, as a spreadsheet, a person or AEMO saved it."""

import logging
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import tzinfo
from itertools import islice
from pathlib import Path
from typing import TypeVar

from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.tables import habits
from forewarn.tables.cells import (
    DateOrder,
    day,
    decimal_mark,
    has_a_zone,
    month_if_day_first,
    plain,
)
from forewarn.tables.clocks import TIME_ZONE, Clocks
from forewarn.tables.encoding import Proofreader
from forewarn.tables.grid import Grid, grids, too_long
from forewarn.tables.header import Column, Wanted, find_header
from forewarn.tables.layout import Layout
from forewarn.tables.margins import Margins
from forewarn.tables.options import Described, Options, check_columns
from forewarn.tables.picking import Picker, Sieve
from forewarn.tables.row import BadRow, Row, Shape, Skip, tidy
from forewarn.tables.signs import Sign, half_day_signs, zone_sign
from forewarn.tables.tally import Tally
from forewarn.tables.watch import Watch
from forewarn.tables.zones import NEM_TIME, is_alike, named_zone

log = logging.getLogger(__name__)

T = TypeVar("T")

_ROWS_SAMPLED = 2000
_ROWS_PER_REPORT = 2000
_FILTERED = "left out by --where"
_ZONE_COLUMN = Column(TIME_ZONE, "tz, utc offset")


class Table:
    def __init__(
        self,
        source: Source,
        columns: Sequence[Column],
        layout: Layout,
        signs: Sequence[Sign] = (),
    ) -> None:
        """`signs` tell what must not be passed over, though it is not read."""
        described = source if isinstance(source, Described) else None
        options, shared = (described.options, described.shared) if described else (Options(), None)
        self._layout, self._options = layout, options
        self.tally = Tally(source.name)
        self.footer: list[Row] = []
        #: Told of each row that is refused, even before it could be converted.
        self.on_refusal: Callable[[Row], object] = lambda _: None

        columns = with_zone(columns)
        names = [column.name for column in columns]
        if not shared:
            check_columns(options, names)
        columns = [replace(c, required=False) if c.name in options.assumed else c for c in columns]
        wanted = Wanted(columns, options.mapped, options.ignore, is_lenient=bool(shared))
        views = chosen_grids(source, layout, options, is_lenient=bool(shared))
        self._header = header = find_header(source.name, views, wanted, bool(described))
        self._length = header.grid.count()
        self._margins, self._picker = Margins(header, columns), Picker(header, columns, options)
        self._sieve = Sieve(source.name, header, options, is_lenient=bool(shared))
        if shared:
            shared.columns.update(names)
            shared.mapped |= header.mapped
            shared.filtered |= self._sieve.headings

        body = self._body()
        sample = list(islice(body, _ROWS_SAMPLED))
        self._sample = named = list(map(self._picker.named, sample))
        times = [c.name for c in columns if c.has_times and c.name in header.places]
        self._clocks = self._read_clocks(times)
        mark = decimal_mark({cell for row in named for cell in row.values()})
        order = options.date_order or habits.date_order(
            named, map(self._picker.named, body), header.grid.is_workbook
        )
        self._shape = Shape(
            source.name,
            self._picker.headings,
            # A workbook's own numbers come with a point, whatever its text has.
            None if header.grid.is_workbook and mark == "," else mark,
            self._clocks,
            order,
            has_options=bool(described),
        )
        signs = [*signs, zone_sign(self._clocks), *half_day_signs(header, times, sample)]
        self._watch = Watch(header, columns, options, self._sieve, sample, signs)
        if header.grid.is_workbook and header.grid.sheet:
            self._watch.read_title([header.grid.sheet], is_of_table=True)
        self._is_alone = not shared
        self._proofreader = Proofreader()
        for note in self._first_notes():
            self.tally.note(f"{source.name}: {note}")

    def has(self, column: str) -> bool:
        return column in self._shape.headings

    def zone_of(self, column: str) -> tzinfo:
        """Of its times that name none."""
        return self._clocks.of(column)

    @property
    def may_be_cut_short(self) -> str | None:
        return report.doubt if (report := self._header.grid.report) else None

    def first_rows(self, count: int) -> list[Row]:
        return [Row(self._shape, 0, 0, cells) for cells in self._sample[:count]]

    def check_length(self, most: int) -> None:
        """Before any row is read. Blank ones, and those that are left out, do not count."""
        if (self._length or most + 1) > most and next(islice(self._body(), most, None), None):
            raise UnusableInput(
                f"{self.tally.name}: has over {most:,} rows, which is the most for this import. "
                "Split it, or take a part with --where"
            )

    def read(self, convert: Callable[[Row], T]) -> Iterator[T]:
        """What `convert` makes of each row for which it raises neither BadRow nor Skip.

        At its end it refuses the whole table if it may have been misread.
        """
        header = self._header
        for row, cells in self._rows():
            try:
                if row.position < header.position:
                    raise BadRow(f"{row.where}: is above the header. Move it below, or delete it")
                if any(cells[len(header.headings) :]):
                    self._beyond_the_header(row)
                if is_title := self._margins.looks_like_a_title(row, cells):
                    self._watch.read_title(cells, is_of_table=False)
                    self._clocks.read_remark(cells)
                if not self._sieve.keeps(cells):
                    raise Skip(_FILTERED)
                if not is_title:
                    self._watch.look_at(row, cells)
                if header.grid.is_encoding_guessed:
                    self._proofreader.look_at(row)
                value = convert(row)
            except BadRow as refusal:
                self.tally.refuse(str(refusal))
                self.on_refusal(row)
                if row.position == header.position + 1:
                    self._clocks.read_units(row.cells)
            except Skip as reason:
                self.tally.skip(str(reason))
            else:
                self.tally.read += 1
                yield value
        self._conclude()

    def feed(self, take: Callable[[Row], object]) -> None:
        """As `read`, where `take` keeps what it needs."""
        deque(self.read(take), maxlen=0)

    def _rows(self) -> Iterator[tuple[Row, list[str]]]:
        header, layout, tally, margins = self._header, self._layout, self.tally, self._margins
        if others := header.grid.other_rows:
            tally.rows += others
            tally.skipped["outside this table"] += others
        # These look like a footer, but are none if an ordinary row follows.
        tail: list[tuple[Row, list[str]]] = []
        set_apart = False
        for raw, position, line in header.grid.lines():
            if position > layout.limits.rows:
                raise too_long(tally.name, layout.limits.rows)
            if position % _ROWS_PER_REPORT == 0:
                layout.progress(f"Reading {tally.name}", position, self._length)
            if position == header.position:
                continue
            tally.rows += 1
            cells = self._tidied(raw)
            row = Row(self._shape, position, line, self._picker.named(cells))
            if not any(cells):
                tally.skip("blank")
                set_apart = True
            elif position < header.position and not margins.looks_like_data(row, cells):
                tally.skip("above the header")
                self._watch.read_title(cells, is_of_table=True)
                self._clocks.read_remark(cells)
            elif margins.is_header(cells):
                tally.skip("repeating the header")
            else:
                tail.append((row, cells))
                if not margins.looks_like_a_footer(row, cells, set_apart):
                    yield from tail
                    tail, set_apart = [], False
        for row, cells in tail:
            tally.skip("in the footer")
            self.footer.append(row)
            self._clocks.read_remark(cells)
            tally.note(f"{row.where}: taken for a footer: {' '.join(filter(None, cells)):.100}")

    def _body(self) -> Iterator[list[str]]:
        """The cells of the rows that are likely to be read."""
        for raw, position, _ in self._header.grid.lines():
            if position > self._header.position and any(raw):
                cells = self._tidied(raw)
                if not self._margins.is_header(cells) and self._sieve.keeps(cells):
                    yield cells

    def _tidied(self, raw: list[str]) -> list[str]:
        return [*map(tidy, raw), *[""] * (len(self._header.headings) - len(raw))]

    def _beyond_the_header(self, row: Row) -> None:
        # In text this usually means that a comma in a number has shifted the rest.
        if not self._header.grid.is_workbook:
            raise BadRow(f"{row.where}: has more cells than the header has columns")
        self.tally.note(f"{self.tally.name}: ignoring cells to the right of the header")

    def _read_clocks(self, times: list[str]) -> Clocks:
        header = self._header
        given = self._options.zone or (NEM_TIME if header.grid.report else None)
        clocks = Clocks(self.tally.name, given or self._layout.zone, is_given=bool(given))
        clocks.is_needed = any(
            not has_a_zone(row[name]) and not row.get(TIME_ZONE)
            for row in self._sample
            for name in times
            if any(map(str.isdigit, row[name]))
        )
        clocks.read_headings({name: header.heading_of(name) for name in times})
        named = {row.get(TIME_ZONE, "") for row in self._sample} - {""}
        clocks.is_by_row = not given and any(
            not is_alike(named_zone(name, clocks.zone), clocks.zone) for name in named
        )
        return clocks

    def _first_notes(self) -> Iterator[str]:
        header, options = self._header, self._options
        if header.grid.note:
            yield header.grid.note
        if header.grid.report:
            yield f"is a NEMWEB report, whose table {header.grid.sheet} is read"
        if self.may_be_cut_short:
            yield f"{self.may_be_cut_short}, so it may have been cut short"
        if options.sheet and header.grid.is_workbook and header.grid.sheet != options.sheet:
            yield f"has no sheet {options.sheet}, so {header.grid.sheet} is read"
        if unused := [header.headings[n] for n in header.unused if header.headings[n]]:
            yield f"ignoring the columns {', '.join(unused)}"
        if self._shape.date_order == "month" and not options.date_order:
            yield "its dates are read month first, since some can only be that"
        order: DateOrder = "month" if self._shape.date_order == "month" else "day"
        if not options.date_order and (cell := habits.year_in_doubt(self._sample, order)):
            yield (
                f"nothing in it shows whether the year comes first or last. Dates are read {order} "
                f"first, so {cell!r} is in {day(cell, order).year}. If the year comes first, give "
                "--date-order year"
            )
        if self._is_alone:
            absent = dict.fromkeys(
                each.column for each in options.meanings if not self.has(each.column)
            )
            yield from (f"has no column {name}, so --value does nothing to it" for name in absent)

    def _conclude(self) -> None:
        tally, proofreader = self.tally, self._proofreader
        notes = [*self._clocks.notes, *self._watch.warnings]
        notes += (
            f"{tally.name}: has no heading {heading} to ignore"
            for heading in (self._options.ignore if self._is_alone else ())
            if not self._header.under(heading) and plain(heading) not in self._watch.ignored_titles
        )
        problems = [*self._clocks.problems[:1], *self._watch.problems]
        if proofreader.finding:
            (problems if proofreader.is_grave else notes).append(proofreader.finding)
        if cell := self._shape.guessed:
            guess = f"{tally.name}: nothing in it shows whether the day or the month comes first"
            if str(self._options.zone).startswith(("America/", "US/", "Canada/")):
                problems.append(f"{guess}. Give --date-order month or --date-order day")
            else:
                notes.append(
                    f"{guess}. Dates are read day first, so {cell!r:.40} is in "
                    f"{month_if_day_first(cell)}. If that is wrong, give --date-order month"
                )
        unmet = list(self._sieve.unmet())
        if _FILTERED in tally.skipped and not self._sample:
            problems += unmet or [f"{tally.name}: --where keeps none of its rows"]
        if problems:
            raise UnusableInput("\n".join(problems))
        for note in (*notes, *unmet):
            tally.note(note)


def with_zone(columns: Sequence[Column]) -> list[Column]:
    """Any table of times can give each row's zone."""
    return [*columns, *[_ZONE_COLUMN] * any(column.has_times for column in columns)]


def chosen_grids(source: Source, layout: Layout, options: Options, is_lenient: bool) -> list[Grid]:
    views = grids(source, layout.limits, options.codec)
    chosen = [view for view in views if options.sheet and view.sheet == options.sheet]
    if options.sheet and views and views[0].sheet and not (chosen or is_lenient):
        sheets = ", ".join(str(view.sheet) for view in views)
        raise UnusableInput(f"{source.name}: has no sheet {options.sheet}, only {sheets}")
    return chosen or views


def read_table(
    file: Path | Source,
    columns: Sequence[Column],
    layout: Layout,
    convert: Callable[[Row], T],
    signs: Sequence[Sign] = (),
) -> list[T]:
    """Every row, or else an error with each row that is refused. Its notes go to the log."""
    source = file if isinstance(file, Source) else Source.read(file, layout.limits.file_bytes)
    table = Table(source, columns, layout, signs)
    values = list(table.read(convert))
    table.tally.check()
    for note in table.tally.notes:
        log.warning("%s", note)
    return values
