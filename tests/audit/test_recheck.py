"""A log can be whole and still wrong."""

from dataclasses import replace
from datetime import date

import pytest

from forewarn.audit.recheck import Recheck
from forewarn.audit.verify import NotWhole
from forewarn.rules.market.profile import Profile, Profiles
from forewarn.rules.vocabulary.reading import InputLimits
from tests.support import EXAMPLES, scenario
from tests.support.audit import exported, saved, signed_again, signing_key
from tests.support.cli import forewarn, json_lines
from tests.support.commands import claim, message, outage, perth, record, withdrawal
from tests.support.timeline import GASCO

NINETY = """
name = "ninety"
based_on = "wem-2020"
{}
[parameters]
gate_closure_minutes = {{ value = 90, clause = "proposed" }}
"""


@pytest.fixture
def lines(recorder, clock):
    record(recorder, outage(), claim(end=perth("11:00")), claim(mw=1), b"{")
    record(recorder, claim(), by=GASCO)
    clock.set(perth("08:15"))
    record(recorder, withdrawal())
    return exported(recorder.store)


def findings(lines):
    return [(each.entry, each.finding) for each in Recheck().differences(lines[1:])]


def test_an_honest_log_has_no_difference(lines):
    assert findings(lines) == []


def shorten_the_notice(lines):
    lines[9]["events"][-1]["periods"] = []


def hide_the_outage(lines):
    lines[9]["events"] = lines[7]["events"]


def call_the_id_used(lines):
    lines[9]["events"] = lines[6]["events"]


def issue_it_without_a_command(lines):
    lines[9]["sender"]["command"] = None


def decide_it_under_another_role(lines):
    lines[9]["sender"]["actor"]["role"] = "era"


@pytest.mark.parametrize(
    "cheat",
    [
        shorten_the_notice,
        hide_the_outage,
        call_the_id_used,
        issue_it_without_a_command,
        decide_it_under_another_role,
    ],
)
def test_a_wrong_result_is_found(lines, cheat):
    cheat(lines)

    assert findings(lines) == [(9, "differs")]


def test_a_command_that_was_decided_twice_is_found(lines):
    assert (10, "differs") in findings([*lines, lines[5] | {"entry": 10}])


def test_a_clock_that_goes_back_is_reported(lines):
    lines[7]["clock"] = "2020-02-01T00:00:00+00:00"

    assert findings(lines) == [(7, "clock_went_back")]


def test_so_is_one_that_creeps_back(lines):
    for line, second in zip(lines[6:9], (57, 54, 53), strict=True):
        line["clock"] = f"2020-03-01T01:59:{second}+00:00"

    assert (7, "clock_went_back") in findings(lines)


def test_an_entry_cannot_plead_rules_that_never_were(lines):
    lines[9]["rules"] = 0
    lines[9]["events"][-1]["restart_minutes"] = 1

    assert findings(lines) == [(9, "differs")]


def test_a_command_that_is_passed_off_as_a_bad_line_of_a_replay_is_listed(lines):
    lines[9]["sender"]["origin"] = "replay:1"
    lines[9]["events"] = [{"type": "refused", "cause": "invalid", "reason": "at: is required"}]

    assert findings(lines) == [(9, "unconfirmed")]


@pytest.mark.parametrize("limit", [{"period_years": 1}, {"impacts": 1}, {"command_bytes": 99}])
def test_a_refusal_by_a_lowered_limit_is_listed_and_is_no_difference(recorder, limit):
    impacts = [{"facility": code, "limit_mw": 0} for code in ("WIND", "GAS")]
    strict = replace(recorder, limits=InputLimits(**limit))
    record(strict, outage(end="2022-01-01T00:00+08:00", impacts=impacts))

    assert findings(exported(recorder.store)) == [(4, "unconfirmed")]


def test_a_profile_that_is_used_before_its_date_is_found(recorder):
    early = Profile(**recorder.profile().model_dump() | {"effective_from": date(2021, 1, 1)})
    record(replace(recorder, profiles=Profiles(early)), outage())

    assert findings(exported(recorder.store)) == [(4, "not_in_force")]


