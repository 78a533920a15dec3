"""From a year's risks to the rows of the results."""

from collections.abc import Iterator, Sequence

import numpy as np

from forewarn.adequacy.estimate import estimate_of
from forewarn.adequacy.inputs.previous import COMPARED, Previous
from forewarn.adequacy.inputs.study import Study
from forewarn.adequacy.inputs.study_file import Forecast
from forewarn.adequacy.model.capacity_year import FIRST_MONTH, CapacityYear, Periods
from forewarn.adequacy.model.demand_side import expected_dispatch_quantity, reserve_capacity_price
from forewarn.adequacy.model.fleet import Generator
from forewarn.adequacy.model.load_forecast import LoadShape
from forewarn.adequacy.model.system import Risk, mean_risk
from forewarn.adequacy.outputs import results
from forewarn.adequacy.study_year import StudyYear

#: One for each load shape.
Risks = Sequence[Risk]

MONTHS = [*range(FIRST_MONTH, 13), *range(1, FIRST_MONTH)]

_PEAK_PERIODS = 50
_A_COMMON_YEAR = Periods(CapacityYear(2018), 60)


def year(
    of: StudyYear, target_mw: float | None, at_peak_component: Risks, at_target: Risks
) -> results.YearRow:
    forecast, risk = of.forecast, estimate_of(mean_risk(at_target))
    peak_component = forecast.peak_component_mw
    return results.YearRow(
        capacity_year=of.name,
        peak_component_mw=peak_component,
        target_mw=target_mw or peak_component,
        set_by=(
            "unmet"
            if not target_mw
            else "unserved energy"
            if target_mw > peak_component
            else "peak"
        ),
        poe50_peak_mw=forecast.poe50_peak_mw,
        energy_mwh=forecast.energy_mwh,
        limit_mwh=of.limit_mwh,
        eue_at_peak_component_mwh=mean_risk(at_peak_component).eue_mwh,
        eue_mwh=risk.eue_mwh,
        eue_percent=100 * risk.eue_mwh / forecast.energy_mwh,
        lolh_hours=risk.lolh_hours,
        method=risk.method,
        capacity_credits=of.generation_credits + of.dsm_credits,
        scaling_factor=of.scale(target_mw or peak_component),
        planning_margin_mw=of.planning_margin_mw,
    )


def simulation(of: StudyYear, risks: Risks) -> results.SimulationRow:
    return results.SimulationRow(capacity_year=of.name, **vars(estimate_of(mean_risk(risks))))


def shapes(
    of: StudyYear, risks: Risks, without: Risks | None, with_dsm: Risks | None
) -> Iterator[results.ShapeRow]:
    for n, (load, risk) in enumerate(zip(of.loads, risks, strict=True)):
        eddq = _eddq(of, without[n], with_dsm[n]) if without and with_dsm else None
        yield results.ShapeRow(of.name, load.name, risk.eue_mwh, risk.lolh_hours, eddq)


def hours(of: StudyYear, risks: Risks) -> Iterator[results.HourRow]:
    for load, risk in zip(of.loads, risks, strict=True):
        for hour, mwh in enumerate(np.bincount(of.periods.hour, risk.eue_by_period_mwh)):
            yield results.HourRow(of.name, load.name, hour, float(mwh))


def months(of: StudyYear, risks: Risks) -> Iterator[results.MonthRow]:
    for load, risk in zip(of.loads, risks, strict=True):
        mwh = np.bincount(of.periods.month, risk.eue_by_period_mwh)
        yield from (results.MonthRow(of.name, load.name, m, float(mwh[m])) for m in MONTHS)


def dsm(of: StudyYear, without: Risks, with_dsm: Risks, activation_price: float) -> results.DsmRow:
    before, after = mean_risk(without), mean_risk(with_dsm)
    eddq = _eddq(of, before, after)
    price = reserve_capacity_price(eddq, activation_price)
    return results.DsmRow(of.name, before.eue_mwh, after.eue_mwh, of.dsm_credits, eddq, price)


def classes(of: StudyYear, target_mw: float, class_2_mw: float) -> results.ClassRow:
    margin = of.planning_margin_mw * of.scale(target_mw)
    return results.ClassRow(of.name, target_mw, target_mw - class_2_mw, class_2_mw, margin)


def curve(of: StudyYear, target_mw: float) -> Iterator[results.CurvePoint]:
    for rank, mw in enumerate(of.availability_curve(target_mw).tolist()):
        yield results.CurvePoint(of.name, rank * of.periods.hours_each, mw)


