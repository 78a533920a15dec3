"""The outage book through the running service, the command line and Python."""

import csv
import json
from datetime import date

from playwright.sync_api import expect

from forewarn import open_outage_book
from forewarn.access.subscribers import subscribe
from forewarn.rules.market.actors import Role
from tests.support import both_backends, eventually
from tests.support.cli import forewarn
from tests.support.commands import outage, own_outage, perth
from tests.support.live import running
from tests.support.mail import text_of
from tests.support.pages import follow, press, sign_in
from tests.support.store import entries
from tests.support.timeline import ERA, GASCO, NETWORK_OPERATOR, SYSTEM_MANAGEMENT, WINDCO


def journalled(recorder, kind):
    return [e for entry in entries(recorder.store) for e in entry.events if e.type == kind]


@both_backends
def test_reminders_go_once_across_restarts_and_a_miss_reaches_the_report(
    desk, recorder, clock, mailbox
):
    subscribe(recorder, SYSTEM_MANAGEMENT, "desk@gas.example", Role.PARTICIPANT, "GASCO")
    desk.send(outage(impacts=[{"facility": "GAS", "limit_mw": 60}]))
    desk.send(own_outage(provisional_from=perth("09:00")))
    mail = mailbox.start().settings()
    for now, reminders, misses in [
        (perth("17:00"), 1, 0),
        ("2020-03-18T08:00+08:00", 2, 0),
        ("2020-03-20T08:01+08:00", 2, 1),
    ]:
        clock.set(now)
        with running(recorder, mail=mail) as live:
            eventually(lambda: len(journalled(recorder, "reminder")) >= reminders)  # noqa: B023
            eventually(lambda: len(journalled(recorder, "flag")) >= misses)  # noqa: B023
            live.wait_for_outbox()
    desk.send(own_outage(revision=2, mw=60, late_reason="Overlooked"))
    with running(recorder) as live:
        report = live.get("/api/audit/report", ERA, start="2020-03-01", end="2020-03-31").json()

    texts = [" ".join(text_of(message).split()) for message in mailbox.to("desk@gas.example")]
    assert sum("No claim covers the constraint on GAS" in text for text in texts) == 1
    assert sum("full and final details are due by" in text for text in texts) == 1
    assert [f["value"] for f in report["figures"] if f["id"] == "deadline_missed"] == [1]


def test_python_the_command_line_and_the_api_give_the_same_figures(desk, live, tmp_path):
    desk.send(own_outage())
    desk.temperature(43)
    data = ["--data", tmp_path / "data"]
    with open_outage_book(tmp_path / "data") as book:
        rows = book.quantities(date(2020, 3, 4))
    printed = forewarn("quantities", *data, "--day", "2020-03-04", "--format=csv").stdout
    served = live.get("/api/quantities", ERA, day="2020-03-04", format="csv").text

    assert printed.splitlines() == served.splitlines()
    assert f"GAS,{perth('09:00')},50,0,0,27.3,0,0,60" in printed
    table = csv.DictReader(printed.splitlines())
    assert [float(row["cafo"]) for row in table] == [float(row.cafo) for row in rows]
    assert len(rows) == 3 * 48

    interval = {"interval": perth("09:00"), "dispatched_mw": 99, "sent_out_mw": 60}
    for command, facility, asked, field, expected in [
        ("rates", [], {"first_day": "2020-03-04", "last_day": "2020-03-04"}, "eligible_hours", 24),
        (
            "capacity-test",
            ["GAS"],
            {"start": perth("09:00"), "end": perth("10:00")},
            "exempt",
            True,
        ),
        ("excuse", ["GAS"], interval, "excused", True),
    ]:
        options = [f"--{name.replace('_', '-')}={value}" for name, value in asked.items()]
        which = facility or ["--facility=GAS"]
        [row] = json.loads(forewarn(command, *which, *options, *data, "--format=json").stdout)
        assert row[field] == expected
        assert live.get(f"/api/{command}", GASCO, facility="GAS", **asked).json() in (row, [row])


def test_a_participant_reads_only_its_own_book(desk, live, clock, tmp_path):
    clock.set("2020-05-01T10:00+08:00")
    desk.send(own_outage(late_reason="Overlooked"))
    day = {"day": "2020-03-04"}

    assert {row["facility"] for row in live.get("/api/quantities", WINDCO, **day).json()} == {
        "WIND"
    }
    assert live.get("/api/quantities", WINDCO, facility="GAS", **day).status_code == 422
    assert live.get("/api/quantities", NETWORK_OPERATOR, **day).status_code == 403
    assert live.visitor(WINDCO).get("/book/GAS").status_code == 404
    late = (live.get("/api/recalculations", who).json() for who in (WINDCO, GASCO))
    assert [len(each["recalculations"]) for each in late] == [0, 1]
    assert "Late change" in live.visitor(GASCO).get("/book/GAS").text
    printed = forewarn("recalculations", "--data", tmp_path / "data", "--format=csv").stdout
    assert printed.splitlines()[1:] == ["GASCO,GAS,2020-03-04,2020-03-04"]


def test_system_management_changes_standing_data_and_approves_a_request(desk, live, page):
    desk.send(own_outage(kind="planned", status="submitted"), GASCO)
    sign_in(page, live, SYSTEM_MANAGEMENT)
    follow(page, "Queue")
    follow(page, "Decide G-1")
    press(page, "Approve")
    expect(page.get_by_role("status")).to_contain_text("is approved")
    page.goto(f"{live.url}/send/facility_change?facility=GAS")
    page.locator("[name=effective_from]").fill("2020-03-04")
    page.locator("[name=capacity_credits]").fill("100")
    press(page, "Preview")
    press(page, "Send")

    follow(page, "Standing data")
    expect(page.get_by_text("From 4 Mar 2020 08:00 AWST: capacity_credits 100.")).to_be_visible()
    assert desk.row().capo == 40
    desk.send(own_outage(kind="planned", status="withdrawn", revision=2), GASCO)


def test_a_participant_logs_an_outage_and_sees_what_it_comes_to(desk, live, page):
    desk.gas(loss_factor=1)
    sign_in(page, live, GASCO)
    page.goto(f"{live.url}/facilities/GAS")
    follow(page, "Outage book")
    follow(page, "Log an outage")
    page.locator("[name=outage]").fill("G-<1>")
    page.locator("[name=start]").fill("2020-03-01T09:00")
    page.locator("[name=end]").fill("2020-03-01T17:00")
    page.locator("[name=kind]").select_option("forced")
    page.locator("[name=status]").select_option("reported")
    page.locator("[name=mw]").fill("50")
    press(page, "Preview")
    press(page, "Send")

    page.goto(f"{live.url}/book/GAS")
    expect(page.get_by_role("cell", name="50 (30)")).to_have_count(1)
    expect(page.get_by_text("G-<1>")).to_be_visible()
    follow(page, "Net STEM Shortfall")
    table = page.get_by_label("The table")
    table.fill(table.input_value() + "GASCO,GAS,2020-03-01T09:00+08:00,90,45,90")
    press(page, "Work it out")
    expect(page.get_by_role("cell", name="15 MW")).to_be_visible()
