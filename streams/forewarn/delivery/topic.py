"""Publishes advisories and recalculations on their Kafka topics, in order of issue."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from aiokafka import AIOKafkaProducer
from pydantic_core import to_json
from sqlalchemy import Connection
from sqlalchemy.exc import SQLAlchemyError

from forewarn.broker import MOST_MESSAGE_BYTES, client_options, close_client
from forewarn.config.settings import KafkaSettings
from forewarn.delivery.documents import advisory_document
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage import cursors
from forewarn.journal.views import advisories, queries
from forewarn.rendering.renderer import Renderer
from forewarn.rules.vocabulary.housekeeping import TopicPublished
from forewarn.workers import Stop

_AT_ONCE = 500
_PAGES = 10

#: The messages after a position, each with its key. Those of one key stay in order.
Source = Callable[[Connection, int], list[tuple[str, dict[str, Any]]]]


def advisory_messages(
    renderer: Renderer, connection: Connection, position: int
) -> list[tuple[str, dict[str, Any]]]:
    return [
        (str(advisory.number), {"position": n} | advisory_document(renderer, advisory))
        for n, advisory in advisories.after(connection, position, _AT_ONCE)
    ]


def recalculation_messages(
    connection: Connection, position: int
) -> list[tuple[str, dict[str, Any]]]:
    return [
        (each["facility"], each) for each in queries.recalculations(connection, position, _AT_ONCE)
    ]


class TopicPublisher:
    def __init__(
        self, recorder: Recorder, settings: KafkaSettings, topic: str, source: Source
    ) -> None:
        self._recorder = recorder
        self._store = recorder.store
        self._source = source
        self._settings = settings
        self._topic = topic
        self._producer: AIOKafkaProducer | None = None
        self._unrecorded: tuple[int, int] | None = None

    async def step(self, should_stop: Stop) -> bool:
        """Publishes some of what is new, and says whether there was any."""
        await self._record()
        first = last = None
        try:
            # Several pages to one commit, since busy agents seldom leave the store's lock free.
            for _ in range(_PAGES):
                if should_stop() or not (new := await self._store.read(self._after, last)):
                    break
                async with asyncio.timeout(15):
                    await self._publish(new)
                first, last = first or new[0][1]["position"], new[-1][1]["position"]
                self._unrecorded = first, last
                if len(new) < _AT_ONCE:
                    break
        except Exception:
            await self._disconnect()
            raise
        finally:
            await self._record()
        return bool(last)

    async def close(self) -> None:
        with suppress(SQLAlchemyError):
            await self._record()
        await self._disconnect()

    async def _disconnect(self) -> None:
        producer, self._producer = self._producer, None
        if producer:
            await close_client(producer.stop())

    def _after(self, connection: Connection, last: int | None) -> list[tuple[str, dict[str, Any]]]:
        return self._source(connection, last or cursors.read_cursor(connection, self._topic))

    async def _record(self) -> None:
        """While the store fails, what has been published is kept, and nothing more goes."""
        if not self._unrecorded:
            return
        first, last = self._unrecorded

        def move(connection: Connection) -> list[TopicPublished]:
            # Another process may have gone further while this one was frozen.
            if last > cursors.read_cursor(connection, self._topic):
                cursors.move_cursor(connection, self._topic, last)
            return [TopicPublished(topic=self._topic, first_position=first, last_position=last)]

        await asyncio.to_thread(self._recorder.note, move)
        self._unrecorded = None

    async def _publish(self, new: list[tuple[str, dict[str, Any]]]) -> None:
        if not self._producer:
            self._producer = AIOKafkaProducer(
                **client_options(self._settings),
                enable_idempotence=True,
                max_request_size=MOST_MESSAGE_BYTES,
            )
            await self._producer.start()
        acknowledgements = []
        for key, document in new:
            value = to_json(document)
            acknowledgements.append(await self._producer.send(self._topic, value, key.encode()))
        await asyncio.gather(*acknowledgements)
