import numpy as np
import pytest

from forewarn.adequacy.model.availability import ClassSearch, availability_curve
from forewarn.adequacy.model.demand_side import Programme
from forewarn.adequacy.model.target import reserve_capacity_target
from tests.support.adequacy import peaky_load, shape, system


@pytest.mark.parametrize("extra", [0, 1, 63, 64, 65, 700, 2000])
def test_the_target_is_the_least_whole_mw_that_meets_the_limit(extra):
    assert reserve_capacity_target(1000, lambda mw: 1005 + extra - mw, 5) == 1000 + extra


def test_the_search_for_the_target_gives_up():
    assert reserve_capacity_target(1000, lambda mw: 3001 - mw, 0) is None


@pytest.mark.parametrize(
    ("programme", "margin_mw", "class_2_mw"),
    [
        # It covers the ten peaks, so generation is needed only for 500 MW and the margin.
        (Programme(33), 100, 1200 - 600),
        # It misses them, and each may be 8 MW short.
        (Programme(33, to_hour=17), 100, 1200 - 1100 + 8),
        (Programme(33), 209, None),
    ],
)
def test_class_2_grows_until_the_criterion_fails(programme, margin_mw, class_2_mw):
    fleet = system([(1500, 0.5, 24)], np.zeros(8760))  # Its forced outages must play no part.
    search = ClassSearch(fleet, 1500, shape(peaky_load()), 1200, margin_mw, limit_mwh=85)
    assert search.class_2_mw(programme) == class_2_mw


@pytest.mark.parametrize("minutes", [30, 60])
def test_the_curve_passes_from_the_10_to_the_50_percent_peak(minutes):
    per_hour = 60 // minutes
    usual = np.linspace(1000, 500, 8760 * per_hour)
    poe10, poe50 = (shape(mw[::-1], minutes=minutes) for mw in (usual + 80, usual))
    curve = availability_curve(poe10, poe50, target_mw=1280)
    above = (curve - usual)[::per_hour]
    assert curve[0] == 1280
    assert above[[24, 48, 72, 8759]] == pytest.approx([280, 240, 200, 200])
    assert np.abs(np.diff(above, 2)).max() < 0.2
