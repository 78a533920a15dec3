"""Bad input is refused with the field and the cause, is recorded, and stops nothing."""

from dataclasses import replace

import pytest
from hypothesis import HealthCheck, given
from hypothesis import strategies as st

from forewarn.rules.vocabulary.reading import InputLimits
from tests.support import both_backends, examples
from tests.support.commands import advisory, claim, message, outage, perth, record
from tests.support.store import entries

pytestmark = both_backends


def with_mw(literal):
    return message(claim(mw="MW")).replace(b'"MW"', literal)


CASES = {
    b"": "command: is not valid JSON",
    b'{"id": "x", ': "command: is not valid JSON",
    b"[1, 2]": "command: must be one JSON object",
    b"\xff\x00{}": "command: is not UTF-8",
    b"[" * 100_000: "command: is nested too deeply",
    b'{"id": "x", "a": ' + b"[" * 500 + b"]" * 500 + b"}": "command: is nested too deeply",
    b'{"id": "x", "id": "y"}': "id: is given twice",
    b'{"id": "x"}': "type: is required",
    b'{"id": "x", "type": ["claim"]}': "is not a known type",
    b'{"id": "x", "type": "claim", "\\ud800\\u0000": 1}': "",
    with_mw(b"NaN"): "mw: must be a finite number",
    with_mw(b"-Infinity"): "mw: must be a finite number",
    with_mw(b"1e400"): "mw: must be at most",
    with_mw(b"1e99999999999999999999"): "too large to read",
    with_mw(b"9" * 5000): "too large to read",
} | {
    message(command): cause
    for command, cause in [
        (outage(type="outage"), "type: 'outage' is not a known type"),
        (outage(id=7), "id: Input should be a valid string"),
        (outage(id=""), "id: String should have at least 1"),
        (outage(outage="N\n1"), "outage: must be one line"),
        (outage(outage="N" * 201), "outage: String should have at most 200"),
        (outage(revision="2"), "revision: Input should be a valid integer"),
        (outage(revision=-1), "revision: Input should be greater"),
        (outage(start="2020-03-04T09:00:00"), "start: has no UTC offset"),
        (outage(start=1583283600), "start: must be an ISO 8601 time"),
        (outage(start="2020-02-30T09:00:00+08:00"), "start: '2020-02-30T09:00:00+08:00' is not"),
        (outage(start="0001-01-01T00:00:00+08:00"), "start: must be in the years"),
        (outage(end=perth("08:00")), "end: must be after start"),
        (outage(end=perth("09:00")), "end: must be after start"),
        (outage(end=None), "end: is required unless"),
        (outage(end="2025-03-04T09:00:01+08:00"), "end: the period is over 5 years"),
        (outage(status="reported"), "status: a planned outage cannot be reported"),
        (outage(impact=[]), "impact: is not a known field"),
        (outage(description="\ud800"), "description:"),
        (outage(impacts=[{"facility": "WIND", "limit_mw": -1}]), "impacts.0.limit_mw: must not be"),
        (outage(impacts=[{"facility": "WIND"}]), "impacts.0.limit_mw: is required"),
        (outage(impacts=[{"facility": "WIND", "limit_mw": 0}] * 501), "impacts: has 501 items"),
        (
            outage(impacts=[{"facility": "WIND", "limit_mw": 0, "end": perth("18:00")}]),
            "impacts.0: its period must lie inside",
        ),
        (outage(description="x" * 1_000_000), "command: is over 1,000,000 bytes"),
        (claim(facility="NOPE"), "facility: NOPE is not a registered facility"),
        (claim(mw=True), "mw: True is not a number"),
        (claim(mw="lots"), "mw: 'lots' is not a number"),
    ]
}


@pytest.mark.parametrize(("bad", "cause"), CASES.items(), ids=CASES.values())
def test_it_is_refused_recorded_and_does_not_stop_the_next(recorder, bad, cause):
    refused, following = record(recorder, bad, outage("next"))

    assert cause in refused.entry.refusal.reason
    assert refused.entry.refusal.cause != "fault"
    assert following.entry.events[-1].type == "notice"
    assert entries(recorder.store)[-2:] == [refused.entry, following.entry]


def test_an_unreadable_message_is_kept_as_it_came(recorder):
    [decision] = record(recorder, b'{"id": "caf\xe9"')

    assert (decision.entry.command_id, decision.entry.command) == (None, '{"id": "caf\\xe9"')


def test_the_limits_are_settings(recorder):
    strict = replace(recorder, limits=InputLimits(command_bytes=400, period_years=1, impacts=1))
    decisions = record(
        strict,
        outage("a", description="x" * 400),
        outage("b", end="2021-03-05T09:00:00+08:00"),
        outage("c", equipment=["one", "two"]),
        outage("d", end="2021-03-04T09:00:00+08:00"),
    )

    assert [d.entry.outcome for d in decisions] == ["refused", "refused", "refused", "applied"]


anything = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.text(st.characters())
    | st.sampled_from(["1970-01-01T00:00+23:59", "2999-12-31T23:59:59-23:59", "withdrawn"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(), inner, max_size=2),
    max_leaves=4,
)


@examples(400, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from([outage, claim, advisory]), st.uuids(), st.data())
def test_no_value_in_any_field_causes_a_fault(recorder, make, unique, data):
    command = make(str(unique))
    command[data.draw(st.sampled_from([*command, "description"]))] = data.draw(anything)
    [decision] = record(recorder, command)

    assert not decision.entry.refusal or decision.entry.refusal.cause != "fault"
