"""The study file, as it is written. docs/adequacy.md describes each key."""

from collections import Counter
from collections.abc import Iterable
from datetime import date
from itertools import combinations
from pathlib import Path
from typing import Annotated, Literal, Self, get_args

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    NaiveDatetime,
    PlainValidator,
    ValidationError,
    model_validator,
)

from forewarn.adequacy.methods.monte_carlo import MOST_ITERATIONS, Sampling
from forewarn.adequacy.model.capacity_year import CapacityYear
from forewarn.adequacy.model.demand_side import ACTIVATION_PRICE, Programme
from forewarn.adequacy.model.fleet import Service
from forewarn.adequacy.model.gia import Scaling
from forewarn.adequacy.model.load_forecast import FLATTENS_AT_HOURS
from forewarn.adequacy.model.planned_outages import PEAK_UPLIFT
from forewarn.adequacy.model.target import MOST_UNSERVED_PERCENT
from forewarn.errors import UnusableInput, explain
from forewarn.files import read_toml

Method = Literal["auto", "exact", "monte-carlo"]
METHODS: tuple[Method, ...] = get_args(Method)

Name = Annotated[str, Field(min_length=1, max_length=200)]
FileName = Annotated[str, Field(min_length=1, pattern=r"^[^\x00]*$")]
Year = Annotated[CapacityYear, PlainValidator(CapacityYear.parse)]
Number = Annotated[float, Field(strict=True, ge=-1e6, le=1e6)]
MW = Annotated[float, Field(strict=True, ge=0, le=1e6)]
SomeMW = Annotated[float, Field(strict=True, ge=0.001, le=1e6)]
Rate = Annotated[float, Field(strict=True, ge=0, le=1)]
RepairHours = Annotated[float, Field(strict=True, ge=0.5, le=1e5)]
Flattening = Annotated[float, Field(ge=1, lt=8760)]
Percent = Annotated[float, Field(gt=-100, le=1000)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Forecast(Section):
    capacity_year: Year
    #: MR 4.5.9(a): the 10% POE peak, the reserve margin, Intermittent Load and load following.
    peak_component_mw: SomeMW
    poe50_peak_mw: SomeMW
    poe10_peak_mw: SomeMW
    energy_mwh: float = Field(strict=True, gt=0, le=1e10)

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.poe10_peak_mw < self.poe50_peak_mw:
            raise ValueError("poe10_peak_mw is below poe50_peak_mw")
        if self.peak_component_mw < self.poe10_peak_mw:
            raise ValueError("peak_component_mw is below poe10_peak_mw, which is part of it")
        return self


class BaseYear(Section):
    file: FileName
    name: Name | None = None
    capacity_year: Year | None = None
    starts: NaiveDatetime | None = None
    flattens_at_hours: Flattening = FLATTENS_AT_HOURS


class ForcedOutages(Section):
    outage_book: FileName | None = None
    first_day: date | None = None
    last_day: date | None = None
    assumed_rate: Rate | None = None
    assumed_repair_hours: RepairHours | None = None
    #: A.2.2.
    rate_for_zero: Rate = 0.001

    @model_validator(mode="after")
    def _days_are_of_a_book(self) -> Self:
        if (self.first_day or self.last_day) and not self.outage_book:
            raise ValueError("first_day and last_day need an outage_book")
        return self


class PlannedOutages(Section):
    file: FileName | None = None
    peak_uplift_percent: dict[int, tuple[Percent, Percent, Percent, Percent]] = Field(
        default=dict(PEAK_UPLIFT), min_length=1
    )


class DemandSide(Section):
    facility: Name
    capacity_credits: SomeMW
    first_year: Year | None = None
    last_year: Year | None = None
    hours_per_year: float = Field(Programme.hours_per_year, ge=0, le=8784)
    hours_per_day: float = Field(Programme.hours_per_day, ge=0, le=24)
    from_hour: int = Field(Programme.from_hour, ge=0, le=23)
    to_hour: int = Field(Programme.to_hour, ge=1, le=24)
    months: tuple[Annotated[int, Field(ge=1, le=12)], ...] = Field(Programme.months, min_length=1)
    business_days_only: bool = Programme.business_days_only

    @property
    def service(self) -> Service:
        return Service(self.first_year, self.last_year)

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.to_hour <= self.from_hour:
            raise ValueError("to_hour must be after from_hour")
        if self.first_year and self.last_year and self.last_year < self.first_year:
            raise ValueError("last_year is before first_year")
        return self


class GiaConstraint(Section):
    name: Name
    gia: dict[str, MW] = Field(min_length=1)
    non_gia: dict[str, Number] = {}
    constant: Number = 0
    load_coefficient: Number = 0

    @model_validator(mode="after")
    def _on_one_side(self) -> Self:
        if both := self.gia.keys() & self.non_gia.keys():
            raise ValueError(f"{min(both)} is in both gia and non_gia")
        return self


class StudyFile(Section):
    name: Name = "Reliability assessment"
    notes: tuple[str, ...] = ()
    fleet: FileName
    previous: FileName | None = None
    profiles: tuple[FileName, ...] = ()
    metered_output: tuple[FileName, ...] = ()

    method: Method = "auto"
    iterations: int = Field(Sampling.iterations, strict=True, ge=2, le=MOST_ITERATIONS)
    seed: int = Field(Sampling.seed, strict=True, ge=0)
    period_minutes: Literal[5, 15, 30, 60] | None = None
    average_flattens_at_hours: Flattening = FLATTENS_AT_HOURS
    gia_scaling: Scaling = "report"
    most_unserved_percent: float = Field(MOST_UNSERVED_PERCENT, gt=0, lt=100)
    interruptible_load_mw: MW = 0
    planning_margin_mw: MW | None = None
    availability_years: tuple[Year, ...] | None = None
    dsm_dispatch_hours: float = Field(200, gt=0, le=8784)
    dsm_activation_price: MW = ACTIVATION_PRICE

    forecast: tuple[Forecast, ...] = Field(min_length=1)
    base_year: tuple[BaseYear, ...] = Field(min_length=1)
    forced_outages: ForcedOutages = ForcedOutages()
    planned_outages: PlannedOutages = PlannedOutages()
    demand_side: tuple[DemandSide, ...] = ()
    constraint: tuple[GiaConstraint, ...] = ()

    @model_validator(mode="after")
    def _years_agree(self) -> Self:
        years = [forecast.capacity_year for forecast in self.forecast]
        if twice := repeated(map(str, years)):
            raise ValueError(f"forecast: {twice} is there twice")
        if unknown := set(self.availability_years or ()) - set(years):
            raise ValueError(f"availability_years: {min(unknown)} has no forecast")
        for one, other in combinations(self.demand_side, 2):
            if one.facility == other.facility and one.service.overlaps(other.service):
                raise ValueError(f"demand_side: {one.facility} is there twice")
        return self


def read_study_file(path: Path) -> StudyFile:
    try:
        return StudyFile.model_validate(read_toml(path))
    except ValidationError as error:
        raise UnusableInput(f"{path}: {explain(error)}") from None


def repeated(names: Iterable[str]) -> str | None:
    return next((name for name, count in Counter(names).items() if count > 1), None)