def outages(of: StudyYear) -> Iterator[results.OutageRow]:
    for placed in of.placements:
        asked = placed.request
        start, end = (f"{time:%Y-%m-%d %H:%M}" for time in (asked.start, asked.end))
        yield results.OutageRow(
            of.name, asked.facility, start, end, asked.mw, placed.outcome, placed.moved_days
        )


def forecast(given: Forecast) -> results.ForecastRow:
    return results.ForecastRow(
        str(given.capacity_year),
        given.peak_component_mw,
        given.poe50_peak_mw,
        given.poe10_peak_mw,
        given.energy_mwh,
    )


def base_year(shape: LoadShape) -> results.BaseYearRow:
    """The report's periods are hours, so shorter ones are averaged first."""
    hourly = shape.laid_on(Periods(shape.periods.year, 60))
    highest = np.argsort(-hourly.mw, kind="stable")[:_PEAK_PERIODS]
    # December, January and February are the first three.
    seasons = np.bincount(hourly.periods.month[highest] % 12 // 3, minlength=4)
    return results.BaseYearRow(
        shape.name,
        float(shape.mw.max()),
        float(shape.mw.sum() * shape.periods.hours_each),
        shape.flattens_at_hours,
        *(100 * seasons / _PEAK_PERIODS).tolist(),
    )


def base_curve(shape: LoadShape) -> Iterator[results.LoadPoint]:
    for rank, mw in enumerate(shape.duration_curve().tolist()):
        yield results.LoadPoint(shape.name, rank * shape.periods.hours_each, mw)


def comparison(found: results.Assessment, previous: Previous) -> Iterator[results.ComparisonRow]:
    for table, figures in COMPARED.items():
        for figure in figures:
            for row in getattr(found, table):
                before = previous.get((row.capacity_year, figure))
                yield results.ComparisonRow(row.capacity_year, figure, getattr(row, figure), before)


def generator(each: Generator) -> results.GeneratorRow:
    first, last = each.service.first_year, each.service.last_year
    return results.GeneratorRow(
        each.unit.facility,
        each.unit.intermittent,
        str(first) if first else None,
        str(last) if last else None,
        float(each.capacity_mw(_A_COMMON_YEAR).mean()),
        each.unit.forced_outage_rate,
        each.unit.mean_repair_hours,
        each.source,
    )


def cautions(study: Study, found: results.Assessment) -> Iterator[str]:
    everyone = {row.facility for row in found.fleet}
    if assumed := {row.facility for row in found.fleet if row.rate_source == "assumed"}:
        yield f"Forced outage rates are assumed for {len(assumed)} of {len(everyone)} generators."
    if booked := {row.facility for row in found.fleet if row.rate_source == "outage book"}:
        days = " to ".join(map(str, study.book_days or ()))
        yield (
            f"Forced outage rates are from the outage book for {len(booked)} of {len(everyone)} "
            f"generators, over {days}."
        )
    if unmet := [row.capacity_year for row in found.years if row.set_by == "unmet"]:
        yield (
            f"Even three times the peak component leaves too much unserved in {', '.join(unmet)}. "
            "Pro-rating makes units larger, and this fleet needs more of them."
        )
    if short := [row.capacity_year for row in found.years if row.scaling_factor > 1]:
        yield (
            f"The fleet has fewer Capacity Credits than the target in {', '.join(short)}, "
            "and has been scaled up to it. The fleet as it stands is less reliable than shown."
        )
    if breaking := sum(row.outcome == "breaks the margin" for row in found.planned_outages):
        yield f"Planned outages that break the Planning Margin and cannot be moved: {breaking}."
    seen = {(row.facility, row.requested_start) for row in found.planned_outages}
    asked = {(each.facility, f"{each.start:%Y-%m-%d %H:%M}") for each in study.planned_outages}
    if unused := len(asked - seen):
        yield f"Planned outages outside the study's or their facility's years, left out: {unused}."
    if blind := [row.capacity_year for row in found.simulation if not row.eue_mwh]:
        yield (
            f"No simulated year lost load in {', '.join(blind)}, so Monte Carlo gives no "
            "confidence interval there. More iterations may."
        )


def _eddq(of: StudyYear, without: Risk, with_dsm: Risk) -> float:
    return expected_dispatch_quantity(without.eue_mwh, with_dsm.eue_mwh, of.dsm_credits)
