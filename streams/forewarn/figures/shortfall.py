"""Net STEM Shortfall from a table with a row for each facility and interval."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import fields
from datetime import date, datetime, timedelta
from decimal import Decimal
from os import PathLike
from pathlib import Path
from typing import Any, Literal, get_args
from unicodedata import normalize

from pydantic import BaseModel, Field, ValidationError

from forewarn.errors import UnusableInput, explain
from forewarn.figures.outage_book import OutageBook
from forewarn.figures.results import Figures, Quantities
from forewarn.files import Source
from forewarn.profiles import load_profiles
from forewarn.rules.market import wording
from forewarn.rules.market.profile import Profiles
from forewarn.rules.market.values import MW, ZERO, Energy, Instant, LossFactor, Reference
from forewarn.rules.outage_book.shortfall import (
    CapaParts,
    Formula,
    Holding,
    Position,
    Shortfall,
    shortfall_terms,
)
from forewarn.rules.vocabulary.base import folded
from forewarn.rules.vocabulary.registers import Facility
from forewarn.tables.header import Column
from forewarn.tables.layout import Layout
from forewarn.tables.row import BadRow, Row, vocabulary
from forewarn.tables.table import read_table


class _Line(BaseModel):
    participant: Reference
    facility: Reference
    interval_start: Instant
    dsq_mw: Energy
    msq_mw: Energy
    kind: Holding | None = None
    rcoq_mw: MW | None = None
    rtfo_mw: MW | None = None
    bsfo_mw: MW | None = None
    akc_mw: MW | None = None
    acknowledged_liquid_mw: MW | None = None
    acknowledged_non_liquid_mw: MW | None = None
    fuel_declaration: Literal["liquid", "non_liquid"] | None = None
    loss_factor: LossFactor | None = None
    # The rest are the participant's, and the same on each of its rows.
    capa_mw: Energy | None = None
    stem_suspended: bool = False
    generation_corporation: bool = False
    stem_submitted: bool = True
    net_contract_mwh: Energy | None = None
    resource_plan_shortfall_mwh: Energy | None = None
    consumption_mwh: Energy | None = None
    stem_mwh: Energy | None = None
    ancillary_mwh: Energy | None = None
    where: str = Field(exclude=True)


SHORTFALL_COLUMNS = {
    False: ["participant", "interval_start", "shortfall_mw"],
    True: ["participant", "interval_start", "term", "value"],
}

_COLUMNS = [
    Column(name, required=field.is_required())
    for name, field in _Line.model_fields.items()
    if name != "where"
]
_FUELS = vocabulary({"liquid": "liquid fuel", "non_liquid": "non-liquid fuel"})
_PARTS = [field.name for field in fields(CapaParts)]


def net_stem_shortfall(
    file: str | PathLike[str], formula: Formula = "facility", book: OutageBook | None = None
) -> Figures[Shortfall]:
    """For each participant and interval. A book supplies what the file leaves out."""
    return shortfall_of(Path(file), formula, book)


def shortfall_of(
    file: Path | Source,
    formula: Formula,
    book: OutageBook | None,
    profiles: Profiles | None = None,
) -> Figures[Shortfall]:
    if formula not in get_args(Formula):
        raise UnusableInput(f"formula: must be one of {', '.join(get_args(Formula))}")
    profiles = profiles or (book.profiles if book else load_profiles())
    groups: dict[tuple[str, datetime], dict[str, _Line]] = defaultdict(dict)
    spellings: dict[str, str] = {}
    for line in read_table(file, _COLUMNS, Layout(profiles.first.time_zone), _read):
        # Two spellings would split one portfolio in two.
        gist = "".join(filter(str.isalnum, normalize("NFKC", line.participant).casefold()))
        if (spelt := spellings.setdefault(gist, line.participant)) != line.participant:
            raise UnusableInput(f"{line.where}: participant: is spelt {spelt} in an earlier row")
        if profiles.at(line.interval_start).time.floor(line.interval_start) != line.interval_start:
            raise UnusableInput(f"{line.where}: interval_start: is not the start of an interval")
        if (
            groups[line.participant, line.interval_start].setdefault(line.facility, line)
            is not line
        ):
            raise UnusableInput(f"{line.where}: {line.facility} has another row for this interval")

    if not groups:
        raise UnusableInput(f"{file.name}: has no rows below its header")

    source = _Source(book, profiles)
    results: Figures[Shortfall] = Figures()
    for (participant, start), lines in groups.items():
        capa = _capa(list(lines.values()))
        needs_bsfo = isinstance(capa, CapaParts) and not capa.stem_suspended
        with results.or_left_out():
            needs_akc = formula == "acknowledged"
            positions = [source.position(line, needs_bsfo, needs_akc) for line in lines.values()]
            per_hour = timedelta(hours=1) // profiles.at(start).time.interval
            terms = shortfall_terms(positions, capa, formula, per_hour)
            results.append(Shortfall(participant, start, terms["SF"], terms))
    results.warnings += _omissions(groups, book.fleet() if book else (), profiles)
    return results.told(is_of_one=True)


def _omissions(
    groups: Mapping[tuple[str, datetime], Collection[str]],
    fleet: Sequence[Facility],
    profiles: Profiles,
) -> Iterator[str]:
    """By the register, and for a facility that is not in it, by the file's other intervals."""
    first_codes = {
        folded(code): unit.facility
        for unit in fleet
        for code in (unit.facility, *(change.code for change in unit.changes if change.code))
    }
    unregistered: dict[str, set[str]] = defaultdict(set)
    for (participant, _), codes in groups.items():
        unregistered[participant].update(c for c in codes if folded(c) not in first_codes)
    missing: dict[tuple[str, str], list[datetime]] = defaultdict(list)
    for (participant, start), codes in groups.items():
        held = {
            unit.facility
            for unit in (each.on(start) for each in fleet)
            if unit.participant == participant and unit.commercial_operation and not unit.retired
        }
        given = {first_codes.get(folded(code), code) for code in codes}
        for code in (held | unregistered[participant]) - given:
            missing[participant, code].append(start)
    for (participant, code), starts in sorted(missing.items()):
        first = wording.when(min(starts), profiles.first.time_zone)
        which = f"{len(starts):,} intervals, from {first}" if starts[1:] else first
        yield f"{code} has no row for {which}, so the shortfall of {participant} leaves it out."


