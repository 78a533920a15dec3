"""Empties one channel's part of the outbox."""

import asyncio
import logging
from collections import defaultdict, deque
from collections.abc import Callable, Collection
from contextlib import suppress
from datetime import timedelta
from time import monotonic
from typing import Protocol

from sqlalchemy import Connection
from sqlalchemy.exc import SQLAlchemyError

from forewarn.journal.entries import Entry
from forewarn.journal.outbox import owed
from forewarn.journal.outbox.owed import Delivery
from forewarn.journal.outbox.recipients import Channel
from forewarn.journal.recorder import Recorder, system_clock
from forewarn.journal.views import queries
from forewarn.rules.vocabulary.housekeeping import DeliveryOutcome, DeliveryStatus
from forewarn.workers import Stop

log = logging.getLogger(__name__)


#: What is due to one subscriber, in order.
Lane = deque[tuple[Delivery, Entry]]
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
    """Oldest first, to so many subscribers at once, and to each in order."""

    def __init__(
        self, recorder: Recorder, channel: Channel, carrier: Carrier, at_once: int = 1
    ) -> None:
        self._at_once = at_once
        self._recorder = recorder
        self._store = recorder.store
        self._channel = channel
        self._carrier = carrier
        self._unrecorded: list[Settle] = []
        self._recording = asyncio.Lock()
        self._resting: dict[int, float] = {}

    async def step(self, should_stop: Stop) -> bool:
        """Sends some of what is due, and says whether there was any."""
        if not (lanes := deque(await self._due())):
            await self._carrier.close()
            return False

        async def take_lanes() -> None:
            while lanes:
                lane = lanes.popleft()
                try:
                    await self._carry(lane, should_stop)
                except Exception:
                    # A server may allow fewer connections, and then those that it has will do.
                    lanes.appendleft(lane)
                    raise

        count = len(lanes)
        takers = (take_lanes() for _ in range(self._at_once))
        failures = await asyncio.gather(*takers, return_exceptions=True)
        # If any lane got through, the channel works, and the next step takes the rest.
        if len(lanes) == count:
            raise next(filter(None, failures))
        return True

    async def close(self) -> None:
        with suppress(SQLAlchemyError):
            await self._record()
        await self._carrier.close()

    async def _due(self, apart_from: Collection[int] = ()) -> list[Lane]:
        await self._record()
        self._resting = {n: until for n, until in self._resting.items() if until > monotonic()}
        return await self._store.read(_lanes, self._channel, [*apart_from, *self._resting])

    async def _carry(self, lane: Lane, should_stop: Stop) -> None:
        """Each is recorded before the next goes, so a crash repeats one of a lane at most."""
        while lane and not should_stop() and lane[0][0].subscriber not in self._resting:
            await self._deliver(*lane[0])
            lane.popleft()
            await self._record()

    async def _deliver(self, delivery: Delivery, entry: Entry) -> None:
        status: DeliveryStatus = "delivered"
        problem, due, began = None, None, monotonic()
        try:
            if delivery.attempts and await self._store.read(owed.is_overtaken, delivery):
                raise NotDelivered(owed.SUPERSEDED, permanent=True)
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
            lambda c: owed.settle(c, delivery, status, at, error=problem, due=due)
        )

    async def _record(self) -> None:
        """Attempts that end together share a commit. While the store fails, they are kept."""
        awaited = self._unrecorded[-1:]
        async with self._recording:
            if awaited and awaited[0] in (attempts := self._unrecorded.copy()):
                await asyncio.to_thread(
                    self._recorder.note, lambda c: [e for settle in attempts for e in settle(c)]
                )
                del self._unrecorded[: len(attempts)]


class ParallelCourier(Courier):
    """Each subscriber at its own pace, so that a receiver that hangs holds up nobody else."""

    def __init__(self, recorder: Recorder, channel: Channel, carrier: Carrier) -> None:
        super().__init__(recorder, channel, carrier)
        self._busy: dict[int, asyncio.Task[None]] = {}

    async def step(self, should_stop: Stop) -> bool:
        for subscriber in [number for number, task in self._busy.items() if task.done()]:
            self._busy.pop(subscriber).result()
        lanes = await self._due(list(self._busy))
        for lane in lanes:
            self._busy[lane[0][0].subscriber] = asyncio.create_task(self._carry(lane, should_stop))
        return bool(lanes)

    async def close(self) -> None:
        busy, self._busy = self._busy, {}
        await asyncio.gather(*busy.values(), return_exceptions=True)
        await super().close()


def _lanes(connection: Connection, channel: Channel, apart_from: Collection[int]) -> list[Lane]:
    lanes: dict[int, Lane] = defaultdict(deque)
    entry = None
    for delivery in owed.due_deliveries(connection, channel, system_clock(), apart_from):
        if not entry or entry.seq != delivery.seq:
            [entry] = queries.entries_after(connection, delivery.seq - 1, 1)
        lanes[delivery.subscriber].append((delivery, entry))
    return list(lanes.values())
