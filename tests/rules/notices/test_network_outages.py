"""Which revisions of a network outage are stale, refused or flagged."""

import pytest

from tests.support.timeline import ERA, NETWORK_OPERATOR, WINDCO


def test_a_revision_no_higher_than_the_last_is_stale_before_anything_else(market):
    market.outage("approved", revision=5)

    assert market.outage("reported", revision=5, end="23:00").types == ["stale"]
    assert market.outage("accepted", revision=4, by=NETWORK_OPERATOR).types == ["stale"]


def test_a_withdrawal_that_overtakes_its_outage_still_counts(market):
    assert market.withdraw(revision=2).types == []
    assert market.outage("approved", revision=1).types == ["stale"]
    assert "final" in market.outage("approved", revision=3).refusal


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"start": "08:59"}, "start: is earlier than 4 Mar 2020 09:00 AWST"),
        ({"end": "17:01"}, "end: is later than 4 Mar 2020 17:00 AWST"),
        ({"limits": {"WIND": 19.9}}, "WIND would newly be held to 19.9 MW"),
        ({"restorations": []}, "20 MW for 4 Mar 2020 12:00 to 13:00 AWST"),
    ],
)
def test_an_accepted_outage_may_only_shrink(market, change, cause):
    usual = {"limits": {"WIND": 20}, "restorations": [{"start": "12:00", "end": "13:00"}]}
    market.outage("accepted", **usual)
    before = market.record()

    refusal = market.outage("approved", **usual | change).refusal
    assert cause in refusal
    assert "§4.1.2" in refusal
    assert market.record() == before


def test_a_dropped_facility_is_compared_with_the_last_revision_that_named_it(market):
    market.outage("approved", limits={"WIND": 20})
    assert len(market.outage("approved", limits={"GAS": 0}).of("notice")) == 2

    assert "WIND" in market.outage("approved", limits={"WIND": 10}).refusal
    market.outage("approved", limits={"WIND": 20})
    assert market.published() == "09:00 to 17:00 at 20 MW"


def test_going_back_to_submitted_is_no_way_round_the_rules(market):
    market.outage("approved")
    result = market.outage("submitted", by=NETWORK_OPERATOR)
    assert (result.notice.status, result.flags) == ("submitted", ["awaiting_approval"])

    assert "only shrink" in market.outage("submitted", end="18:00").refusal
    assert "after the fact" in market.at("09:10").outage("submitted", start="10:00").refusal


def test_an_approved_start_cannot_move_once_it_has_passed(market):
    market.outage("approved")
    assert market.at("09:00:00").outage("approved", start="09:30").types == ["held"]
    assert "after the fact" in market.at("09:30:01").outage("approved", start="10:00").refusal


@pytest.mark.parametrize(("now", "flags"), [("12:00:00", []), ("12:00:01", ["retrospective"])])
def test_an_early_finish_after_the_fact_is_applied_and_flagged_to_the_era(market, now, flags):
    market.outage("approved")
    result = market.at(now).outage("approved", end="12:00")

    assert result.notice.periods[-1].end < market.time("17:00")
    assert result.flags == flags
    assert all(flag.to == "era" for flag in result.of("flag"))


def test_a_withdrawal_after_the_start_is_flagged(market):
    market.outage("approved")

    assert market.at("09:01").withdraw().flags == ["retrospective"]


def test_the_kind_cannot_change(market):
    market.outage("reported")

    assert "cannot change" in market.outage("approved").refusal
    assert "a forced outage cannot be rejected" in market.withdraw(status="rejected").refusal


@pytest.mark.parametrize("status", ["accepted", "approved", "rejected"])
def test_only_system_management_accepts_approves_and_rejects(market, status):
    assert "only System Management" in market.outage(status, by=NETWORK_OPERATOR).refusal
    market.outage("submitted", by=NETWORK_OPERATOR)
    assert "only System Management" in market.outage(status, by=NETWORK_OPERATOR).refusal


def test_a_network_operator_revises_and_withdraws_an_approved_outage(market):
    market.outage("approved")

    assert market.outage("approved", end="15:00", by=NETWORK_OPERATOR).notice.version == 2
    assert market.withdraw(by=NETWORK_OPERATOR).notice.version == 3


@pytest.mark.parametrize("actor", [WINDCO, ERA])
def test_nobody_else_sends_outages(market, actor):
    assert "cannot send" in market.outage("reported", by=actor).refusal


@pytest.mark.parametrize(
    ("status", "now", "flags"),
    [
        ("accepted", "04:29:59", []),
        ("accepted", "04:30:00", ["awaiting_approval"]),
        ("approved", "04:30:00", []),
    ],
)
def test_an_outage_that_nears_its_lock_while_only_accepted_is_flagged(market, status, now, flags):
    market.outage(status)

    assert market.at(now).send("approval_check", outage="N-1").flags == flags


def test_an_amendment_uses_up_none_of_the_sender_s_revisions(market):
    market.outage("submitted", revision=1, by=NETWORK_OPERATOR)
    assert market.outage("approved", revision=1, amendment=1).types == ["notice"]
    assert market.outage("accepted", revision=1, amendment=1).types == ["stale"]

    assert market.withdraw(revision=2, by=NETWORK_OPERATOR).notice.periods == ()


def test_two_revisions_with_one_number_are_flagged_if_they_disagree(market):
    market.outage("approved", revision=2)

    assert market.outage("approved", revision=2).flags == []
    assert market.withdraw(revision=2).flags == ["revision_clash"]


def test_only_a_rejection_has_a_reason(market):
    assert market.outage("approved", reason="Why not").refusal.startswith("reason: is only for")
