"""The time and memory of a ten-year study of the 2019 fleet, on four years of half-hourly load.

The forecasts are Table 21 of the 2019 assessment. Everything that is not public is assumed.
"""

import math
import tempfile
from datetime import date, timedelta
from pathlib import Path

from benchmarks.measuring import run, show
from forewarn.adequacy.inputs.rows import FACILITY, read_rows
from forewarn.rendering.figures import as_csv
from forewarn.tables.header import Column
from tests.support import shared

#: Peak component, 50% and 10% POE peaks, and energy, from 2019/20.
TABLE_21 = [
    (4414, 3758, 4007, 18_241_450),
    (4470, 3813, 4063, 18_267_580),
    (4482, 3819, 4075, 18_124_527),
    (4481, 3822, 4074, 17_977_902),
    (4485, 3826, 4078, 17_845_426),
    (4486, 3832, 4079, 17_760_672),
    (4499, 3847, 4092, 17_683_313),
    (4524, 3860, 4117, 17_622_475),
    (4535, 3876, 4128, 17_566_216),
    (4559, 3897, 4152, 17_542_936),
]
#: By fuel: the forced outage rate and the repair hours.
ASSUMED = {"Coal": (0.05, 144), "Gas": (0.02, 24), "Wind": ("", ""), "Solar": ("", "")}
OTHERWISE = (0.01, 12)

STUDY = """
name = "The 2019 fleet, 2019/20 to 2028/29"
notes = [
  "Load is AEMO's operational demand. The fleet is from dylanjmcconnell/duid_meta.",
  "Outages, wind and solar profiles and the constraint are assumed: these are not AEMO's results.",
]
fleet = "fleet.csv"
profiles = ["profiles.csv"]
planning_margin_mw = 518
planned_outages = { file = "planned-outages.csv" }
demand_side = [
  { facility = "DSP_1", capacity_credits = 40 },
  { facility = "DSP_2", capacity_credits = 26 },
]

[[constraint]]
name = "Assumed"
gia = { BADGINGARRA_WF1 = 1 }
non_gia = { ALINTA_WWF = -0.5, PINJAR_GT10 = 0.1, PINJAR_GT11 = 0.1 }
constant = 20
load_coefficient = 0.01
"""


def read_fleet(wem):
    def cells(name, *columns):
        return read_rows(wem / name, [FACILITY, *map(Column, columns)], lambda row: row.cells, None)

    sizes = cells("facility-capacities.csv", "maximum_capacity_mw")
    size = {row["facility"]: row["maximum_capacity_mw"] for row in sizes}
    for row in cells("facility-meta.csv", "primary_fuel", "capacity_credits"):
        code, fuel = row["facility"], row["primary_fuel"]
        if mw := float(size[code] if fuel in ("Wind", "Solar") else row["capacity_credits"]):
            yield code, fuel, mw


def share_of_capacity(fuel, month, hour):
    summer = (1 + math.cos(2 * math.pi * (month - 1) / 12)) / 2
    if fuel == "Solar":
        return (0.6 + 0.3 * summer) * max(0, 1 - ((hour - 12) / (5 + 2 * summer)) ** 2)
    return 0.3 + 0.25 * summer * math.exp(-(((hour - 18) / 5) ** 2))


def write_study(data, folder):
    fleet, profiles, outages = [], [], []
    for number, (code, fuel, mw) in enumerate(read_fleet(data / "wem")):
        rate, repair_hours = ASSUMED.get(fuel, OTHERWISE)
        fleet.append((code, "scheduled" if rate else "intermittent", mw, rate, repair_hours, "yes"))
        if not rate:
            cells = ((month, hour) for month in range(1, 13) for hour in range(24))
            profiles += [(code, *at, f"{mw * share_of_capacity(fuel, *at):.2f}") for at in cells]
        elif mw > 50:  # Three weeks a year, between March and November.
            for year in range(2020, 2030):
                start = date(year, 3, 15) + timedelta(days=(37 * number + 11 * year) % 235)
                if start.month >= 10:  # Which is in the next Capacity Year.
                    start = start.replace(year=year - 1)
                outages.append((code, start, start + timedelta(days=20)))
    for name, header, rows in (
        ("fleet", "facility kind capacity_credits forced_outage_rate mttr assumed", fleet),
        ("profiles", "facility month hour mw", profiles),
        ("planned-outages", "facility start end", outages),
    ):
        named = [dict(zip(header.split(), row, strict=True)) for row in rows]
        (folder / f"{name}.csv").write_text(as_csv(named, header.split()))

    study = STUDY
    for path in sorted((data / "load").resolve().glob("*.csv")):
        study += f"\n[[base_year]]\nfile = '{path}'\n"
    for year, (component, poe50, poe10, energy) in enumerate(TABLE_21, 2019):
        study += (
            f"\n[[forecast]]\ncapacity_year = {year}\npeak_component_mw = {component}\n"
            f"poe50_peak_mw = {poe50}\npoe10_peak_mw = {poe10}\nenergy_mwh = {energy}\n"
        )
    (folder / "study.toml").write_text(study)
    return f"{len(fleet)} generators, {len(outages)} planned outages"


def main():
    with tempfile.TemporaryDirectory() as scratch:
        size = write_study(shared("data"), Path(scratch))
        done = run("adequacy", "run", Path(scratch, "study.toml"), "--out", Path(scratch, "out"))
    show(size, done.seconds, "s", at_most=60)
    show("Its peak", done.peak_mb, "MB", at_most=2000)


if __name__ == "__main__":
    main()
