"""A small study of an invented power system, to run as it is or to start one's own from."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from forewarn.adequacy.model.capacity_year import CapacityYear, Periods
from forewarn.adequacy.outputs.export import write_files
from forewarn.errors import UnusableInput
from forewarn.rendering.figures import as_csv

_SHIPPED = ("study.toml", "fleet.csv", "planned-outages.csv")
_BASE_YEARS = (2022, 2023, 2024)


def write_example(folder: Path) -> Path:
    """Returns the path of the study file. It overwrites nothing."""
    files = {name: Path(__file__).with_name(name).read_text("utf-8") for name in _SHIPPED}
    files["profiles.csv"] = as_csv(_profiles(), ["facility", "month", "hour", "mw"])
    for year in _BASE_YEARS:
        files[f"load-{year}.csv"] = as_csv(_load(year), ["interval_start", "load_mw"])
    if taken := [name for name in files if (folder / name).exists()]:
        raise UnusableInput(f"{folder / taken[0]} is already there. Name another folder")
    write_files(folder, files)
    return folder / "study.toml"


def _load(year: int) -> Iterator[dict[str, object]]:
    """Hot afternoons, cold evenings, quiet weekends, and weather that lasts for days."""
    periods = Periods(CapacityYear(year), 60)
    hour, day = periods.hour, np.arange(len(periods)) / 24
    # The legacy generator, whose numbers NumPy promises never to change.
    weather = np.random.RandomState(year).normal(size=periods.year.days // 2 + 2)
    heat = np.cos(2 * np.pi * (day - 120) / 365) + 0.45 * np.interp(
        day / 2, np.arange(len(weather)), weather
    )
    mw = (
        700
        + 260 * _bell(hour, 18.5, 3)
        + 150 * _bell(hour, 8, 2)
        + 330 * np.maximum(heat - 0.4, 0) * _bell(hour, 16.5, 4.5)
        + 210 * np.maximum(-heat - 0.3, 0) * _bell(hour, 18.5, 2.5)
    ) * np.where(np.is_busday(periods.starts.astype("datetime64[D]")), 1, 0.92)
    for start, load in zip(periods.starts.tolist(), mw.round(1).tolist(), strict=True):
        yield {"interval_start": f"{start:%Y-%m-%d %H:%M}", "load_mw": load}


def _profiles() -> Iterator[dict[str, object]]:
    hours = np.arange(24)
    for month in range(1, 13):
        summer = (1 + np.cos(2 * np.pi * (month - 1) / 12)) / 2
        sea_breeze = 0.3 + 0.35 * summer * _bell(hours, 17, 4)
        sun = (0.6 + 0.35 * summer) * np.maximum(1 - ((hours - 12) / (5 + 2 * summer)) ** 2, 0)
        farms = {"CAPE_WF1": 160 * sea_breeze, "RIDGE_WF1": 90 * sea_breeze, "PLAINS_PV1": 80 * sun}
        for facility, mw in farms.items():
            for hour, each in enumerate(mw.round(1).tolist()):
                yield {"facility": facility, "month": month, "hour": hour, "mw": each}


def _bell(hour: np.ndarray, centre: float, width: float) -> np.ndarray:
    return np.asarray(np.exp(-(((hour - centre) / width) ** 2)))
