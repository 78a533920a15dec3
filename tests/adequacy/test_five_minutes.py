import json

import numpy as np
import pytest

from forewarn import expected_unserved_energy
from forewarn.adequacy.inputs.load_files import read_base_year
from forewarn.adequacy.model.capacity_year import Periods
from forewarn.adequacy.model.demand_side import Programme
from tests.support.adequacy import FLEET_HEADER, invoke, shape


def write_load(
    path, mw, start="2023-10-01T08:00", heading="Dispatch Interval,Operational Demand (MW)"
):
    times = np.datetime64(start) + 5 * np.arange(len(mw))
    path.write_text("\n".join([heading, *(f"{t},{x}" for t, x in zip(times, mw, strict=True))]))
    return path


@pytest.fixture
def units(tmp_path):
    (path := tmp_path / "units.csv").write_text(f"{FLEET_HEADER}\nA,100,0.1,2\n")
    return path


@pytest.mark.parametrize("method", ["exact", "monte-carlo"])
def test_the_results_are_in_hours_and_mwh(tmp_path, units, method):
    """In each of 24 hours, 55 minutes at 60 MW, and five at 160 MW, which is never met."""
    load = write_load(tmp_path / "load.csv", ([60] * 11 + [160]) * 24)
    found = expected_unserved_energy(units, load, method=method, iterations=20_000)

    lolh = 24 * (0.1 * 55 + 5) / 60
    eue = 24 * (0.1 * 60 * 55 + (0.9 * 60 + 0.1 * 160) * 5) / 60
    assert found.lolh_hours == pytest.approx(lolh, abs=4 * (found.lolh_standard_error or 1e-9))
    assert found.eue_mwh == pytest.approx(eue, abs=4 * (found.eue_standard_error or 1e-9))
    assert (found.eue_standard_error or 0) < eue / 100


def test_a_repair_takes_its_hours_whatever_the_step(tmp_path, units):
    """The mean cannot show this, but the spread of the hours lost in a day does."""
    load = write_load(tmp_path / "load.csv", [60] * 288)
    found = expected_unserved_energy(units, load, method="monte-carlo", iterations=20_000)

    memory = 2 * 0.9  # Hours: the unit forgets its state at the sum of its two rates.
    variance = 2 * 0.1 * 0.9 * memory * (24 - memory * (1 - np.exp(-24 / memory)))
    assert found.lolh_standard_error == pytest.approx((variance / 20_000) ** 0.5, rel=0.05)


def test_one_region_of_a_nemweb_report(tmp_path, units):
    lines = ["C,NEMP.WORLD", "I,DISPATCH,REGIONSUM,4,SETTLEMENTDATE,REGIONID,TOTALDEMAND"]
    lines += (
        f"D,DISPATCH,REGIONSUM,4,2024/01/01 00:{minute:02}:00,{region},{mw}"
        for minute in range(0, 60, 5)
        for region, mw in (("SA1", 60), ("NSW1", 9000))
    )
    (load := tmp_path / "load.csv").write_text("\n".join(lines))
    options = "--map interval_start=SETTLEMENTDATE --map load_mw=TOTALDEMAND --where REGIONID=SA1"

    done = invoke(
        "adequacy", "eue", "--units", units, "--load", load, "--format", "json", *options.split()
    )
    found = json.loads(done.stdout)
    assert (found["eue_mwh"], found["lolh_hours"]) == pytest.approx((6, 0.1))


@pytest.mark.slow
def test_a_base_year_keeps_its_energy_when_it_is_averaged_into_hours(tmp_path):
    year = read_base_year(write_load(tmp_path / "load.csv", np.resize(np.arange(12), 366 * 288)))

    assert year.periods.minutes == 5
    assert set(year.laid_on(Periods(year.periods.year, 60)).mw) == {5.5}


def test_a_programme_is_called_for_its_hours():
    load = shape(np.arange(1, 289), minutes=5)

    called = Programme(1, hours_per_year=175, hours_per_day=7).dispatch(load)
    assert (called.sum() / 12, called.reshape(-1, 288).sum(axis=1).max() / 12 <= 7) == (175, True)
