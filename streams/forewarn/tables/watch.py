"""Looking for signs in a table as it is read, and saying which option settles each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from forewarn.tables.cells import plain
from forewarn.tables.header import Column, Header
from forewarn.tables.options import Options, flag
from forewarn.tables.picking import Sieve
from forewarn.tables.row import Row
from forewarn.tables.signs import DESCRIPTION, TITLES, UNUSED, Sign, Test

_MOST_CELLS, _MOST_ROWS = 10, 50
_DATE_OR_TIME = re.compile(r"[ _](date|time)$", re.IGNORECASE)


@dataclass
class _Lookout:
    """For one sign in one column."""

    place: int
    #: The column as which it is read, or UNUSED.
    read_as: str
    sign: Sign
    test: Test
    #: The first of the rows that show it, how many do, and what they say.
    rows: list[Row] = field(default_factory=list)
    count: int = 0
    cells: list[str] = field(default_factory=list)

    def keep(self, row: Row, cell: str) -> None:
        self.count += 1
        if len(self.rows) < _MOST_ROWS:
            self.rows.append(row)
        if len(self.cells) < _MOST_CELLS and (cell := " ".join(cell.split())) not in self.cells:
            self.cells.append(cell)


class Watch:
    def __init__(
        self,
        header: Header,
        columns: Sequence[Column],
        options: Options,
        sieve: Sieve,
        sample: Sequence[list[str]],
        signs: Sequence[Sign],
    ) -> None:
        self._header, self._signs = header, signs
        self._columns = {column.name: column for column in columns}
        self._ignored = set(map(plain, options.ignore))
        watched = [(n, UNUSED) for n in header.unused if n not in header.ignored | sieve.chosen]
        watched += ((n, name) for name, places in header.places.items() for n in places)
        self._lookouts: list[_Lookout] = []
        for place, name in watched:
            # Whoever bars one value knows the column, but may have missed another like it.
            cells = set() if place in sieve.places else {row[place] for row in sample} - {""}
            is_mere_text = name == DESCRIPTION and name in header.mapped
            self._lookouts += (
                _Lookout(place, name, sign, test)
                for sign in signs
                if name in sign.looks_in and sign.place in (None, place)
                if sign.is_hint or not is_mere_text
                if (test := sign.test_for(header.headings[place], cells))
            )
        #: Those over the rows to come, each with whether it is over the whole table.
        self._titles: list[tuple[str, bool, Sign, Test]] = []
        self._title_problems: dict[str, str] = {}
        #: What --ignore names that turned out to be a title.
        self.ignored_titles: set[str] = set()

    def read_title(self, cells: Sequence[str], is_of_table: bool) -> None:
        """One that is not the table's heads a section, and ends the one before."""
        if not is_of_table:
            self._titles.clear()
        if plain(title := " ".join(" ".join(cells).split())) in self._ignored:
            self.ignored_titles.add(plain(title))
            return
        self._titles += (
            (title, is_of_table, sign, test)
            for sign in self._signs
            if TITLES in sign.looks_in and (test := sign.test_for(title, ()))
        )

    def look_at(self, row: Row, cells: list[str]) -> None:
        for lookout in self._lookouts:
            if (cell := cells[lookout.place]) and lookout.test(cell, row):
                lookout.keep(row, cell)
        for title, is_of_table, sign, test in self._titles:
            if title not in self._title_problems and test(title, row):
                self._title_problems[title] = self._title_problem(row, title, is_of_table, sign)

    @property
    def problems(self) -> list[str]:
        """One for each column at most."""
        by_place: dict[int, _Lookout] = {}
        for lookout in self._lookouts:
            if lookout.count and not lookout.sign.is_hint:
                by_place.setdefault(lookout.place, lookout)
        return [*self._title_problems.values(), *map(self._problem, by_place.values())]

    @property
    def warnings(self) -> Iterator[str]:
        for each in self._lookouts:
            if each.count and each.sign.is_hint:
                rows = [str(row.position) for row in each.rows]
                rows += [f"{each.count - len(rows):,} more"] * (each.count > len(rows))
                yield (
                    f"{each.rows[0].shape.name}: check row{'s' * (each.count > 1)} "
                    f"{', '.join(rows)}, where {self._header.label(each.place)} hints at "
                    f"{each.sign.holds} that is not acted on, as in {each.cells[0]!r:.120}"
                )

    def _title_problem(self, row: Row, title: str, is_of_table: bool, sign: Sign) -> str:
        remedy = f"Give each row its own {sign.column}"
        if is_of_table and sign.column in self._columns:
            option = (
                flag("value", f"{sign.column}:{cell}={sign.meaning}")
                if (cell := row.cells.get(sign.column))
                else flag("assume", f"{sign.column}={sign.meaning}")
            )
            remedy = f"If that is so of every such row, give {option}"
        return (
            f"{row.where}: is under the title {title!r:.100}, which seems to give it {sign.holds}. "
            f"{remedy}, or pass over the title with {flag('ignore', title)}"
        )

    def _problem(self, found: _Lookout) -> str:
        row, name, label = found.rows[0], found.read_as, self._header.name_of(found.place)
        if name == UNUSED:
            last = f"pass over it with {flag('ignore', label)}"
        elif name == DESCRIPTION:
            last = f"take it as mere text with {flag('map', f'{name}={label}')}"
        else:
            last = f"say what it stands for with {flag('value', f'{name}:{row.cells[name]}=...')}"
        remedies = ", ".join([*self._remedies(found, label), f"or {last}"])
        return (
            f"{row.where}: the column {label} {'is not used, but ' * (name == UNUSED)}seems to "
            f"hold {found.sign.holds}: {found.cells[0]!r:.60}. {remedies[0].upper()}{remedies[1:]}"
        )

    def _remedies(self, found: _Lookout, label: str) -> Iterator[str]:
        sign, header = found.sign, self._header
        column, heading = self._columns.get(sign.column or ""), label
        if column and sign.part:
            others = [header.name_of(place) for place in header.places[column.name]]
            heading = "+".join([label, *others] if sign.part == "first" else [*others, label])
        elif column and column.is_time and (stem := _DATE_OR_TIME.sub("", label)) != label:
            is_split = header.under(f"{stem} date") and header.under(f"{stem} time")
            heading = stem if is_split else label
        if column and (sign.part or column.name not in header.places):
            yield f"read it with {flag('map', f'{column.name}={heading}')}"
            return
        barred = " ".join(flag("where", f"{label}!={cell}") for cell in found.cells)
        yield f"leave out such rows with {barred}"
        if column:
            yield f"read it instead with {flag('map', f'{column.name}={heading}')}"
