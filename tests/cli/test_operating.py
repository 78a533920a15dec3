"""An operator's first day, with nothing but the command line."""

import json
import socket
from datetime import UTC, datetime, timedelta
from functools import partial

import pytest

from forewarn.cli.common import opened
from forewarn.intake.intake import Intake, Submission
from tests.support import EXAMPLES, free_port
from tests.support.cli import forewarn, json_lines, serving
from tests.support.commands import claim, outage
from tests.support.timeline import SYSTEM_MANAGEMENT


@pytest.fixture
def run(tmp_path):
    run = partial(forewarn, cwd=tmp_path)
    run("init")
    run("import", "facilities", EXAMPLES / "facilities.csv")
    return run


@pytest.mark.slow
def test_from_init_to_a_notice_in_the_inbox(run, tmp_path, mailbox):
    run("import", "impacts", EXAMPLES / "impacts.csv")
    run("subscribers", "add", "trading@karri.example", "--participant", "KARRI")
    desk = run("tokens", "add", "desk", "--role", "system_management").stdout.strip()
    karri = run("tokens", "add", "karri", "--participant", "KARRI").stdout.strip()
    with (tmp_path / "forewarn-data/forewarn.toml").open("a") as settings:
        settings.write('[mail]\nhost = "127.0.0.1"\nsecurity = "none"\nsender = "a@b.example"\n')
    start = datetime.now(UTC) + timedelta(days=2)
    period = {"start": start.isoformat(), "end": (start + timedelta(hours=4)).isoformat()}
    (tmp_path / "outage.json").write_text(
        json.dumps(outage(impacts=[], equipment=["KRI T2"], **period), indent=2)
    )
    claims = [claim(f"c{mw}", facility="KARRI_GT1", mw=mw, **period) for mw in (74.5, 500)]
    port = free_port()
    submit = partial(run, "submit", "--url", f"http://127.0.0.1:{port}")
    env = {"FOREWARN_MAIL__PORT": mailbox.start().port}

    with serving("serve", port=port, log=tmp_path / "log", env=env, cwd=tmp_path) as server:
        assert "limits KARRI_GT1 to 45.5 MW" in submit("outage.json", "--token", desk).stdout
        assert "decided before" in submit("outage.json", "--token", desk).stderr
        assert "401" in submit("outage.json", "--token", "wrong", expect=2).stderr
        lines = "\n".join(map(json.dumps, claims))
        answer = submit("-", "--format=jsonl", input=lines, env={"FOREWARN_TOKEN": karri}, expect=1)
        assert [result["type"] for result in json_lines(answer.stdout)] == ["claim", "refused"]
        assert len(mailbox.wait_for("trading@karri.example", 2)) == 2

    assert server.returncode == 0
    log = json_lines((tmp_path / "log").read_text())
    assert [line["message"] for line in log if line["level"] != "info"] == ["Refused a command"]
    assert log[-1]["message"] == "Stopped"
    assert not any(private in repr(log) for private in (desk, karri, "trading@"))
    assert "No decision from" in submit("outage.json", "--token", desk, expect=2).stderr
    assert "C-1" in run("claims", "--status", "approved").stdout
    assert "mw: must be above 0 and at most" in run("attention").stdout


def test_standing_data_is_changed_one_value_at_a_time(run):
    assert (
        "0 revised, 0 withdrawn, 3 unchanged"
        in run("import", "facilities", EXAMPLES / "facilities.csv").stderr
    )
    run("facilities", "set", "KARRI_GT1", "--restart-minutes", "90")
    karri = json_lines(run("facilities", "list", "--format=jsonl").stdout)[1]
    assert (karri["restart_minutes"], karri["max_sent_out_mw"]) == (90, 120)
    assert "participant: is required" in run("facilities", "set", "NEW", expect=2).stderr
    run("facilities", "set", "KARRI_GT1", "--from=2099-10-01", "--capacity-credits=80")
    listed = run("facilities", "list").stdout
    assert listed.endswith("KARRI_GT1  From 1 Oct 2099 08:00 AWST: capacity_credits 80.\n")

    run("impacts", "set", "Line 1", "KARRI_GT1", "12.5")
    assert "not a registered facility" in run("impacts", "set", "Line 1", "NEW", "0").stderr
    run("impacts", "remove", "line 1", "NEW")
    assert "no row" in run("impacts", "remove", "line 1", "NEW", expect=2).stderr
    assert run("impacts", "list").stdout.splitlines()[1].split()[-2:] == ["KARRI_GT1", "12.5"]


def test_subscribers_and_tokens_come_and_go(run):
    run("subscribers", "add", "one@market.example")
    assert (
        "subscriber 1"
        in run("subscribers", "add", "ONE@market.example", "--contact-for=KARRI_GT1").stderr
    )
    assert (
        "not an e-mail address" in run("subscribers", "add", "a@b.example\nBcc: c", expect=2).stderr
    )
    assert "one@market.example" in run("subscribers", "list").stdout
    run("subscribers", "remove", "one@market.example")
    assert run("subscribers", "list", "--format=jsonl").stdout == ""

    assert (
        "no registered facility" in run("tokens", "add", "x", "--participant=KARI", expect=2).stderr
    )
    run("tokens", "add", "auditor", "--role=era")
    assert "auditor" in run("tokens", "list").stdout
    run("tokens", "revoke", "auditor")
    assert "has been used" in run("tokens", "add", "auditor", "--role=era", expect=2).stderr


