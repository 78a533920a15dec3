"""Looks at the command topics directly, outside the consumer group and without Faust."""

import asyncio
from collections.abc import AsyncIterator, Iterable, Mapping
from contextlib import asynccontextmanager
from typing import Any

from aiokafka import AIOKafkaConsumer, TopicPartition

from forewarn.broker import close_client, consumer_options
from forewarn.config.settings import KafkaSettings

_TIMEOUT_SECONDS = 15


class Partitions:
    def __init__(self, settings: KafkaSettings, *, uncommitted: bool = False) -> None:
        self._settings = settings
        self._options = consumer_options(settings) | {"fetch_max_wait_ms": 20}
        if uncommitted:
            self._options["isolation_level"] = "read_uncommitted"
        self._in_use = asyncio.Lock()
        self._consumer: AIOKafkaConsumer | None = None

    async def ends(self, topics: Iterable[str]) -> dict[tuple[str, int], int]:
        """Each partition's next offset."""
        async with self._connected() as consumer:
            cluster = await consumer._client.fetch_all_metadata()
            partitions = [
                TopicPartition(topic, number)
                for topic in topics
                for number in cluster.partitions_for_topic(topic) or ()
            ]
            return dict(await consumer.end_offsets(partitions))

    async def starts(self, partitions: Iterable[tuple[str, int]]) -> dict[tuple[str, int], int]:
        async with self._connected() as consumer:
            return dict(await consumer.beginning_offsets([TopicPartition(*p) for p in partitions]))

    async def times_from(
        self, times_ms: Mapping[tuple[str, int], int]
    ) -> dict[tuple[str, int], int | None]:
        """For each, the time of its first message at or after that one."""
        async with self._connected() as consumer:
            asked = {TopicPartition(*where): ms for where, ms in times_ms.items()}
            found = await consumer.offsets_for_times(asked)
        return {where: first and first.timestamp for where, first in found.items()}

    async def read(self, topic: str, partition: int, first: int, end: int) -> list[Any]:
        """The messages from `first` up to `end`. Transactions leave offsets that hold none."""
        where, records = TopicPartition(topic, partition), []
        async with self._connected() as consumer:
            consumer.assign([where])
            consumer.seek(where, first)
            while await consumer.position(where) < end:
                fetched = await consumer.getmany(timeout_ms=20)
                records += [record for record in fetched.get(where, ()) if record.offset < end]
            consumer.unsubscribe()
        return records

    async def close(self) -> None:
        consumer, self._consumer = self._consumer, None
        if consumer:
            await close_client(consumer.stop())

    @asynccontextmanager
    async def _connected(self) -> AsyncIterator[AIOKafkaConsumer]:
        try:
            async with self._in_use, asyncio.timeout(_TIMEOUT_SECONDS):
                if not self._consumer:
                    self._consumer = AIOKafkaConsumer(**self._options)
                    await self._consumer.start()
                yield self._consumer
        except Exception as error:
            await self.close()
            raise ConnectionError(f"Kafka at {self._settings.brokers}: {error!r}") from error
