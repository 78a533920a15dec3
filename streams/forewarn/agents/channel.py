"""The agent on an in-memory channel, for callers that wait for their decision."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass
from typing import Self

from faust.app.base import BootStrategy
from faust.contrib.asgi import faust_app_running

from forewarn.agents.agent import batching_agent, in_runs
from forewarn.agents.app import AgentApp
from forewarn.intake.intake import Decision, Intake, Submission


@dataclass(frozen=True)
class _Request:
    submission: Submission
    answer: asyncio.Future[Decision]


class _WithoutKafka(BootStrategy):
    enable_kafka = False


class _NoBroker(AgentApp):
    BootStrategy = _WithoutKafka


class ChannelAgent:
    """A channel is not durable, so a caller is answered only after the journal has committed.

    It has a Faust app of its own, because a Kafka rebalance empties every queue of its app.
    """

    def __init__(self, intake: Intake) -> None:
        self._intake = intake
        self._app = _NoBroker("forewarn-intake", web_enabled=False)
        self._channel = self._app.channel()
        self._app.agent(self._channel, name="decide")(batching_agent(self._handle, _size))

    @asynccontextmanager
    async def running(self) -> AsyncIterator[Self]:
        async with faust_app_running(self._app):
            self._app.flow_control.resume()
            # A channel drops what is sent before the agent listens.
            while not self._channel.subscriber_count:
                await asyncio.sleep(0.001)
            yield self

    async def submit(self, submission: Submission) -> Decision:
        return (await self.submit_all([submission]))[0]

    async def submit_all(self, submissions: Sequence[Submission]) -> list[Decision]:
        loop = asyncio.get_running_loop()
        requests = [_Request(submission, loop.create_future()) for submission in submissions]
        for run in in_runs(requests, _size):
            await self._channel.send(value=run)
        return await asyncio.gather(*(request.answer for request in requests))

    async def _handle(self, requests: list[_Request]) -> None:
        try:
            decisions = await asyncio.to_thread(
                self._intake.decide, [request.submission for request in requests]
            )
        except Exception as error:
            for request in requests:
                if not request.answer.done():
                    request.answer.set_exception(error)
            return
        for request, decision in zip(requests, decisions, strict=True):
            if not request.answer.done():
                request.answer.set_result(decision)


def _size(request: _Request) -> int:
    return len(request.submission.message)
