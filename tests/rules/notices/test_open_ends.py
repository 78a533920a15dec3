"""Outages with no end, with an estimated one, and in some hours of each day."""

import pytest

from forewarn.rules.notices.clock import due_commands
from forewarn.rules.state.context import Context
from tests.support.parties import NORTH
from tests.support.timeline import SYSTEM_MANAGEMENT, Result


def tick(market, time):
    """What the service's clock would send then."""
    context = Context(market.state, SYSTEM_MANAGEMENT, market.at(time).now, market.profiles.first)
    due = list(due_commands(context, market.record()))
    return Result([event for command in due for event in market.send(**command).events])


def test_a_trip_with_no_end_is_published_a_day_ahead_and_extended_before_half_has_run(market):
    notice = market.at("09:10").outage("reported", end=None).notice
    assert market.published() == "09:00 to 5 Mar 09:30 at 0 MW"
    assert notice.open_ended
    assert "Its end is not known" in notice.details

    assert tick(market, "19:00").events == []
    assert tick(market, "21:00").notice.short_notice == ()
    assert market.published() == "09:00 to 5 Mar 21:00 at 0 MW"
    assert market.record().revision == 1


def test_after_a_long_stop_the_limit_runs_on_without_a_gap(market):
    market.at("09:00").outage("reported", end=None)
    tick(market, "7 Mar 09:00")

    assert market.published() == "09:00 to 8 Mar 09:00 at 0 MW"


def test_giving_it_an_end_follows_the_lock(market):
    market.at("09:00").outage("reported", end=None)
    assert market.at("10:00").outage("reported", end=None).types == []

    ended = market.at("12:00").outage("reported", end="12:00")
    assert (ended.types, ended.notice.open_ended) == (["held", "notice"], False)
    assert market.published() == "09:00 to 14:30 at 0 MW"
    assert tick(market, "23:00").events == []


def test_an_extension_keeps_each_impact_s_own_end_and_carries_a_correction_on(market):
    impacts = [
        {"facility": "WIND", "limit_mw": 0},
        {"facility": "GAS", "limit_mw": 5, "end": "5 Mar 12:00"},
    ]
    market.at("09:00").outage("reported", end=None, impacts=impacts)
    market.correct(("09:00", "5 Mar 09:00", 30))

    assert tick(market, "21:00").flags == []
    assert market.published() == "09:00 to 5 Mar 21:00 at 30 MW"
    assert market.published("GAS") == "09:00 to 5 Mar 12:00 at 5 MW"


def test_only_a_forced_outage_can_go_without_an_end(market):
    assert market.outage("approved", end=None).refusal.startswith("end: is required")


@pytest.mark.parametrize(
    ("by", "to"), [(NORTH, "network_operator"), (SYSTEM_MANAGEMENT, "system_management")]
)
def test_the_sender_is_prompted_before_an_estimated_end_locks(market, by, to):
    market.at("09:05").outage("reported", by=by)
    assert tick(market, "13:29").events == []

    [prompt] = tick(market, "13:30").events
    assert (prompt.concern, prompt.to, prompt.operator) == ("estimated_end", to, by.operator)
    assert "locks at 4 Mar 2020 14:30" in prompt.reason


def test_night_work_for_three_weeks_is_one_command(market):
    hours = {"from": "22:00", "until": "05:00"}
    periods = market.outage("approved", "23:00", "25 Mar 04:00", daily=hours).notice.periods

    assert len(periods) == 21
    assert (
        market.show(periods[:2])
        == "23:00 to 5 Mar 05:00 at 0 MW, 5 Mar 22:00 to 6 Mar 05:00 at 0 MW"
    )
    assert market.show(periods[-1:]) == "24 Mar 22:00 to 25 Mar 04:00 at 0 MW"
    assert "may only shrink" in market.outage("approved", "23:00", "25 Mar 04:00").refusal


@pytest.mark.parametrize(
    ("hours", "cause"),
    [
        (("22:00", "05:00"), "daily: none of those hours"),
        (("08:00", "08:00"), "until: must differ"),
        (("8pm", "09:00"), "daily.from: must be a time of day"),
    ],
)
def test_daily_hours_that_cannot_be_meant_are_refused(market, hours, cause):
    assert cause in market.outage("approved", daily={"from": hours[0], "until": hours[1]}).refusal


def test_an_operator_s_late_report_counts_and_is_flagged_to_the_era(market):
    assert market.at("20 Mar 08:00").outage("reported", outage="N-2", by=NORTH).flags == []

    late = market.at("20 Mar 08:01").outage("reported", by=NORTH, late_reason="Found in the logs")
    [flag] = late.of("flag")
    assert (flag.to, flag.concern, late.types) == ("era", "deadline_missed", ["notice"])
    assert "Network Operator North" in flag.reason
    assert market.outage("reported", by=NORTH, cause="fire").flags == []


def test_an_update_is_due_on_the_next_business_day(market):
    market.at("09:00").outage("reported")

    assert market.at("5 Mar 23:59").outage("reported", end="18:00", learned_at="17:00").flags == []
    late = market.at("6 Mar 00:01").outage("reported", end="19:00", learned_at="17:00")
    assert late.flags == ["deadline_missed"]


def test_details_that_are_not_final_are_reminded_of_and_then_missed(market):
    market.at("18:00").outage("reported", provisional_from="09:00", by=NORTH)

    assert tick(market, "17 Mar 08:00").flags == []
    assert tick(market, "18 Mar 08:00").flags == ["final_details"]
    assert tick(market, "20 Mar 08:01").flags == ["deadline_missed"]
