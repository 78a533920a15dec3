"""What an assessment finds: tables of rows, whose attributes are the columns of their CSV."""

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Estimate:
    """The exact method has no standard errors, and no 95% intervals.

    Nor has Monte Carlo an interval if no simulated year lost load.
    """

    method: Literal["exact", "monte-carlo"]
    eue_mwh: float
    lolh_hours: float
    eue_standard_error: float | None
    eue_low_mwh: float | None
    eue_high_mwh: float | None
    lolh_standard_error: float | None
    lolh_low_hours: float | None
    lolh_high_hours: float | None


@dataclass(frozen=True)
class YearRow:
    """Table 13. Unserved energy is the mean over the load shapes."""

    capacity_year: str
    peak_component_mw: float
    target_mw: float
    #: "unmet" leaves the target at the peak component, since no target would do.
    set_by: Literal["peak", "unserved energy", "unmet"]
    poe50_peak_mw: float
    energy_mwh: float
    limit_mwh: float
    eue_at_peak_component_mwh: float
    eue_mwh: float
    eue_percent: float
    lolh_hours: float
    method: Literal["exact", "monte-carlo"]
    capacity_credits: float
    scaling_factor: float
    planning_margin_mw: float


@dataclass(frozen=True)
class _OfYear:
    capacity_year: str


@dataclass(frozen=True)
class SimulationRow(Estimate, _OfYear):
    """Monte Carlo at the year's target, whichever method set it."""


@dataclass(frozen=True)
class ShapeRow:
    """Tables 14 and 20."""

    capacity_year: str
    load_shape: str
    eue_mwh: float
    lolh_hours: float
    eddq: float | None


@dataclass(frozen=True)
class HourRow:
    capacity_year: str
    load_shape: str
    hour: int
    eue_mwh: float


@dataclass(frozen=True)
class MonthRow:
    capacity_year: str
    load_shape: str
    month: int
    eue_mwh: float


@dataclass(frozen=True)
class DsmRow:
    """Table 19."""

    capacity_year: str
    eue_without_dsm_mwh: float
    eue_with_dsm_mwh: float
    dsm_capacity_credits: float
    eddq: float
    dsm_price: float


@dataclass(frozen=True)
class ClassRow:
    """Tables 17 and 23."""

    capacity_year: str
    target_mw: float
    class_1_mw: float
    class_2_mw: float
    scaled_planning_margin_mw: float


@dataclass(frozen=True)
class CurvePoint:
    capacity_year: str
    #: For how long more than this is needed.
    hours: float
    required_mw: float


@dataclass(frozen=True)
class OutageRow:
    capacity_year: str
    facility: str
    requested_start: str
    requested_end: str
    mw: float | None
    outcome: str
    moved_days: int


@dataclass(frozen=True)
class GeneratorRow:
    facility: str
    intermittent: bool
    first_year: str | None
    last_year: str | None
    #: An intermittent generator's average output.
    capacity_mw: float
    forced_outage_rate: float
    mean_repair_hours: float | None
    rate_source: str


@dataclass(frozen=True)
class ForecastRow:
    """Table 21."""

    capacity_year: str
    peak_component_mw: float
    poe50_peak_mw: float
    poe10_peak_mw: float
    energy_mwh: float


@dataclass(frozen=True)
class BaseYearRow:
    """Tables 5 and 22. Each season has its share of the 50 highest hours."""

    load_shape: str
    peak_mw: float
    energy_mwh: float
    flattens_at_hours: float
    summer_percent: float
    autumn_percent: float
    winter_percent: float
    spring_percent: float


@dataclass(frozen=True)
class LoadPoint:
    """Figure 10."""

    load_shape: str
    hours: float
    load_mw: float


@dataclass(frozen=True)
class ComparisonRow:
    """Table 18, and Figures 8 and 9."""

    capacity_year: str
    figure: str
    value: float
    previous: float | None


@dataclass(frozen=True)
class Assessment:
    name: str
    iterations: int
    seed: int
    #: The study's own, and then whatever a reader should know of these results.
    notes: list[str] = field(default_factory=list)

    years: list[YearRow] = field(default_factory=list)
    simulation: list[SimulationRow] = field(default_factory=list)
    by_shape: list[ShapeRow] = field(default_factory=list)
    by_hour: list[HourRow] = field(default_factory=list)
    by_month: list[MonthRow] = field(default_factory=list)
    dsm: list[DsmRow] = field(default_factory=list)
    availability_classes: list[ClassRow] = field(default_factory=list)
    availability_curve: list[CurvePoint] = field(default_factory=list, repr=False)
    planned_outages: list[OutageRow] = field(default_factory=list)
    fleet: list[GeneratorRow] = field(default_factory=list)
    forecasts: list[ForecastRow] = field(default_factory=list)
    base_years: list[BaseYearRow] = field(default_factory=list)
    base_curves: list[LoadPoint] = field(default_factory=list, repr=False)
    comparison: list[ComparisonRow] = field(default_factory=list)


#: The tables of an assessment, and their rows.
TABLES: dict[str, type] = {
    "years": YearRow,
    "simulation": SimulationRow,
    "by_shape": ShapeRow,
    "by_hour": HourRow,
    "by_month": MonthRow,
    "dsm": DsmRow,
    "availability_classes": ClassRow,
    "availability_curve": CurvePoint,
    "planned_outages": OutageRow,
    "fleet": GeneratorRow,
    "forecasts": ForecastRow,
    "base_years": BaseYearRow,
    "base_curves": LoadPoint,
    "comparison": ComparisonRow,
}
