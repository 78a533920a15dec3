import csv
import json
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from itertools import product
from math import prod
from pathlib import Path

import pytest
from playwright.sync_api import expect

from forewarn.config.settings import ReserveSettings
from forewarn.errors import UnusableInput
from forewarn.intake.intake import Intake
from forewarn.profiles import load_profiles
from forewarn.reserve import reserve as module
from forewarn.reserve.reserve import Reserve
from tests.support import both_backends, shared
from tests.support.cli import forewarn
from tests.support.commands import (
    advisory,
    claim,
    message,
    outage,
    own_outage,
    perth,
    record,
    withdrawal,
)
from tests.support.files import PERTH, imported, planned
from tests.support.live import running
from tests.support.pages import follow, press, sign_in
from tests.support.timeline import ERA, NETWORK_OPERATOR, SYSTEM_MANAGEMENT

DAY = date(2020, 3, 4)
HEADER = "interval_start,load_mw\n"
COAL_OUT = [{"facility": "COAL", "limit_mw": 0}]
PLANNED = {"kind": "planned", "status": "approved"}


def forecast(**by_day):
    """March 2020, with 60 MW on each Trading Day but those given as `d4=...`."""
    return HEADER + "".join(f"{d}/3/2020 08:00,{by_day.get(f'd{d}', 60)}\n" for d in range(1, 29))


@pytest.fixture
def reserve(recorder):
    """Credits of 320 MW, against a Planning Margin of 200 + 70 MW less 200."""
    imported(recorder, "facilities", "facility,credits\nWIND,20\nGAS,100\nCOAL,200\n")
    imported(recorder, "forecast", forecast())
    return Reserve(recorder, ReserveSettings(interruptible_load_mw=200))


@pytest.fixture
def adelaide(reserve):
    """Intervals of 5 minutes, and clocks that go back on 5 April and forward on 4 October."""
    profiles = load_profiles([Path(__file__).parents[1] / "data/five-minute.toml"])
    return replace(reserve, recorder=replace(reserve.recorder, profiles=profiles))


@pytest.fixture
def live(reserve):
    with running(reserve.recorder, reserve=reserve.settings) as live:
        yield live


def at(reserve, hour):
    [row] = (
        m
        for m in reserve.by_interval(DAY)
        if m.interval_start.astimezone(PERTH).isoformat() == perth(hour)
    )
    return row


def assess(reserve, command):
    return reserve.assess(Intake(reserve.recorder).preview(message(command), SYSTEM_MANAGEMENT))


@both_backends
def test_overlapping_outages_constraints_and_claims_count_once(reserve):
    def gas(mw):
        return [{"facility": "GAS", "limit_mw": mw}]

    sent = record(
        reserve.recorder,
        outage(impacts=gas(80)),
        outage("o2", outage="N-2", impacts=gas(70), start=perth("10:00"), end=perth("14:00")),
        claim(facility="GAS", mw=30),
        own_outage(**PLANNED, start=perth("11:00"), end=perth("13:00"), mw=50),
        own_outage("g2", outage="G-2", start=perth("12:00"), end=perth("13:00"), mw=110),
    )

    assert {each.entry.outcome for each in sent} == {"applied"}
    left = [at(reserve, f"{hour:02}:00").available_mw - 220 for hour in range(8, 13)]
    assert left == [100, 80, 70, 60, 0]
    assert (at(reserve, "12:00").margin_mw, at(reserve, "12:00").planning_margin_mw) == (160, 70)


def test_what_is_only_submitted_or_not_operating_does_not_count(reserve):
    change = {"id": "c", "type": "facility_change", "effective_from": str(DAY)}
    record(
        reserve.recorder,
        outage(status="submitted", impacts=COAL_OUT),
        own_outage(kind="planned", status="submitted"),
        own_outage("g2", outage="G-2", kind="planned", status="accepted", mw=20),
        change | {"facility": "WIND", "commercial_operation": False},
    )

    assert at(reserve, "09:00").available_mw == 290


