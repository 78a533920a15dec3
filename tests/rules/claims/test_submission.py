"""A claim's first outcome, and its revisions."""

import pytest

from tests.support.timeline import GASCO, NETWORK_OPERATOR, WINDCO


def test_a_matching_claim_is_approved_at_once(market):
    market.outage("approved", limits={"WIND": 30})
    claim = market.claim(50, by=WINDCO).claim

    assert claim.status == "approved"
    assert "Dispatch Advisory 1 version 1 for outage N-1" in claim.reason


def test_megawatts_are_exact(market):
    market.outage("approved", limits={"WIND": 79.7})

    assert market.claim(0.1, claim="a").claim.status == "approved"
    assert market.claim(0.2, claim="b").claim.status == "approved"
    assert market.claim(0.000001, claim="c").claim.status == "review"


def test_a_mismatch_goes_to_review_with_the_intervals_and_megawatts_that_differ(market):
    market.outage("approved", limits={"WIND": 30})
    result = market.claim(60, end="18:00")

    assert (result.claim.status, result.flags) == ("review", ["claim_review"])
    assert (
        "only 50 MW can be claimed for 4 Mar 2020 09:00 to 17:00 AWST; "
        "nothing can be claimed for 4 Mar 2020 17:00 to 18:00 AWST"
    ) in result.claim.reason
    assert market.show(result.claim.offer) == "09:00 to 17:00 at 50 MW"


def test_approved_claims_count_only_in_their_own_intervals_and_constraint(market):
    market.outage("approved")
    market.outage("approved", outage="N-2")
    market.claim(80, "09:00", "12:00")

    assert market.claim(80, "12:00", "17:00", claim="later").claim.status == "approved"
    assert market.claim(80, claim="other outage", outage="N-2").claim.status == "approved"
    assert market.claim(1, "11:30", "12:00", claim="twice").claim.status == "review"


@pytest.mark.parametrize(
    ("limit", "end", "status"),
    [(0, "18:00", "approved"), (0, "18:01", "review"), (10, "17:30", "review")],
)
def test_restart_time_is_claimable_in_whole_intervals_after_zero_megawatts(
    market, limit, end, status
):
    market.outage("approved", limits={"GAS": limit})

    assert market.claim(100, end=end, facility="GAS").claim.status == status


def test_the_restart_time_in_the_notice_can_be_relied_on(market):
    market.outage("approved", limits={"GAS": 0})
    standing = {"participant": "GASCO", "kind": "scheduled", "capacity_credits": 0}
    market.send("facility", facility="GAS", max_sent_out_mw=110, restart_minutes=0, **standing)

    assert market.claim(110, end="18:00", facility="GAS").claim.status == "approved"


@pytest.mark.parametrize(("end", "status"), [("13:00", "approved"), ("13:30", "review")])
def test_the_portfolio_keeps_what_was_lifted_too_late_for_its_own_gate_closure(market, end, status):
    market.outage("approved", limits={"COAL": 50})
    market.at("08:15").withdraw()

    assert market.published("COAL") == "09:00 to 11:00 at 50 MW"
    assert market.claim(150, end=end, facility="COAL").claim.status == status


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"mw": 80, "facility": "NOPE"}, "facility: NOPE is not a registered facility"),
        ({"mw": 0}, "mw: must be above 0"),
        ({"mw": 80.001}, "80 MW"),
        ({"mw": 80, "by": GASCO}, "only for its own facilities"),
        ({"mw": 80, "by": NETWORK_OPERATOR}, "cannot send"),
    ],
)
def test_a_claim_is_refused(market, fields, cause):
    market.outage("approved")

    assert cause in market.claim(**fields).refusal


@pytest.mark.parametrize(
    ("now", "late_reason", "status"),
    [
        ("20 Mar 08:00:00", "", "approved"),
        ("20 Mar 08:00:01", "", "rejected"),
        ("20 Mar 08:00:01", "  ", "rejected"),
        ("20 Mar 08:00:01", "Meter data came late", "review"),
        ("5 Dec 08:00:00", "Meter data came late", "review"),
    ],
)
def test_a_claim_is_late_fifteen_days_after_its_trading_day_ends(market, now, late_reason, status):
    market.outage("approved")

    assert market.at(now).claim(80, late_reason=late_reason).claim.status == status


