"""Watches the clock for deadlines that are near or have passed."""

import json
from hashlib import sha256

from sqlalchemy import Connection

from forewarn.agents.approval_watch import CLOCK_ACTOR
from forewarn.agents.channel import ChannelAgent
from forewarn.intake.intake import Submission
from forewarn.journal.recorder import Recorder
from forewarn.journal.views.ledgers import open_duties
from forewarn.workers import Stop


class DutyWatch:
    def __init__(self, recorder: Recorder, channel: ChannelAgent) -> None:
        self._recorder = recorder
        self._channel = channel
        self._sent: set[bytes] = set()

    async def step(self, should_stop: Stop) -> bool:
        checks = await self._recorder.store.read(self._checks)
        new = [Submission(check, CLOCK_ACTOR, "clock") for check in sorted(checks - self._sent)]
        await self._channel.submit_all(new)
        self._sent = checks
        return False

    async def close(self) -> None:
        """It holds nothing open."""

    def _checks(self, connection: Connection) -> set[bytes]:
        now, checks = self._recorder.clock(), set()
        # No constraint is reminded of before it starts.
        for duty in open_duties(connection, now, self._recorder.profile(), starting_by=now):
            has_passed = now > duty.due
            if duty.is_binding if has_passed else now >= duty.remind_at:
                command = {
                    "type": "deadline_check",
                    "facility": duty.facility,
                    "outage": duty.outage,
                    "duty": duty.duty,
                }
                # The same id every time, so that it counts once, across restarts too.
                which = sha256(
                    repr((command, duty.remind_at.timestamp(), has_passed)).encode()
                ).hexdigest()
                checks.add(json.dumps({"id": f"deadline-{which[:24]}"} | command).encode())
        return checks
