import math
import re

import pytest

from forewarn.errors import UnusableInput
from forewarn.network import matpower
from forewarn.network.matpower import read_network
from tests.network.cases import Case, Line

TEXT = Case({1: 50, 2: -5}, [(2, 80), (1, -3)], [Line(1, 2, 0.5, 100), Line(2, 1, 0.25)]).text()


def changed(old, new):
    assert old in TEXT
    return TEXT.replace(old, new)


def test_what_the_columns_mean():
    lines = [
        Line(1, 2, -0.2, rate_a=100, tap=0.5),
        Line(1, 2, 0, rate_b=70, tap=2),
        Line(1, 2, status=0),
        Line(1, 3),
    ]
    network = Case({2: -5, 1: 50, 3: 0}, [(2, 80), (1, -3)], lines, isolated=(3,)).network()
    assert [(bus.number, bus.load_mw) for bus in network.buses] == [(1, 50), (2, -5), (3, 0)]
    assert [(x.name, x.capacity_mw) for x in network.generators] == [("gen#1", 80), ("gen#2", 0)]
    assert [(x.reactance, x.rating_mw, x.emergency_mw) for x in network.branches[:2]] == [
        (-0.1, 100, 100),
        (2e-6, math.inf, 70),
    ]
    assert [branch.in_service for branch in network.branches] == [True, True, False, False]


SAME = {
    "no semicolons": changed(";", ""),
    "rows on one line": changed("0.9;\n", "0.9;"),
    "statements on one line": changed("];\n", "], "),
    "commas": re.sub(r"(?<=\d) ", ", ", TEXT),
    "windows": changed("\n", "\r\n"),
    "old mac": changed("\n", "\r"),
    "utf-16": TEXT.encode("utf-16"),
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "code page": f"% Arra\xf1o\n{TEXT}".encode("cp1252"),
    "comments": changed(";\n", "; % it's ]; mpc.bus = [ ...\n # 1 2 3\n"),
    "block comment": changed("mpc.gen = [\n", "mpc.gen = [\n%{\n9 9\n %{\n %}\n];\n%}\n"),
    "continuation": changed(" 132 ", " 132... kV ]\n"),
    "continued assignment": changed("= [", "= ...\n["),
    "exponents": changed(" 50 ", " +.5E+2 ").replace(" 80 ", " 8d1 ").replace(" 100 ", " 100. "),
    "unread columns": changed(" 132 1 1.1", " 229/sqrt( 3 ) NaN -Inf"),
    "infinite rating": changed("0.25 0 0", "0.25 0 Inf"),
    "another name": changed("mpc", "grid"),
    "bracketed name": changed("mpc = small", "[mpc] = small()"),
    "a script": changed("function mpc = small", "clc; mpc = struct();"),
    "version 1": changed("mpc.", "").replace("mpc =", "[baseMVA, bus, gen, branch] ="),
    "assigned twice": changed("mpc.gen =", "mpc.gen = [1 2];\nmpc.gen ="),
    "other fields": TEXT + "mpc.if.map = [1 2]';\nmpc.note = 'a % ['; mpc.gencost(1, :) = [];",
    "other variables": TEXT + "define_constants; base = mpc.bus(1, 10) * 1e3;",
    "after its end": TEXT + "end\nfunction other\nmpc.bus = [];",
}


@pytest.mark.parametrize("form", SAME)
def test_other_ways_to_write_the_same_case(form):
    assert read_network(SAME[form]) == read_network(TEXT)


@pytest.mark.parametrize(
    ("written", "names"),
    [
        ("{'A' 'CT'; 'B' 'ST'}", ["A", "B"]),
        ("{'O''Neil 5%', \"B ]\"}'", ["O'Neil 5%", "B ]"]),
        ("{'A', 'a'}", ["A#1", "a#2"]),
        ("{'A;B'; ''}", ["A,B", "gen#2"]),
    ],
)
def test_names(written, names):
    network = read_network(f"{TEXT}mpc.gen_name = {written};")
    assert [generator.name for generator in network.generators] == names


def test_names_that_do_not_match_their_table_are_not_guessed_at(caplog):
    network = read_network(TEXT + "mpc.gen_name = {'A'};")
    assert network.generators[0].name == "gen#1"
    assert "1 names for 2 rows" in caplog.text


BAD = {
    "has no mpc.bus": "",
    "has no mpc.branch": TEXT.partition("mpc.branch")[0],
    "line 10: the [ of 'mpc.branch' is never closed. The file may be truncated": TEXT[:-20],
    "line 2: the [ of 'mpc.bus' is never closed": TEXT.replace("];", "", 1),
    "line 14: this ] closes nothing": TEXT + "];",
    "line 12: branch #2: F_BUS: there is no bus 7": changed("2 1 0 0.25", "7 1 0 0.25"),
    "gen #1: GEN_BUS: there is no bus 9": changed("2 0 0 0 0 1", "9 0 0 0 0 1"),
    "bus #2: BUS_I: '1' is there twice": changed("2 1 -5", "1 1 -5"),
    "BUS_I: '2.5' is not a whole number": changed("2 1 -5", "2.5 1 -5"),
    "BUS_TYPE: '7' is not 1, 2, 3 or 4": changed("2 1 -5", "2 7 -5"),
    "PD: 'NaN' is not a number": changed(" 50 ", " NaN "),
    "PD: 'Inf' is too large": changed(" 50 ", " Inf "),
    "PMAX: '160/2' is not a number": changed(" 80 ", " 160/2 "),
    "RATE_A: '-100' is negative": changed("0.5 0 100", "0.5 0 -100"),
    "BR_X: '1e-300' is too small": changed("0.25", "1e-300"),
    "bus #2: has 12 values, and others have 13": changed(" -5 0", " -5"),
    "gen #1: has 6 values, and needs at least 9": changed(" 0 0 0 0 1 100", " 1 100"),
    "gen #1: has arithmetic in it": changed(" 1 100", " 1 / 1 100"),
    "line 14: 'mpc.branch(1, 11) = 0' is not plain data": TEXT + "mpc.branch(1, 11) = 0;",
    "'mpc = scale_load(2, mpc)' is not plain data": TEXT + "mpc = scale_load(2, mpc);",
    "'mpc.gen = [1 2] * 2' is not plain data": TEXT + "mpc.gen = [1 2] * 2;",
    "'if summer' is not plain data": TEXT + "if summer\nmpc.gen = [];\nend",
    "'adjust' is not plain data, and a case is never run": TEXT + "adjust",
    "is not text": b"MATLAB 5.0 MAT-file\0\1",
    "mpc.bus has 5,001 rows, and the most is 5,000": changed("bus = [", "bus = [" + "1;" * 4999),
}


@pytest.mark.parametrize("cause", BAD)
def test_a_case_that_cannot_be_used_is_refused_with_the_cause(cause):
    with pytest.raises(UnusableInput, match=f"^small.m.*{re.escape(cause)}"):
        read_network(BAD[cause], "small.m")


def test_a_case_that_is_cut_anywhere_is_refused():
    for length in range(TEXT.rindex("]") + 1):
        with pytest.raises(UnusableInput):
            read_network(TEXT[:length])


def test_a_file_past_the_stated_size_is_refused(tmp_path):
    with (path := tmp_path / "huge.m").open("wb") as file:
        file.truncate(matpower.MOST_BYTES + 1)
    with pytest.raises(UnusableInput, match="is over 8,000,000 bytes"):
        matpower.open_network(path)
