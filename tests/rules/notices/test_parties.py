"""Whose outage it is, and slips in its reference or number."""

import pytest

from tests.support.parties import NORTH, SOUTH
from tests.support.timeline import NETWORK_OPERATOR


def test_another_operator_s_revision_is_refused_whatever_its_number(market):
    market.outage("reported", outage="4410", revision=1, by=NORTH)

    for by in (SOUTH, NETWORK_OPERATOR):
        for revision in (1, 2):
            sent = market.outage(
                "reported", limits={"GAS": 5}, outage="4410", revision=revision, by=by
            )
            assert "another Network Operator's reference" in sent.refusal
        assert market.withdraw(outage="4410", revision=3, by=by).events[0].cause == "forbidden"
    assert market.published(outage="4410") == "09:00 to 17:00 at 0 MW"


def test_system_management_revises_any_outage_and_names_or_changes_its_operator(market):
    market.outage("reported")
    assert market.outage("reported", by=NORTH).refusal
    assert market.outage("reported", by=NETWORK_OPERATOR).of("outage")

    market.outage("reported", operator="NORTH")
    assert market.outage("reported", by=NETWORK_OPERATOR).refusal
    assert "only System Management" in market.outage("reported", by=NORTH, operator="SOUTH").refusal
    market.outage("reported", limits={"WIND": 5})
    assert market.outage("reported", by=NORTH).of("outage")

    market.outage("reported", operator="default")
    assert market.record().operator_code is None


def test_a_reference_matches_in_any_case_and_keeps_its_first_spelling(market):
    market.outage("approved", outage="Enar-52", limits={"wind": 0})
    assert market.claim(80, outage="enar-52", facility="Wind").claim.outage == "Enar-52"
    assert market.claim(40, outage="ENAR-52", claim="c-1").claim.claim == "C-1"

    withdrawn = market.withdraw(outage="ENAR-52")
    assert (withdrawn.notice.outage, withdrawn.notice.periods) == ("Enar-52", ())
    assert withdrawn.claims == {"C-1": "rejected"}


def test_a_claim_that_came_first_meets_its_outage_in_another_case(market):
    assert market.at("10:00").claim(80, outage="enar-52").claim.status == "review"

    claim = market.outage("reported", outage="ENAR-52").claim
    assert (claim.status, claim.outage) == ("approved", "ENAR-52")


@pytest.mark.parametrize(
    "change",
    [
        {"limits": {"WIND": 5}},
        {"limits": {"GAS": 0}},
        {"limits": {"WIND": 0, "NOBODY": 0}},
        {"description": "Tower down"},
        {"restorations": [{"start": "12:00", "end": "13:00"}]},
        {"start": "4 Mar 2021 09:00", "end": "4 Mar 2021 17:00"},
    ],
)
@pytest.mark.parametrize("is_latest", [True, False])
def test_a_number_used_again_for_something_else_is_flagged(market, change, is_latest):
    market.outage("reported", revision=1)
    if not is_latest:
        market.withdraw(revision=2)

    again = market.outage("reported", revision=1, **change)
    assert (again.types, again.flags) == (["stale"], ["revision_clash"])


def test_a_repeat_and_a_late_arrival_are_stale_without_a_flag(market):
    market.send("impact", equipment="T1", facility="WIND", limit_mw=0)
    market.outage("reported", revision=1, limits={}, equipment=["T1", "T2"], description="A b")
    market.outage("reported", revision=5, end="16:00")
    market.send("impact", equipment="T1", facility="WIND", limit_mw=9)

    repeat = market.outage(
        "reported", revision=1, limits={}, equipment=["t2", "T1"], description="a  B"
    )
    late = market.outage("reported", revision=3, end="18:00")
    assert [[e.type for e in each.events] for each in (repeat, late)] == [["stale"]] * 2


def test_an_unseen_number_that_is_no_earlier_form_of_the_outage_is_flagged(market):
    market.outage("reported", revision=5)

    assert market.outage("reported", "5 Mar 09:00", "5 Mar 10:00", revision=1).flags
    assert market.withdraw(revision=4).flags == ["revision_clash"]


def test_a_general_advisory_s_number_used_again_is_flagged_too(market):
    storm = {"advisory": "Storm", "revision": 1, "start": "09:00", "details": "Storms"}
    market.send("advisory", **storm)

    assert market.send("advisory", **storm | {"advisory": "STORM"}).flags == []
    assert market.send("advisory", **storm | {"details": "Fire"}).flags == ["revision_clash"]


@pytest.mark.parametrize(
    ("change", "is_notified"),
    [
        ({"description": "Tower down, repair in doubt"}, True),
        ({"equipment": ["MGA-TS 81"]}, True),
        ({"cause": "fire"}, True),
        ({"description": " line  TRIP", "equipment": ["t2", "mga-ts81"]}, False),
    ],
)
def test_new_words_reach_each_facility_that_still_has_a_limit(market, change, is_notified):
    words = {"description": "Line trip", "equipment": ["MGA-TS 81", "T2"]}
    market.outage("reported", limits={"WIND": 0, "GAS": 0}, **words)
    market.outage("reported", **words)

    notices = market.outage("reported", **words | change).of("notice")
    assert [notice.facility for notice in notices] == ["WIND"] * is_notified
