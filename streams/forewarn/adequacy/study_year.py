"""One Capacity Year of a study: its loads, its fleet and its planned outages."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from forewarn.adequacy.inputs.study import Study
from forewarn.adequacy.inputs.study_file import Forecast
from forewarn.adequacy.model.availability import ClassSearch, availability_curve
from forewarn.adequacy.model.capacity_year import Periods
from forewarn.adequacy.model.convolution import Floats
from forewarn.adequacy.model.demand_side import Programme, effective_demand
from forewarn.adequacy.model.fleet import capacity_of
from forewarn.adequacy.model.load_forecast import LoadShape, average_shape
from forewarn.adequacy.model.planned_outages import OutageSchedule, weekly_peaks
from forewarn.adequacy.model.planning_margin import planning_margin
from forewarn.adequacy.model.system import System
from forewarn.errors import UnusableInput

#: Stands for Availability Class 2 in a study that has no programme of its own.
_TYPICAL_PROGRAMME = Programme(mw=33)


def forecast_loads(study: Study, forecast: Forecast) -> list[LoadShape]:
    """Each base year, scaled to the 50% POE peak and the energy (§2.3.2)."""
    periods = Periods(forecast.capacity_year, study.period_minutes)
    return [
        shape.laid_on(periods).scaled_to(forecast.poe50_peak_mw, forecast.energy_mwh)
        for shape in study.base_years
    ]


class StudyYear:
    def __init__(self, study: Study, forecast: Forecast) -> None:
        settings, year = study.settings, forecast.capacity_year
        self._study, self.forecast, self.name = study, forecast, str(year)
        self.periods = periods = Periods(year, study.period_minutes)
        self.limit_mwh = forecast.energy_mwh * settings.most_unserved_percent / 100
        self.loads = forecast_loads(study, forecast)

        generators = [each for each in study.generators if each.service.covers(year)]
        capacity_mw = capacity_of(generators, periods)
        self.programmes = study.programmes(year)
        #: An intermittent generator counts for its average output (footnote 33).
        self.generation_credits = float(capacity_mw.sum() / len(periods))
        self.dsm_credits = sum(programme.mw for programme in self.programmes)
        if not self.generation_credits:
            raise UnusableInput(f"{year}: no generator has any capacity in that year")

        self.planning_margin_mw = (
            planning_margin(map(float, capacity_mw.max(axis=1)), settings.interruptible_load_mw)
            if settings.planning_margin_mw is None
            else settings.planning_margin_mw
        )
        # Outages are scheduled on unscaled capacity, and with DSM available all year (§3.2).
        peaks = weekly_peaks(self.loads, settings.planned_outages.peak_uplift_percent)
        units = [generator.unit for generator in generators]
        schedule = OutageSchedule(
            periods,
            [unit.facility for unit in units],
            capacity_mw,
            needed_mw=peaks + self.planning_margin_mw - self.dsm_credits,
        )
        self.placements = schedule.place(study.planned_outages)
        self.unloaded = System(
            units,
            schedule.capacity_mw,
            np.zeros(len(periods)),
            periods.hours_each,
            study.constraints,
        )

    def scale(self, target_mw: float) -> float:
        """Pro-rates the Capacity Credits, so that they add up to the target (A.1)."""
        return target_mw / (self.generation_credits + self.dsm_credits)

    def systems(self, target_mw: float) -> list[System]:
        """One for each load shape. DSM is capacity here, whenever it can be called (§2.4)."""
        scale = self.scale(target_mw)
        loads = [
            load.mw - scale * sum(each.mw * each.callable_in(load) for each in self.programmes)
            for load in self.loads
        ]
        return self._meeting(loads, target_mw)

    def systems_dispatching(self, hours: float, target_mw: float) -> list[System]:
        """With each programme's whole Capacity Credits dispatched for just those hours (§2.6)."""
        programmes = [replace(each, hours_per_year=hours) for each in self.programmes]
        loads = [effective_demand(load, programmes).mw for load in self.loads]
        return self._meeting(loads, target_mw)

    def class_2_mw(self, target_mw: float) -> int | None:
        search = ClassSearch(
            self.unloaded,
            self.generation_credits,
            self._at_poe50(self._average_shape()),
            target_mw,
            self.planning_margin_mw * self.scale(target_mw),
            self.limit_mwh,
        )
        largest = max(self.programmes, key=lambda each: each.mw, default=_TYPICAL_PROGRAMME)
        return search.class_2_mw(largest)

    def availability_curve(self, target_mw: float) -> Floats:
        average = self._average_shape()
        poe10 = average.scaled_to(self.forecast.poe10_peak_mw, self.forecast.energy_mwh)
        return availability_curve(poe10, self._at_poe50(average), target_mw)

    def _meeting(self, loads: Sequence[Floats], target_mw: float) -> list[System]:
        return [replace(self.unloaded, load_mw=mw, scale=self.scale(target_mw)) for mw in loads]

    def _average_shape(self) -> LoadShape:
        flattens_at_hours = self._study.settings.average_flattens_at_hours
        return average_shape(self._study.base_years, self.periods, flattens_at_hours)

    def _at_poe50(self, shape: LoadShape) -> LoadShape:
        return shape.scaled_to(self.forecast.poe50_peak_mw, self.forecast.energy_mwh)
