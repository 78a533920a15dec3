from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from forewarn import UnusableInput
from forewarn.adequacy.methods.exact import MOST_ENUMERATED, exact_risk
from forewarn.adequacy.model.convolution import CapacityOutageTable
from forewarn.adequacy.model.gia import Constraint
from forewarn.adequacy.model.planning_margin import planning_margin
from tests.support.adequacy import system

UNITS = st.lists(
    st.tuples(st.integers(0, 400), st.sampled_from([0, 0.001, 0.05, 0.5, 1])), max_size=7
)


def states(rates):
    for running in product([True, False], repeat=len(rates)):
        yield np.array(running, bool), np.where(running, 1 - rates, rates).prod()


@given(UNITS, st.integers(0, 1500))
def test_the_table_agrees_with_listing_every_state(units, load):
    sizes, rates = np.array(units, dtype=float).reshape(-1, 2).T
    short = [(load - sizes[running].sum(), chance) for running, chance in states(rates)]
    chance, unserved = CapacityOutageTable(sizes, rates).risk(load)
    assert chance == pytest.approx(sum(p for mw, p in short if mw > 0))
    assert unserved == pytest.approx(sum(p * mw for mw, p in short if mw > 0), abs=1e-9)


def test_load_is_lost_only_when_capacity_is_strictly_below_it():
    chance, _ = CapacityOutageTable([0.1, 0.7], [0.1, 0]).risk([0.8, 0.801])
    assert chance == pytest.approx([0.1, 1])


def test_fractions_of_a_mw_are_not_rounded_away():
    random = np.random.default_rng(1)
    sizes, rates = random.uniform(20, 340, 40).round(2), random.uniform(0.01, 0.08, 40)
    loads = sizes.sum() * np.linspace(0.75, 0.9, 200) + 0.005
    # In hundredths of a MW every state has a cell of its own.
    chance, unserved = CapacityOutageTable((100 * sizes).round(), rates, 2**20).risk(100 * loads)
    found = CapacityOutageTable(sizes, rates).risk(loads)
    assert found[0].sum() == pytest.approx(chance.sum(), rel=1e-3)
    assert found[1] == pytest.approx(unserved / 100, rel=1e-4)


@pytest.mark.parametrize(
    ("sizes", "rates", "cause"),
    [([1], [1.5], "from 0 to 1"), ([-1], [0], "0 MW or more"), ([1, 2], [0], "each unit")],
)
def test_impossible_units_are_refused(sizes, rates, cause):
    with pytest.raises(ValueError, match=cause):
        CapacityOutageTable(sizes, rates)


def test_half_hours_count_for_half():
    risk = exact_risk(system([(100, 0.1, 24)] * 2, [150, 50], period_hours=0.5))
    assert risk.eue_by_period_mwh == pytest.approx([(0.18 * 50 + 0.01 * 150) / 2, 0.01 * 50 / 2])
    assert risk.lolh_hours == pytest.approx((0.19 + 0.01) / 2)


def test_a_fleet_that_never_fails_is_short_by_the_plain_difference():
    risk = exact_risk(system([(100, 0, None)], [90, 100, 130]))
    assert (risk.eue_mwh, risk.lolh_hours) == (30, 1)


def test_constraints_profiles_and_scaling_agree_with_listing_every_state():
    random = np.random.default_rng(2)
    wind, sun = random.integers(0, 80, (2, 30))
    on_outage_at_first = np.repeat([0, 90], 15)
    units = [(wind, 0.1, 5), (60, 0.2, 5), (on_outage_at_first, 0.1, 5), (sun, 0.3, 5), (70, 0, 5)]
    line = Constraint({"U0": 1}, {"U1": 0.5}, constant=5, load_coefficient=0.02)
    given = system(units, random.uniform(100, 300, 30), constraints=[line], scale=0.9)
    given = replace(given, units=[replace(u, intermittent=u.facility == "U3") for u in given.units])

    expected = np.zeros(30)
    for running, chance in states(given.forced_outage_rates):
        mw = 0.9 * given.capacity_mw * running[:, None]
        mw[0] = np.minimum(mw[0], 5 + 0.02 * given.load_mw + 0.5 * mw[1])
        expected += chance * np.maximum(given.load_mw - mw.sum(axis=0), 0)
    assert exact_risk(given).eue_by_period_mwh == pytest.approx(expected)


def test_too_many_random_units_in_constraints_are_refused():
    count = MOST_ENUMERATED + 1
    line = Constraint({f"U{n}": 1 for n in range(count)})
    with pytest.raises(UnusableInput, match="Use monte-carlo"):
        exact_risk(system([(10, 0.1, 5)] * count, [5], constraints=[line]))


def test_the_planning_margin():
    assert planning_margin([100.0, 340.0, 300.0], 32.0) == 340 + 210 - 32
    assert planning_margin([100.0], 0.0) == 100
    assert planning_margin([], 10.0) == 0
