"""What happens to a claim afterwards: a changed constraint, a determination, a withdrawal."""

from tests.support.timeline import GASCO, WINDCO


def test_an_approval_that_no_longer_matches_is_rejected_with_an_offer(market):
    market.outage("approved")
    market.claim(80)
    claim = market.at("08:15").withdraw().claim

    assert claim.status == "rejected"
    assert market.show(claim.offer) == "09:00 to 11:00 at 80 MW"
    assert market.at("1 May 09:00").claim(80, end="11:00").claim.status == "approved"


def test_claims_are_checked_again_in_order_of_submission_approved_ones_first(market):
    market.outage("approved")
    market.claim(10, end="18:00", claim="waiting")
    market.claim(30, claim="first")
    market.claim(30, claim="second")
    market.claim(10, claim="third")

    assert market.outage("approved", limits={"WIND": 40}).claims == {"second": "rejected"}


def test_trimming_a_claim_does_not_cost_it_its_turn(market):
    market.outage("approved")
    market.claim(40, claim="first")
    market.claim(40, claim="second")
    market.claim(35, claim="first")

    assert market.outage("approved", limits={"WIND": 40}).claims == {"second": "rejected"}


def test_a_claim_that_came_before_the_first_notice_is_approved_with_it(market):
    assert market.at("09:10").claim(80).claim.status == "review"

    assert market.outage("reported").claims == {"C-1": "approved"}


def test_a_late_claim_waits_for_a_person_even_when_it_comes_to_match(market):
    market.at("1 Apr 09:00").claim(80, late_reason="New evidence")

    assert market.outage("reported").claims == {}


def test_system_management_determines_a_claim_and_can_change_its_mind(market):
    market.at("18:00").claim(80, outage=None)
    approved = market.determine("approved").claim
    rejected = market.determine("rejected", reason="The unit had tripped").claim

    assert (approved.status, approved.manual) == ("approved", True)
    assert rejected.reason == "System Management rejected it (clause 3.21.2C): The unit had tripped"


def test_a_determination_can_be_changed_for_nine_months(market):
    market.at("18:00").claim(80, outage=None)

    assert market.at("5 Dec 08:00:00").determine("approved").claim.status == "approved"
    assert "9 months" in market.at("5 Dec 08:00:01").determine("rejected").refusal


def test_a_determination_needs_system_management_a_reason_and_a_claim(market):
    market.at("18:00").claim(80, outage=None)

    assert "cannot send" in market.determine("approved", by=WINDCO).refusal
    assert "reason:" in market.determine("approved", reason="").refusal
    assert "no claim C-9" in market.determine("approved", claim="C-9").refusal


def test_a_manual_approval_goes_back_to_review_only_if_its_intervals_change(market):
    market.outage("approved", limits={"WIND": 30})
    market.claim(80, end="12:00")
    market.determine("approved")

    assert market.outage("approved", end="15:00", limits={"WIND": 30}).claims == {}
    assert market.outage("approved", end="11:00", limits={"WIND": 30}).claims == {"C-1": "review"}


def test_a_change_elsewhere_does_not_let_a_manual_approval_push_out_an_automatic_one(market):
    market.outage("approved")
    market.claim(80, "08:00", "12:00", claim="manual")
    market.claim(80, "09:00", "12:00", claim="automatic")
    market.determine("approved", claim="manual")

    assert market.outage("approved", end="15:00").claims == {}


def test_a_revision_that_replaces_a_determination_is_flagged(market):
    market.outage("approved")
    market.claim(80)
    market.determine("rejected")

    assert market.claim(80).flags == ["determination_replaced"]


def test_a_participant_withdraws_only_its_own_claim_which_frees_its_megawatts(market):
    market.outage("approved")
    market.claim(80)
    own = {"claim": "C-1", "participant": "WINDCO"}

    assert "its own" in market.send("claim_withdrawal", by=GASCO, **own).refusal
    assert market.send("claim_withdrawal", by=WINDCO, **own).claim.status == "withdrawn"
    assert "withdrawn" in market.determine("approved").refusal
    assert market.claim(80, claim="C-2").claim.status == "approved"


def test_a_change_that_only_adds_room_rejects_nothing(market):
    market.outage("reported", limits={"WIND": 40})
    market.claim(60, end="12:00", claim="manual")
    market.claim(40, claim="automatic")
    market.determine("approved", claim="manual")
    deeper = [
        {"facility": "WIND", "limit_mw": 40},
        {"facility": "WIND", "limit_mw": 0, "start": "16:00"},
    ]

    assert market.outage("reported", impacts=deeper).claims == {}


def test_a_notice_that_confirms_a_manual_approval_leaves_it_approved(market):
    market.at("18:00").claim(80)
    market.determine("approved")
    claim = market.outage("reported").claim

    assert (claim.status, claim.manual) == ("approved", False)


def test_a_determination_of_a_version_that_has_since_changed_is_refused(market):
    seen = market.at("18:00").claim(12, outage=None).claim.version
    market.claim(80, outage=None)

    assert "has changed since" in market.determine("approved", version=seen).refusal
