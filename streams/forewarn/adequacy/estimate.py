"""Unserved energy for one fleet and one load, with no study around them."""

from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import Literal

import numpy as np

from forewarn.adequacy.inputs.fleet_files import FleetRow, read_fleet
from forewarn.adequacy.inputs.load_files import read_load
from forewarn.adequacy.inputs.rows import shared_options
from forewarn.adequacy.inputs.study_file import repeated
from forewarn.adequacy.methods.exact import exact_risk
from forewarn.adequacy.methods.monte_carlo import Sampling, simulated_risk
from forewarn.adequacy.model.system import Risk, System, Unit, confidence_interval
from forewarn.adequacy.outputs.results import Estimate
from forewarn.errors import UnusableInput
from forewarn.tables.options import Options, Shared

#: Told what is being done, how much of it is done, and of how much.
Progress = Callable[[str, int, int], None]


def expected_unserved_energy(
    units: str | PathLike[str],
    load: str | PathLike[str],
    *,
    method: Literal["exact", "monte-carlo"] = "exact",
    iterations: int = 10_000,
    seed: int = Sampling.seed,
    workers: int | None = None,
    layout: Options | str | PathLike[str] | None = None,
    progress: Progress = lambda *_: None,
) -> Estimate:
    """Over the whole of the load file, with the units and the load exactly as they are given."""
    if method not in ("exact", "monte-carlo"):
        raise UnusableInput("method: must be exact or monte-carlo")
    sampling = Sampling(iterations, seed, workers)
    system = read_system(Path(units), Path(load), shared_options(layout))
    if method == "exact":
        return estimate_of(exact_risk(system))
    return estimate_of(
        simulated_risk(system, sampling, told=lambda done: progress("Simulating", done, iterations))
    )


def read_system(units: Path, load: Path, shared: Shared | None = None) -> System:
    fleet, demand = read_fleet(units, shared), read_load(load, shared)
    if shared:
        shared.check()
    if twice := repeated(row.facility for row in fleet):
        raise UnusableInput(f"{units}: {twice} is there twice. Only a study has years")
    capacity_mw = np.repeat([[float(row.mw)] for row in fleet], len(demand.mw), axis=1)
    return System(list(map(_unit, fleet)), capacity_mw, demand.mw, demand.minutes / 60)


def estimate_of(risk: Risk) -> Estimate:
    eue_low, eue_high = confidence_interval(risk.eue_mwh, risk.eue_standard_error)
    lolh_low, lolh_high = confidence_interval(risk.lolh_hours, risk.lolh_standard_error)
    return Estimate(
        "exact" if risk.eue_standard_error is None else "monte-carlo",
        risk.eue_mwh,
        risk.lolh_hours,
        risk.eue_standard_error,
        eue_low,
        eue_high,
        risk.lolh_standard_error,
        lolh_low,
        lolh_high,
    )


def _unit(row: FleetRow) -> Unit:
    if row.intermittent:
        raise UnusableInput(f"{row.where}: an intermittent generator needs a profile, in a study")
    if row.forced_outage_rate is None:
        raise UnusableInput(f"{row.where}: {row.facility} has no forced_outage_rate")
    return Unit(row.facility, row.forced_outage_rate, row.mean_repair_hours)
