"""Background work that follows the journal, and carries on after any failure."""

import asyncio
import logging
from contextlib import suppress
from typing import Protocol

log = logging.getLogger(__name__)

_LONGEST_WAIT = 30.0


class Job(Protocol):
    async def step(self, stopping: asyncio.Event) -> bool:
        """Does some work, and says whether there may be more at once."""

    async def close(self) -> None: ...


class Worker:
    def __init__(self, name: str, job: Job, *, every: float) -> None:
        self.name = name
        #: Why the last step failed, until one succeeds.
        self.alarm: str | None = None
        self._job = job
        self._every = every
        self._woken = asyncio.Event()
        self._stopping = asyncio.Event()

    def wake(self) -> None:
        self._woken.set()

    def stop(self) -> None:
        self._stopping.set()
        self._woken.set()

    async def run(self) -> None:
        backoff = self._every
        try:
            while not self._stopping.is_set():
                self._woken.clear()
                try:
                    more = await self._job.step(self._stopping)
                except Exception as error:
                    self.alarm = str(error) or type(error).__name__
                    log.error("%s is waiting: %s", self.name, self.alarm)
                    await _wait(self._stopping, backoff)
                    backoff = min(backoff * 2, _LONGEST_WAIT)
                    continue
                self.alarm, backoff = None, self._every
                if not more:
                    # Commits by other processes wake nobody here, hence the time limit.
                    await _wait(self._woken, self._every)
        finally:
            await self._job.close()


async def _wait(event: asyncio.Event, seconds: float) -> None:
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            await event.wait()
