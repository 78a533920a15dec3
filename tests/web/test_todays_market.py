"""Shared limits and a battery under wem-2023, from the files that bring them to every way out."""

import csv
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest
from icalendar import Calendar

from forewarn.access.subscribers import subscribe
from forewarn.config.settings import ReserveSettings
from forewarn.profiles import load_profiles
from forewarn.reserve.reserve import Reserve
from tests.support.commands import outage, perth, record
from tests.support.files import events, imported
from tests.support.live import filled, running
from tests.support.mail import text_of
from tests.support.timeline import SYSTEM_MANAGEMENT

REGISTER = "equipment,facility,limit_mw,withdrawal_limit_mw\nL1,GAS;WIND,100,\nL1,BESS,,0\n"
SPAN = {"start": perth("09:05"), "end": perth("17:00")}
LINE_OUT = outage(equipment=["L1"], impacts=[], **SPAN)


@pytest.fixture
def recorder(recorder):
    recorder = replace(recorder, profiles=load_profiles([Path("wem-2023")]))
    imported(
        recorder,
        "facilities",
        "facility,participant,kind,max_sent_out_mw,max_withdrawal_mw,capacity_credits\n"
        "BESS,WINDCO,storage,50,40,0\n",
        "facility,credits\nWIND,80\nGAS,100\nCOAL,200\n",
    )
    imported(recorder, "impacts", REGISTER)
    return recorder


def latest(live, code):
    return live.get("/api/advisories", facility=code).json()["advisories"][0]


def test_they_reach_the_json_the_limits_the_feeds_and_the_mail(recorder, mailbox):
    subscribe(recorder, SYSTEM_MANAGEMENT, "reader@market.example")
    with running(recorder, mail=mailbox.start().settings()) as live:
        live.post(LINE_OUT)
        live.wait_for_outbox()
        wind, battery = latest(live, "WIND"), latest(live, "BESS")
        day = {"start": perth("08:00"), "format": "csv"}
        rows = list(csv.DictReader(live.get("/api/facilities/BESS/limits", **day).iter_lines()))
        calendar = Calendar.from_ical(live.get("/constraints.ics").text).walk("VEVENT")
        feed = live.get("/advisories.atom").text

    assert wind["shared"] == [SPAN | {"limit_mw": 100, "facilities": ["GAS", "WIND"]}]
    assert wind["periods"] == [SPAN | {"limit_mw": 100}]
    assert (battery["periods"], battery["withdrawal_periods"]) == ([], [SPAN | {"limit_mw": 0}])
    assert len(rows) == 288
    assert [(r["limit_mw"], r["withdrawal_limit_mw"]) for r in rows[12:14]] == [
        ("", ""),
        ("", "0.0"),
    ]
    assert sorted(str(each["summary"]) for each in calendar)[:2] == [
        "BESS may not charge (outage N-1)",
        "GAS limited to 100 MW, or less under a shared limit (outage N-1)",
    ]
    assert "WIND shares 100 MW with GAS" in feed
    mails = {
        each["Subject"].partition(",")[0]: each for each in mailbox.to("reader@market.example")
    }
    assert set(mails) == {"BESS no charging", "GAS 100 MW shared", "WIND 100 MW shared"}
    assert "GAS and WIND" in text_of(mails["WIND 100 MW shared"])


def test_the_board_draws_a_shared_limit_once(live, clock):
    clock.set(perth("08:00"))
    live.post(LINE_OUT)
    board = live.get("/").text

    assert (board.count('class="track shared"'), board.count('class="track withdrawal"')) == (1, 1)


@pytest.mark.parametrize(
    ("more", "available"),
    [
        ([], 300),
        ([{"facility": "GAS", "limit_mw": 10}], 290),
        # GAS is in both, so the most is WIND's 80 and COAL's 150.
        ([{"facilities": ["GAS", "COAL"], "limit_mw": 150}], 230),
    ],
)
def test_the_margin_counts_a_shared_limit_once(recorder, more, available):
    imported(recorder, "forecast", "interval_start,load_mw\n4/3/2020 08:00,60\n5/3/2020 08:00,60\n")
    record(recorder, LINE_OUT, outage("o2", outage="N-2", impacts=more))
    margins = Reserve(recorder, ReserveSettings()).by_interval(date(2020, 3, 4))

    assert len(margins) == 288
    assert [margins[n].available_mw for n in (0, 20)] == pytest.approx([380, available])


def test_the_forms_take_them_and_give_them_back(live):
    desk = live.visitor(SYSTEM_MANAGEMENT)
    fields = {"outage": "N-1", "revision": "1", "kind": "planned", "status": "approved"}
    fields |= {"start": "2020-03-04T09:05", "end": "2020-03-04T17:00"}
    fields |= {"impacts.0.facility": "WIND; GAS", "impacts.0.limit_mw": "100"}
    fields |= {"impacts.1.facility": "BESS", "impacts.1.withdrawal_limit_mw": "5"}
    desk.send_command("network_outage", **fields)
    shorter = filled(desk.get("/send/network_outage?outage=N-1")) | {"end": "2020-03-04T16:00"}
    desk.send_command("network_outage", **shorter)

    span = SPAN | {"end": perth("16:00")}
    assert latest(live, "GAS")["shared"] == [
        span | {"limit_mw": 100, "facilities": ["GAS", "WIND"]}
    ]
    assert latest(live, "BESS")["withdrawal_periods"] == [span | {"limit_mw": 5}]

    higher = {"ground": "mistaken_entry", "reason": "Typo", "shared.0.limit_mw": "120"}
    as_published = filled(desk.get("/send/correction?outage=N-1&facility=GAS"))
    desk.send_command("correction", **as_published | higher | {"periods.0.limit_mw": "120"})
    assert latest(live, "WIND")["shared"][0]["limit_mw"] == 120


def test_a_schedule_takes_them(recorder):
    row = "N-5,L9,2020-03-18 09:00,2020-03-18 17:00,approved"
    content = (
        "outage,equipment,start,end,status,facility,limit_mw,withdrawal_limit_mw\n"
        f"{row},GAS;WIND,100,\n{row},BESS,,0\n"
    )
    notices = {n.facility: n for n in events(imported(recorder, "schedule", content), "notice")}

    assert notices["GAS"].shared[0].facilities == ("GAS", "WIND")
    assert notices["BESS"].withdrawal_periods[0].limit_mw == 0
    assert not imported(recorder, "schedule", content).changes
