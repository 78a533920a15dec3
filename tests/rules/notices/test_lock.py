"""The worked examples of §4.1.2, to the second.

In each, System Management has approved an outage that holds a wind farm to 0 MW from 09:00 to
17:00. Gate closure is two hours, and an interval locks 30 minutes before that.
"""

import pytest


@pytest.fixture(autouse=True)
def _approved_three_days_before(market):
    market.at("1 Mar 10:00").outage("approved", start="09:00", end="17:00")
    assert market.published() == "09:00 to 17:00 at 0 MW"


def test_at_06_30_00_the_start_can_still_be_delayed(market):
    result = market.at("06:30:00").outage("approved", start="10:00", end="17:00")

    assert result.types == ["notice"]
    assert market.published() == "10:00 to 17:00 at 0 MW"


@pytest.mark.parametrize("now", ["06:30:01", "06:31:00"])
def test_after_06_30_00_a_delay_is_held(market, now):
    result = market.at(now).outage("approved", start="10:00", end="17:00")

    assert result.types == ["held"]
    assert market.published() == "09:00 to 17:00 at 0 MW"
    assert market.record().period.start == market.time("10:00"), "the outage keeps its true time"


def test_at_14_00_00_the_end_can_still_be_brought_forward_to_16_30(market):
    result = market.at("14:00:00").outage("approved", start="09:00", end="16:30")

    assert result.types == ["notice"]
    assert market.published() == "09:00 to 16:30 at 0 MW"


@pytest.mark.parametrize("now", ["14:00:01", "14:01:00"])
def test_after_14_00_00_an_end_of_16_30_is_held(market, now):
    result = market.at(now).outage("approved", start="09:00", end="16:30")

    assert result.types == ["held"]
    assert market.published() == "09:00 to 17:00 at 0 MW"


def test_at_06_30_00_a_withdrawal_cancels_the_constraint(market):
    result = market.at("06:30:00").withdraw()

    assert result.types == ["notice"]
    assert result.notice.periods == ()


def test_at_06_30_01_a_withdrawal_leaves_the_first_interval(market):
    result = market.at("06:30:01").withdraw()

    assert result.types == ["held", "notice"]
    assert market.published() == "09:00 to 09:30 at 0 MW"


def test_at_08_15_a_withdrawal_leaves_09_00_to_11_00(market):
    result = market.at("08:15:00").withdraw()

    assert result.types == ["held", "notice"]
    assert market.published() == "09:00 to 11:00 at 0 MW"
    assert result.notice.held == (
        "An interval locks 150 minutes before it starts, so at 4 Mar 2020 08:15 AWST those before "
        "4 Mar 2020 11:00 AWST were locked (§4.1.2). "
        "Kept as published: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST."
    )