@pytest.mark.parametrize(("needed", "breach"), [(260, False), (260.1, True)])
def test_a_set_planning_margin_is_breached_only_from_below(reserve, needed, breach):
    row = at(Reserve(reserve.recorder, ReserveSettings(planning_margin_mw=needed)), "09:00")

    assert (row.planning_margin_mw, row.breach) == (needed, breach)


def test_unserved_energy_is_that_of_every_state_at_the_rates_in_the_book(reserve):
    history = "facility,kind,start,end,mw\nGAS,forced,1/1/2019 08:00,11/4/2019 08:00,110"
    imported(reserve.recorder, "history", history)
    imported(reserve.recorder, "forecast", forecast(d4=250))
    units = [(20, 0.001), (100, 100 / 425), (200, 0.001)]

    mw = sum(
        prod(rate if out else 1 - rate for (_, rate), out in zip(units, state, strict=True))
        * max(0, 250 - sum(size for (size, _), out in zip(units, state, strict=True) if not out))
        for state in product([0, 1], repeat=3)
    )
    assert at(reserve, "09:00").eue_mwh == pytest.approx(mw / 2)
    [week] = reserve.by_week(date(2020, 3, 2), date(2020, 3, 8))
    assert (week.peak_load_mw, week.margin_mw, week.forecast_hours) == (250, 70, 168)
    assert week.eue_mwh == pytest.approx(mw * 24, rel=0.01)


@pytest.mark.parametrize(
    "command", [outage(impacts=COAL_OUT), own_outage(**PLANNED, facility="COAL", mw=200)]
)
def test_a_breach_shows_before_and_after_with_a_draft_and_the_nearest_dates(reserve, command):
    imported(reserve.recorder, "forecast", forecast(d2=50, d7=51, d9=50))
    found = assess(reserve, command)

    before, after = found.cases
    assert (before.tightest.margin_mw, before.tightest.breach_hours) == (260, 0)
    assert (after.tightest.margin_mw, after.tightest.breach_hours) == (60, 8)
    assert after.eue_mwh > 100 * before.eue_mwh > 0
    assert [f"{fit.start.astimezone(PERTH):%d %H:%M}" for fit in found.fits] == [
        "02 09:00",
        "09 09:00",
    ]
    assert not found.is_partial
    assert reserve.drafts() == []
    record(reserve.recorder, command)
    assert reserve.drafts() == found.drafts
    assert "for 8 hours in the week of 2 Mar 2020" in found.drafts[0].details

    for fit in found.fits:
        moved = {"outage": "New", "start": fit.start.isoformat(), "end": fit.end.isoformat()}
        assert assess(reserve, command | moved).cases[-1].tightest.breach_hours == 0


def test_no_date_is_suggested_that_is_locked_or_has_no_forecast(reserve, clock):
    imported(reserve.recorder, "forecast", forecast(d2=50))
    clock.set("2020-03-02T07:00+08:00")

    assert assess(reserve, outage(impacts=COAL_OUT)).fits == []
    assert assess(reserve, outage(impacts=COAL_OUT, end="2020-04-04T00:00Z")).is_partial
    assert assess(reserve, outage(start="2020-05-04T00:00Z", end="2020-05-05T00:00Z")) is None


def test_no_date_is_suggested_on_which_the_work_would_start_before_the_lock(reserve):
    imported(reserve.recorder, "forecast", forecast(d2=50, d9=50))
    limited = [COAL_OUT[0] | {"start": perth("09:00")}]

    [fit] = assess(reserve, outage(start="2020-03-02T09:00+08:00", impacts=limited)).fits
    assert f"{fit.end.astimezone(PERTH):%d %H:%M}" == "09 17:00"


