"""The four phases of the assessment (§2.2), for each Capacity Year of a study."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from os import PathLike
from pathlib import Path

from forewarn.adequacy import tabulate
from forewarn.adequacy.estimate import Progress
from forewarn.adequacy.inputs.rows import shared_options
from forewarn.adequacy.inputs.study import Study, read_study
from forewarn.adequacy.inputs.study_file import METHODS, Method
from forewarn.adequacy.methods.exact import can_be_exact, exact_risk
from forewarn.adequacy.methods.monte_carlo import Sampling, simulated_risk, without_repair_time
from forewarn.adequacy.model.system import Risk, System, mean_risk
from forewarn.adequacy.model.target import reserve_capacity_target
from forewarn.adequacy.outputs.results import Assessment
from forewarn.adequacy.study_year import StudyYear, forecast_loads
from forewarn.errors import UnusableInput
from forewarn.tables.options import Options


def assess_adequacy(
    study: str | PathLike[str],
    *,
    method: Method | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    layout: Options | str | PathLike[str] | None = None,
    progress: Progress = lambda *_: None,
) -> Assessment:
    """Runs a study file. An argument that is given takes the place of the file's setting."""
    if method not in (None, *METHODS):
        raise UnusableInput(f"method: must be one of {', '.join(METHODS)}")
    progress("Reading the study", 0, 1)
    inputs = read_study(Path(study), shared_options(layout))
    settings = inputs.settings
    sampling = Sampling(
        settings.iterations if iterations is None else iterations,
        settings.seed if seed is None else seed,
        workers,
    )
    found = Assessment(settings.name, sampling.iterations, sampling.seed, list(settings.notes))
    method = method or settings.method
    found.fleet.extend(map(tabulate.generator, inputs.generators))
    forecasts = sorted(settings.forecast, key=lambda forecast: forecast.capacity_year)
    found.forecasts.extend(map(tabulate.forecast, forecasts))
    for shape in inputs.base_years:
        found.base_years.append(tabulate.base_year(shape))
        found.base_curves.extend(tabulate.base_curve(shape))
    for forecast in forecasts:  # An impossible last year is better found before a long run.
        forecast_loads(inputs, forecast)
    for done, forecast in enumerate(forecasts):
        doing = partial(
            _tell, progress, f"Assessing {forecast.capacity_year}", done, len(forecasts)
        )
        doing("")
        _assess(inputs, StudyYear(inputs, forecast), method, sampling, found, doing)
    if inputs.previous:
        found.comparison.extend(tabulate.comparison(found, inputs.previous))
    found.notes.extend(tabulate.cautions(inputs, found))
    progress("Assessed", len(forecasts), len(forecasts))
    return found


def _tell(progress: Progress, year: str, done: int, total: int, detail: str) -> None:
    progress(year + detail, done, total)


def _assess(
    study: Study,
    year: StudyYear,
    method: Method,
    sampling: Sampling,
    found: Assessment,
    doing: Callable[[str], None],
) -> None:
    settings, capacity_year = study.settings, year.forecast.capacity_year
    is_exact = method == "exact" or (method == "auto" and can_be_exact(year.unloaded))

    def told(shape: int, done: int) -> None:
        doing(f", shape {shape + 1} of {len(year.loads)}: {done:,} iterations")

    def simulated(systems: Sequence[System]) -> list[Risk]:
        # Every run of one year and shape meets the same outages, so differences are not noise.
        return [
            simulated_risk(system, sampling, (capacity_year.first, shape), partial(told, shape))
            for shape, system in enumerate(systems)
        ]

    def risks(systems: Sequence[System]) -> list[Risk]:
        return list(map(exact_risk, systems)) if is_exact else simulated(systems)

    @cache
    def risks_at(target_mw: float) -> list[Risk]:
        return risks(year.systems(target_mw))

    peak_component = year.forecast.peak_component_mw
    enough = reserve_capacity_target(
        peak_component, lambda mw: mean_risk(risks_at(mw)).eue_mwh, year.limit_mwh
    )
    target = enough or peak_component
    by_shape = risks_at(target)
    found.years.append(tabulate.year(year, enough, risks_at(peak_component), by_shape))
    found.by_hour.extend(tabulate.hours(year, by_shape))
    found.by_month.extend(tabulate.months(year, by_shape))
    found.planned_outages.extend(tabulate.outages(year))

    if not is_exact:
        found.simulation.append(tabulate.simulation(year, by_shape))
    elif method == "auto" and (facility := without_repair_time(year.unloaded)):
        note = f"{facility} has no mean_repair_hours, so its years have no Monte Carlo check."
        if note not in found.notes:
            found.notes.append(note)
    elif method == "auto":
        found.simulation.append(tabulate.simulation(year, simulated(year.systems(target))))

    without = with_dsm = None
    if year.programmes:
        without = risks(year.systems_dispatching(0, target))
        with_dsm = risks(year.systems_dispatching(settings.dsm_dispatch_hours, target))
        found.dsm.append(tabulate.dsm(year, without, with_dsm, settings.dsm_activation_price))
    found.by_shape.extend(tabulate.shapes(year, by_shape, without, with_dsm))

    if capacity_year in study.availability_years:
        if (class_2 := year.class_2_mw(target)) is None:
            found.notes.append(
                f"In {capacity_year} the Planning Margin is not kept even with the whole target "
                "in Availability Class 1, so there is no room for Class 2."
            )
        found.availability_classes.append(tabulate.classes(year, target, class_2 or 0))
        found.availability_curve.extend(tabulate.curve(year, target))
