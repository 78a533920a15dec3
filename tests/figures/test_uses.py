"""Appendix B's uses of outage quantities."""

import json
from datetime import date
from decimal import Decimal

import pytest

from tests.support.cli import forewarn
from tests.support.commands import claim, outage, own_outage, perth
from tests.support.timeline import GASCO, SYSTEM_MANAGEMENT, WINDCO

DAY = date(2020, 3, 4)


@pytest.fixture
def scheduled(desk, clock):
    """GAS has 60 MW planned and 10 MW forced in advance, and then trips on the day."""
    desk.gas(loss_factor="0.98", runs_on="dual", liquid_sent_out_mw=100)
    desk.send(own_outage(kind="planned", status="approved", mw=60))
    desk.send(own_outage(outage="G-2", mw=10))
    desk.send(outage())
    desk.send(claim(mw=50, end=perth("10:00")))
    desk.send({"type": "load_forecast", "trading_day": str(DAY), "mw": [20] * 47 + [30]})
    clock.set(perth("09:00"))
    desk.send(own_outage(outage="G-3", mw=40))
    return desk


def test_supply_capability_is_less_what_was_scheduled_and_capacity_adjusted(scheduled):
    row = scheduled.book.facility_capability(DAY, facility="GAS")[2]

    # Of 70 MW out, 20 have no Capacity Credits.
    assert (row.supply_mwh, row.non_liquid_mwh) == (Decimal("29.4"),) * 2
    assert (row.liquid_mwh, row.planned_and_consequential_mw) == (Decimal("24.5"), 50)


def test_a_participant_gets_the_sum_of_its_own_and_is_told_of_a_guess(scheduled, live):
    scheduled.gas(facility="OIL", max_sent_out_mw=20, capacity_credits=20, runs_on="liquid")
    answer = live.get("/api/capability", GASCO, day=DAY)

    assert [row["supply_mwh"] for row in answer.json()[1:3]] == [63.9, 39.4]
    assert {row["participant"] for row in answer.json()} == {"GASCO"}
    assert json.loads(answer.headers["Forewarn-Warnings"]) == [
        "OIL has no loss_factor, so 1 is used."
    ]
    oil = live.get(f"/api/capability?day={DAY}&by=facility", GASCO).json()[-1]
    assert (oil["liquid_mwh"], oil["non_liquid_mwh"]) == (10, None)


def test_load_watch_has_each_business_day_of_the_week(scheduled, tmp_path, live):
    options = "--day", DAY, "--dsm-mw", 5, "--data", tmp_path / "data", "--format", "csv"
    assert forewarn("load-watch", *options).stdout.splitlines() == [
        "day,capacity_mw,dsm_mw,outages_mw,available_mw,peak_load_mw,spare_mw",
        "2020-03-03,90,5,0,95,,",  # Monday was Labour Day.
        "2020-03-04,90,5,50,45,30,15",
        "2020-03-05,90,5,0,95,,",
        "2020-03-06,90,5,0,95,,",
    ]
    asked = (live.get("/api/load-watch", by, day=DAY) for by in (SYSTEM_MANAGEMENT, GASCO))
    assert [answer.status_code for answer in asked] == [200, 403]


def test_the_relevant_level_has_the_intervals_with_a_consequential_outage(
    scheduled, live, tmp_path
):
    rows = live.get("/api/relevant-level", WINDCO, day="2016-01-01", last_day="2020-12-31").json()

    assert [tuple(row.values()) for row in rows] == [
        ("WIND", perth("09:00"), 50, 30),
        ("WIND", perth("09:30"), 50, 30),
    ]
    options = "--day", DAY, "--data", tmp_path / "data", "--format", "json"
    assert json.loads(forewarn("relevant-level", *options).stdout) == rows
    page = live.visitor(WINDCO).get("/book/WIND?day=2020-03-04&download=relevant-level")
    assert page.text.count("WIND") == 2
