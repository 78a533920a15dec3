"""The agent on the Kafka command topics."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from datetime import UTC, datetime
from functools import partial
from time import time
from typing import TypeVar

from aiokafka.structs import ConsumerRecord
from faust.app.base import BootStrategy
from faust.contrib.asgi import bind_to_running_loop
from faust.types import TransportT
from sqlalchemy.exc import SQLAlchemyError

from forewarn.access.operators import list_operators
from forewarn.agents.agent import batching_agent
from forewarn.agents.app import AgentApp
from forewarn.agents.consumer import Offsets, Transport, size_of
from forewarn.agents.continuity import Continuity
from forewarn.agents.framing import unwrapped
from forewarn.agents.partitions import Partitions
from forewarn.broker import command_topics, create_topics
from forewarn.config.settings import KafkaSettings
from forewarn.intake.envelopes import kafka_attributes
from forewarn.intake.intake import Intake, Submission
from forewarn.journal.storage.positions import Position, next_offsets
from forewarn.journal.storage.store import cause_of
from forewarn.rules.market.actors import Actor
from forewarn.workers import GRACE_SECONDS

T = TypeVar("T")

log = logging.getLogger(__name__)

_FILL_AT_ONCE = 200
_RUNS_QUEUED = 128
_LOOK_SECONDS = 1
_JOINING = "Not yet in the consumer group"


class _WithoutProducer(BootStrategy):
    enable_kafka_producer = False


class _App(AgentApp):
    BootStrategy = _WithoutProducer
    make_transport: Callable[..., TransportT]

    def _new_transport(self) -> TransportT:
        return self.make_transport(self.conf.broker_consumer, self)

    @property
    def has_failed(self) -> bool:
        return bool(self._crashed.is_set())


class TopicAgent:
    name = "agents"

    def __init__(self, settings: KafkaSettings, intake: Intake) -> None:
        self._has_joined = False
        self._stalled_by: str | None = None
        self._run: asyncio.Task[None] | None = None
        self._intake = intake
        self._store = intake.recorder.store
        self._partitions = Partitions(settings)
        self._continuity = Continuity(intake.recorder, self._partitions)
        self._expected: dict[tuple[str, int], int] = {}
        self._settings = settings
        self._actors: dict[str, Actor] = {}

    @property
    def alarm(self) -> str | None:
        """Why commands are waiting, while they are."""
        return self._stalled_by or (None if self._has_joined else _JOINING)

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        """Starts in the background: joining the group can take for ever, and HTTP must not wait."""
        self._run = run = asyncio.create_task(self._until_failure())
        try:
            yield
        finally:
            run.cancel()
            await asyncio.wait([run], timeout=GRACE_SECONDS)
            await self._partitions.close()

    async def failure(self) -> None:
        """Raises if Faust gives up, so that the process ends instead of looking healthy."""
        assert self._run
        await asyncio.shield(self._run)

    async def _until_failure(self) -> None:
        """Faust cannot add a topic to a running app, or go back in one. That takes a new app."""
        while True:
            operators = await self._patiently(partial(self._store.read, list_operators))
            await self._patiently(partial(create_topics, self._settings, operators))
            self._actors = command_topics(self._settings, operators)
            app = self._new_app()
            try:
                await app.start()
                self._has_joined = True
                while not app.has_failed and await self._can_go_on(operators):
                    await asyncio.sleep(_LOOK_SECONDS)
                if app.has_failed:
                    raise RuntimeError("The Kafka agent has failed") from app.crash_reason
            finally:
                self._has_joined = False
                await app.stop()

    async def _can_go_on(self, operators: list[str]) -> bool:
        try:
            is_same = await self._store.read(list_operators) == operators
            return is_same and not await self._continuity.remade(list(self._expected))
        except (SQLAlchemyError, ConnectionError):
            return True  # The store and the lag have alarms of their own.

    def _new_app(self) -> _App:
        app = _App(
            self._settings.prefix,
            broker=[f"kafka://{broker}" for broker in self._settings.brokers.split(",")],
            web_enabled=False,
            key_serializer="raw",
            value_serializer="raw",
            topic_allow_declare=False,
            topic_disable_leader=True,
            table_standby_replicas=0,
            stream_recovery_delay=0,
            stream_buffer_maxsize=_RUNS_QUEUED,
            # A stalled batch must not hold up a rebalance or a stop. It will be read again.
            stream_wait_empty=False,
        )
        app.make_transport = partial(Transport, self._settings, self._resume)
        agent = batching_agent(self._handle, size_of)
        app.agent(app.topic(*self._actors, allow_empty=True), name="decide")(agent)
        bind_to_running_loop(app)
        return app

    async def _resume(self, first: Offsets) -> Offsets:
        """From the journal's position, whatever offset Kafka holds for the group."""
        if remade := await self._patiently(partial(self._continuity.remade, list(first))):
            await self._patiently(partial(self._continuity.start_again, remade))
        decided = await self._patiently(lambda: self._store.read(next_offsets))
        offsets = {tp: max(start, decided.get(tp, start)) for tp, start in first.items()}
        for tp, start in first.items():
            if decided.get(tp, start) < start:
                await self._patiently(partial(self._continuity.lost, tp, decided[tp], start))
        self._expected = dict(offsets.items())
        log.info("Reading the command topics", extra={"partitions": len(offsets)})
        return offsets

    async def _handle(self, records: list[ConsumerRecord]) -> None:
        batch: list[Submission] = []
        for record in records:
            where, offset = (record.topic, record.partition), record.offset
            expected = self._expected.get(where, offset)
            self._expected[where] = offset + 1
            if expected < offset:
                expected = await self._first_left(where, expected, offset)
            # Faust's word that nothing lay between two messages is not taken on trust.
            for first in range(expected, offset, _FILL_AT_ONCE):
                end = min(first + _FILL_AT_ONCE, offset)
                read = partial(self._partitions.read, *where, first, end)
                if skipped := await self._patiently(read):
                    await self._record(batch + list(map(self._submission, skipped)))
                    batch = []
            batch.append(self._submission(record))
        await self._record(batch)

    async def _first_left(self, where: tuple[str, int], expected: int, offset: int) -> int:
        start = (await self._patiently(partial(self._partitions.starts, [where])))[where]
        if start > expected:
            await self._patiently(
                partial(self._continuity.lost, where, expected, min(start, offset))
            )
        return max(start, expected)

    def _submission(self, record: ConsumerRecord) -> Submission:
        position = Position(record.topic, record.partition, record.offset, record.timestamp)
        value, refused = unwrapped(record.value or b"")
        # On a topic that keeps its producers' timestamps, one could be anything.
        seconds = min(max(record.timestamp / 1000, 0), time())
        return Submission(
            value,
            self._actors[record.topic],
            origin="kafka:{}:{}:{}".format(*position),
            refused=refused,
            attributes=kafka_attributes(record.headers),
            position=position,
            received=datetime.fromtimestamp(seconds, UTC),
        )

    async def _record(self, batch: list[Submission]) -> None:
        await self._patiently(partial(asyncio.to_thread, self._intake.decide, batch))

    async def _patiently(self, work: Callable[[], Awaitable[T]]) -> T:
        """Stalls until the work succeeds. Raising would make Faust skip the messages."""
        while True:
            try:
                result = await work()
            except Exception as error:
                cause = cause_of(error) if isinstance(error, SQLAlchemyError) else repr(error)
                self._stalled_by = cause
                log.error("Commands are waiting: %s", cause)
                await asyncio.sleep(1)
            else:
                self._stalled_by = None
                return result
