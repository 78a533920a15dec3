"""What the board and the Desk ask of the database, on each kind."""

import pytest

from forewarn.journal.views.briefs import Standing
from forewarn.journal.views.outage_list import OutageList
from forewarn.journal.views.unacknowledged import unacknowledged
from forewarn.rules.market.periods import Period
from tests.support import both_backends
from tests.support.commands import at, outage, perth, record, withdrawal

pytestmark = both_backends


@pytest.fixture
def connection(recorder, clock):
    """At 08:15 N-0 is over, N-1 is withdrawn but held until 11:00, and N-2 is to come."""
    record(
        recorder,
        outage("a", outage="N-0", start=perth("01:00"), end=perth("02:00")),
        outage(),
        outage("b", outage="N-2", start=perth("12:00")),
    )
    clock.set(perth("08:15"))
    record(recorder, withdrawal())
    with recorder.store.reading() as connection:
        yield connection


@pytest.mark.parametrize(
    ("time", "asked", "expected"),
    [
        ("08:15", {"order": "reference"}, ["N-1", "N-2"]),
        ("08:15", {"order": "changed"}, ["N-1", "N-2"]),
        ("08:15", {"first_open": at("11:00")}, ["N-2", "N-1"]),
        ("08:15", {"status": ["withdrawn"]}, ["N-1"]),
        ("08:15", {"not_ended": True}, ["N-2"]),
        ("11:00", {}, ["N-2"]),
    ],
)
def test_a_held_outage_is_listed_once_while_it_limits(connection, time, asked, expected):
    wanted = OutageList(live_at=at(time), **asked)

    assert [each.outage for each in wanted.read(connection)] == expected
    assert [each.outage for each in wanted.read(connection, 1, 1)] == expected[1:]
    assert wanted.count(connection) == len(expected)


def test_the_notices_that_stand_and_those_that_nobody_has_acknowledged(connection):
    briefs = Standing(connection, at("08:15"), None).briefs
    assert {code: sorted(b.number for b in own) for code, own in briefs.items()} == {"WIND": [2, 3]}

    near = Period(at("08:00"), at("13:00"))
    assert unacknowledged(connection, near, at("11:00")) == [(2, at("11:00")), (3, at("12:00"))]
