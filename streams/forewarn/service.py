"""Wires the parts into one running service. No other module knows them all."""

import asyncio
import os
import signal
import socket
import threading
from collections.abc import AsyncIterator, Set
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from datetime import timedelta
from functools import partial

from forewarn.access.operators import list_operators
from forewarn.agents.channel import ChannelAgent
from forewarn.agents.clock import ClockWatch, for_duties, for_outages
from forewarn.agents.kafka import TopicAgent
from forewarn.agents.lag import LagWatch
from forewarn.audit.sealer import Sealer
from forewarn.broker import advisories_topic, check_topics, create_topics, recalculations_topic
from forewarn.config.parts import Part
from forewarn.config.settings import Settings
from forewarn.config.tls import trust
from forewarn.delivery.courier import Courier
from forewarn.delivery.leased import Leased
from forewarn.delivery.mailer import Mailer
from forewarn.delivery.timers import MailTimers
from forewarn.delivery.topic import TopicPublisher, advisory_messages, recalculation_messages
from forewarn.delivery.webhooks import Webhooks
from forewarn.intake.intake import Decision, Intake
from forewarn.journal.recorder import Recorder
from forewarn.monitoring.clock import TimeKeeper
from forewarn.monitoring.monitor import Monitor
from forewarn.proposals.solver import Solvers
from forewarn.proposals.watch import ModelWatch
from forewarn.rendering.renderer import Renderer
from forewarn.web.app import create_app
from forewarn.web.news import News
from forewarn.web.server import web_server
from forewarn.web.site import Site
from forewarn.workers import GRACE_SECONDS, Job, Worker, working

_WEBHOOKS_AT_ONCE = 50


class Service:
    def __init__(
        self, settings: Settings, recorder: Recorder, parts: Set[Part] = frozenset(Part)
    ) -> None:
        self.settings = settings
        self.recorder = recorder
        self._parts = parts
        store, kafka = recorder.store, settings.kafka
        self._news = News(store)
        self.renderer = Renderer(
            store.id, store.secret, recorder.profiles, settings.web.public_url, settings.templates
        )
        self._loop = asyncio.get_running_loop()
        self._intake = Intake(recorder, self._committed)
        self.channel = ChannelAgent(self._intake)
        self._monitor = Monitor(
            recorder,
            serves_web=Part.WEB in parts,
            topic=advisories_topic(kafka) if kafka else None,
        )
        self._couriers = self._delivery() if Part.DELIVERY in parts else []
        self._watches = [Worker("clock", TimeKeeper(recorder), every=1)]
        self._topics: TopicAgent | None = None
        if Part.DELIVERY in parts:
            sealer = Leased(store, "audit", Sealer(store, settings.audit_passphrase))
            self._watches.append(Worker("audit", sealer, every=1))
        if Part.DELIVERY in parts and settings.mail:
            timers = MailTimers(recorder, timedelta(minutes=settings.mail.escalate_minutes))
            self._watches.append(Worker("mail_timers", timers, every=1))
        self._solvers = Solvers()
        if Part.AGENTS in parts:
            self._add_agents()
        self._monitor.parts += [*self._couriers, *self._watches]
        site = Site(
            recorder,
            self._intake,
            self.channel,
            self.renderer,
            self._monitor,
            settings,
            self._news,
            self._solvers,
        )
        self.app = create_app(site, probes_only=Part.WEB not in parts)

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        """Everything but the web server. The parts stop in reverse, so none loses its input."""
        async with AsyncExitStack() as stack:
            if self.settings.kafka and self._parts != {Part.WEB}:
                operators = await self.recorder.store.read(list_operators)
                await create_topics(self.settings.kafka, operators)
                await check_topics(self.settings.kafka, operators)
            stack.callback(self._solvers.close)
            await stack.enter_async_context(working(self._couriers))
            await stack.enter_async_context(self.channel.running())
            await stack.enter_async_context(working(self._watches))
            if self._topics:
                await stack.enter_async_context(self._topics.running())
            yield

    async def serve(self, listener: socket.socket, stopping: asyncio.Event) -> None:
        """Answers HTTP until told to stop, or until the Kafka agent fails."""
        ends: list[asyncio.Task[object]] = [asyncio.create_task(stopping.wait())]
        if self._topics:
            ends.append(asyncio.create_task(self._topics.failure()))
        async with web_server(self.app, listener):
            done, pending = await asyncio.wait(ends, return_when=asyncio.FIRST_COMPLETED)
            _exit_at_the_latest()
        for task in pending:
            task.cancel()
        for task in done:
            task.result()

    def _delivery(self) -> list[Worker]:
        recorder, store, settings = self.recorder, self.recorder.store, self.settings
        tls = trust(settings.webhooks.ca_file, "webhooks.ca_file")
        hooks = Webhooks(self.renderer, settings.webhooks, tls)
        jobs: dict[str, Job] = {"webhooks": Courier(recorder, "webhook", hooks, _WEBHOOKS_AT_ONCE)}
        if settings.mail:
            mailer = Mailer(self.renderer, settings.mail)
            jobs["mail"] = Courier(recorder, "mail", mailer, settings.mail.connections)
        if kafka := settings.kafka:
            issued = partial(advisory_messages, self.renderer)
            jobs["advisories_topic"] = TopicPublisher(
                recorder, kafka, advisories_topic(kafka), issued
            )
            jobs["recalculations_topic"] = TopicPublisher(
                recorder, kafka, recalculations_topic(kafka), recalculation_messages
            )
        return [Worker(name, Leased(store, name, job), every=0.25) for name, job in jobs.items()]

    def _add_agents(self) -> None:
        for name, due, every in (
            ("approval_watch", for_outages, 5),
            ("deadline_watch", for_duties, 60),
        ):
            watch = ClockWatch(self.recorder, self.channel, due)
            self._watches.append(Worker(name, watch, every=every))
        comparing = ModelWatch(self.recorder, self._solvers)
        self._watches.append(Worker("model_watch", comparing, every=2))
        if kafka := self.settings.kafka:
            self._topics = TopicAgent(kafka, self._intake)
            self._monitor.parts.append(self._topics)
            self._monitor.lag = LagWatch(self.recorder.store, kafka)
            self._watches.append(Worker("lag_watch", self._monitor.lag, every=2))

    def _committed(self, decisions: list[Decision]) -> None:
        self._monitor.observe(decisions)
        with suppress(RuntimeError):  # The loop has closed, so there is nobody left to wake.
            self._loop.call_soon_threadsafe(self._wake_followers)

    def _wake_followers(self) -> None:
        for courier in self._couriers:
            courier.wake()
        self._news.wake()


def _exit_at_the_latest() -> None:
    """A thread that waits on a frozen server cannot be cancelled. Ending is as safe as a crash."""
    timer = threading.Timer(4 * GRACE_SECONDS, os._exit, [1])
    timer.daemon = True
    timer.start()


def stop_signal() -> asyncio.Event:
    """Set by SIGINT or SIGTERM. A second signal ends the process at once."""
    loop, stopping = asyncio.get_running_loop(), asyncio.Event()
    signals = signal.SIGINT, signal.SIGTERM

    def stop() -> None:
        stopping.set()
        for number in signals:
            loop.remove_signal_handler(number)
            signal.signal(number, signal.SIG_DFL)

    for number in signals:
        loop.add_signal_handler(number, stop)
    return stopping
