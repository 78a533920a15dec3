import json
import subprocess

import pytest

from forewarn.journal.storage.store import Store
from tests.support import DATA, EXAMPLES, scenario
from tests.support.cli import FOREWARN, environment, forewarn, json_lines
from tests.support.commands import outage
from tests.support.store import contents, entries

STANDING = ["--facilities", EXAMPLES / "facilities.csv", "--impacts", EXAMPLES / "impacts.csv"]
EVENTS = EXAMPLES / "events.jsonl"
FIXED = {
    "notice": ["outage", "facility", "version", "status", "issued_at", "periods"],
    "held": ["outage", "facility"],
    "claim": ["claim", "status"],
}


def replay(events, *more, **options):
    return json_lines(
        forewarn("replay", events, *STANDING, "--format=jsonl", *more, **options).stdout
    )


def by_command(results):
    grouped = {}
    for result in results:
        fields = [result["type"], *(result[name] for name in FIXED.get(result["type"], []))]
        grouped.setdefault(result["command"], []).append(json.dumps(fields))
    return [(command, sorted(lines)) for command, lines in grouped.items()]


@pytest.mark.parametrize("name", ["consequential-2016", "mixed-timelines"])
def test_a_scenario_gives_its_expected_results(name):
    folder = scenario(name)
    arguments = [folder / "events.jsonl", "--facilities", folder / "facilities.csv"]
    results = json_lines(forewarn("replay", *arguments, "--format", "jsonl").stdout)
    results = [each for each in results if each["type"] != "flag"]  # The scenarios list none.

    assert by_command(results) == by_command(json_lines((folder / "expected.jsonl").read_text()))


def test_by_default_it_prints_a_table_for_people():
    result = forewarn("replay", EVENTS, *STANDING)
    header, first, *rest = result.stdout.splitlines()

    assert header.split() == ["TIME", "(AWST)", "COMMAND", "RESULT", "DETAIL"]
    assert "limits SANDPLAIN_WF1 to 0 MW for 10 Jun 2020 09:00 to 17:00 AWST" in first
    assert (len(rest), result.stderr) == (6, "5 commands, 5 applied.\n")


def test_a_refused_line_is_reported_by_number_and_stops_nothing(tmp_path):
    good = EVENTS.read_bytes().splitlines()[0]
    lines = [
        b"{oops",
        b"",
        b"\xe9",
        b'{"id":"x"}',
        b'{"id":"y","at":"2020-06-01"}',
        b"z" * 2_000_000,
        good,
    ]
    (tmp_path / "events").write_bytes(b"\n".join(lines))
    *refused, notice = replay(tmp_path / "events")

    assert [(r["type"], r["command"], r["line"], r["reason"].split(":")[0]) for r in refused] == [
        ("refused", None, 1, "command"),
        ("refused", None, 3, "command"),
        ("refused", "x", 4, "at"),
        ("refused", "y", 5, "at"),
        ("refused", None, 6, "command"),
    ]
    assert (notice["type"], notice["line"]) == ("notice", 7)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_gives_the_same_results(tmp_path, encoding):
    (tmp_path / "events").write_text(EVENTS.read_text(), encoding, newline="\r\n")

    assert replay(tmp_path / "events") == replay(EVENTS)


def test_another_profile_can_be_named():
    notices = [
        r for r in replay(EVENTS, "--profile", DATA / "five-minute.toml") if r["type"] == "notice"
    ]

    assert notices[1]["periods"][0]["end"] == "2020-06-10T10:40:00+09:30"


@pytest.mark.slow
def test_running_again_after_a_kill_completes_the_run_and_a_third_run_changes_nothing(tmp_path):
    impacts = [{"facility": "KARRI_GT1", "limit_mw": 0}]
    lines = [
        json.dumps(outage(f"o{n}", outage=f"N-{n}", impacts=impacts, at="2020-03-01T10:00:00Z"))
        for n in range(2000)
    ]
    events, data = tmp_path / "events", tmp_path / "data"
    events.write_text("\n".join(["unreadable", *lines]))
    command = [*FOREWARN, "replay", events, *STANDING, "--data", data]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment()) as process:
        process.stdout.readline()  # It soon blocks on the full pipe, part of the way through.
        process.kill()

    rest = replay(events, "--data", data)
    with Store.open(data) as store:
        whole = contents(store)
        assert 0 < len(rest) < 2000
        assert [e.command_id for e in entries(store)[5:]] == [None, *(f"o{n}" for n in range(2000))]
        assert replay(events, "--data", data) == []
        assert replay(events, "--data", data, "--repeats") == replay(events)
        assert contents(store) == whole


def test_a_replay_and_the_live_service_never_share_a_store(tmp_path):
    forewarn("init", "--data", tmp_path / "live")
    for _ in ("with its settings file", "and without"):
        refused = forewarn("replay", EVENTS, *STANDING, "--data", tmp_path / "live", expect=2)
        assert "holds a live store" in refused.stderr
        (tmp_path / "live/forewarn.toml").unlink(missing_ok=True)
    replay(EVENTS, env={"FOREWARN_DATA": tmp_path / "live"})
    with Store.open(tmp_path / "live") as store:
        assert entries(store) == []

    replay(EVENTS, "--data", tmp_path / "replayed")
    assert "holds a replay" in forewarn("serve", "--data", tmp_path / "replayed", expect=2).stderr


def test_a_missing_file_is_named_and_leaves_no_store(tmp_path):
    result = forewarn("replay", "absent.jsonl", *STANDING, "--data", tmp_path / "data", expect=2)

    assert "absent.jsonl: No such file" in result.stderr
    assert not (tmp_path / "data").exists()


def test_resuming_keeps_the_file_s_own_changes_to_standing_data(tmp_path):
    change = {"id": "0", "at": "2020-06-01T09:00:00+08:00", "type": "impact", "limit_mw": 7}
    first = json.dumps(change | {"equipment": "KRI T2", "facility": "KARRI_GT1"})
    for text in (first, f"{first}\n{EVENTS.read_text()}"):
        (tmp_path / "events").write_text(text)
        results = replay(tmp_path / "events", "--data", tmp_path / "data")

    assert results[-1]["periods"][0]["limit_mw"] == 7


def test_an_outage_with_no_end_is_extended_as_the_file_s_clock_passes(tmp_path):
    trip = {"type": "network_outage", "outage": "N-1", "kind": "forced", "status": "reported"}
    trip |= {"start": "2020-06-01T09:00+08:00", "equipment": ["SPN-TS 81"]}
    lines = [
        trip | {"id": "1", "revision": 1, "at": "2020-06-01T09:00+08:00"},
        trip | {"id": "2", "revision": 1, "at": "2020-06-01T10:00+08:00", "description": "Other"},
        trip
        | {
            "id": "3",
            "revision": 2,
            "at": "2020-06-03T09:00+08:00",
            "end": "2020-06-03T12:00+08:00",
        },
    ]
    (file := tmp_path / "events").write_text("\n".join(map(json.dumps, lines)))
    results = replay(file, "--data", tmp_path / "data")

    assert [each["type"] for each in results if each["command"] == "2"] == ["stale", "flag"]
    notices = [n for n in results if n["type"] == "notice" and n["facility"] == "SANDPLAIN_WF1"]
    assert [n["end"][8:16] for n in notices] == [
        "02T09:00",
        "02T20:00",
        "03T07:00",
        "03T18:00",
        "04T05:00",
        "03T12:00",
    ]
    assert replay(file, "--data", tmp_path / "data") == []
