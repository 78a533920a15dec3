"""Lets any number of processes offer a channel, and one of them run it."""

import asyncio
import logging
import math
import uuid
from contextlib import suppress
from datetime import timedelta

from sqlalchemy import Connection
from sqlalchemy.exc import SQLAlchemyError

from forewarn.journal.recorder import system_clock
from forewarn.journal.storage.leases import release_lease, take_lease
from forewarn.journal.storage.store import Store
from forewarn.workers import Job, Stop

log = logging.getLogger(__name__)

_TERM = timedelta(seconds=10)
_RENEW_SECONDS = 2


class Leased:
    def __init__(self, store: Store, name: str, job: Job) -> None:
        self._store = store
        self._name = name
        self._job = job
        self._holder = uuid.uuid4().hex
        # On the loop's clock, which never steps.
        self._until = self._next_try = -math.inf

    async def step(self, should_stop: Stop) -> bool:
        await self._renew()
        if not self._held():
            await self._job.close()
            return False
        keeper = asyncio.create_task(self._keep())
        try:
            # Asked before each message: a process that was frozen must not finish its old list.
            return await self._job.step(lambda: should_stop() or not self._held())
        finally:
            keeper.cancel()

    async def close(self) -> None:
        await self._job.close()
        if self._held():
            with suppress(SQLAlchemyError):
                await self._store.write(release_lease, self._name, self._holder)

    def _held(self) -> bool:
        return asyncio.get_running_loop().time() < self._until

    async def _renew(self) -> None:
        now = asyncio.get_running_loop().time()
        if now < self._next_try:
            return
        was_held = self._held()
        if await self._store.write(self._take):
            self._until = now + _TERM.total_seconds()
            if not was_held:
                log.info("This process now runs a channel", extra={"channel": self._name})
        else:
            self._until = now
        self._next_try = now + _RENEW_SECONDS

    def _take(self, connection: Connection) -> bool:
        # Read under the lock: after a long wait for it, a rival's lease would seem to be from the
        # future, and both would run.
        wall = system_clock()
        return take_lease(connection, self._name, self._holder, wall, wall + _TERM)

    async def _keep(self) -> None:
        """Renews through a slow step. Once the lease has lapsed, only a new step may take it."""
        while True:
            await asyncio.sleep(_RENEW_SECONDS / 2)
            if not self._held():
                return
            with suppress(SQLAlchemyError):
                await self._renew()