def test_suggested_dates_keep_the_time_of_day_when_the_clocks_change(adelaide):
    rows = (f"2020-04-0{day} 04:00+09:30,{50 if day == 7 else 60}\n" for day in range(1, 9))
    imported(adelaide.recorder, "forecast", HEADER + "".join(rows))
    times = {"start": "2020-04-03T09:00+10:30", "end": "2020-04-03T09:05+10:30"}
    found = assess(adelaide, outage(impacts=COAL_OUT, **times))

    zone = adelaide.recorder.profile().time.zone
    assert [f"{fit.start.astimezone(zone):%d %H:%M}" for fit in found.fits] == ["07 09:00"]


def test_a_draft_rounds_hours_that_do_not_divide(adelaide):
    record(adelaide.recorder, outage(impacts=COAL_OUT, end=perth("09:20")))

    assert "for 0.33 hours in" in adelaide.drafts()[0].details


def test_a_breach_that_returns_after_a_withdrawal_is_drafted_as_a_new_advisory(reserve):
    def publish(revision):
        [draft] = reserve.drafts()
        fields = vars(draft) | {"start": draft.start.isoformat(), "end": draft.end.isoformat()}
        sent = advisory(f"{draft.advisory} {revision}", revision=revision, **fields)
        assert record(reserve.recorder, sent)[0].entry.refusal is None
        assert reserve.drafts() == []
        return draft.advisory, draft.status

    for name, suffix in [("N-1", ""), ("N-2", " (2)"), ("N-3", " (3)")]:
        record(reserve.recorder, outage(name, outage=name, impacts=COAL_OUT))
        assert publish(1) == (f"Low reserve 2020-03-02{suffix}", "issued")
        record(reserve.recorder, withdrawal(f"no {name}", outage=name))
        assert publish(2) == (f"Low reserve 2020-03-02{suffix}", "withdrawn")


def test_an_outage_that_is_only_submitted_is_assessed_but_promises_no_draft(reserve):
    found = assess(reserve, outage(status="submitted", impacts=COAL_OUT))

    assert (found.cases[-1].tightest.breach_hours, found.drafts) == (8, [])


def test_a_day_at_the_end_of_the_calendar_is_refused(reserve):
    for ask in (reserve.by_week, reserve.by_interval):
        with pytest.raises(UnusableInput, match="day: must be in the years 1970 to 2999"):
            ask(date.max)


def test_approving_an_accepted_outage_also_shows_the_margin_without_it(reserve):
    record(reserve.recorder, outage(status="accepted", impacts=COAL_OUT))

    cases = assess(reserve, outage("o2", revision=2, impacts=COAL_OUT)).cases
    assert [(case.name, case.tightest.margin_mw) for case in cases] == [
        ("Without it", 260),
        ("Before", 60),
        ("After", 60),
    ]


def test_a_forecast_changes_only_the_intervals_that_it_has(reserve):
    rows = [("09:00", 5), ("09:15", 7), ("09:30", 8), ("09:45", 6)]
    file = HEADER + "".join(f"4/3/2020 {start},{mw}\n" for start, mw in rows)
    imported(reserve.recorder, "forecast", file)

    assert [row.load_mw for row in reserve.by_interval(DAY)[1:5]] == [60, 7, 8, 60]
    assert planned(reserve.recorder, "forecast", file).changes == []


@pytest.mark.parametrize(
    ("first", "days", "hours"),
    [
        (date(2020, 3, 30), [0, 7], [169, 168]),
        (date(2020, 3, 23), [0, 7], [168, 169]),
        (date(2020, 9, 21), [0, 7, 14], [168, 167, 168]),
        (date(2020, 9, 28), range(14), [167, 168]),
    ],
)
def test_daily_and_weekly_rows_follow_the_local_clock(adelaide, first, days, hours):
    zone = adelaide.recorder.profile().time.zone
    starts = (datetime.combine(first + timedelta(day), time(4), zone) for day in days)
    rows = (f"{start.isoformat()},{start:%W}\n" for start in starts)
    imported(adelaide.recorder, "forecast", HEADER + "".join(rows))

    weeks = adelaide.by_week(first)
    assert [week.forecast_hours for week in weeks] == hours
    assert [week.peak_load_mw for week in weeks] == [int(f"{week.week:%W}") for week in weeks]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("09:00,1 10:00,1 12:00,1", "row 4: follows a gap, 4 Mar 2020 11:00 to 12:00 AWST"),
        ("09:00,1 09:00,2", "row 3: load_mw: contradicts file, row 2"),
        ("09:00,-1", "row 2: load_mw: '-1' must not be negative"),
    ],
)
def test_a_bad_forecast_is_refused(recorder, rows, cause):
    file = HEADER + "".join(f"4/3/2020 {row}\n" for row in rows.split())

    with pytest.raises(UnusableInput, match=cause):
        planned(recorder, "forecast", file).tallies[0].check()