def test_init_again_keeps_the_store_and_the_settings(run, tmp_path):
    settings = tmp_path / "forewarn-data/forewarn.toml"
    settings.write_text("# mine")
    run("init")

    assert settings.read_text() == "# mine"
    assert "KARRI_GT1" in run("facilities", "list").stdout


def test_serve_says_why_it_cannot_start(run, tmp_path):
    assert "forewarn init" in run("serve", "--data", tmp_path / "empty", expect=2).stderr
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Cannot listen" in run("serve", "--port", taken.getsockname()[1], expect=2).stderr


def test_the_move_from_sqlite_to_postgresql(run, postgres):
    on_postgres = {"FOREWARN_DATABASE": postgres.new_database()}
    before = run("facilities", "list").stdout

    assert "3 entries" in run("backup", "before-the-move").stderr
    run("restore", EXAMPLES / "impacts.csv", env=on_postgres, expect=2)
    assert "no store here" in run("claims", env=on_postgres, expect=2).stderr
    run("restore", "before-the-move", "--move", env=on_postgres)
    assert "from 3 entries" in run("rebuild", env=on_postgres).stderr
    assert run("facilities", "list", env=on_postgres).stdout == before
    assert "has entries" in run("restore", "before-the-move", env=on_postgres, expect=2).stderr


def test_dead_letters_and_deliveries_are_worked_from_the_command_line(run, tmp_path):
    run("subscribers", "add", "reader@market.example")
    good = outage(impacts=[{"facility": "KARRI_GT1", "limit_mw": 0}])
    cut = json.dumps(good)[:-1].encode()
    with opened(tmp_path / "forewarn-data") as recorder:
        Intake(recorder).decide(
            [Submission(cut, SYSTEM_MANAGEMENT, f"kafka:t:0:{n}") for n in (0, 1)]
        )
    first, second = (
        row["entry"] for row in json_lines(run("dead-letters", "list", "--format=jsonl").stdout)
    )

    (tmp_path / "mended.json").write_text(run("dead-letters", "show", first).stdout + "}")
    assert "limits KARRI_GT1" in run("dead-letters", "resubmit", first, "--file=mended.json").stdout
    run("dead-letters", "resubmit", second, expect=1)
    run("dead-letters", "dismiss", second, "--reason=The same again")
    assert run("dead-letters", "list", "--format=jsonl").stdout == ""

    listed = run("deliveries", "list", "--status=pending")
    assert "reader@market.example" in listed.stdout
    assert listed.stderr == "0 delivered + 1 pending + 0 failed = 1\n"
    assert run("deliveries", "retry").stderr == "0 pending again.\n"


def test_users_come_and_go(run):
    assert (
        "12 to 1,000"
        in run("users", "add", "auditor", "--role=era", input="short\n", expect=2).stderr
    )
    run("users", "add", "auditor", "--role=era", input="a long enough password\n")
    run("users", "password", "auditor", input="another long password\n")
    run("users", "add", "trader", "--participant=KARRI", "--oidc-subject=42")
    run("users", "remove", "auditor")

    assert [row["name"] for row in json_lines(run("users", "list", "--format=jsonl").stdout)] == [
        "trader"
    ]


def test_the_audit_log_from_the_command_line(run, tmp_path):
    (tmp_path / "key").write_text(run("audit", "key").stdout)
    (tmp_path / "kept").write_text(run("audit", "checkpoint").stdout)
    assert run("audit", "rotate-key").stdout != (tmp_path / "key").read_text()
    export = run("audit", "export").stdout
    verify = partial(run, "audit", "verify", "export", "--key=key", "--since=kept")

    (tmp_path / "export").write_text(export)
    assert verify().stdout.startswith("Whole: 4 entries, the last of 20")
    (tmp_path / "export").write_text(export.replace('"restart_minutes":40', '"restart_minutes":4'))
    assert verify(expect=1).stdout == "FAILED. Entry 2 (line 3) has been altered.\n"
    assert "--key:" in run("audit", "verify", "export", "--key=nonsense", expect=2).stderr
    assert (
        "Notices issued" in run("audit", "report", "--start=2020-03-01", "--end=2020-03-31").stdout
    )


def test_an_operator_s_code_is_kept_as_first_spelt_and_goes_with_its_role_only(tmp_path):
    def run(*arguments, **options):
        return forewarn(*arguments, "--data", tmp_path, **options)

    run("init")
    run("tokens", "add", "one", "--role", "network_operator", "--operator", "North")
    run("users", "add", "two", "--operator", "NORTH", input="a long enough password")
    run("subscribers", "add", "three@grid.example", "--operator", "north")
    run("operators", "add", "SOUTH")

    for what in ("tokens", "users", "subscribers"):
        assert "North" in run(what, "list").stdout
    assert run("operators", "list").stdout.split()[2::2] == ["default", "North", "SOUTH"]
    for wrong in (["--role", "era", "--operator", "X"], ["--operator", "a.b"]):
        assert "operator: " in run("tokens", "add", "four", *wrong, expect=2).stderr
