"""A study file, with everything that it names read and checked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from forewarn.adequacy.inputs.fleet_files import FleetRow, read_fleet, read_planned_outages
from forewarn.adequacy.inputs.load_files import read_base_year
from forewarn.adequacy.inputs.outage_history import REPAIR_CLASSES_HOURS, History, outage_histories
from forewarn.adequacy.inputs.previous import Previous, read_previous
from forewarn.adequacy.inputs.profile_files import read_profiles
from forewarn.adequacy.inputs.study_file import (
    BaseYear,
    ForcedOutages,
    StudyFile,
    read_study_file,
    repeated,
)
from forewarn.adequacy.model.capacity_year import CapacityYear
from forewarn.adequacy.model.convolution import Floats
from forewarn.adequacy.model.demand_side import Programme
from forewarn.adequacy.model.fleet import Generator, Source
from forewarn.adequacy.model.gia import Constraint
from forewarn.adequacy.model.load_forecast import LoadShape
from forewarn.adequacy.model.planned_outages import PlannedOutage
from forewarn.adequacy.model.system import Unit
from forewarn.errors import UnusableInput
from forewarn.tables.options import Shared


@dataclass(frozen=True)
class Study:
    settings: StudyFile
    generators: Sequence[Generator]
    base_years: Sequence[LoadShape]
    planned_outages: Sequence[PlannedOutage]
    #: The first and last Trading Days that were read from an outage book.
    book_days: tuple[date, date] | None
    previous: Previous | None = None

    @property
    def period_minutes(self) -> int:
        longest = max(shape.periods.minutes for shape in self.base_years)
        return self.settings.period_minutes or longest

    @property
    def availability_years(self) -> Sequence[CapacityYear]:
        """The second and third (MR 4.5.12), or the only one."""
        if self.settings.availability_years is not None:
            return self.settings.availability_years
        years = sorted(forecast.capacity_year for forecast in self.settings.forecast)
        return years[1:3] or years

    @property
    def constraints(self) -> list[Constraint]:
        return [
            Constraint(c.gia, c.non_gia, c.constant, c.load_coefficient, self.settings.gia_scaling)
            for c in self.settings.constraint
        ]

    def programmes(self, year: CapacityYear) -> list[Programme]:
        return [
            Programme(
                each.capacity_credits,
                **each.model_dump(
                    exclude={"facility", "capacity_credits", "first_year", "last_year"}
                ),
            )
            for each in self.settings.demand_side
            if each.service.covers(year)
        ]


def read_study(path: Path, shared: Shared | None = None) -> Study:
    """The files that it names are found from its own folder."""
    settings, folder = read_study_file(path), path.parent
    rows = read_fleet(folder / settings.fleet, shared)
    facilities = {row.facility for row in rows}
    for constraint in settings.constraint:
        if unknown := (constraint.gia.keys() | constraint.non_gia.keys()) - facilities:
            raise UnusableInput(
                f"{path}: constraint {constraint.name}: {min(unknown)} is not in the fleet"
            )
    if both := facilities & {each.facility for each in settings.demand_side}:
        raise UnusableInput(f"{path}: demand_side: {min(both)} is also a generator of the fleet")

    profiles = read_profiles(
        [folder / name for name in settings.profiles],
        [folder / name for name in settings.metered_output],
        shared,
    )
    if stray := profiles.keys() - {row.facility for row in rows if row.intermittent}:
        raise UnusableInput(
            f"{path}: {min(stray)} has a profile, but is not an intermittent generator of the fleet"
        )

    forced, histories = settings.forced_outages, {}
    if forced.outage_book:
        histories = outage_histories(folder / forced.outage_book, forced.first_day, forced.last_day)
    generators = [
        _intermittent(row, profiles, forced)
        if row.intermittent
        else _scheduled(row, histories.get(row.facility), forced)
        for row in rows
    ]

    shapes = [_base_year(folder, each, shared) for each in settings.base_year]
    if twice := repeated(shape.name for shape in shapes):
        raise UnusableInput(f"{path}: base_year: two are called {twice}. Give each a name")
    longest = max(shape.periods.minutes for shape in shapes)
    if (settings.period_minutes or longest) < longest:
        step = "is hourly" if longest == 60 else f"has {longest}-minute periods"
        raise UnusableInput(
            f"{path}: period_minutes: cannot be {settings.period_minutes}, since a base year {step}"
        )

    requests = settings.planned_outages.file
    outages = read_planned_outages(folder / requests, facilities, shared) if requests else []
    if shared:
        shared.check()
    book_days = next((history.days for history in histories.values()), None)
    previous = read_previous(folder / settings.previous) if settings.previous else None
    return Study(settings, generators, shapes, outages, book_days, previous)


def _base_year(folder: Path, given: BaseYear, shared: Shared | None) -> LoadShape:
    shape = read_base_year(folder / given.file, given.capacity_year, given.starts, shared)
    return replace(shape, name=given.name or shape.name, flattens_at_hours=given.flattens_at_hours)


def _scheduled(row: FleetRow, history: History | None, forced: ForcedOutages) -> Generator:
    """Each figure is the file's, or else the outage book's, or else the study's assumption."""
    source: Source
    if row.forced_outage_rate is not None:
        rate, source = row.forced_outage_rate, "assumed" if row.assumed else "file"
    elif history:
        rate, source = history.forced_outage_rate, "outage book"
    elif forced.assumed_rate is not None:
        rate, source = forced.assumed_rate, "assumed"
    else:
        raise UnusableInput(
            f"{row.where}: {row.facility} has no forced_outage_rate. Give it one, or give "
            "[forced_outages] an assumed_rate or an outage_book that has this facility"
        )
    repair_hours = row.mean_repair_hours or forced.assumed_repair_hours
    if history and not row.mean_repair_hours:
        repair_hours = history.mean_repair_hours or repair_hours or min(REPAIR_CLASSES_HOURS)
    unit = Unit(row.facility, rate or forced.rate_for_zero, repair_hours)
    return Generator(unit, row.mw, source, row.service)


def _intermittent(
    row: FleetRow, profiles: Mapping[str, Floats], forced: ForcedOutages
) -> Generator:
    """Metered output is already net of outages, so only the file can give it a rate."""
    if row.facility not in profiles:
        raise UnusableInput(f"{row.where}: {row.facility} is intermittent, and has no profile")
    rate, repair_hours = row.forced_outage_rate or 0, row.mean_repair_hours
    unit = Unit(row.facility, rate, repair_hours or forced.assumed_repair_hours, intermittent=True)
    source: Source = "in its profile" if not rate else "assumed" if row.assumed else "file"
    return Generator(unit, row.mw, source, row.service, profiles[row.facility])
