"""Empties one channel's part of the outbox."""

import asyncio
import logging
from collections.abc import Callable, Collection
from datetime import timedelta
from time import monotonic
from typing import Protocol

from sqlalchemy import Connection

from forewarn.journal import outbox, queries
from forewarn.journal.entries import Entry
from forewarn.journal.outbox import Delivery, Status
from forewarn.journal.recipients import Channel
from forewarn.journal.recorder import Recorder, system_clock
from forewarn.rules.events import DeliveryOutcome
from forewarn.workers import Stop

log = logging.getLogger(__name__)


Settle = Callable[[Connection], list[DeliveryOutcome]]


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
    """One delivery at a time, oldest first."""

    def __init__(self, recorder: Recorder, channel: Channel, carrier: Carrier) -> None:
        self._recorder = recorder
        self._store = recorder.store
        self._channel = channel
        self._carrier = carrier
        self._unrecorded: list[Settle] = []
        self._recording = asyncio.Lock()
        self._resting: dict[int, float] = {}

    async def step(self, should_stop: Stop) -> bool:
        """Sends some of what is due, and says whether there was any."""
        due = await self._due()
        await (self._carry(due, should_stop) if due else self._carrier.close())
        return bool(due)

    async def close(self) -> None:
        await self._carrier.close()

    async def _due(self, apart_from: Collection[int] = ()) -> list[Delivery]:
        await self._record()
        self._resting = {n: until for n, until in self._resting.items() if until > monotonic()}
        apart_from = [*apart_from, *self._resting]
        return await self._store.read(
            outbox.due_deliveries, self._channel, system_clock(), apart_from
        )

    async def _carry(self, lane: list[Delivery], should_stop: Stop) -> None:
        entry = None
        for delivery in lane:
            if not entry or entry.seq != delivery.seq:
                [entry] = await self._store.read(queries.entries_after, delivery.seq - 1, 1)
            if should_stop():
                return
            if delivery.subscriber not in self._resting:
                await self._deliver(delivery, entry)

    async def _deliver(self, delivery: Delivery, entry: Entry) -> None:
        status: Status = "delivered"
        problem, due, began = None, None, monotonic()
        try:
            if delivery.attempts and await self._store.read(outbox.is_overtaken, delivery):
                raise NotDelivered(outbox.SUPERSEDED, permanent=True)
            await self._carrier.send(delivery, entry)
        except NotDelivered as error:
            status, problem = "failed" if error.permanent else "pending", str(error)
            if not error.permanent:
                # A recipient whose attempts are slow to fail gets a tenth of the time at most.
                self._resting[delivery.subscriber] = began + 10 * (monotonic() - began)
                wait = self._carrier.retry_seconds * 2 ** min(delivery.attempts, 6)
                due = system_clock() + timedelta(seconds=wait)
            # The reply is in the outbox and not here, since it tends to quote the address.
            fields = {"entry": delivery.seq, "subscriber": delivery.subscriber, "status": status}
            log.warning("A delivery was not made", extra=fields)
        at = self._recorder.clock()
        self._unrecorded.append(
            lambda c: outbox.settle(c, delivery, status, at, error=problem, due=due)
        )
        await self._record()

    async def _record(self) -> None:
        """One at a time, so that a crash repeats one message at most, and a failing store none."""
        async with self._recording:
            while self._unrecorded:
                await asyncio.to_thread(self._recorder.note, self._unrecorded[0])
                del self._unrecorded[0]


class ParallelCourier(Courier):
    """Each subscriber at its own pace, so that a receiver that hangs holds up nobody else."""

    def __init__(self, recorder: Recorder, channel: Channel, carrier: Carrier) -> None:
        super().__init__(recorder, channel, carrier)
        self._busy: dict[int, asyncio.Task[None]] = {}

    async def step(self, should_stop: Stop) -> bool:
        for subscriber in [number for number, task in self._busy.items() if task.done()]:
            self._busy.pop(subscriber).result()
        due = await self._due(list(self._busy))
        for subscriber in {delivery.subscriber for delivery in due}:
            own = [delivery for delivery in due if delivery.subscriber == subscriber]
            self._busy[subscriber] = asyncio.create_task(self._carry(own, should_stop))
        return bool(due)

    async def close(self) -> None:
        busy, self._busy = self._busy, {}
        await asyncio.gather(*busy.values(), return_exceptions=True)
        await super().close()
