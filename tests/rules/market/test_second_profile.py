"""Every parameter is changed at once, to show that no market constant is in the code."""

import pytest

from forewarn.profiles import load_profiles
from tests.support import DATA
from tests.support.timeline import Market


@pytest.fixture
def market():
    return Market(DATA / "five-minute.toml")


def test_the_profile_differs_from_the_default_in_every_parameter(market):
    own, default = market.profiles.first, load_profiles().first

    same = [name for name, value in own if value == getattr(default, name)]
    assert same == ["effective_from", "interval_changes"]


@pytest.mark.parametrize(
    ("now", "left"), [("08:05:00", ""), ("08:05:01", "09:00 to 09:05 at 0 MW")]
)
def test_five_minute_intervals_lock_55_minutes_ahead(market, now, left):
    market.outage("approved", start="09:02", end="16:51")
    assert market.published() == "09:00 to 16:55 at 0 MW"
    market.at(now).withdraw()

    assert market.published() == left


def test_reasons_use_the_profile_s_numbers_zone_and_clauses(market):
    market.outage("approved")
    [held] = market.at("08:10").outage("approved", start="10:00").of("held")

    for expected in ("55 minutes", "ACDT", "(rule 5)", "up to 1 hours", "(rule 6)"):
        assert expected in held.reason


def test_a_delay_of_over_an_hour_moves_the_start(market):
    market.outage("approved")
    market.at("08:10").outage("approved", start="10:05")

    assert market.published() == "09:00 to 09:05 at 0 MW, 10:05 to 17:00 at 0 MW"


def test_a_planned_outage_may_grow_but_not_into_locked_intervals_or_the_past(market):
    market.outage("approved")
    [held] = market.at("07:30").outage("approved", start="08:00", end="19:00").of("held")

    assert market.published() == "08:25 to 19:00 at 0 MW"
    assert "Too late to add: 0 MW for 4 Mar 2020 08:00 to 08:25" in held.reason
    assert "after the fact" in market.outage("approved", start="07:00").refusal


def test_the_lock_counts_real_minutes_through_the_repeated_hour(market):
    market.outage("approved", "2020-04-05T01:00+10:30", "2020-04-05T06:00+09:30")
    notice = market.at("2020-04-05T02:30+10:30").withdraw().notice

    assert notice.periods[-1].end == market.time("2020-04-05T02:25+09:30")
    assert "01:00 ACDT to 5 Apr 2020 02:25 ACST" in notice.details


def test_the_lock_counts_real_minutes_through_the_missing_hour(market):
    market.outage("approved", "4 Oct 01:00", "4 Oct 06:00")
    market.at("4 Oct 01:30").withdraw()

    assert market.published() == "4 Oct 01:00 to 4 Oct 03:25 at 0 MW"


@pytest.mark.parametrize(("end", "status"), [("17:45", "approved"), ("17:46", "review")])
def test_restart_time_rounds_to_five_minutes(market, end, status):
    market.outage("approved", limits={"GAS": 0})

    assert market.claim(110, end=end, facility="GAS").claim.status == status


@pytest.mark.parametrize(
    ("now", "outcome"),
    [("7 Apr 04:00:00", "approved"), ("7 Apr 04:00:01", "rejected"), ("4 Jun 04:00:01", "refused")],
)
def test_deadlines_follow_the_wall_clock_across_a_change_of_clocks(market, now, outcome):
    market.outage("approved", "4 Apr 03:00", "4 Apr 03:30")
    [event] = market.at(now).claim(80, "4 Apr 03:00", "4 Apr 03:30").events

    assert getattr(event, "status", event.type) == outcome


@pytest.mark.parametrize(("now", "flags"), [("07:44:59", []), ("07:45", ["awaiting_approval"])])
def test_the_approval_warning_follows_the_profile(market, now, flags):
    market.outage("accepted")

    assert market.at(now).send("approval_check", outage="N-1").flags == flags


@pytest.mark.parametrize(
    ("limits", "end", "notified"),
    [
        ({"WIND": 55.1}, "11:55", False),
        ({"WIND": 55}, "11:55", True),
        ({"WIND": 79}, "12:00", True),
        ({"WIND": 65, "GAS": 100}, "10:00", True),
    ],
)
def test_a_forced_outage_is_notified_when_it_reaches_either_threshold(
    market, limits, end, notified
):
    result = market.at("09:00").outage("reported", end=end, limits=limits)

    assert bool(result.of("notice")) == notified
    assert result.flags == ([] if notified else ["below_threshold"])


def test_below_the_thresholds_system_management_chooses(market):
    market.at("09:00").outage("reported", end="10:00", limits={"WIND": 70})
    market.claim(10, end="10:00")
    choice = {"outage": "N-1", "reason": "Prices are sensitive"}

    assert market.send("notice_choice", notify=False, **choice).types == []
    assert market.send("notice_choice", notify=True, **choice).types == ["notice", "claim"]
    assert (
        "not a forced outage that is waiting"
        in market.send("notice_choice", notify=True, **choice).refusal
    )
    assert market.outage("reported", end="10:30", limits={"WIND": 70}).notice.version == 2


def test_a_small_forced_outage_is_notified_if_it_grows_and_not_if_it_is_withdrawn(market):
    for reference in ("N-1", "N-2"):
        market.at("09:00").outage("reported", end="10:00", limits={"WIND": 70}, outage=reference)

    assert market.outage("reported", end="10:00", limits={"WIND": 0}).notice.version == 1
    assert market.withdraw(outage="N-2").types == []