def shortfall_rows(results: Figures[Shortfall], explain: bool) -> Figures[dict[str, Any]]:
    """With `explain`, a row for each term."""
    rows: Figures[dict[str, Any]] = Figures()
    for result in results:
        which = {"participant": result.participant, "interval_start": result.interval_start}
        terms = [{"term": term, "value": value} for term, value in result.terms.items()]
        rows += [
            which | each for each in (terms if explain else [{"shortfall_mw": result.shortfall_mw}])
        ]
    return rows.based_on(results)


def _read(row: Row) -> _Line:
    def value(name: str) -> object:
        if name.endswith(("_mw", "_mwh", "_factor")):
            return row.number(name)
        if name == "fuel_declaration":
            return row.choice(name, _FUELS)
        return row.time(name) if name == "interval_start" else row.get(name)

    cells = {name: value(name) for name, cell in row.cells.items() if cell}
    try:
        return _Line.model_validate(cells | {"where": row.where})
    except ValidationError as error:
        raise BadRow(f"{row.where}: {explain(error)}") from None


def _capa(lines: list[_Line]) -> Decimal | CapaParts:
    first = lines[0]
    for line in lines:
        for name in ("capa_mw", *_PARTS):
            if getattr(line, name) != getattr(first, name):
                raise UnusableInput(
                    f"{line.where}: {name}: differs from "
                    f"{line.participant}'s other rows for this interval"
                )
    if first.capa_mw is not None and not first.stem_suspended:
        return first.capa_mw
    needed = [] if first.stem_suspended else ["net_contract_mwh", "stem_mwh", "ancillary_mwh"]
    if needed and not first.generation_corporation:
        needed += [
            "resource_plan_shortfall_mwh",
            *([] if first.stem_submitted else ["consumption_mwh"]),
        ]
    if missing := [name for name in needed if getattr(first, name) is None]:
        raise UnusableInput(
            f"{first.where}: {first.participant} needs capa_mw, or else {', '.join(missing)}"
        )
    values: dict[str, Any] = {
        name: ZERO if (value := getattr(first, name)) is None else value for name in _PARTS
    }
    return CapaParts(**values)


