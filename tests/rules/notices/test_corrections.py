"""The one way past the lock."""

import pytest

from tests.support.timeline import NETWORK_OPERATOR


def test_a_correction_passes_the_lock_with_a_notice_and_a_flag_to_the_era(market):
    market.outage("approved")
    result = market.at("10:00").correct(
        ("09:00", "10:30", 0), ground="emergency", reason="Low reserve"
    )

    assert market.published() == "09:00 to 10:30 at 0 MW"
    assert result.notice.operating_state == "emergency"
    assert result.notice.correction.endswith("(§4.1.2, footnote 8): Low reserve")
    assert [(flag.to, flag.concern) for flag in result.of("flag")] == [("era", "correction")]


def test_it_sends_the_claims_that_it_undercuts_to_review(market):
    market.outage("approved")
    market.claim(80, "09:00", "10:00", claim="untouched")
    market.claim(80, "10:00", "17:00", claim="undercut")

    assert market.at("10:00").correct(("09:00", "10:30", 0)).claims == {"undercut": "review"}


def test_it_clears_what_the_lock_kept_of_a_withdrawn_outage(market):
    market.outage("approved")
    market.at("08:15").withdraw()

    assert market.correct().notice.periods == ()


def test_it_can_name_the_facility_that_was_meant(market):
    market.outage("approved")
    notice = market.correct(("09:00", "17:00", 0), facility="GAS").notice

    assert (notice.number, notice.version) == (2, 1)


def test_a_later_revision_may_restate_the_corrected_limit(market):
    market.outage("approved", limits={"WIND": 50})
    market.correct(("09:00", "17:00", 5))

    assert market.outage("approved", limits={"WIND": 5}).types == []


def test_a_later_revision_that_undoes_it_is_flagged(market):
    market.outage("approved", limits={"WIND": 50})
    market.correct(("09:00", "17:00", 5))

    assert market.outage("approved", end="16:00", limits={"WIND": 50}).flags == [
        "correction_replaced"
    ]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"by": NETWORK_OPERATOR}, "cannot send"),
        ({"reason": " "}, "reason:"),
        ({"outage": "N-9"}, "no outage N-9"),
        ({"outage": "N-2"}, "nothing has been published"),
        ({"facility": "NOPE"}, "not a registered facility"),
        ({"facility": "GAS"}, "published already"),
    ],
)
def test_a_correction_is_refused(market, fields, cause):
    market.outage("approved")
    market.outage("submitted", outage="N-2")

    assert cause in market.correct(**fields).refusal


def test_a_mistaken_entry_leaves_no_gate_closure_allowance(market):
    market.outage("approved", limits={"COAL": 0})
    market.at("06:00").withdraw()
    assert market.claim(200, end="10:30", facility="COAL").claim.status == "approved"

    assert market.correct(facility="COAL").claims == {"C-1": "review"}


def test_a_revision_that_only_restates_the_outage_leaves_its_correction_standing(market):
    market.outage("accepted", limits={"WIND": 50})
    market.correct(("09:00", "17:00", 5))

    assert market.outage("approved", limits={"WIND": 50}).types == ["notice"]
    assert market.published() == "09:00 to 17:00 at 5 MW"
    assert market.withdraw().notice.periods == ()
