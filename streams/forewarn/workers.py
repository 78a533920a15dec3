"""Background work that follows the journal, and carries on after any failure."""

import asyncio
import gc
import logging
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager, suppress
from typing import Protocol

log = logging.getLogger(__name__)

GRACE_SECONDS = 10
# Short enough for a failing channel to keep its lease, and so its alarm.
_LONGEST_WAIT = 5.0

Stop = Callable[[], bool]


class Job(Protocol):
    async def step(self, should_stop: Stop) -> bool:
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
                    more = await self._job.step(self._stopping.is_set)
                except Exception as error:
                    self.alarm = str(error).partition("\n")[0] or type(error).__name__
                    log.error("Alarm in %s: %s", self.name, self.alarm)
                    await _wait(self._stopping, min(backoff, _LONGEST_WAIT))
                    backoff = min(backoff * 2, _LONGEST_WAIT)
                    continue
                if self.alarm:
                    log.info("The alarm in %s is over", self.name)
                self.alarm, backoff = None, self._every
                if not more:
                    # Commits by other processes wake nobody here, hence the time limit.
                    await _wait(self._woken, self._every)
        finally:
            await self._job.close()


@asynccontextmanager
async def working(workers: Sequence[Worker]) -> AsyncIterator[None]:
    """Runs them, and at the end lets each finish what it has in hand."""
    tasks = [asyncio.create_task(worker.run()) for worker in workers]
    try:
        yield
    finally:
        for worker in workers:
            worker.stop()
        if tasks:
            _, late = await asyncio.wait(tasks, timeout=GRACE_SECONDS)
            for task in late:
                task.cancel()
            await asyncio.gather(*tasks, return_exceptions=True)


async def _wait(event: asyncio.Event, seconds: float) -> None:
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            await event.wait()


def collect_less_often() -> None:
    """A batch makes many objects and few cycles, and the modules loaded by now never go."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(50_000, 5, 10)
