"""What the first release could store and later ones would not."""

import pytest

from tests.compatibility import RELEASES
from tests.compatibility.market import SECOND_NETWORK
from tests.support import both_backends
from tests.support.commands import outage, own_outage, record, withdrawal
from tests.support.parties import NORTH
from tests.support.timeline import GASCO, NETWORK_OPERATOR, SYSTEM_MANAGEMENT, WINDCO

pytestmark = both_backends


@pytest.fixture
def release():
    return RELEASES / "8c7dc28"


def decided(recorder, command, by=SYSTEM_MANAGEMENT):
    return record(recorder, command, by=by)[0].entry


def test_of_references_that_differ_only_in_case_the_exact_one_decides(upgraded):
    exact = decided(upgraded, withdrawal("exact", outage="ENAR-52"))
    other = decided(upgraded, withdrawal("other", outage="eNAR-52", revision=9))
    own = decided(
        upgraded,
        own_outage("own", outage="g-1", revision=2, status="withdrawn", late_reason="X"),
        GASCO,
    )
    gone = {"id": "gone", "type": "claim_withdrawal", "claim": "c-1", "participant": "WINDCO"}

    assert (exact.events[0].outage, exact.events[0].status) == ("ENAR-52", "withdrawn")
    assert "could be ENAR-52 or Enar-52 or enar-52" in other.refusal.reason
    assert own.events[0].portions[0].mw == 5
    assert decided(upgraded, gone, WINDCO).events[0].outage == "ENAR-52"


def test_its_operators_are_all_the_default_one(upgraded):
    shorter = {"outage": "N-5", "start": "2020-03-30T09:00+08:00", "end": "2020-03-31T12:00+08:00"}

    assert decided(upgraded, outage("a", revision=2, **shorter), NORTH).refusal.cause == "forbidden"
    assert (
        decided(upgraded, outage("b", revision=2, **shorter), SECOND_NETWORK).outcome == "applied"
    )


def test_a_revision_that_it_recorded_is_known_again(upgraded):
    same = decided(upgraded, outage("same", status="submitted"), NETWORK_OPERATOR)
    other = decided(
        upgraded, outage("other", status="submitted", description="New"), NETWORK_OPERATOR
    )

    assert [event.type for event in same.events] == ["stale"]
    assert [event.type for event in other.events] == ["stale", "flag"]


def test_a_generator_s_outage_is_still_found_and_its_number_is_free_for_others(upgraded):
    assert decided(upgraded, own_outage("again", mw=70), GASCO).outcome == "stale"
    fresh = own_outage("fresh", outage="1", facility="WIND", late_reason="Missed")
    assert decided(upgraded, fresh, WINDCO).outcome == "applied"
