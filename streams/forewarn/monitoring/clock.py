"""Keeps the journal's time moving while nothing is decided, and watches for a clock behind it."""

import asyncio
from datetime import datetime, timedelta

from sqlalchemy import Connection

from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.time_reached import note_time, time_reached
from forewarn.rules.market import wording
from forewarn.rules.vocabulary.findings import Flag
from forewarn.workers import Stop

#: Hosts' clocks differ by this much without harm.
_SLACK = timedelta(seconds=5)


class TimeKeeper:
    def __init__(self, recorder: Recorder) -> None:
        self._recorder = recorder
        self._is_flagged = False

    async def step(self, should_stop: Stop) -> bool:
        recorder, store = self._recorder, self._recorder.store
        store.reached = reached = await store.read(time_reached)
        now, profile = recorder.clock(), recorder.profile()
        if now < reached - _SLACK:
            problem = (
                f"The clock says {wording.when(now, profile.time_zone)}, and the journal has "
                f"reached {wording.when(reached, profile.time_zone)}, where its time now stands "
                "still. Mend the clock. If it is right, and had leapt ahead, reset the journal's."
            )
            if not self._is_flagged:
                await asyncio.to_thread(recorder.flag, Flag(concern="clock_behind", reason=problem))
                self._is_flagged = True
            raise RuntimeError(problem)
        self._is_flagged = False
        if profile.first_open(now) > profile.first_open(reached):
            store.reached = await store.write(self._note)
        return False

    async def close(self) -> None:
        """It holds nothing open."""

    def _note(self, connection: Connection) -> datetime:
        note_time(connection, now := self._recorder.now(time_reached(connection)))
        return now
