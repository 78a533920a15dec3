"""Watches the clock for outages that near their lock while still only accepted."""

import json
from hashlib import sha256

from forewarn.agents.channel import ChannelAgent
from forewarn.intake.intake import Submission
from forewarn.journal.recorder import Recorder
from forewarn.journal.views import queries
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.notices.approval_warning import unapproved_lock
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.workers import Stop

CLOCK_ACTOR = Actor("forewarn:clock", Role.SYSTEM_MANAGEMENT)


class ApprovalWatch:
    def __init__(self, recorder: Recorder, channel: ChannelAgent) -> None:
        self._recorder = recorder
        self._channel = channel

    async def step(self, should_stop: Stop) -> bool:
        accepted = await self._recorder.store.read(queries.accepted_outages)
        now, profile = self._recorder.clock(), self._recorder.profile()
        await self._channel.submit_all(
            [_check(outage) for outage in accepted if unapproved_lock(outage, now, profile)]
        )
        return False

    async def close(self) -> None:
        """It holds nothing open."""


def _check(outage: Outage) -> Submission:
    # The id is the same every time, so each revision is warned of once, across restarts too.
    digest = sha256(outage.outage.encode()).hexdigest()[:16]
    command_id = f"approval-check-{digest}-{outage.revision}"
    command = {"id": command_id, "type": "approval_check", "outage": outage.outage}
    return Submission(json.dumps(command).encode(), CLOCK_ACTOR, "clock")
