"""Faust's Kafka consumer, changed to take its place from the journal and to give runs."""

import logging
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import replace
from typing import Any

from aiokafka import AIOKafkaConsumer
from aiokafka.coordinator.assignors.roundrobin import RoundRobinPartitionAssignor
from aiokafka.structs import ConsumerRecord, TopicPartition
from faust.transport.consumer import RecordMap
from faust.transport.drivers import aiokafka as driver
from faust.types import TP

from forewarn.agents.agent import in_runs
from forewarn.broker import consumer_options
from forewarn.config.settings import KafkaSettings

log = logging.getLogger(__name__)

Offsets = Mapping[TP, int]
#: Given each partition's first offset, says where to read from.
Resume = Callable[[Offsets], Awaitable[Offsets]]


def size_of(record: ConsumerRecord) -> int:
    return len(record.value or b"")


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

    async def _getmany(self, active_partitions: set[TP] | None, timeout: float) -> RecordMap:
        """Each run passes for one record, at the offset of its last."""
        fetched = await super()._getmany(active_partitions, timeout)
        return {
            tp: [replace(run[-1], key=None, value=run) for run in in_runs(records, size_of)]
            for tp, records in fetched.items()
        }

    async def _add_gap(self, tp: TP, offset_from: int, offset_to: int) -> None:
        """The offsets between two runs are those of the second."""

    def _new_offset(self, tp: TP) -> int | None:
        """For the group. Runs are acknowledged in order, so the last one says it."""
        self._acked_index.pop(tp, None)
        acknowledged = self._acked.pop(tp, None)
        return max(acknowledged) + 1 if acknowledged else None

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
