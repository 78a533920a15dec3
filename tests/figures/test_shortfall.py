import csv
from decimal import Decimal

import pytest

from forewarn import UnusableInput, net_stem_shortfall
from tests.support.cli import forewarn
from tests.support.commands import own_outage, perth

WHEN = perth("09:00")
FAILS = {"rcoq_mw": 130, "rtfo_mw": 0, "dsq_mw": 130, "msq_mw": 0, "capa_mw": 750}
LOGGED = FAILS | {"rtfo_mw": 130}
IDLE = FAILS | {"facility": "G2", "dsq_mw": 0}
PARTS = {
    "rcoq_mw": 200,
    "rtfo_mw": 10,
    "bsfo_mw": 25,
    "dsq_mw": 0,
    "msq_mw": 0,
    "net_contract_mwh": 40,
    "resource_plan_shortfall_mwh": 3,
    "consumption_mwh": 7,
    "stem_mwh": 20,
    "ancillary_mwh": 5,
}


@pytest.fixture
def table(tmp_path):
    def write(*rows):
        rows = [{"participant": "P", "facility": "G1", "interval_start": WHEN} | r for r in rows]
        with (tmp_path / "table.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, {name: None for row in rows for name in row})
            writer.writeheader()
            writer.writerows(rows)
        return tmp_path / "table.csv"

    return write


@pytest.mark.parametrize(
    ("formula", "expected"), [("facility", [130, 0, 130, 0]), ("portfolio", [130, 0, 130, 130])]
)
def test_the_four_scenarios_of_rc_2011_07(table, formula, expected):
    scenarios = [[FAILS], [LOGGED], [FAILS, IDLE], [LOGGED, IDLE]]
    rows = [row | {"participant": f"S{n}"} for n, own in enumerate(scenarios, 1) for row in own]
    printed = forewarn("shortfall", table(*rows), "--format=csv", "--formula", formula).stdout

    assert printed.splitlines() == [
        "participant,interval_start,shortfall_mw",
        *(f"S{n},{WHEN},{mw}" for n, mw in enumerate(expected, 1)),
    ]


@pytest.mark.parametrize(
    ("formula", "forced", "expected"),
    [("gross", 15, 15), ("acknowledged", 15, 0), ("acknowledged", 35, 15)],
)
def test_an_outage_within_the_capacity_that_has_no_credits(table, formula, forced, expected):
    row = {"akc_mw": 100, "rcoq_mw": 80, "rtfo_mw": forced, "dsq_mw": 0, "msq_mw": 0, "capa_mw": 80}
    [result] = net_stem_shortfall(table(row), formula)

    assert result.shortfall_mw == expected


@pytest.mark.parametrize(
    ("case", "capa"),
    [
        ({}, 2 * (40 - 3 + 20 + 5) + 15),
        ({"stem_submitted": "no"}, 2 * (40 - 3 + 7 + 20 + 5) + 15),
        ({"generation_corporation": "yes"}, 2 * (40 + 20 + 5) + 15),
        ({"stem_suspended": "yes"}, 200),
    ],
)
def test_capa_from_its_parts(table, case, capa):
    [result] = net_stem_shortfall(table(PARTS | case))

    assert result.terms["CAPA"] == capa
    assert result.shortfall_mw == max(10, 200 - capa) - 10


@pytest.mark.parametrize(
    ("kind", "loss_factor", "rcoq"),
    [
        ("scheduled", "0.9", 117),
        ("scheduled", "1.1", 130),
        ("interruptible_load", "0.9", 130),
        ("demand_side_programme", "1", 0),
    ],
)
def test_the_loss_factor_rule(table, kind, loss_factor, rcoq):
    [result] = net_stem_shortfall(table(FAILS | {"kind": kind, "loss_factor": loss_factor}))

    assert result.terms["RCOQ"] == rcoq


def test_the_book_supplies_what_the_file_leaves_out(table, desk):
    file = table(
        {"participant": "GASCO", "facility": "GAS", "dsq_mw": 90, "msq_mw": 50, "capa_mw": 90}
    )
    desk.send(own_outage())
    with pytest.raises(UnusableInput, match="GAS has no loss_factor"):
        net_stem_shortfall(file, book=desk.book)

    desk.gas(loss_factor=0.95)
    [result] = net_stem_shortfall(file, book=desk.book)
    assert (result.terms["RTFO"], result.shortfall_mw) == (30, Decimal("5.5"))


def test_the_acknowledged_formula_takes_the_book_s_outage_unadjusted(table, desk):
    row = {"facility": "GAS", "akc_mw": 110, "rcoq_mw": 90, "dsq_mw": 0, "msq_mw": 0, "capa_mw": 90}
    desk.send(own_outage(mw=35))
    [result] = net_stem_shortfall(table(row | {"participant": "GASCO"}), "acknowledged", desk.book)

    assert result.shortfall_mw == 15
    with pytest.raises(UnusableInput, match="GAS belongs to GASCO"):
        net_stem_shortfall(table(row), book=desk.book)


def test_explain_shows_every_term(table):
    printed = forewarn("shortfall", table(FAILS), "--explain", "--format=csv").stdout
    terms = {row["term"]: row["value"] for row in csv.DictReader(printed.splitlines())}

    assert terms.items() >= {"CAPA": "750", "A": "130", "B(G1)": "130", "C(G1)": "0"}.items()
    assert list(terms)[-1] == "SF"


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        ([FAILS | {"rcoq_mw": ""}], "G1 has no rcoq_mw"),
        ([FAILS | {"capa_mw": ""}], "P needs capa_mw, or else net_contract_mwh"),
        ([FAILS, IDLE | {"participant": "p."}], "is spelt P in an earlier row"),
        ([FAILS, FAILS], "G1 has another row"),
        ([FAILS, IDLE | {"capa_mw": 1}], "capa_mw: differs"),
        ([FAILS | {"msq_mw": "nan"}], "msq_mw"),
        ([FAILS | {"interval_start": perth("09:10")}], "is not the start of an interval"),
    ],
)
def test_a_table_that_cannot_be_used_is_refused_with_its_cause(table, rows, problem):
    with pytest.raises(UnusableInput, match=problem):
        net_stem_shortfall(table(*rows))


def test_without_a_book_the_other_intervals_show_what_is_omitted(table):
    found = net_stem_shortfall(table(FAILS, IDLE, FAILS | {"interval_start": perth("09:30")}))

    assert [warning[:38] for warning in found.warnings] == [
        "G2 has no row for 4 Mar 2020 09:30 AWS"
    ]


@pytest.mark.parametrize(("declared", "mw"), [("Liquid", 100), ("Non-Liquid", 105)])
def test_the_acknowledged_capacity_is_that_of_the_declared_fuel(desk, table, declared, mw):
    desk.gas(acknowledged_liquid_mw=100, acknowledged_non_liquid_mw=105)
    row = FAILS | {"participant": "GASCO", "facility": "GAS"}
    [found] = net_stem_shortfall(
        table(row | {"fuel_declaration": declared}), "acknowledged", desk.book
    )

    assert found.terms["AKC"] == mw
    with pytest.raises(UnusableInput, match="GAS has no fuel_declaration"):
        net_stem_shortfall(table(row), "acknowledged", desk.book)
