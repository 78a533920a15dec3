"""The market's public list of advisories, in and out."""

import csv
import io

import pytest

from forewarn.access.subscribers import subscribe
from tests.support import both_backends
from tests.support.cli import forewarn
from tests.support.commands import advisory, outage, perth, record, withdrawal
from tests.support.files import imported, planned
from tests.support.live import running
from tests.support.timeline import SYSTEM_MANAGEMENT

HEADER = (
    "ID,Start Interval,End Interval,Issued At,Details,Planned Actions,Required Actions,"
    "Optional Actions,Withdrawn,Withdrawn At,Operating State\n"
)
PAST = HEADER + (
    '207001,20/02/2020 09:00,20/02/2020 16:30,20/02/2020 08:41,"=A fire,\nnear Muja",'
    "Watch,Be ready,,No,,Emergency\n"
    "207002,21/02/2020 09:00,,21/02/2020 08:00,A storm,,,,Yes,21/02/2020 12:00,High Risk\n"
)


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


@both_backends
def test_history_is_sent_to_nobody_sets_no_state_and_comes_out_as_it_went_in(recorder, mailbox):
    subscribe(recorder, SYSTEM_MANAGEMENT, "reader@market.example")
    imported(recorder, "advisories", PAST)
    with running(recorder, mail=mailbox.start().settings()) as live:
        [_, notice] = live.post(outage()).json()["results"]
        live.wait_for_outbox()
        exported, feed = live.get("/advisories.csv").text, live.get("/advisories.atom").text

    assert len(mailbox.to("reader@market.example")) == feed.count("<entry") == 1
    assert notice["operating_state"] == "normal"
    assert exported.splitlines()[0] == HEADER.strip()
    fire, storm, _ = rows_of(exported)
    assert list(fire.values()) == [
        "207001",
        "2020-02-20T09:00:00+08:00",
        "2020-02-20T16:30:00+08:00",
        "2020-02-20T08:41:00+08:00",
        "'=A fire,\nnear Muja",
        *("Watch", "Be ready", "", "No", "", "Emergency"),
    ]
    assert [storm[name] for name in ("End Interval", "Withdrawn", "Withdrawn At")] == [
        *("", "Yes", "2020-02-21T12:00:00+08:00")
    ]
    assert not imported(recorder, "advisories", PAST).changes
    assert not imported(recorder, "advisories", exported).changes


def test_each_of_its_own_is_one_row_and_a_withdrawn_one_shows_what_it_said(recorder, tmp_path):
    record(recorder, outage(), withdrawal(), advisory())
    notice, general = rows_of(
        forewarn("histories", "advisories", "--data", tmp_path / "data").stdout
    )

    assert [notice[name] for name in ("ID", "Start Interval", "End Interval", "Withdrawn")] == [
        *("1", perth("09:00"), perth("16:30"), "Yes")
    ]
    assert "0 MW" in notice["Details"]
    assert (general["ID"], general["Withdrawn"]) == ("2", "No")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("207002", "207001", "contradicts"),
        ("Yes", "No", "though it is not withdrawn"),
        ("16:30", "08:30", "before the start"),
        ("High Risk", "Amber", "Amber"),
    ],
)
def test_a_row_that_makes_no_sense_is_refused(recorder, old, new, cause):
    [problem] = planned(recorder, "advisories", PAST.replace(old, new)).tallies[0].causes
    assert cause in problem


def test_one_with_no_end_comes_in_on_a_running_clock(recorder, tmp_path):
    (file := tmp_path / "list.csv").write_text(PAST)
    forewarn("import", "advisories", file, "--data", tmp_path / "data")

    assert not planned(recorder, "advisories", PAST).changes


def test_five_minute_intervals_under_a_half_hourly_profile_are_pointed_out(recorder):
    def notes(content):
        return " ".join(planned(recorder, "advisories", content).tallies[0].notes)

    assert "needs wem-2023" in notes(PAST.replace("16:30", "16:35"))
    assert "needs wem-2023" not in notes(PAST)
