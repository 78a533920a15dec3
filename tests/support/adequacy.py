"""Systems, loads and studies that are small enough to work out by hand."""

import json

import numpy as np
from typer.testing import CliRunner

from forewarn.adequacy.model.capacity_year import CapacityYear, Periods
from forewarn.adequacy.model.load_forecast import LoadShape
from forewarn.adequacy.model.system import System, Unit
from forewarn.cli import app
from tests.support import ROOT, unavailable

FLEET_HEADER = "facility,capacity_credits,forced_outage_rate,mean_repair_hours"
#: Met by `peaky_load` with F(h) = 1.
FORECAST = {
    "capacity_year": "2022/23",
    "peak_component_mw": 1200,
    "poe50_peak_mw": 1000,
    "poe10_peak_mw": 1050,
    "energy_mwh": 8750 * 500 + 10 * 1000,
}


def public_data(name):
    if not (folder := ROOT.parent / "shared" / "data" / name).is_dir():
        unavailable(f"The data set {name} is not beside the checkout")
    return folder


def invoke(*arguments, expect=0):
    """The command, in this process, which is quicker than starting another."""
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == expect, result.output
    return result


def system(units, load, **options):
    """Each unit is its MW, its forced outage rate and its repair hours. They are U0, U1, ..."""
    load = np.array(load, dtype=float)
    return System(
        [Unit(f"U{n}", rate, hours) for n, (_, rate, hours) in enumerate(units)],
        np.array([np.broadcast_to(mw, load.shape) for mw, _, _ in units], dtype=float),
        load,
        **options,
    )


def shape(mw, year=2022, minutes=60):
    periods = Periods(CapacityYear(year), minutes)
    return LoadShape("test", periods, np.resize(mw, len(periods)).astype(float), periods.starts)


def peaky_load():
    """500 MW, but for 1,000 MW at 17:00 on each of ten days in January."""
    mw = np.full(8760, 500)
    mw[100 * 24 + 9 :: 24][:10] = 1000
    return mw


def write(path, *lines):
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def write_load(path, mw, start=None, minutes=60):
    if not start:
        return write(path, "hour,load_mw", *(f"{n},{x}" for n, x in enumerate(mw, 1)))
    times = np.datetime64(start, "m") + np.arange(len(mw)) * minutes
    return write(path, "interval_start,load_mw", *map("{},{}".format, times, mw))


def write_study(folder, fleet=None, header=FLEET_HEADER, **settings):
    """By default, twelve units of 100 MW that are out 2% of the time, and `peaky_load`."""
    write(folder / "fleet.csv", header, *fleet or [f"G{n},100,0.02,24" for n in range(12)])
    write_load(folder / "load.csv", peaky_load())
    settings = {
        "fleet": "fleet.csv",
        "method": "exact",
        "availability_years": [],
        "base_year": [{"file": "load.csv", "starts": "2022-10-01T08:00:00"}],
        "forecast": [FORECAST],
    } | settings
    return write(folder / "study.toml", *(f"{key} = {_toml(x)}" for key, x in settings.items()))


def _toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{key}" = {_toml(x)}' for key, x in value.items()) + "}"
    return f"[{', '.join(map(_toml, value))}]" if isinstance(value, list) else json.dumps(value)