def test_the_real_fleet_gives_the_planning_margin_of_the_2019_report(tmp_path):
    data = ["--data", tmp_path, "--as-of", "2019-09-30 09:00"]
    load = shared("data/load/operational-demand-CY2019-20.csv")
    registers = (shared(f"data/wem/facility-{name}.csv") for name in ("meta", "capacities"))
    forewarn("import", "facilities", *registers, *data)
    forewarn("import", "forecast", load, *data)
    days = ["--day", "2019-10-01", "--last-day", "2020-09-30", "--format", "json"]
    env = {"FOREWARN_RESERVE__INTERRUPTIBLE_LOAD_MW": 42}

    weeks = json.loads(forewarn("margin", *data[:2], *days, env=env).stdout)
    assert {round(week["planning_margin_mw"]) for week in weeks} == {518}
    with load.open() as file:
        peak = max(float(row["Operational Demand (MW)"]) for row in csv.DictReader(file))
    assert max(week["peak_load_mw"] for week in weeks) == peak
    assert min(weeks, key=lambda week: week["margin_mw"]) == max(weeks, key=lambda w: w["eue_mwh"])


def test_a_controller_sees_a_breach_approves_and_publishes_and_withdraws_the_draft(live, page):
    imported(live.recorder, "forecast", forecast(d9=50))
    live.post(outage(status="submitted", impacts=COAL_OUT), NETWORK_OPERATOR)
    sign_in(page, live, SYSTEM_MANAGEMENT)
    follow(page, "Decide")
    expect(page.locator("#panel")).to_contain_text("60.0 MW at 4 Mar 2020 09:00 AWST")
    expect(page.locator("#panel")).to_contain_text("It would fit in 9 Mar 2020 09:00 to 17:00")
    press(page, "Approve")
    expect(page.get_by_text("Notices issued: 1")).to_be_visible()

    for where, action, said in [("Queue", "Publish", "is"), ("Margin", "Withdraw", "is no longer")]:
        follow(page, where)
        follow(page, action)
        press(page, "Preview")
        press(page, "Send")
        expect(page.get_by_text("is published")).to_be_visible()
        latest = live.get("/api/advisories").json()["advisories"][0]
        assert latest["details"].startswith(f"Low reserve {said} forecast")
        assert live.service.app.state.site.reserve.drafts() == []
        live.post(withdrawal())
    assert latest["withdrawn"]
    assert live.get(f"/api/margin?by=interval&day={DAY}", ERA).json()[0]["margin_mw"] == 260


def test_a_notice_does_not_wait_for_the_margin_or_depend_on_it(live, monkeypatch):
    calls = []

    def broken(*arguments):
        calls.append(arguments)
        raise ArithmeticError

    monkeypatch.setattr(module, "read_outlook", broken)
    assert live.post(outage()).status_code == 200
    assert calls == []

    desk = live.visitor(SYSTEM_MANAGEMENT)
    fields = {name: value for name, value in outage(outage="N-2").items() if name != "id"}
    fields |= {"impacts.0.facility": "COAL", "impacts.0.limit_mw": 0, "impacts": ""}
    assert desk.send_command("network_outage", **fields).status_code == 303
    assert len(calls) == 1, "for the preview alone"
    assert "could not be worked out" in desk.get("/desk/queue").text
    assert desk.get("/desk").status_code == 200
