"""Tells every open event stream when there is a new advisory, with one query between them."""

import asyncio
import time
from contextlib import suppress

from forewarn.journal.storage.store import Store
from forewarn.journal.views.advisories import last_position

# Commits by other processes are noticed this often.
_POLL_SECONDS = 0.25


class News:
    def __init__(self, store: Store) -> None:
        self.closed = False
        self._store = store
        self._position = 0
        self._fresh_until = 0.0
        self._asking = asyncio.Lock()
        self._woken = asyncio.Event()

    def wake(self) -> None:
        self._fresh_until = 0.0
        woken, self._woken = self._woken, asyncio.Event()
        woken.set()

    def close(self) -> None:
        self.closed = True
        self.wake()

    async def arrives(self, position: int, within: float) -> bool:
        """Whether an advisory after `position` is issued in time."""
        deadline = time.monotonic() + within
        while not self.closed and time.monotonic() < deadline:
            woken = self._woken
            if await self._last() > position:
                return True
            with suppress(TimeoutError):
                await asyncio.wait_for(woken.wait(), _POLL_SECONDS)
        return False

    async def _last(self) -> int:
        async with self._asking:
            if time.monotonic() >= self._fresh_until:
                self._fresh_until = time.monotonic() + _POLL_SECONDS
                self._position = await self._store.read(last_position)
            return self._position
