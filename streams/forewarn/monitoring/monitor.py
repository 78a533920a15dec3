"""Readiness and the Prometheus metrics of one process."""

import asyncio
import logging
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import Protocol, TypeVar

from prometheus_client import (
    CollectorRegistry,
    Counter,
    Gauge,
    Histogram,
    ProcessCollector,
    generate_latest,
)
from prometheus_client.core import GaugeMetricFamily
from sqlalchemy.exc import SQLAlchemyError

from forewarn.agents.lag import LagWatch
from forewarn.intake.intake import Decision
from forewarn.journal.recorder import Recorder
from forewarn.journal.upkeep import backlog
from forewarn.rules.vocabulary.advisories import Notice

T = TypeVar("T")

log = logging.getLogger(__name__)

_SECONDS = (0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60, 300, 1800)
_PROBE_SECONDS = 4
_SLOW_SECONDS = 60
_BACKLOG = {
    "outbox_age_seconds": "The age of the oldest delivery that is pending",
    "deliveries_pending": "Deliveries that are still to be made",
    "deliveries_failed": "Deliveries that have failed, to recipients who are still subscribed",
    "claims_waiting": "Claims in review",
    "dead_letters": "Dead letters that are still open",
    "advisories_unpublished": "Advisory versions that are not yet on the Kafka topic",
}


class Watched(Protocol):
    name: str

    @property
    def alarm(self) -> str | None: ...


class Monitor:
    def __init__(self, recorder: Recorder, *, serves_web: bool, topic: str | None) -> None:
        self.parts: list[Watched] = []
        self.lag: LagWatch | None = None
        self.registry = registry = CollectorRegistry()
        self._recorder = recorder
        self._serves_web = serves_web
        self._topic = topic
        self._commands = Counter(
            "forewarn_commands", "Commands taken by this process", ["outcome"], registry=registry
        )
        self._to_notice = Histogram(
            "forewarn_event_to_notice_seconds",
            "From a command's arrival at the broker or web server to its notices being durable",
            buckets=_SECONDS,
            registry=registry,
        )
        self._last_slow = Gauge(
            "forewarn_last_slow_notice_timestamp_seconds",
            "When a notice last took over a minute from its command's arrival",
            registry=registry,
        )
        # Its own, since a store that hangs takes up every thread that is shared.
        self._thread = ThreadPoolExecutor(1, "probe")
        self._probe: asyncio.Future[bool] | None = None
        self._store_works = True
        self._backlog: dict[str, float] = {}
        ProcessCollector(registry=registry)
        registry.register(self)

    def observe(self, decisions: list[Decision]) -> None:
        now = self._recorder.clock()
        for decision in decisions:
            entry = decision.entry
            self._commands.labels("repeat" if decision.repeat else entry.outcome).inc()
            if decision.repeat:
                continue
            if entry.received and any(isinstance(event, Notice) for event in entry.events):
                self._to_notice.observe(seconds := max(0, (now - entry.received).total_seconds()))
                if seconds > _SLOW_SECONDS:
                    self._last_slow.set(now.timestamp())
            if refusal := entry.refusal:
                fields = {"entry": entry.seq, "origin": entry.origin, "cause": refusal.cause}
                log.warning("Refused a command", extra=fields)
        if new := [decision.entry.seq for decision in decisions if not decision.repeat]:
            log.info("Decided", extra={"first_entry": new[0], "last_entry": new[-1]})

    async def readiness(self) -> tuple[bool, Mapping[str, bool]]:
        """Whether the process is ready, and which of its parts are working."""
        await self._look_at_the_store()
        working = self._working()
        # A web server stays in service without mail or Kafka, since it is then the way in and out.
        return working["store"] if self._serves_web else all(working.values()), working

    async def metrics(self) -> bytes:
        await self._look_at_the_store()
        # Without the store they are left out. The alarm says why, and a zero would be untrue.
        figures: dict[str, float] = {}
        if self._store_works:
            with suppress(SQLAlchemyError, TimeoutError):
                figures = await asyncio.wait_for(self._in_thread(self._measure), _PROBE_SECONDS)
        self._backlog = figures
        return generate_latest(self.registry)

    def collect(self) -> Iterator[GaugeMetricFamily]:
        alarms = GaugeMetricFamily("forewarn_alarm", "1 while a part is failing", labels=["part"])
        for name, working in self._working().items():
            alarms.add_metric([name], int(not working))
        yield alarms
        if self.lag:
            about = "Commands on the topic that are not yet in the journal"
            lag = GaugeMetricFamily("forewarn_consumer_lag", about, labels=["topic", "partition"])
            for (topic, partition), waiting in self.lag.lag.items():
                lag.add_metric([topic, str(partition)], waiting)
            yield lag
        for name, value in self._backlog.items():
            yield GaugeMetricFamily(f"forewarn_{name}", _BACKLOG[name], value)

    def _working(self) -> dict[str, bool]:
        return {"store": self._store_works} | {part.name: part.alarm is None for part in self.parts}

    async def _look_at_the_store(self) -> None:
        """One look at a time. One that takes long counts as a failure, and is left to finish."""
        if not self._probe or self._probe.done():
            self._probe = self._in_thread(partial(backlog.store_works, self._recorder.store))
        done, _ = await asyncio.wait([probe := self._probe], timeout=_PROBE_SECONDS)
        self._store_works = bool(done) and probe.result()
        if not self._store_works:
            log.error("Alarm in store: it fails, or does not answer")

    def _measure(self) -> dict[str, float]:
        with self._recorder.store.reading() as connection:
            return backlog.measure(connection, self._recorder.clock(), self._topic)

    def _in_thread(self, work: Callable[[], T]) -> asyncio.Future[T]:
        return asyncio.get_running_loop().run_in_executor(self._thread, work)