def test_a_claim_is_refused_nine_months_after_its_trading_day_ends(market):
    assert "over 9 months ago" in market.at("5 Dec 08:00:01").claim(80, late_reason="Why").refusal


def test_a_partly_late_claim_is_offered_the_days_still_in_time(market):
    market.outage("approved", start="07:30", end="6 Mar 12:00")
    claim = market.at("19 Mar 09:00").claim(80, "07:30", "6 Mar 12:00").claim
    assert claim.status == "rejected"
    assert market.show(claim.offer) == "08:00 to 6 Mar 12:00 at 80 MW"

    assert market.claim(80, "08:00", "6 Mar 12:00").claim.status == "approved"


@pytest.mark.parametrize("outage", [None, "N-1"])
@pytest.mark.parametrize(("now", "status"), [("08:59:59", "rejected"), ("09:00:00", "review")])
def test_without_a_notice_a_claim_cannot_be_made_in_advance(market, outage, now, status):
    market.outage("submitted")

    assert market.at(now).claim(80, outage=outage).claim.status == status


def test_a_claim_without_a_notice_is_shown_beside_the_records_that_overlap_it(market):
    market.outage("approved")
    market.outage("approved", outage="N-2", start="17:00", end="19:00")
    market.claim(30, claim="C-0")
    reason = market.at("18:00").claim(80, outage=None).claim.reason

    assert "clause 3.21.9" in reason
    assert "outage N-1; claim C-0 (approved, 30 MW" in reason
    assert "N-2" not in reason


def test_a_revision_replaces_the_claim_instead_of_adding_to_it(market):
    market.outage("approved")
    market.claim(60)

    assert market.claim(80).claim.status == "approved"


def test_a_revision_that_cites_another_outage_frees_the_first(market):
    market.outage("approved")
    market.outage("approved", outage="N-2")
    market.claim(80)
    market.claim(80, outage="N-2")

    assert market.claim(80, claim="C-2").claim.status == "approved"
    assert market.withdraw().claims == {"C-2": "rejected"}


def test_a_revision_that_only_trims_a_timely_claim_is_not_late(market):
    market.outage("approved")
    market.claim(60, end="16:00")

    assert market.at("1 May 10:00").claim(50, end="15:00").claim.status == "approved"


def test_a_late_revision_that_grows_does_not_cost_the_timely_claim_for_good(market):
    market.outage("approved")
    market.claim(60)

    assert market.at("1 May 10:00").claim(61).claim.status == "rejected"
    assert market.claim(60).claim.status == "approved"


def test_two_participants_can_use_the_same_reference(market):
    market.outage("approved", limits={"WIND": 0, "GAS": 100})
    market.claim(80, by=WINDCO)
    market.claim(110, facility="GAS", by=GASCO)

    assert (market.status("C-1", "WINDCO"), market.status("C-1", "GASCO")) == ("approved", "review")


def test_a_trimmed_or_withdrawn_claim_cannot_grow_back_after_the_deadline(market):
    market.outage("approved")
    market.claim(80)
    market.claim(10)
    assert market.at("1 May 10:00").claim(80).claim.status == "rejected"

    market.send("claim_withdrawal", claim="C-1", participant="WINDCO")
    assert market.claim(10).claim.status == "rejected"


def test_a_rejection_cannot_be_overturned_after_the_deadline_by_sending_the_same_again(market):
    market.outage("approved")
    market.claim(80)
    market.determine("rejected")

    assert market.at("1 May 10:00").claim(80).claim.status == "rejected"


def test_extending_a_long_claim_late_is_told_how_to_keep_every_day(market):
    market.outage("reported", end="30 Mar 08:00")
    market.claim(80, end="24 Mar 08:00")
    claim = market.at("23 Mar 10:00").claim(80, end="30 Mar 08:00").claim
    assert market.show(claim.offer) == "24 Mar 08:00 to 30 Mar 08:00 at 80 MW"
    assert "4 Mar 2020 09:00 AWST to 24 Mar 2020 08:00 AWST, can be sent again" in claim.reason

    assert market.claim(80, end="24 Mar 08:00").claim.status == "approved"
    assert market.claim(80, "24 Mar 08:00", "30 Mar 08:00", claim="C-2").claim.status == "approved"
