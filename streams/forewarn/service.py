"""Wires the parts into one running service. No other module knows them all."""

import asyncio
import signal
import socket
from collections.abc import AsyncIterator, Generator
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager

import uvicorn
from fastapi import FastAPI

from forewarn.agents.approvals import ApprovalWatch
from forewarn.agents.channel import Intake
from forewarn.agents.kafka import TopicReader
from forewarn.broker import create_topics
from forewarn.delivery.mailer import Mailer
from forewarn.delivery.topic import TopicPublisher
from forewarn.errors import UnusableInput
from forewarn.journal.recorder import Recorder
from forewarn.rendering.renderer import Renderer
from forewarn.settings import Settings
from forewarn.web.app import create_app
from forewarn.web.site import Site
from forewarn.workers import Worker

_GRACE_SECONDS = 10


class Service:
    def __init__(self, settings: Settings, recorder: Recorder) -> None:
        self.settings = settings
        self.recorder = recorder
        store = recorder.store
        self.renderer = Renderer(
            store.id, recorder.profiles, settings.web.public_url, settings.templates
        )
        self.intake = Intake(recorder, self._wake_channels)
        self._channels: list[Worker] = []
        if settings.mail:
            mailer = Mailer(store, self.renderer, settings.mail)
            self._channels.append(Worker("Mail", mailer, every=0.5))
        if settings.kafka:
            publisher = TopicPublisher(store, self.renderer, settings.kafka)
            self._channels.append(Worker("The advisories topic", publisher, every=0.5))
        self._watch = Worker("The approval watch", ApprovalWatch(recorder, self.intake), every=15)
        self._reader: TopicReader | None = None
        self.app = create_app(Site(recorder, self.intake, self.renderer))

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        """Everything but the web server. The parts stop in reverse, so none loses its input."""
        async with AsyncExitStack() as stack:
            if kafka := self.settings.kafka:
                await create_topics(kafka)
            await stack.enter_async_context(_working(self._channels))
            await stack.enter_async_context(self.intake.running())
            await stack.enter_async_context(_working([self._watch]))
            if kafka:
                self._reader = TopicReader(kafka, self.recorder, self._wake_channels)
                await stack.enter_async_context(self._reader.running())
            yield

    async def serve(self, listener: socket.socket) -> None:
        """Answers HTTP until a signal comes, or until the Kafka agent fails."""
        stopping = asyncio.Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(number, stopping.set)
        ends: list[asyncio.Task[object]] = [asyncio.create_task(stopping.wait())]
        if self._reader:
            ends.append(asyncio.create_task(self._reader.failure()))
        async with web_server(self.app, listener):
            done, pending = await asyncio.wait(ends, return_when=asyncio.FIRST_COMPLETED)
        for task in pending:
            task.cancel()
        for task in done:
            task.result()

    def _wake_channels(self) -> None:
        for channel in self._channels:
            channel.wake()


def listen(host: str, port: int) -> socket.socket:
    """Bound first, so that a port in use stops the start before anything has happened."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        raise UnusableInput(f"Cannot listen on {host}:{port}: {error.strerror}") from None
    # Accepted sockets inherit this. Without it every answer waits 40 ms for a delayed ACK.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


@asynccontextmanager
async def web_server(app: FastAPI, listener: socket.socket) -> AsyncIterator[None]:
    config = uvicorn.Config(
        app,
        lifespan="off",
        log_config=None,
        access_log=False,
        server_header=False,
        timeout_graceful_shutdown=_GRACE_SECONDS,
    )
    server = _Server(config)
    task = asyncio.create_task(server.serve([listener]))
    try:
        yield
    finally:
        server.should_exit = True
        await task


class _Server(uvicorn.Server):
    @contextmanager
    def capture_signals(self) -> Generator[None, None, None]:
        """uvicorn's own handlers would end the process before the agents have stopped."""
        yield


@asynccontextmanager
async def _working(workers: list[Worker]) -> AsyncIterator[None]:
    tasks = [asyncio.create_task(worker.run()) for worker in workers]
    try:
        yield
    finally:
        for worker in workers:
            worker.stop()
        if tasks:
            _, late = await asyncio.wait(tasks, timeout=_GRACE_SECONDS)
            for task in late:
                task.cancel()
            await asyncio.gather(*tasks, return_exceptions=True)
