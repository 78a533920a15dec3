import pytest

from tests.support import DATA
from tests.support.timeline import Market


@pytest.fixture
def market(market):
    return market.with_battery()


def charging(market, status, mw=0, *, sent_out=None, **fields):
    impact = {"facility": "BESS", "withdrawal_limit_mw": mw, "limit_mw": sent_out}
    return market.outage(status, impacts=[impact], **fields)


def test_a_withdrawal_limit_alone_is_a_notice_in_force_that_invites_no_claim(market):
    notice = charging(market, "approved").notice

    assert (notice.periods, notice.withdrawn, notice.optional_actions) == ((), False, "")
    assert market.charging() == "09:00 to 17:00 at 0 MW"
    assert (notice.start, notice.end) == (market.time("09:00"), market.time("17:00"))
    assert "A withdrawal limit gives no claim" in market.claim(10, facility="BESS").claim.reason


def test_both_limits_are_in_one_notice_and_under_the_lock(market):
    charging(market, "approved", 10, sent_out=20)
    result = market.at("08:15").withdraw()

    assert result.types == ["held", "notice"]
    assert market.published("BESS") == "09:00 to 11:00 at 20 MW"
    assert market.charging() == "09:00 to 11:00 at 10 MW"


def test_a_late_delay_is_held(market):
    charging(market, "approved")
    [held] = charging(market.at("06:31"), "approved", start="12:00").of("held")

    assert market.charging() == "09:00 to 17:00 at 0 MW"
    assert "Kept as published, on withdrawal: 0 MW for 4 Mar 2020 09:00 to 12:00" in held.reason


def test_a_forced_outage_tightens_it_at_short_notice_and_a_planned_one_may_not(market):
    charging(market, "reported", 30)
    charging(market, "approved", 30, outage="N-2")
    notice = charging(market.at("08:15"), "reported", 5).notice

    assert market.show(notice.withdrawal_short_notice) == "09:00 to 11:00 at 5 MW"
    assert "could newly take in only" in charging(market, "approved", 5, outage="N-2").refusal


def test_on_a_facility_that_is_not_storage_it_is_flagged(market):
    result = market.outage(
        "approved", impacts=[{"facility": "GAS", "limit_mw": 5, "withdrawal_limit_mw": 0}]
    )

    assert "not registered as storage: GAS" in result.of("flag")[0].reason
    assert result.notice.periods
    assert not result.notice.withdrawal_periods


def test_with_no_end_it_is_extended(market):
    assert charging(market.at("09:00"), "reported", end=None).notice.open_ended
    market.at("21:00").send("outage_extension", outage="N-1")

    assert market.charging() == "09:00 to 5 Mar 21:00 at 0 MW"


def test_a_correction_changes_it_only_if_it_says_so(market):
    charging(market, "approved", sent_out=20)
    market.at("10:00").correct(facility="BESS")
    assert market.charging() == "09:00 to 17:00 at 0 MW"

    assert market.correct(facility="BESS", withdrawal_periods=[]).notice.withdrawn
    assert charging(market, "approved", sent_out=20).types == []


def test_a_row_of_the_register_may_limit_only_withdrawal(market):
    market.send("impact", equipment="T1", facility="BESS", withdrawal_limit_mw=0)
    assert "limit_mw: is required" in market.send("impact", equipment="T1", facility="BESS").refusal

    assert market.outage("approved", limits={}, equipment=["T1"]).flags == []
    assert market.charging() == "09:00 to 17:00 at 0 MW"


def test_it_counts_for_the_approval_warning_and_for_a_buyer(market):
    charging(market, "accepted")
    sale = {"facility": "BESS", "effective_from": "2020-03-04", "participant": "GASCO"}

    assert market.send("facility_change", **sale).notice.participant == "GASCO"
    assert market.at("05:00").send("approval_check", outage="N-1").flags == ["awaiting_approval"]


@pytest.mark.parametrize(("mw", "notices"), [(15, 1), (16, 0)])
def test_it_counts_towards_the_threshold(mw, notices):
    market = Market(DATA / "five-minute.toml").with_battery().at("09:00")

    assert len(charging(market, "reported", mw, end="10:00").of("notice")) == notices
