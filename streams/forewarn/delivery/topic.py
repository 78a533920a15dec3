"""Publishes advisories and recalculations on their Kafka topics, in order of issue."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from aiokafka import AIOKafkaProducer
from aiokafka.errors import MessageSizeTooLargeError
from pydantic_core import to_json
from sqlalchemy import Connection
from sqlalchemy.exc import SQLAlchemyError

from forewarn.broker import client_options, close_client, topic_configs
from forewarn.config.settings import KafkaSettings
from forewarn.delivery.cloud_events import event_headers
from forewarn.delivery.documents import advisory_document
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage import cursors
from forewarn.journal.views import advisories, queries
from forewarn.rendering.renderer import Renderer
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.housekeeping import TopicPublished
from forewarn.workers import Stop

_AT_ONCE = 500
_PAGES = 10
_BATCH_BYTES = 2**18
#: For the key, the headers and Kafka's own framing.
_AROUND_BYTES = 2048
_WORDS = (
    "details",
    "description",
    "cause_detail",
    "held",
    "correction",
    "required_actions",
    "system_management_actions",
    "optional_actions",
)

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
        self._most_bytes = settings.message_bytes
        self._too_large: dict[int, Flag] = {}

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

        def move(connection: Connection) -> list[Event]:
            # Another process may have gone further while this one was frozen.
            if last > cursors.read_cursor(connection, self._topic):
                cursors.move_cursor(connection, self._topic, last)
            flags = (flag for position, flag in self._too_large.items() if position <= last)
            return [
                TopicPublished(topic=self._topic, first_position=first, last_position=last),
                *flags,
            ]

        await asyncio.to_thread(self._recorder.note, move)
        self._unrecorded, self._too_large = None, {}

    async def _publish(self, new: list[tuple[str, dict[str, Any]]]) -> None:
        if not self._producer:
            [config] = (await topic_configs(self._settings, [self._topic])).values()
            if allowed := config.get("max.message.bytes"):
                self._most_bytes = min(self._settings.message_bytes, int(allowed))
            self._producer = AIOKafkaProducer(
                **client_options(self._settings),
                enable_idempotence=True,
                max_request_size=self._settings.message_bytes,
                # The broker holds a whole batch to the topic's limit, which may not be readable.
                max_batch_size=min(self._most_bytes // 2, _BATCH_BYTES) if allowed else 2**14,
            )
            await self._producer.start()
        messages = [
            (key.encode(), value, event_headers(self._store.id, key, document))
            for key, document in new
            if (value := self._fitting(document))
        ]
        try:
            sent = [
                await self._producer.send(self._topic, value, key, headers=headers)
                for key, value, headers in messages
            ]
            await asyncio.gather(*sent)
        except MessageSizeTooLargeError:
            # The topic's own limit could not be read, or has just been lowered.
            self._most_bytes = max(len(value) for _, value, _ in messages)
            raise

    def _fitting(self, document: dict[str, Any]) -> bytes | None:
        """One that is too large goes with less text and all of its limits, or else not at all."""
        room = self._most_bytes - _AROUND_BYTES
        if len(value := to_json(document)) <= room:
            return value
        cut = {name: text[:1000] for name in _WORDS if (text := document.get(name))}
        value = to_json(document | cut | {"previous": None, "shortened": True})
        fate = "is there with its text shortened" if len(value) <= room else "has been left out"
        self._too_large[document["position"]] = Flag(
            concern="too_large",
            outage=document.get("outage"),
            reason=f"{document.get('title')} is too large for {self._topic}, and {fate}. "
            "Every other channel has it whole.",
        )
        return value if len(value) <= room else None
