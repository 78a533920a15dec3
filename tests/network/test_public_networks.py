import csv
from collections import defaultdict

import pytest

from forewarn.network.ceilings import Ceilings
from forewarn.network.matpower import open_network
from tests.support import scenario, shared
from tests.support.cli import forewarn, json_lines


def public(name):
    return shared(f"data/networks/{name}.m")


@pytest.fixture(scope="module")
def rts():
    return Ceilings(open_network(public("RTS_GMLC")))


@pytest.fixture(scope="module")
def expected():
    """By the rows that are out, and then by bus."""
    limits = defaultdict(dict)
    with (scenario("rts-ceilings") / "expected.csv").open() as file:
        for row in csv.DictReader(file):
            by_bus = limits[tuple(map(int, row["branch_rows"].split("+")))]
            if row["bus"]:
                figures = float(row["intact_mw"]), float(row["limit_mw"]), row["islanded"] == "true"
                by_bus[int(row["bus"])] = pytest.approx(figures, abs=0.1)
    return dict(limits)


def test_all_120_single_outages_of_rts_gmlc(expected):
    lines = json_lines(forewarn("foresee", public("RTS_GMLC"), "--each", "--format=jsonl").stdout)
    assert [line["out"] for line in lines] == [[f"#{row}"] for row in range(1, 121)]
    for row, line in enumerate(lines, 1):
        found = {x["bus"]: (x["intact_mw"], x["limit_mw"], x["islanded"]) for x in line["limits"]}
        assert found == expected[row,], row
    assert lines[84]["limits"][0]["facilities"] == ["303_WIND_1"]


@pytest.mark.parametrize("rows", [(88, 89), (104, 105), (94, 96), (33, 40)])
def test_the_worked_pairs(rts, expected, rows):
    limits = rts.without(rows).limits
    assert {x.bus.number: (x.intact_mw, x.limit_mw, x.islanded) for x in limits} == expected[rows]


def test_a_second_outage_can_lift_a_limit_and_leave_the_bus_on_a_single_line(rts):
    found = rts.without([81, 85])
    assert 303 not in [limit.bus.number for limit in found.limits]
    assert (303, 86) in [(each.bus.number, each.line.row) for each in found.single_line]


def test_a_large_network_with_zero_reactances():
    """The limit is from a separate program, in angles and with dense factors."""
    ceilings = Ceilings(open_network(public("pglib_opf_case1803_snem")))
    out = [11, 57, 94, 1206, 1384, 2213, 2214, 2484, 2729, 2733, 2777, 2778]
    [limit] = [each for each in ceilings.without(out).limits if not each.islanded]
    assert (limit.bus.number, limit.intact_mw) == (1706, 72)
    assert limit.limit_mw == pytest.approx(65.79, abs=0.1)


@pytest.mark.parametrize(
    ("name", "buses", "generators", "in_service"),
    [
        ("RTS_GMLC", 73, 158, 120),
        ("pglib_opf_case197_snem", 197, 35, 286),
        ("pglib_opf_case1803_snem", 1803, 230, 2795),
        ("pglib_opf_case2000_goc", 2000, 384, 3633),
    ],
)
def test_each_is_read_whole(name, buses, generators, in_service):
    network = open_network(public(name))
    assert (len(network.buses), len(network.generators)) == (buses, generators)
    assert sum(branch.in_service for branch in network.branches) == in_service
