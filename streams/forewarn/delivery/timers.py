"""The mail that the passing of time calls for: daily digests, and escalations."""

import asyncio
from dataclasses import dataclass
from datetime import datetime, timedelta

from forewarn.journal.outbox.bundles import is_a_digest_due, release_digests
from forewarn.journal.outbox.escalation import escalate, is_a_check_due
from forewarn.journal.recorder import SERVICE, Recorder
from forewarn.workers import Stop


@dataclass(frozen=True)
class MailTimers:
    recorder: Recorder
    escalate_after: timedelta

    async def step(self, should_stop: Stop) -> bool:
        await asyncio.to_thread(self._look, self.recorder.now())
        return False

    async def close(self) -> None:
        """It holds nothing open."""

    def _look(self, now: datetime) -> None:
        with self.recorder.store.reading() as connection:
            has_digests = is_a_digest_due(connection, now)
            has_notices = is_a_check_due(connection, now - self.escalate_after)
        if has_digests:
            with self.recorder.store.writing() as connection:
                release_digests(connection, now)
        if has_notices:
            with self.recorder.noting(SERVICE, "service") as (connection, events):
                events += escalate(now, self.escalate_after, connection)
