import csv
import json
import re
import shlex
import subprocess
import sys

import pytest

from forewarn.network import example
from forewarn.network.foresight import UPPER_BOUND
from tests.network.cases import Case, Line
from tests.support import ROOT
from tests.support.cli import forewarn, json_lines
from tests.support.files import imported


def test_an_overlap_as_json():
    done = forewarn("foresee", example.NETWORK, "--out", "#8", "--out", "6-5", "--format", "json")
    result = json.loads(done.stdout)
    [limit] = result["limits"]
    assert (result["out"], result["note"]) == (["#8", "6-5"], UPPER_BOUND)
    assert (limit["bus"], limit["facilities"]) == (5, ["Harbour unit 2"])
    assert (limit["intact_mw"], limit["limit_mw"], limit["islanded"]) == (210, 140, False)
    binding = limit["binding"]
    assert {binding["line"]["branch"], binding["contingency"]["branch"]} == {"#9", "#11"}


def test_the_manual_shows_what_its_example_prints():
    page = (ROOT / "docs/foresee.md").read_text()
    command, printed = re.search(r"```console\n\$ forewarn (.*?)\n(.*?)```", page, re.S).groups()
    assert forewarn(*shlex.split(command)).stdout == printed
    assert UPPER_BOUND in printed


def test_each_writes_a_register_that_can_be_imported(tmp_path, recorder):
    done = forewarn("foresee", "--example", "--each", "--register", path := tmp_path / "new.csv")
    assert re.search(r"KRI-MLB 81 +9 MILLBROOK +#16 \(8-9\)", done.stdout)
    rows = list(csv.DictReader(path.read_text().splitlines()))
    assert [(row["equipment"], row["facility"], row["limit_mw"]) for row in rows] == [
        ("SPN-TS 81", "SANDPLAIN_WF1", "0.00"),
        ("KRI T2", "KARRI_GT1", "45.00"),
        ("KRI T3", "KARRI_GT1", "45.00"),
    ]
    assert all(UPPER_BOUND in row["note"] for row in rows)
    assert imported(recorder, "impacts", path).tallies[0].read == 3

    again = forewarn("foresee", "--example", "--each", "--register", path, expect=2)
    assert "is already there" in again.stderr


def test_an_outage_with_no_answer_is_never_taken_for_a_harmless_one(tmp_path):
    ring = [Line(bus, bus % 200 + 1) for bus in range(1, 201)]
    # With the third out, the loss of the fourth leaves two that cancel.
    spur = [Line(1, 201, x) for x in (0.1, -0.1, 0.3, 0.7)]
    case = Case(dict.fromkeys(range(1, 202), 1), [(1, 9)], [*ring, *spur])
    (network := tmp_path / "ring.m").write_text(case.text())
    (table := tmp_path / "equipment.csv").write_text("equipment,branch\nBad,203\nGood,202\n")
    done = forewarn("foresee", network, "--each", "--equipment", table, "--format=jsonl", expect=1)
    bad, good = json_lines(done.stdout)
    assert (set(bad), good["limits"]) == ({"out", "error"}, [])
    assert "lack 1 of the 2 outages" in done.stderr
    assert "nothing tries: #1 (1-2), #2 (2-3)" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ([example.NETWORK, "--out", "#18"], 2, "has no branch #18, only #1 to #17"),
        ([example.NETWORK, "--out", "8"], 2, "'8' is no branch"),
        (["--example", "--out", "HBR-TS 83"], 2, "maps no equipment 'HBR-TS 83'"),
        (["--example"], 2, "either --out or --each"),
        (["--each"], 2, "either a network or --example"),
        (["missing.m", "--each"], 2, "missing.m: No such file"),
        (["--example", "--each", "--register", "no/such.csv"], 2, "no/such.csv: No such file"),
        (["--example", "--each", "--time-limit", 0], 1, "intact network has no answer"),
    ],
)
def test_what_goes_wrong_is_named(arguments, status, cause):
    done = forewarn("foresee", *arguments, expect=status)
    assert cause in done.stderr
    assert not done.stdout


def test_only_solving_loads_the_heavy_libraries():
    program = (
        "import sys, forewarn.cli, forewarn.network.matpower, forewarn.network.outputs;"
        "print([name for name in ('numpy', 'scipy', 'highspy') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"