def test_neither_the_register_s_order_nor_bytes_that_are_not_text_make_a_difference(recorder):
    rows = [
        {"id": code, "type": "impact", "equipment": "L1", "facility": code, "limit_mw": 0}
        for code in ("WIND", "GAS")
    ]
    on_line = {"equipment": ["L1"], "impacts": []}
    record(recorder, *rows, outage(**on_line))
    record(recorder, outage("o2", revision=2, end=perth("23:00"), **on_line))
    record(recorder, message(claim(description="C:@tudes")).replace(b"@", b"\\\xc9"))
    lines = exported(recorder.store)

    assert [line["events"][0]["type"] for line in lines[-3:]] == ["outage", "refused", "refused"]
    assert findings(lines) == []


@pytest.mark.parametrize(("field", "value"), [("clock", "2020-03-04T00:00"), ("sender", {})])
def test_an_entry_of_another_shape_is_named(lines, field, value):
    lines[9][field] = value

    with pytest.raises(NotWhole, match="Entry 9 is not"):
        findings(lines)


def test_an_entry_cannot_claim_older_rules_than_the_one_before_it(lines):
    lines[9]["rules"] = 1
    shorten_the_notice(lines)

    assert [(each.entry, each.rules) for each in Recheck().differences(lines[1:])] == [(9, 2)]


def test_the_command_fails_on_a_wrong_result_that_verify_lets_pass(recorder, lines, tmp_path):
    shorten_the_notice(lines)
    file = saved(signed_again(lines, signing_key(recorder.store)), tmp_path)
    forewarn("audit", "verify", file)
    printed = forewarn("audit", "recheck", file, expect=1).stdout

    assert printed.startswith("Entry 9 (w1) differs.\n  recorded:  Advisory 1 v2")
    assert printed.endswith("  fields:    periods\n")


def test_what_would_a_90_minute_gate_closure_have_changed(lines, tmp_path):
    (tmp_path / "ninety.toml").write_text(NINETY.format(""))
    arguments = [saved(lines, tmp_path), "--profile", tmp_path / "ninety.toml", "--format=jsonl"]
    [change] = json_lines(forewarn("audit", "recheck", *arguments).stdout)

    assert (change["entry"], change["finding"]) == (9, "would_change")
    assert change["recorded"][1]["periods"][0]["end"] == perth("11:00")
    assert change["rechecked"][1]["periods"][0]["end"] == perth("10:30")
    assert change["rechecked"][2]["status"] == "rejected"


def test_the_profile_and_standing_data_of_the_time_come_from_the_export(tmp_path):
    (tmp_path / "ninety.toml").write_text(NINETY.format("effective_from = 2020-06-10"))
    files = ["--facilities", EXAMPLES / "facilities.csv", "--impacts", EXAMPLES / "impacts.csv"]
    forewarn(
        "replay",
        EXAMPLES / "events.jsonl",
        *files,
        "--profile",
        tmp_path / "ninety.toml",
        "--data",
        tmp_path,
    )
    (tmp_path / "ninety.toml").unlink()
    export = forewarn("audit", "export", "--data", tmp_path).stdout
    (tmp_path / "export").write_text(export)

    assert [line["adopts"]["name"] for line in json_lines(export)[1:] if line["adopts"]] == [
        "wem-2020",
        "ninety",
    ]
    said = forewarn("audit", "recheck", tmp_path / "export").stderr
    assert said.endswith("the profile is ninety.\n10 commands rechecked: no difference.\n")
    assert "The signer is unchecked" in said


def test_a_whole_scenario_verifies_and_rechecks(tmp_path):
    folder = scenario("mixed-timelines")
    forewarn(
        "replay",
        folder / "events.jsonl",
        "--facilities",
        folder / "facilities.csv",
        "--data",
        tmp_path,
    )
    (tmp_path / "export").write_text(forewarn("audit", "export", "--data", tmp_path).stdout)

    assert (
        "419 commands rechecked: no difference"
        in forewarn("audit", "recheck", tmp_path / "export").stderr
    )
