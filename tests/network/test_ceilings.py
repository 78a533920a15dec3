from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest

from forewarn.errors import UnusableInput
from forewarn.network import example
from forewarn.network.ceilings import Ceilings
from forewarn.network.foresight import OutOfTime, SolveFailed
from forewarn.network.matpower import open_network
from forewarn.network.solving import flows
from tests.network.cases import Case, Line, random_case

REACTANCES = {
    "ordinary": [0.013, 0.05, 0.11, 0.27],
    "negative or zero": [0.013, 0.05, 0.11, 0.27, -0.031, 0],
    "cancelling": [0.1, 0.1, 0.2, -0.1, -0.2],
}


def limits(case, *out):
    return Ceilings(case.network()).without(out).limits


def check_against_the_full_program(seed, reactances):
    """Gives the number of limits."""
    random = Random(seed)
    case = random_case(random, reactances)
    ceilings, intact = Ceilings(case.network()), case.ceilings()
    assert dict.fromkeys(intact, 0) | ceilings.intact_mw == pytest.approx(intact, abs=0.02)

    out = random.choices(range(1, len(case.lines) + 1), k=random.randint(1, 3))
    found, island = ceilings.without(out), case.main_island(out)
    expected = {bus: mw for bus, mw in case.ceilings(out).items() if round(intact[bus] - mw, 2) > 5}
    assert {x.bus.number: x.limit_mw for x in found.limits} == pytest.approx(expected, abs=0.02)
    assert {x.bus.number for x in found.limits if x.islanded} == expected.keys() - island

    if island == set(case.loads):
        new_bridges = set(case.losses()) - set(case.losses(out))
        cut_off = (island - case.main_island([*out, row]) for row in new_bridges)
        assert {x.bus.number for x in found.single_line} == set().union(*cut_off)
    return len(expected)


@pytest.mark.parametrize("kind", REACTANCES)
def test_random_networks_agree_with_the_full_program(kind, monkeypatch):
    monkeypatch.setattr(flows, "_HEAVY_LOSSES", 2)  # So that small networks are screened too.
    monkeypatch.setattr(flows, "_LOSSES_AT_ONCE", 3)
    assert sum(check_against_the_full_program(seed, REACTANCES[kind]) for seed in range(40))


def test_a_limit_names_the_line_and_the_loss_that_bind_it():
    lines = [Line(1, 2, rate_a=100), Line(1, 2, rate_a=60, rate_b=70), Line(1, 2, rate_a=100)]
    [limit] = limits(Case({1: 10, 2: 500}, [(1, 200), (1, 0), (1, 100)], lines), 3)
    assert (limit.intact_mw, limit.limit_mw, limit.islanded) == (150, 80, False)
    assert [generator.row for generator in limit.generators] == [1, 3]
    assert limit.cause == "#2 (1-2) at 70 MW if #1 (1-2) trips"


def test_a_line_that_binds_as_the_network_stands_has_no_contingency():
    lines = [Line(1, 2, rate_a=60, rate_b=200), Line(1, 2, rate_a=60, rate_b=200)]
    [limit] = limits(Case({1: 0, 2: 500, 3: 0}, [(1, 300)], [*lines, Line(2, 3), Line(2, 3)]), 1)
    assert (limit.limit_mw, limit.cause) == (60, "#2 (1-2) at 60 MW")


def test_losing_the_load_limits_a_bus_with_no_line_to_blame():
    [limit] = limits(Case({1: 0, 2: 30, 3: 90}, [(1, 100)], [Line(1, 2), Line(2, 3)]), 2)
    assert (limit.limit_mw, limit.binding, limit.islanded) == (30, None, False)


def test_a_tie_goes_to_the_island_with_the_lowest_bus():
    lines = [Line(9, 8), Line(8, 7), Line(7, 2)]
    [limit] = limits(Case({9: 50, 8: 0, 7: 0, 2: 50}, [(8, 40), (7, 40)], lines), 2)
    assert (limit.bus.number, limit.limit_mw, limit.islanded) == (8, 0, True)


@pytest.mark.parametrize(("capacity", "count"), [(5, 0), (5.004, 0), (5.01, 1)])
def test_only_a_drop_of_over_five_megawatts_is_proposed(capacity, count):
    islanded = Case({1: 50, 2: 0}, [(2, capacity)], [Line(1, 2)])
    limited = Case({1: 0, 2: 50, 3: 50}, [(1, 50 + capacity)], [Line(1, 2), Line(2, 3)])
    assert len(limits(islanded, 1)) == len(limits(limited, 2)) == count


def test_a_bus_behind_a_transformer_is_left_on_a_single_line_with_it():
    lines = [Line(1, 2), Line(2, 3), Line(3, 1), Line(3, 4), Line(3, 4), Line(4, 5), Line(1, 6)]
    case = Case(dict.fromkeys(range(1, 7), 10), [(5, 20)], lines)
    found = Ceilings(case.network()).without([4])
    assert [(x.bus.number, x.line.row) for x in found.single_line] == [(4, 5), (5, 5)]


def test_reactances_that_cancel_carry_nothing():
    lines = [Line(1, 2, 0.1, 100), Line(1, 2, -0.1, 100), *[Line(1, 2, 0.3, 100)] * 2]
    [limit] = limits(Case({1: 10, 2: 500}, [(1, 300)], lines), 3)
    assert (limit.intact_mw, limit.limit_mw) == (43.33, 10)


def test_a_large_network_whose_reactances_cancel_fails_and_names_the_branch():
    ring = [Line(bus, bus % 250 + 1) for bus in range(1, 251)]
    case = Case(
        dict.fromkeys(range(1, 252), 1), [(1, 9)], [*ring, Line(1, 251), Line(1, 251, -0.1)]
    )
    with pytest.raises(SolveFailed, match=r"reactances cancel.*#252"):
        Ceilings(case.network())


@pytest.fixture(scope="module")
def ceilings():
    return Ceilings(open_network(example.NETWORK))


def test_two_lines_of_the_example_are_harmless_alone_and_not_together(ceilings):
    assert ceilings.without([8]).limits == ceilings.without([10]).limits == ()
    [limit] = ceilings.without([8, 10]).limits
    assert (limit.bus.name, limit.intact_mw, limit.limit_mw) == ("HARBOUR", 210, 140)


def test_threads_that_share_the_ceilings_get_the_same_answers(ceilings):
    outages = [[8, row] for row in range(1, 18)]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(ceilings.without, outages)) == list(map(ceilings.without, outages))


def test_a_solve_that_runs_out_of_time_says_so_and_spoils_nothing(ceilings):
    with pytest.raises(OutOfTime, match="limit of 0 s"):
        ceilings.without([8, 10], seconds=0)
    assert ceilings.without([8, 10], seconds=60).limits


@pytest.mark.parametrize("row", [0, -1, 18])
def test_a_row_that_is_not_there_is_named(ceilings, row):
    with pytest.raises(UnusableInput, match=f"has no branch #{row}"):
        ceilings.without([1, row])