class _Source:
    """Each figure from the file if it is there, and otherwise from the book."""

    def __init__(self, book: OutageBook | None, profiles: Profiles) -> None:
        self._book = book
        self._profiles = profiles
        self._owners: dict[tuple[str, date], str] = {}
        self._days: dict[tuple[str, date, bool], dict[datetime, Quantities]] = {}

    def position(self, line: _Line, needs_bsfo: bool, needs_akc: bool) -> Position:
        def given(field: str, quantity: str, ex_ante: bool = False) -> Decimal:
            value: Decimal | None = getattr(line, field)
            return getattr(self._booked(line, field, ex_ante), quantity) if value is None else value

        rcoq, kind, loss_factor = given("rcoq_mw", "rcoq_mw"), line.kind, line.loss_factor
        # An RCOQ in the file is taken as it stands. One from the book needs the book's loss factor.
        if self._book and line.rcoq_mw is None:
            standing = self._book.standing(line.facility, line.interval_start)
            kind, loss_factor = kind or standing.kind, loss_factor or standing.loss_factor
            if rcoq and not loss_factor:
                raise _missing(line, "loss_factor")
        return Position(
            facility=line.facility,
            kind=kind or "scheduled",
            rcoq=rcoq,
            loss_factor=loss_factor or Decimal(1),
            forced=given("rtfo_mw", "cafo"),
            unadjusted_forced=given("rtfo_mw", "ufo"),
            forced_before_stem=given("bsfo_mw", "cafo", ex_ante=True) if needs_bsfo else ZERO,
            dsq=line.dsq_mw,
            msq=line.msq_mw,
            akc=self._acknowledged(line) if needs_akc else ZERO,
        )

    def _acknowledged(self, line: _Line) -> Decimal:
        """For the fuel that it declared in the STEM."""
        if line.akc_mw is not None:
            return line.akc_mw
        names = {fuel: f"acknowledged_{fuel}_mw" for fuel in ("liquid", "non_liquid")}
        sources: list[object] = [line]
        if self._book and None in (getattr(line, name) for name in names.values()):
            with suppress(UnusableInput):
                sources.insert(0, self._book.standing(line.facility, line.interval_start))
        by_fuel: dict[str, Decimal] = {
            fuel: mw
            for source in sources
            for fuel, name in names.items()
            if (mw := getattr(source, name)) is not None
        }
        if not (declared := line.fuel_declaration):
            if len(by_fuel) != 1:
                raise _missing(line, "fuel_declaration" if by_fuel else "akc_mw")
            return max(by_fuel.values())
        if declared not in by_fuel:
            raise _missing(line, names[declared])
        return by_fuel[declared]

    def _booked(self, line: _Line, field: str, ex_ante: bool) -> Quantities:
        if not self._book:
            raise _missing(line, field)
        day = self._profiles.at(line.interval_start).time.trading_day(line.interval_start)
        if (line.facility, day) not in self._owners:
            standing = self._book.standing(line.facility, line.interval_start)
            self._owners[line.facility, day] = standing.participant
        if (owner := self._owners[line.facility, day]) != line.participant:
            raise UnusableInput(f"{line.where}: participant: {line.facility} belongs to {owner}")
        if (key := (line.facility, day, ex_ante)) not in self._days:
            rows = self._book.quantities(day, facility=line.facility, ex_ante=ex_ante)
            self._days[key] = {row.interval_start: row for row in rows}
        if not self._days[key]:
            raise UnusableInput(
                f"{line.where}: the book has no figures of {line.facility} for that day"
            )
        return self._days[key][line.interval_start]


def _missing(line: _Line, field: str) -> UnusableInput:
    return UnusableInput(f"{line.where}: {line.facility} has no {field}")
