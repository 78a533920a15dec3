"""Whose reference it is, and what an approval survives."""

import pytest

from forewarn.rules.vocabulary.events import may_see
from forewarn.rules.vocabulary.outage_book import FacilityOutage
from tests.support.timeline import GASCO, SYSTEM_MANAGEMENT, WINDCO


def test_two_generators_can_both_have_an_outage_1(market):
    market.at("18:00")
    assert market.own_outage(outage="1", revision=1, by=GASCO).of("facility_outage")
    assert market.own_outage(outage="1", revision=1, facility="WIND", by=WINDCO).of(
        "facility_outage"
    )

    withdrawal = {"outage": "1", "revision": 2, "status": "withdrawn"}
    assert "GASCO and WINDCO each have" in market.send("facility_outage", **withdrawal).refusal
    assert market.send("facility_outage", by=WINDCO, participant="GASCO", **withdrawal).refusal
    assert market.send("facility_outage", by=WINDCO, **withdrawal).events[0].facility == "WIND"
    assert market.state.get(FacilityOutage, "GASCO", "1").status == "reported"
    assert (
        market.send("facility_outage", participant="GASCO", **withdrawal).events[0].facility
        == "GAS"
    )


def test_its_reference_matches_in_any_case_and_a_reused_number_is_flagged(market):
    market.at("18:00").own_outage(revision=1, by=GASCO)

    assert market.own_outage(outage="g-1", revision=1, by=GASCO).flags == []
    clash = market.own_outage(outage="g-1", revision=1, mw=60, by=GASCO)
    assert (clash.types, clash.flags) == (["stale"], ["revision_clash"])
    assert [may_see(who, clash.events[1]) for who in (GASCO, WINDCO)] == [True, False]


@pytest.mark.parametrize("by", [GASCO, SYSTEM_MANAGEMENT])
@pytest.mark.parametrize("more", [{"end": "20:00"}, {"start": "08:00"}, {"mw": 60}])
def test_asking_for_more_leaves_an_approved_outage_approved(market, by, more):
    market.own_outage("approved")

    assert (
        "Submit the rest as a new outage" in market.own_outage("submitted", by=by, **more).refusal
    )
    [trimmed] = market.own_outage("submitted", by=by, end="16:00").events
    assert market.show(trimmed.counted) == "09:00 to 16:00 at 50 MW"
