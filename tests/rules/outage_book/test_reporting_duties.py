"""A generator's own outages, and their deadlines. 4 March 2020 is a Wednesday."""

from datetime import date

import pytest

from forewarn.rules.market.business_days import end_of_business_day
from forewarn.rules.vocabulary.outage_book import FacilityOutage
from tests.support.timeline import GASCO, NETWORK_OPERATOR, WINDCO


@pytest.fixture
def market(market):
    market.send("facility_change", facility="GAS", effective_from="2020-01-01", capacity_credits=90)
    return market


def test_only_system_management_approves_a_planned_outage(market):
    assert market.own_outage("submitted", by=GASCO).types == ["facility_outage"]
    assert market.own_outage("approved", by=GASCO).events[0].cause == "forbidden"
    assert market.own_outage("approved").types == ["facility_outage"]
    assert market.own_outage("approved", by=GASCO, mw=40).types == ["facility_outage"]
    assert "may only shrink" in market.own_outage("approved", by=GASCO, mw=41).refusal


@pytest.mark.parametrize("other", [WINDCO, NETWORK_OPERATOR])
def test_nobody_logs_or_withdraws_another_s_outage(market, other):
    assert market.own_outage(by=other).events[0].cause == "forbidden"
    market.own_outage(by=GASCO)
    withdrawal = market.send("facility_outage", other, outage="G-1", revision=9, status="withdrawn")

    # A participant's reference is its own, so it has only withdrawn one that nobody knows.
    assert withdrawal.flags == ["unknown_outage"] if other.participant else withdrawal.refusal
    assert market.state.get(FacilityOutage, "GASCO", "G-1").counted


def test_a_planned_outage_s_past_is_fixed_but_it_may_end_early(market):
    market.own_outage("approved")
    market.at("12:10")

    assert "for the past" in market.own_outage("withdrawn").refusal
    assert "for the past" in market.own_outage("approved", end="11:00").refusal
    assert market.own_outage("approved", end="12:00").types == ["facility_outage"]


def test_a_forced_outage_needs_a_reason_after_15_days_and_is_refused_after_9_months(market):
    assert market.at("20 Mar 08:00").own_outage().types == ["facility_outage"]
    assert "late_reason: is required" in market.at("20 Mar 08:01").own_outage(mw=60).refusal

    late = market.own_outage(mw=60, late_reason="Meter fault")
    [recalculation] = late.of("recalculation")
    assert (recalculation.first_day, recalculation.last_day) == (date(2020, 3, 4),) * 2
    assert (
        "9 months"
        in market.at("6 Dec").own_outage("withdrawn", kind="forced", late_reason="x").refusal
    )


def test_a_late_extension_names_only_the_days_that_it_changes(market):
    market.own_outage(end="6 Mar 08:00")
    late = market.at("1 May").own_outage(end="8 Mar 08:00", late_reason="Found in a review")

    assert [(r.first_day.day, r.last_day.day) for r in late.of("recalculation")] == [(6, 7)]


@pytest.mark.parametrize(
    ("after", "due"),
    [
        ("4 Mar 09:00", "10 Mar"),
        ("28 Feb 09:00", "6 Mar"),  # Labour Day is in March here alone.
        ("9 Apr 09:00", "17 Apr"),  # Easter.
        ("29 May 09:00", "5 Jun"),  # Western Australia Day.
    ],
)
def test_three_business_days_on_the_western_australian_calendar(market, after, due):
    assert end_of_business_day(market.profiles.first, 3, market.time(after)) == market.time(due)


