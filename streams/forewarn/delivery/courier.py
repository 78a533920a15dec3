"""Empties one channel's part of the outbox."""

import asyncio
import logging
from collections.abc import Callable, Sequence
from datetime import timedelta
from typing import Protocol

from sqlalchemy import Connection

from forewarn.journal import outbox, queries
from forewarn.journal.entries import Entry
from forewarn.journal.outbox import Delivery, Status
from forewarn.journal.recipients import Channel
from forewarn.journal.recorder import system_clock
from forewarn.journal.store import Store
from forewarn.workers import Stop

log = logging.getLogger(__name__)


class NotDelivered(Exception):
    """This delivery failed. Any other exception means that the whole channel has."""

    def __init__(self, reason: str, *, permanent: bool) -> None:
        super().__init__(reason)
        self.permanent = permanent


class Carrier(Protocol):
    retry_seconds: float

    async def send(self, delivery: Delivery, entry: Entry) -> None: ...

    async def close(self) -> None: ...


class Courier:
    def __init__(self, store: Store, channel: Channel, carriers: Sequence[Carrier]) -> None:
        self._store = store
        self._channel = channel
        self._carriers = carriers
        self._unrecorded: list[Callable[[Connection], None]] = []

    async def step(self, should_stop: Stop) -> bool:
        """Sends some of what is due, and says whether there was any."""
        while self._unrecorded:
            await self._record(self._unrecorded[0])
        due = await self._store.read(outbox.due_deliveries, self._channel, system_clock(), 200)
        if not due:
            await self.close()
            return False
        count = len(self._carriers)
        lanes = [
            self._carry(carrier, [d for d in due if d.subscriber % count == lane], should_stop)
            for lane, carrier in enumerate(self._carriers)
        ]
        for failure in await asyncio.gather(*lanes, return_exceptions=True):
            if failure:
                raise failure
        return True

    async def close(self) -> None:
        for carrier in self._carriers:
            await carrier.close()

    async def _carry(self, carrier: Carrier, lane: list[Delivery], should_stop: Stop) -> None:
        entry = None
        for delivery in lane:
            if not entry or entry.seq != delivery.seq:
                [entry] = await self._store.read(queries.entries_after, delivery.seq - 1, 1)
            if should_stop():
                return
            await self._deliver(carrier, delivery, entry)

    async def _deliver(self, carrier: Carrier, delivery: Delivery, entry: Entry) -> None:
        status: Status = "delivered"
        problem, due = None, None
        try:
            if delivery.attempts and await self._store.read(outbox.is_overtaken, delivery):
                raise NotDelivered(outbox.SUPERSEDED, permanent=True)
            await carrier.send(delivery, entry)
        except NotDelivered as error:
            status, problem = "failed" if error.permanent else "pending", str(error)
            if not error.permanent:
                wait = carrier.retry_seconds * 2 ** min(delivery.attempts, 6)
                due = system_clock() + timedelta(seconds=wait)
            # The reply is in the outbox and not here, since it tends to quote the address.
            fields = {"entry": delivery.seq, "subscriber": delivery.subscriber, "status": status}
            log.warning("A delivery was not made", extra=fields)
        self._unrecorded.append(
            lambda c: outbox.settle(c, delivery, status, error=problem, due=due)
        )
        await self._record(self._unrecorded[-1])

    async def _record(self, settle: Callable[[Connection], None]) -> None:
        """One at a time, so that a crash repeats one message at most, and a failing store none."""
        await self._store.write(settle)
        self._unrecorded.remove(settle)
