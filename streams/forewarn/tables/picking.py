"""From a line's cells to the columns that a reader asks for, as the options have them."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from forewarn.errors import UnusableInput
from forewarn.tables.cells import joined, plain
from forewarn.tables.clocks import TIME_ZONE
from forewarn.tables.header import Column, Header
from forewarn.tables.options import Options, flag

_SPAN = re.compile(r"(.+?) +(?:-|\N{EN DASH}|to) +(.+?)( ?\([^()]*\))?")
_MOST_SHOWN = 10


class Picker:
    def __init__(self, header: Header, columns: Sequence[Column], options: Options) -> None:
        self._header = header
        names = [column.name for column in columns]
        self._times = [c.name for c in columns if c.has_times and c.name in header.places]
        self._assumed = {name: value for name, value in options.assumed.items() if name in names}
        self._meanings: dict[str, dict[str, str]] = defaultdict(dict)
        for column, cell, meaning in options.meanings:
            if column in header.places:
                self._meanings[column][plain(cell)] = meaning
        self._single = {
            name: places[0]
            for name, places in header.places.items()
            if len(places) == 1 and name not in header.suffixes
        }
        self._composed = [name for name in header.places if name not in self._single]
        #: Two times under one heading, as in "4/03/2020 09:00 - 5/03/2020 17:00".
        self._spans = [
            (first, second)
            for first, second in zip(self._times, self._times[1:], strict=False)
            if header.places[first] == header.places[second]
            and header.suffixes.get(first) == header.suffixes.get(second)
        ]

    @property
    def headings(self) -> dict[str, str]:
        found = {name: self._header.heading_of(name) for name in self._header.places}
        return {name: name for name in self._assumed} | found

    def named(self, cells: list[str]) -> dict[str, str]:
        named = {name: cells[place] for name, place in self._single.items()}
        for name in self._composed:
            named[name] = self._compose(name, cells)
        for first, second in self._spans:
            if span := _SPAN.fullmatch(named[first]):
                named[first], named[second] = (span[n] + (span[3] or "") for n in (1, 2))
        for name, meanings in self._meanings.items():
            named[name] = meanings.get(plain(named[name]), named[name])
        for name, value in self._assumed.items():
            named[name] = named.get(name) or value
        if (hours := named.get(TIME_ZONE, "")).isdigit() and len(hours) <= 2:
            named[TIME_ZONE] = f"+{hours}"
        return named

    def _compose(self, name: str, cells: list[str]) -> str:
        parts = [cells[place] for place in self._header.places[name]]
        if any(parts) and name in self._header.suffixes:
            parts.append(self._header.suffixes[name])
        if name in self._times and len(parts) > 1 and not re.match(r"[A-Za-z+-]", parts[1]):
            parts[:2] = [joined(*parts[:2])]
        return " ".join(filter(None, parts))


class Sieve:
    """Keeps a row that has one of the values under each heading, and none that is barred."""

    def __init__(self, name: str, header: Header, options: Options, is_lenient: bool) -> None:
        self._name, self._header = name, header
        self._kept: dict[int, set[str]] = defaultdict(set)
        self._barred: dict[int, set[str]] = defaultdict(set)
        self._seen: dict[int, dict[str, str]] = defaultdict(dict)
        self.headings: set[str] = set()
        for text, (heading, cell, keeps) in zip(options.where, options.filters, strict=True):
            if len(places := header.under(heading)) == 1:
                (self._kept if keeps else self._barred)[places[0]].add(plain(cell))
                self.headings.add(heading)
            elif places or not is_lenient:
                has = ", ".join(filter(None, header.headings))
                raise UnusableInput(
                    f"{flag('where', text)}: {name} has {'more than one' if places else 'no'} "
                    f"such heading. It has {has:.600}"
                )
        self.places = self._kept.keys() | self._barred.keys()
        #: Those whose every value has been asked for by name.
        self.chosen = set(self._kept)

    def keeps(self, cells: list[str]) -> bool:
        is_kept = True
        for place in self.places:
            cell, seen, kept = plain(cells[place]), self._seen[place], self._kept.get(place)
            is_barred = cell in self._barred.get(place, ())
            if len(seen) < _MOST_SHOWN or is_barred or cell in (kept or ()):
                seen.setdefault(cell, cells[place])
            is_kept &= not is_barred and (kept is None or cell in kept)
        return is_kept

    def unmet(self) -> Iterator[str]:
        """The values that no row had, which may be mistyped."""
        for place, wanted in (*self._kept.items(), *self._barred.items()):
            has = ", ".join(f"{cell!r:.40}" for cell in self._seen[place].values())
            for cell in sorted(wanted - self._seen[place].keys()):
                label = self._header.label(place)
                yield f"{self._name}: --where: no row has {cell!r:.60} under {label}, but {has}"