@pytest.mark.parametrize(
    ("fields", "last_moment"),
    [
        ({"end": "5 Mar 09:00"}, "5 Mar 09:00"),
        ({}, "11 Mar 00:00"),
        ({"metered_mwh": 30, "meter_data_at": "12 Mar 10:00"}, "18 Mar 00:00"),
        ({"metered_mwh": 30}, "20 Mar 08:00"),
        ({"facility": "WIND"}, "20 Mar 08:00"),
    ],
    ids=["24 hours", "third Business Day", "meter data", "no meter data yet", "intermittent"],
)
def test_the_deadline_for_a_first_report(market, fields, last_moment):
    fields = fields | {"late_reason": "Overlooked"}

    assert market.at(last_moment).own_outage(**fields).flags == []
    market.at(f"{last_moment}:01")
    assert "deadline_missed" in market.own_outage(outage="G-2", **fields).flags


def test_days_that_an_extension_adds_have_their_own_deadline(market):
    market.at("09:30").own_outage(end="5 Mar 10:00")
    [miss] = market.at("19 Mar").own_outage(end="8 Mar 17:00").of("flag")

    assert "The report for Trading Day 6 Mar 2020" in miss.reason


@pytest.mark.parametrize("mwh", [25, 30])
def test_a_reading_in_place_of_mw_is_a_change_whatever_its_value(market, mwh):
    market.own_outage()

    assert "9 months" in market.at("1 Jun 2021").own_outage(metered_mwh=mwh).refusal


def test_an_approval_does_not_use_up_the_participant_s_next_revision(market):
    market.own_outage("submitted", by=GASCO, revision=1)
    market.own_outage("approved", revision=1, amendment=1)

    assert market.own_outage("withdrawn", by=GASCO, revision=2, kind="planned").types == [
        "facility_outage"
    ]


def test_backdated_capacity_credits_call_for_a_recalculation_without_any_outage(market):
    change = {"facility": "GAS", "effective_from": "2020-03-01", "capacity_credits": 50}
    [late] = market.at("10 May 10:00").send("facility_change", **change).of("recalculation")

    assert (late.first_day, late.last_day) == (date(2020, 3, 1), date(2020, 4, 24))


def test_a_long_constraint_is_reminded_of_when_it_ends_for_the_days_still_in_time(market):
    market.outage("approved", end="3 Apr 17:00", limits={"GAS": 0})
    check = {"facility": "GAS", "outage": "N-1", "duty": "claim"}
    [reminder] = market.at("3 Apr 17:00").send("deadline_check", **check).events

    assert reminder.due == market.time("4 Apr 08:00")
    assert "19 Mar 2020 08:00" in reminder.reason


def test_meter_data_for_earlier_days_does_not_start_the_count_for_a_later_one(market):
    market.own_outage(end="20 Mar", meter_data_at="6 Mar", provisional_from="16 Mar 09:00")
    check = {"facility": "GAS", "outage": "G-1", "duty": "final_details"}

    assert market.at("1 Apr 08:00").send("deadline_check", **check).flags == []
    assert market.at("1 Apr 08:01").send("deadline_check", **check).flags == ["deadline_missed"]


def test_an_update_is_due_on_the_next_business_day(market):
    market.at("09:30").own_outage()
    friday = {"learned_at": "6 Mar 15:00"}

    assert market.at("10 Mar 00:00").own_outage(mw=60, **friday).flags == []
    assert market.at("10 Mar 00:01").own_outage(mw=70, **friday).flags == ["deadline_missed"]


def test_nothing_is_due_for_a_failure_in_a_commissioning_test(market):
    test = {"facility": "GAS", "kind": "commissioning_test"}
    market.send("facility_period", reference="T-1", start="08:00", end="12:00", **test)
    market.send("facility_period", reference="T-2", start="12:00", end="18:00", **test)

    assert market.at("19 Mar").own_outage().flags == []


@pytest.mark.parametrize(
    ("fields", "problem"),
    [
        ({"mw": 111}, "mw: must be at most 110 MW"),
        ({"metered_mwh": [1, 2]}, "has 2 values for 16 intervals"),
        ({"metered_mwh": 1, "mw": 1}, "either this or metered_mwh"),
        ({"facility": "NONE"}, "NONE"),
    ],
)
def test_a_report_that_cannot_be_right_is_refused(market, fields, problem):
    assert problem in market.own_outage(**fields).refusal
