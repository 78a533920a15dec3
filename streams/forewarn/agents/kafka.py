"""The agent on the Kafka command topics."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable, Mapping
from contextlib import asynccontextmanager
from typing import Any, TypeVar

import faust
from faust.contrib.asgi import faust_app_running
from faust.transport.drivers import aiokafka as driver
from faust.types import TP, TransportT
from sqlalchemy.exc import SQLAlchemyError

from forewarn.agents.agent import batching_agent
from forewarn.broker import command_topics
from forewarn.journal.positions import Position, next_offsets
from forewarn.journal.recorder import Recorder, Submission
from forewarn.journal.store import cause_of
from forewarn.rules.actors import Actor
from forewarn.settings import KafkaSettings

T = TypeVar("T")

log = logging.getLogger(__name__)


class _Consumer(driver.Consumer):
    async def seek_to_committed(self) -> Mapping[TP, int]:
        """Resumes from the journal's position, whatever offset Kafka holds for the group."""
        assert isinstance(self.app, TopicReader)
        decided = await self.app.decided_offsets()
        partitions = self.assignment()
        first, end = await self.earliest_offsets(*partitions), await self.highwaters(*partitions)
        offsets = {}
        for tp in partitions:
            offset = decided.get(tp, first[tp])
            if not first[tp] <= offset <= end[tp]:
                log.error("%s no longer has offset %d. Reading it from its start", tp, offset)
                offset = first[tp]
            offsets[tp] = offset
        await self.seek_wait(offsets)
        return offsets


class _Transport(driver.Transport):
    Consumer = _Consumer


class TopicReader(faust.App):
    def __init__(
        self, settings: KafkaSettings, recorder: Recorder, on_commit: Callable[[], None]
    ) -> None:
        super().__init__(
            settings.prefix,
            broker=[f"kafka://{broker}" for broker in settings.brokers.split(",")],
            web_enabled=False,
            key_serializer="raw",
            value_serializer="raw",
            topic_allow_declare=False,
            topic_disable_leader=True,
            table_standby_replicas=0,
            stream_recovery_delay=0,
            # A stalled batch must not hold up a rebalance or a stop. It will be read again.
            stream_wait_empty=False,
            consumer_auto_offset_reset="earliest",
        )
        self._recorder = recorder
        self._on_commit = on_commit
        self._actors = {
            topic: Actor(f"kafka:{topic}", role) for topic, role in command_topics(settings).items()
        }
        topics = self.topic(*self._actors, allow_empty=True)
        self.agent(topics, name="decide")(batching_agent(self._handle))

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        async with faust_app_running(self):
            yield

    async def failure(self) -> None:
        """Raises if Faust gives up, so that the process ends instead of looking healthy."""
        await self._crashed.wait()
        raise RuntimeError("The Kafka agent has failed") from self.crash_reason

    async def decided_offsets(self) -> dict[tuple[str, int], int]:
        return await _patiently(lambda: self._recorder.store.read(next_offsets))

    def _new_transport(self) -> TransportT:
        return _Transport(self.conf.broker_consumer, self)

    async def _handle(self, events: list[faust.EventT[Any]]) -> None:
        submissions = [
            Submission(
                message.value or b"",
                self._actors[message.topic],
                origin=f"kafka:{message.topic}:{message.partition}:{message.offset}",
                position=Position(message.topic, message.partition, message.offset),
            )
            for message in (event.message for event in events)
        ]
        await _patiently(lambda: asyncio.to_thread(self._recorder.record, submissions))
        self._on_commit()


async def _patiently(work: Callable[[], Awaitable[T]]) -> T:
    """Stalls while the store is failing. Raising would make Faust skip the messages."""
    while True:
        try:
            return await work()
        except SQLAlchemyError as error:
            log.error("Commands are waiting for the store: %s", cause_of(error))
        except Exception:
            log.exception("Commands are waiting")
        await asyncio.sleep(1)
