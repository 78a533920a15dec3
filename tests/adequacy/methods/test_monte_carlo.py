import numpy as np
import pytest

from forewarn import UnusableInput
from forewarn.adequacy.estimate import estimate_of
from forewarn.adequacy.methods.exact import exact_risk
from forewarn.adequacy.methods.forced_outages import draw_outages
from forewarn.adequacy.methods.monte_carlo import Sampling, _Simulation, simulated_risk
from forewarn.adequacy.model.gia import Constraint
from forewarn.adequacy.model.system import Risk, mean_risk
from tests.support.adequacy import system

DAY = 230 + 90 * np.sin(np.arange(240) * np.pi / 12)
UNITS = [(100, 0.05, 24), (100, 0.1, 12), (80, 0.02, 144), (60, 0.1, 2), (40, 0, None)]


def awkward(seed):
    """Changing capacity, a constraint on random units, and sometimes over 64 units."""
    random = np.random.default_rng(seed)
    count, periods = random.choice([3, 9, 70]), random.choice([1, 37, 256])
    units = [
        (
            random.uniform(0, 100) * random.choice([0, 0.5, 1, 1, 1], periods),
            random.choice([0, 0.001, 0.1, 0.3, 1]),
            random.choice([0.5, 12, 144]),
        )
        for _ in range(count)
    ]
    typical = sum(mw.mean() * (1 - rate) for mw, rate, _ in units)
    line = Constraint({"U0": 2, "U1": 1}, {"U2": random.uniform(-1, 1)}, 30, 0.01)
    load = typical * random.uniform(0.3, 1, periods)
    return system(units, load, constraints=[line], scale=0.9, period_hours=0.5)


@pytest.mark.parametrize("seed", range(25))
def test_passing_over_safe_periods_changes_nothing(seed):
    given, years = awkward(seed), 20
    periods = len(given.load_mw)
    repair = np.array([unit.mean_repair_hours for unit in given.units]) / 0.5
    rates = given.forced_outage_rates
    outages = draw_outages(rates, repair, periods, years, np.random.default_rng(seed))
    available, load = np.tile(given.capacity_mw, years), np.tile(given.load_mw, years)
    for unit, start, end in zip(outages.unit, outages.start, outages.end, strict=True):
        available[unit, start:end] = 0
    short = np.maximum(load - given.supply_mw(available, load), 0).reshape(years, periods)

    by_period, by_year, hours = _Simulation(given).run(years, np.random.default_rng(seed))
    assert by_period == pytest.approx(short.sum(axis=0) / 2)
    assert by_year == pytest.approx(short.sum(axis=1) / 2)
    assert hours == pytest.approx((short > 0).sum(axis=1) / 2)


def test_outages_have_their_rate_from_the_first_period_and_their_repair_time():
    years, periods = 4000, 2000
    drawn = draw_outages(
        np.array([0.2]), np.array([20.0]), periods, years, np.random.default_rng(0)
    )
    lengths = drawn.end - drawn.start
    at_first = np.count_nonzero((drawn.start % periods == 0) & (lengths > 0))
    assert lengths.sum() / (years * periods) == pytest.approx(0.2, rel=0.02)
    assert at_first / years == pytest.approx(0.2, rel=0.1)
    assert lengths.mean() == pytest.approx(20, rel=0.03)


@pytest.mark.parametrize("constraints", [[], [Constraint({"U0": 1}, {"U1": 0.4}, 50)]])
def test_it_agrees_with_the_exact_method(constraints):
    given = system(UNITS, DAY, constraints=constraints, period_hours=0.5)
    exact, found = exact_risk(given), simulated_risk(given, Sampling(20_000))
    assert abs(found.eue_mwh - exact.eue_mwh) < 3 * found.eue_standard_error < exact.eue_mwh / 10
    assert abs(found.lolh_hours - exact.lolh_hours) < 3 * found.lolh_standard_error


def test_the_interval_holds_the_exact_answer_95_times_in_100():
    given = system(UNITS, DAY)
    exact = exact_risk(given).eue_mwh
    runs = [estimate_of(simulated_risk(given, Sampling(400, seed, 1))) for seed in range(200)]
    assert 180 <= sum(run.eue_low_mwh < exact < run.eue_high_mwh for run in runs) <= 198


def test_the_seed_and_stream_decide_the_result_and_the_workers_do_not():
    def run(seed, workers, stream=()):
        sampling = Sampling(6000, seed, workers)
        return simulated_risk(system(UNITS, DAY), sampling, stream).eue_by_period_mwh.tolist()

    assert _Simulation(system(UNITS, DAY)).batch_years < 3000
    assert run(1, 1) == run(1, 3)
    assert run(2, 1) != run(1, 1) != run(1, 1, stream=(1,))


def test_each_batch_is_of_new_years():
    given = system(UNITS, DAY)
    one, two = (simulated_risk(given, Sampling(n * _Simulation(given).batch_years)) for n in (1, 2))
    assert one.eue_mwh != pytest.approx(two.eue_mwh)


def test_a_sample_without_loss_of_load_has_no_interval():
    found = estimate_of(simulated_risk(system([(100, 0.001, 24)] * 9, [100]), Sampling(10)))
    assert (found.eue_mwh, found.eue_high_mwh, found.lolh_high_hours) == (0, None, None)


def test_the_errors_of_load_shapes_are_pooled():
    mean = mean_risk([Risk(np.array([10.0]), 1, 3, 0.6), Risk(np.array([20.0]), 2, 4, 0.8)])
    assert (mean.eue_mwh, mean.lolh_hours, mean.eue_standard_error) == (15, 1.5, 2.5)
    assert mean.lolh_standard_error == pytest.approx(0.5)


def test_it_needs_repair_times():
    with pytest.raises(UnusableInput, match="U0 has no mean_repair_hours"):
        simulated_risk(system([(100, 0.1, None)], [50]), Sampling())


@pytest.mark.parametrize(("name", "value"), [("iterations", 1), ("seed", -1), ("workers", 0)])
def test_impossible_sampling_is_refused(name, value):
    with pytest.raises(UnusableInput, match=f"{name}: must be"):
        Sampling(**{name: value})
