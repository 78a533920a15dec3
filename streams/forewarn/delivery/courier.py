"""Empties one channel's part of the outbox."""

import asyncio
import logging
from collections import deque
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from sqlalchemy.exc import SQLAlchemyError

from forewarn.delivery.carrier import Carrier, ChannelFault, NotDelivered, Parcel
from forewarn.delivery.lanes import Lane, due_lanes
from forewarn.delivery.outcomes import Attempt, settled
from forewarn.journal.outbox import owed
from forewarn.journal.outbox.recipients import Channel
from forewarn.journal.recorder import Recorder, system_clock
from forewarn.workers import Stop

log = logging.getLogger(__name__)

#: A send that has taken this long no longer counts as one of those at once.
_SLOW_SECONDS = 1.5
_MOST_SLOW = 100
_LOOK_SECONDS = 0.05
_WIDEN_SECONDS = 10
_MOST_DOUBLINGS = 6


class Courier:
    """To so many subscribers at once, and to each in order. One that hangs holds up no other."""

    def __init__(
        self, recorder: Recorder, channel: Channel, carrier: Carrier, at_once: int = 1
    ) -> None:
        self._recorder = recorder
        self._store = recorder.store
        self._channel = channel
        self._carrier = carrier
        self._at_once = at_once
        self._lanes: deque[Lane] = deque()
        self._takers: set[asyncio.Task[None]] = set()
        self._busy: set[int] = set()
        #: When each send that is under way began, by subscriber.
        self._sending: dict[int, float] = {}
        self._unrecorded: list[Attempt] = []
        self._recording = asyncio.Lock()
        #: How many at once the other side has been found to allow, and when.
        self._allowed: tuple[int, float] | None = None
        #: Why the channel fails, until an attempt has been made.
        self._fault: Exception | None = None
        self._suspects: set[int] = set()

    async def step(self, should_stop: Stop) -> bool:
        """Starts what is due, and says whether any of it is likely to end soon."""
        running = len(self._takers)
        if not self._lanes:
            await self._fetch()
        # One that ended meanwhile may have left work that the fetch passed over.
        has_changed = len(self._takers) < running
        if self._fault:
            await self._try_one(should_stop)
        while len(self._takers) < min(self._room(), len(self._busy) + len(self._lanes)):
            if should_stop():
                break
            self._start(should_stop)
        if not self._takers:
            await self._carrier.close()
        if len(self._takers) <= self._slow():
            return has_changed
        await asyncio.wait(self._takers, timeout=_LOOK_SECONDS, return_when=asyncio.FIRST_COMPLETED)
        return True

    async def close(self) -> None:
        self._lanes.clear()
        self._fault = None
        await asyncio.gather(*self._takers, return_exceptions=True)
        self._lanes.clear()
        with suppress(SQLAlchemyError):
            await self._record()
        await self._carrier.close()

    async def _fetch(self) -> None:
        # Named first: one that ends meanwhile is then either left out, or has been recorded.
        busy = list(self._busy)
        await self._record()
        longest = timedelta(seconds=self._carrier.retry_seconds * 2**_MOST_DOUBLINGS)
        lanes = await self._store.read(
            due_lanes, self._channel, system_clock(), longest, busy, self._recorder.now()
        )
        # Those that have given trouble go last.
        self._lanes += sorted(
            lanes, key=lambda lane: (lane.subscriber in self._suspects, lane.is_a_retry)
        )

    async def _try_one(self, should_stop: Stop) -> None:
        """While the channel fails, so that its alarm stays up until something has got through."""
        if not self._lanes:
            self._fault = None
            return
        taker = self._start(should_stop)
        while self._fault and not taker.done():
            await asyncio.wait([taker], timeout=_LOOK_SECONDS)
            if self._sending and self._slow() == len(self._sending):
                break  # It has got as far as a recipient that hangs, or else will fail in time.
        if self._fault:
            self._lanes.clear()
            raise self._fault

    def _room(self) -> int:
        room = self._at_once + min(self._slow(), _MOST_SLOW)
        if not self._allowed:
            return room
        count, since = self._allowed
        return min(room, count + self._slow() + int((_now() - since) // _WIDEN_SECONDS))

    def _slow(self) -> int:
        before = _now() - _SLOW_SECONDS
        return sum(began < before for began in self._sending.values())

    def _start(self, should_stop: Stop) -> asyncio.Task[None]:
        self._takers.add(taker := asyncio.create_task(self._take(should_stop)))
        return taker

    async def _take(self, should_stop: Stop) -> None:
        try:
            while self._lanes and not should_stop() and len(self._takers) <= self._room():
                lane, was_alone = self._lanes.popleft(), len(self._takers) - self._slow() == 1
                self._busy.add(lane.subscriber)
                try:
                    await self._carry(lane, should_stop)
                except Exception as error:
                    self._failed(lane, error, was_alone or not isinstance(error, ChannelFault))
                    return
                finally:
                    self._busy.discard(lane.subscriber)
        finally:
            self._takers -= {asyncio.current_task()}

    def _failed(self, lane: Lane, error: Exception, is_total: bool) -> None:
        self._suspects.add(lane.subscriber)
        if is_total:
            self._fault, self._allowed = error, None
            self._lanes.clear()
        else:
            # A server may allow fewer connections, and then those that it has will do.
            self._allowed = max(1, len(self._takers) - 1 - self._slow()), _now()

    async def _carry(self, lane: Lane, should_stop: Stop) -> None:
        """Each is recorded before the next goes, so a crash repeats one of a lane at most."""
        for parcel in lane.due:
            if should_stop():
                return
            attempts = await self._attempt(parcel)
            self._unrecorded += attempts
            await self._record()
            self._fault = None
            self._suspects.discard(lane.subscriber)
            if any(each.failure and each.failure.gone for each in attempts):
                return

    async def _attempt(self, parcel: Parcel) -> list[Attempt]:
        doubtful = [each for each, _ in parcel.items if each.attempts or each.bundle]
        old = set(await self._store.read(owed.overtaken, doubtful)) if doubtful else set()
        fresh = [(each, entry) for each, entry in parcel.items if each not in old]
        failure, again = await self._send(replace(parcel, items=fresh)) if fresh else (None, None)
        now, superseded = self._recorder.now(), NotDelivered(owed.SUPERSEDED, permanent=True)
        return [
            Attempt(each, entry, now, superseded if each in old else failure, again)
            for each, entry in parcel.items
        ]

    async def _send(self, parcel: Parcel) -> tuple[NotDelivered | None, datetime | None]:
        """Gives its failure, if any, and when to try again."""
        first = parcel.first
        self._sending[first.subscriber] = _now()
        try:
            await self._carrier.send(parcel)
        except NotDelivered as failure:
            # The reply is in the outbox and not here, since it tends to quote the address.
            fields = {"entry": first.seq, "subscriber": first.subscriber}
            status = "failed" if failure.permanent else "pending"
            log.warning("A delivery was not made", extra=fields | {"status": status})
            wait = self._carrier.retry_seconds * 2 ** min(first.attempts, _MOST_DOUBLINGS)
            return failure, system_clock() + timedelta(seconds=wait)
        finally:
            del self._sending[first.subscriber]
        return None, None

    async def _record(self) -> None:
        """Attempts that end together share a commit. While the store fails, they are kept."""
        awaited = self._unrecorded[-1:]
        async with self._recording:
            attempts = self._unrecorded.copy()
            if awaited and any(each is awaited[0] for each in attempts):
                await asyncio.to_thread(self._recorder.note, partial(settled, attempts))
                del self._unrecorded[: len(attempts)]


def _now() -> float:
    return asyncio.get_running_loop().time()
