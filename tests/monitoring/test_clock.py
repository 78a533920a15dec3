"""A clock that steps, and a command that waits."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from forewarn.intake.intake import Intake, Submission
from forewarn.journal.storage.time_reached import time_reached
from tests.support import eventually
from tests.support.commands import message, outage, perth, record, withdrawal
from tests.support.timeline import ERA, NETWORK_OPERATOR, SYSTEM_MANAGEMENT


def ends(answer):
    [notice] = [each for each in answer.json()["results"] if each["type"] == "notice"]
    return [period["end"] for period in notice["periods"]]


def noted(live, time):
    def reached():
        with live.recorder.store.reading() as connection:
            return time_reached(connection).astimezone(ZoneInfo("Australia/Perth")).isoformat()

    eventually(lambda: reached() == time)


def test_an_interval_that_locked_while_nothing_happened_stays_locked_when_the_clock_goes_back(
    live, clock
):
    live.post(outage())
    clock.set(perth("07:10"))
    noted(live, perth("07:10"))
    clock.set(perth("06:30"))
    assert ends(live.post(withdrawal())) == [perth("10:00")]
    eventually(lambda: live.metric("alarm", part="clock"))
    assert "where its time now stands still" in live.get("/api/attention", ERA).text
    clock.set(perth("07:11"))
    eventually(lambda: live.metric("alarm") == 0)


def test_only_system_management_brings_the_journal_back_from_a_leap_and_the_era_is_told(
    live, clock
):
    live.post(outage())
    clock.set("2038-01-01T00:00:00+08:00")
    noted(live, "2038-01-01T00:00:00+08:00")
    clock.set(perth("05:00"))
    reset = {"id": "reset", "type": "clock_reset", "reason": "The time server leapt"}
    refused = live.post(reset, NETWORK_OPERATOR)
    assert (refused.status_code, refused.json()["decided_at"][:4]) == (403, "2038")
    assert live.post(reset).json()["results"][-1]["to"] == "era"
    assert ends(live.post(withdrawal())) == []
    eventually(lambda: live.metric("alarm") == 0)


@pytest.mark.parametrize(("arrived", "flags"), [("06:29", 1), ("06:35", 0)])
def test_a_command_that_waited_past_a_lock_is_flagged_with_both_times(
    recorder, clock, arrived, flags
):
    record(recorder, outage())
    clock.set(perth("06:40"))
    received = datetime.fromisoformat(perth(arrived))
    late = Submission(message(withdrawal()), SYSTEM_MANAGEMENT, "test", received=received)
    [decision] = Intake(recorder).decide([late])
    reasons = [event.reason for event in decision.entry.events if event.type == "flag"]
    assert ["06:29" in reason and "06:40" in reason for reason in reasons] == [True] * flags
