"""wem-2023, and a change of profile at 08:00 on 4 March 2020."""

from pathlib import Path

import pytest

from forewarn.config.settings import load_settings
from forewarn.errors import UnusableInput
from forewarn.profiles import load_profiles
from forewarn.rules.outage_book.reporting_duties import duties
from tests.support.timeline import Market

SHORTER = ("wem-2023@2020-03-04",)
LONGER = ("wem-2023", "wem-2020@2020-03-04")


@pytest.mark.parametrize(
    ("now", "left"), [("08:15:00", ""), ("08:15:01", "09:00 to 09:05 at 0 MW")]
)
def test_five_minute_intervals_lock_45_minutes_ahead(now, left):
    market = Market("wem-2023")
    notice = market.outage("approved", start="09:02", end="16:51").notice
    assert market.published() == "09:00 to 16:55 at 0 MW"
    assert "Real-Time Market Submissions" in notice.required_actions
    market.at(now).withdraw()

    assert market.published() == left


def test_the_settings_take_a_name_with_a_date(tmp_path):
    (tmp_path / "forewarn.toml").write_text('profiles = ["wem-2023@2023-10-01"]')
    profiles = load_profiles(load_settings(tmp_path).profiles)

    assert profiles.first.name == "wem-2020"
    assert [(p.name, str(p.effective_from)) for p in profiles.later] == [("wem-2023", "2023-10-01")]


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("wem-2024", "built-in profiles are wem-2020 and wem-2023"),
        ("wem-2023@May", "must be a date"),
    ],
)
def test_a_wrong_name_or_date_is_refused(name, cause):
    with pytest.raises(UnusableInput, match=cause):
        load_profiles([Path(name)])


@pytest.mark.parametrize(
    ("profiles", "published"), [(SHORTER, "06:00 to 16:55"), (LONGER, "06:10 to 17:00")]
)
def test_each_end_of_an_outage_has_the_intervals_of_its_own_day(profiles, published):
    market = Market(*profiles)
    market.outage("approved", "06:12", "16:51")
    assert market.published() == f"{published} at 0 MW"

    market.at("09:00")
    assert market.outage("approved", "06:12", "16:51").types == []
    assert market.claim(80, "06:12", "16:51").claim.status == "approved"


@pytest.mark.parametrize(
    ("profiles", "now", "until"),
    [
        (SHORTER, "07:10", "09:40"),
        (SHORTER, "08:10", "08:55"),
        (LONGER, "07:20", "08:30"),
        (LONGER, "08:10", "11:00"),
    ],
)
def test_the_lock_is_that_of_the_profile_in_force(profiles, now, until):
    market = Market(*profiles)
    market.outage("approved", "06:00")
    market.at(now).withdraw()

    assert market.published() == f"06:00 to {until} at 0 MW"


def test_an_outage_recorded_before_longer_intervals_were_set_can_be_restated_and_claimed():
    market = Market("wem-2023")
    market.outage("approved", "12:10", "16:50")
    market.profiles = Market(*LONGER).profiles

    assert market.at("08:30").claim(80, "12:10", "16:50").claim.status == "approved"
    assert market.outage("approved", "12:10", "16:50").types == ["notice"]
    assert market.published() == "12:00 to 17:00 at 0 MW"


def test_a_forecast_and_meter_readings_have_the_intervals_of_their_own_days():
    market = Market(*SHORTER)
    assert market.send("load_forecast", trading_day="2020-03-04", mw=[1] * 288).of("load_forecast")
    market.at("12:00")
    assert market.send("load_forecast", trading_day="2020-03-03", mw=[1] * 48).of("load_forecast")

    [outage] = market.own_outage(start="07:30", end="08:10", metered_mwh=[5, 5, 1]).events
    assert [part.mw for part in outage.sent_out] == [10, 60, 12]


def test_a_profile_without_claims_leaves_the_days_before_it_to_be_claimed(tmp_path):
    (file := tmp_path / "own.toml").write_text(
        'name = "own"\nbased_on = "wem-2023"\neffective_from = 2020-03-04\n'
        '[parameters]\nclaims = { value = false, clause = "rule 9" }'
    )
    market = Market(file).at("08:00")
    assert not market.outage("approved").notice.optional_actions
    notice = market.outage("reported", "06:00", outage="N-2").notice

    assert "takes no Consequential Outage claims for Trading Day 4" in market.claim(80).refusal
    assert market.claim(80, "06:00", "08:00", outage="N-2").claim.status == "approved"
    assert duties(market.context(), notice) == []
