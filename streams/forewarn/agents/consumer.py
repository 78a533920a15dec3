"""Faust's Kafka consumer, changed to take its place from the journal."""

import logging
from collections.abc import Awaitable, Callable, Mapping
from typing import Any

from aiokafka import AIOKafkaConsumer
from aiokafka.coordinator.assignors.roundrobin import RoundRobinPartitionAssignor
from aiokafka.structs import TopicPartition
from faust.transport.drivers import aiokafka as driver
from faust.types import TP

from forewarn.broker import consumer_options
from forewarn.config.settings import KafkaSettings

log = logging.getLogger(__name__)

Offsets = Mapping[TP, int]
#: Given each partition's first offset, says where to read from.
Resume = Callable[[Offsets], Awaitable[Offsets]]


class Thread(driver.AIOKafkaConsumerThread):
    def _create_worker_consumer(self, transport: Any) -> AIOKafkaConsumer:
        settings: KafkaSettings = transport.settings
        session_ms = settings.session_seconds * 1000
        return AIOKafkaConsumer(
            **consumer_options(settings),
            group_id=settings.prefix,
            partition_assignment_strategy=[RoundRobinPartitionAssignor],
            session_timeout_ms=session_ms,
            heartbeat_interval_ms=min(session_ms // 6, 3000),
            request_timeout_ms=session_ms + 10_000,
        )

    async def _commit(self, offsets: Offsets) -> bool:
        """These serve only outside monitors, yet Faust would end the worker over a failure."""
        try:
            own = {TopicPartition(*tp): at for tp, at in offsets.items() if tp in self.assignment()}
            await self._ensure_consumer().commit(own)
        except Exception as error:
            log.warning("Kafka did not take the group's offsets: %r", error)
            return False
        return True


class Consumer(driver.Consumer):
    def _new_consumer_thread(self) -> Thread:
        return Thread(self, loop=self.loop, beacon=self.beacon)

    async def seek_to_committed(self) -> Offsets:
        assert isinstance(self.transport, Transport)
        while True:
            own = set(self.assignment())
            offsets = await self.transport.resume(await self.earliest_offsets(*own))
            # Another rebalance may have come meanwhile, and a lost partition cannot be sought.
            if own == self.assignment():
                await self.seek_wait(offsets)
                return offsets


class Transport(driver.Transport):
    Consumer = Consumer

    def __init__(self, settings: KafkaSettings, resume: Resume, *args: Any) -> None:
        super().__init__(*args)
        self.settings = settings
        self.resume = resume
