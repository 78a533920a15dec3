import numpy as np
import pytest

from forewarn.adequacy.model.demand_side import (
    Programme,
    effective_demand,
    expected_dispatch_quantity,
    reserve_capacity_price,
)
from tests.support.adequacy import shape

TABLE_19 = [
    (0.6968, 0.1832, 0.0078, 16_990.38),
    (0.3584, 0.1792, 0.0027, 16_820.85),
    (0.2528, 0.0312, 0.0034, 16_842.34),
    (1.1048, 0.6864, 0.0063, 16_942.12),
    (0.9112, 0.4488, 0.0070, 16_964.42),
    (0.3824, 0.1528, 0.0035, 16_846.40),
    (0.6440, 0.2480, 0.0060, 16_930.76),
    (0.0744, 0.0248, 0.0008, 16_755.15),
    (2.0448, 0.7960, 0.0189, 17_363.10),
    (0.4048, 0.2232, 0.0028, 16_822.07),
]


@pytest.mark.parametrize(("without", "with_dsm", "eddq", "price"), TABLE_19)
def test_the_eddq_table(without, with_dsm, eddq, price):
    found = expected_dispatch_quantity(without, with_dsm, 66)
    assert (round(found, 4), round(reserve_capacity_price(found), 2)) == (eddq, price)


@pytest.mark.parametrize("minutes", [30, 60])
def test_dispatch_takes_the_highest_loads_that_its_limits_allow(minutes):
    load = shape(np.random.default_rng(0).uniform(500, 1000, 17520), minutes=minutes)
    periods, programme = load.periods, Programme(30, 100, 2, 14, 19, months=(1, 2))
    mw = programme.dispatch(load)
    called = mw > 0
    assert mw.sum() * periods.hours_each == 30 * 100
    assert set(periods.hour[called]) == {14, 15, 16, 17, 18}
    assert set(periods.month[called]) == {1, 2}

    hours_that_day = called.reshape(365, -1).sum(axis=1).repeat(periods.per_day) * minutes / 60
    assert hours_that_day.max() == 2
    passed_over = programme.callable_in(load) & ~called & (hours_that_day < 2)
    assert load.mw[passed_over].max() < load.mw[called].min()


def test_business_days_are_those_on_which_the_load_was_metered():
    later = shape([1], year=2022).laid_on(shape([1], year=2025).periods)
    days = Programme(1, business_days_only=True).callable_in(later).reshape(365, 24).any(axis=1)
    assert days[:7].tolist() == [False, False, *[True] * 5]  # 1 October 2022 was a Saturday.
    assert not days[117]  # Australia Day.


def test_a_second_programme_goes_for_the_peak_that_the_first_has_left():
    mw = np.full(8760, 100)
    mw[:2] = 200, 190
    left = effective_demand(shape(mw), [Programme(30, hours_per_year=1)] * 2)
    assert left.mw[:3].tolist() == [170, 160, 100]
