"""Real lists and made-up traps, against the figures that come with them."""

import re
import shlex
from collections import Counter
from datetime import UTC, datetime

import pytest

from forewarn.errors import UnusableInput
from tests.imports.lists import dry_run
from tests.support import ROOT, shared


def as_in_the_manual(folder, name, expect=0):
    manual = (ROOT / "docs/imports.md").read_text().replace("\\\n", "")
    [(kind, options)] = re.findall(
        rf"^\$ forewarn import (\w+) {re.escape(name)}(.*)$", manual, re.M
    )
    file = shared(f"data/outage-lists/{name}")
    return dry_run(folder, file, shlex.join(shlex.split(options)), kind, expect)


def reach(outages):
    times = ([datetime.fromisoformat(each[name]) for each in outages] for name in ("start", "end"))
    return [
        f"{pick(each).astimezone(UTC):%F %R}" for pick, each in zip((min, max), times, strict=True)
    ]


def statuses(outages):
    return Counter(each["status"] for each in outages)


def test_every_shared_file_has_its_test():
    files = [*shared("data/outage-lists").glob("*.csv"), *shared("cases/files").glob("*.csv")]
    own = (ROOT / "tests/imports/test_other_operators.py").read_text()

    assert files
    assert [file.name for file in files if f'"{file.name}"' not in own] == []


def test_aemos_network_outage_schedule(tmp_path):
    outages, said = as_in_the_manual(tmp_path, "aemo-network-2019-04-29.csv")

    # Submitted are SUBMIT, RESUBMIT, WD REQ and INFO.
    assert statuses(outages) == {
        "submitted": 531 + 11 + 5 + 17,
        "accepted": 303 + 87 + 15,
        "approved": 58 + 1 + 58,
        "withdrawn": 547,
    }
    assert len(outages) == 1633
    assert reach(outages) == ["2015-10-14 02:01", "2100-01-01 08:00"]
    assert reach([o for o in outages if o["status"] != "withdrawn"])[1] == "2028-11-01 07:00"
    assert outages[0]["equipment"] == ["COFFS LINE 89", "LISMORE LINE 89"]
    assert "3,051 read, 427 skipped (423 outside this table, 4 repeated), 0 refused" in said
    assert "cut short" not in said


def test_transpowers_outages(tmp_path, monkeypatch):
    monkeypatch.setenv("FOREWARN_LIMITS__PERIOD_YEARS", "6")
    outages, said = as_in_the_manual(tmp_path, "transpower-2014.csv", expect=1)

    # Of the seven with no length, two are cancelled.
    assert "5,960 rows: 5,953 read, 0 skipped, 7 refused" in said
    assert len(re.findall(r"row \d+: End: .* so it has no length", said)) == 7
    assert (len(outages), statuses(outages)["withdrawn"]) == (5960 - 7, 4085 - 2)
    assert reach(outages) == ["2010-06-30 06:01", "2018-03-23 05:00"]
    # One of the 719 runs from 07:30 to 07:30, which leaves no gap.
    assert sum("daily" in each or "restorations" in each for each in outages) == 719 - 1


def test_entsoes_unavailability(tmp_path):
    outages, said = as_in_the_manual(tmp_path, "entsoe-hungary-2018.csv")

    assert "393 rows" in said
    assert statuses(outages) == {"approved": 324, "reported": 2}
    assert reach(outages) == ["2017-12-16 23:00", "2019-11-22 19:00"]


def test_ercots_generator_outages(tmp_path):
    outages, said = as_in_the_manual(tmp_path, "ercot-generators-2021-02.csv", expect=1)

    assert "1,796 rows: 1,661 read, 0 skipped, 135 refused" in said
    assert statuses(outages) == {"reported": 1661}
    assert len({tuple(each["equipment"]) for each in outages}) == 459
    assert reach(outages) == ["2021-02-14 06:00", "2021-12-17 21:31"]


def test_aemos_register(tmp_path):
    fleet, said = as_in_the_manual(tmp_path, "aemo-registration.csv", expect=1)

    assert "532 rows: 514 read, 9 skipped (9 not a generator), 9 refused" in said
    assert said.count("DUID: '-' is no code") == 9
    assert len(fleet) == 493 + 30 - 9
    assert {"ADPBA1G", "ADPBA1L"} & {each["facility"] for each in fleet} == {"ADPBA1G"}


def case(folder, name, options=""):
    outages, said = dry_run(folder, shared(f"cases/files/{name}"), options)
    return {each["outage"]: each for each in outages}, said


def test_an_order_of_dates_that_nothing_shows_is_told(tmp_path):
    assert "Dates are read day first" in case(tmp_path, "month-first.csv")[1]

    outages, said = case(tmp_path, "month-first.csv", "--date-order month")
    assert outages["W-101"]["start"] == "2031-03-04T07:00:00+08:00"
    assert "day first" not in said


@pytest.mark.parametrize("options", ["", "--map 'start=Start (UTC)' --map 'end=End (UTC)'"])
def test_a_zone_in_a_heading(tmp_path, options):
    first = case(tmp_path, "zone-in-heading.csv", options)[0]["W-201"]

    assert (first["start"], first["end"]) == (
        "2031-03-18T07:00:00+08:00",
        "2031-03-18T17:00:00+08:00",
    )


def test_a_zone_in_a_column(tmp_path):
    outages, _ = case(tmp_path, "zone-in-column.csv")

    assert outages["W-301"]["start"] == "2031-03-18T07:00:00+08:00"
    assert outages["W-303"]["start"] == "2031-03-21T06:30:00+08:00"


def test_a_status_under_another_heading(tmp_path):
    outages, _ = case(tmp_path, "status-heading.csv")

    assert [each["status"] for each in outages.values()] == ["approved", "withdrawn", "withdrawn"]


def test_a_nemweb_report(tmp_path):
    outages, _ = case(tmp_path, "nemweb.csv")

    assert [outages["501"][name] for name in ("status", "start", "end", "equipment")] == [
        "accepted",
        "2031-03-18T05:00:00+08:00",
        "2031-03-18T15:00:00+08:00",
        ["QUANDONG TRANS T1", "TUART TRANS T1"],
    ]
    assert outages["502"]["status"] == "withdrawn"


def test_a_dos_code_page(tmp_path):
    with pytest.raises(UnusableInput, match="--encoding cp850 gives 'Bärwick"):
        case(tmp_path, "cp850.csv")

    outages = list(case(tmp_path, "cp850.csv", "--encoding cp850")[0].values())
    names = ["Bärwick-Tuart 81", "Pré Marri T2", "Mörtel-Sheoak 71"]
    assert [each["equipment"][0] for each in outages] == names
    assert outages[0]["description"] == "Joints above 90°C"
