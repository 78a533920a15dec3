"""Sends the commands that the passing of time calls for, so that the journal holds them."""

import json
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from hashlib import sha256

from sqlalchemy import Connection

from forewarn.agents.channel import ChannelAgent
from forewarn.intake.intake import Submission
from forewarn.journal.recorder import Recorder
from forewarn.journal.views import queries
from forewarn.journal.views.ledgers import open_duties
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.market.profile import Profile
from forewarn.rules.notices.clock import due_commands
from forewarn.rules.state.context import Context
from forewarn.rules.state.market_state import MarketState
from forewarn.workers import Stop

CLOCK_ACTOR = Actor("forewarn:clock", Role.SYSTEM_MANAGEMENT)

Due = Callable[[Connection, datetime, Profile], Iterable[dict[str, str]]]


class ClockWatch:
    def __init__(self, recorder: Recorder, channel: ChannelAgent, due: Due) -> None:
        self._recorder = recorder
        self._channel = channel
        self._due = due
        self._sent: set[bytes] = set()

    async def step(self, should_stop: Stop) -> bool:
        due = await self._recorder.store.read(self._messages)
        new = [Submission(message, CLOCK_ACTOR, "clock") for message in sorted(due - self._sent)]
        await self._channel.submit_all(new)
        self._sent = due
        return False

    async def close(self) -> None:
        """It holds nothing open."""

    def _messages(self, connection: Connection) -> set[bytes]:
        due = self._due(connection, self._recorder.now(), self._recorder.profile())
        return {json.dumps(command).encode() for command in due}


def for_outages(
    connection: Connection, now: datetime, profile: Profile
) -> Iterator[dict[str, str]]:
    """Warnings of a lock, extensions of an open end, and prompts to its sender."""
    context = Context(MarketState(), CLOCK_ACTOR, now, profile)
    for outage in queries.watched_outages(connection, now):
        yield from due_commands(context, outage)


def for_duties(connection: Connection, now: datetime, profile: Profile) -> Iterator[dict[str, str]]:
    """Participants' deadlines that are near or have passed."""
    # No constraint is reminded of before it starts.
    for duty in open_duties(connection, now, profile, starting_by=now):
        has_passed = now > duty.due
        if duty.is_binding if has_passed else now >= duty.remind_at:
            command = {
                "type": "deadline_check",
                "facility": duty.facility,
                "outage": duty.outage,
                "duty": duty.duty,
            }
            # The same id every time, so that it counts once, across restarts too.
            which = sha256(repr((command, duty.remind_at.timestamp(), has_passed)).encode())
            yield {"id": f"deadline-{which.hexdigest()[:24]}"} | command
