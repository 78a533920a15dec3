"""Publishes every advisory on the Kafka advisories topic, in order of issue."""

import asyncio
import json

from aiokafka import AIOKafkaProducer
from sqlalchemy import Connection

from forewarn.broker import MOST_MESSAGE_BYTES, advisories_topic, client_options, close_client
from forewarn.delivery.documents import advisory_document
from forewarn.journal import advisories, cursors
from forewarn.journal.recorder import Recorder
from forewarn.rendering.renderer import Renderer
from forewarn.rules.events import TopicPublished
from forewarn.settings import KafkaSettings
from forewarn.workers import Stop


class TopicPublisher:
    def __init__(self, recorder: Recorder, renderer: Renderer, settings: KafkaSettings) -> None:
        self._recorder = recorder
        self._store = recorder.store
        self._renderer = renderer
        self._settings = settings
        self._topic = advisories_topic(settings)
        self._producer: AIOKafkaProducer | None = None

    async def step(self, should_stop: Stop) -> bool:
        """Publishes some of what is new, and says whether there was any."""
        position = await self._store.read(cursors.read_cursor, self._topic)
        new = await self._store.read(advisories.after, position, 500)
        if not new:
            return False
        try:
            async with asyncio.timeout(15):
                await self._publish(new)
        except Exception:
            await self.close()
            raise

        def move_on(connection: Connection) -> list[TopicPublished]:
            cursors.move_cursor(connection, self._topic, new[-1].position)
            return [TopicPublished(first_position=new[0].position, last_position=new[-1].position)]

        await asyncio.to_thread(self._recorder.note, move_on)
        return True

    async def close(self) -> None:
        producer, self._producer = self._producer, None
        if producer:
            await close_client(producer.stop())

    async def _publish(self, new: list[advisories.Published]) -> None:
        if not self._producer:
            self._producer = AIOKafkaProducer(
                **client_options(self._settings),
                enable_idempotence=True,
                max_request_size=MOST_MESSAGE_BYTES,
            )
            await self._producer.start()
        acknowledgements = []
        for position, advisory in new:
            document = {"position": position} | advisory_document(self._renderer, advisory)
            # Keyed by number, so that an advisory's versions share a partition and stay in order.
            key, value = (
                str(advisory.number).encode(),
                json.dumps(document, ensure_ascii=False).encode(),
            )
            acknowledgements.append(await self._producer.send(self._topic, value, key))
        await asyncio.gather(*acknowledgements)
