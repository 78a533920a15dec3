"""The IEEE Reliability Test System, and AEMO's operational demand."""

import json

import numpy as np
import pytest

from benchmarks.adequacy_study import TABLE_21
from forewarn import expected_unserved_energy
from forewarn.adequacy.inputs.load_files import read_base_year
from forewarn.adequacy.model.capacity_year import CapacityYear, Periods
from forewarn.adequacy.model.load_forecast import average_shape
from tests.support.adequacy import public_data
from tests.support.cli import forewarn


@pytest.fixture
def rts():
    return public_data("rts79") / "units.csv", public_data("rts79") / "load.csv"


def test_rts_79_gives_its_published_figures(rts):
    result = forewarn("adequacy", "eue", "--units", rts[0], "--load", rts[1], "--format", "json")
    found = json.loads(result.stdout)
    assert (round(found["lolh_hours"], 5), round(found["eue_mwh"])) == (9.39418, 1176)


def test_monte_carlo_is_within_three_standard_errors_of_them(rts):
    found = expected_unserved_energy(*rts, method="monte-carlo", iterations=20_000)
    assert abs(found.eue_mwh - 1176) < 3 * found.eue_standard_error < 70
    assert abs(found.lolh_hours - 9.39418) < 3 * found.lolh_standard_error < 0.4


def test_four_real_years_and_their_average_scale_to_each_year_of_table_21():
    shapes = [read_base_year(path) for path in sorted(public_data("load").glob("*.csv"))]
    assert [shape.name for shape in shapes] == ["2018/19", "2019/20", "2020/21", "2021/22"]
    for year, (_, poe50, poe10, energy) in enumerate(TABLE_21, 2019):
        for minutes in (30, 60):
            periods = Periods(CapacityYear(year), minutes)
            cases = [(shape.laid_on(periods), poe50) for shape in shapes]
            cases += [(average_shape(shapes, periods), peak) for peak in (poe50, poe10)]
            for base, peak in cases:
                mw = base.scaled_to(peak, energy).mw
                assert (mw.max(), mw.sum() * minutes / 60) == pytest.approx((peak, energy), 1e-4)
                assert mw.argmax() == base.mw.argmax()
                assert np.corrcoef(mw, base.mw)[0, 1] > 0.98
