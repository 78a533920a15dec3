"""The one loop that every agent runs, whatever it reads from."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable
from typing import Any, cast

from faust import ChannelT, EventT, StreamT

_MOST_IN_A_BATCH = 500

Handler = Callable[[list[EventT[Any]]], Awaitable[None]]
Agent = Callable[[StreamT[Any]], Awaitable[None]]


def batching_agent(handle: Handler) -> Agent:
    """Hands over whatever has queued, and acknowledges it only after that has returned."""

    async def decide_commands(stream: StreamT[Any]) -> None:
        async for batch in _batches(stream):
            await handle(batch)
            for event in batch:
                await stream.ack(event)

    return decide_commands


async def _batches(stream: StreamT[Any]) -> AsyncIterator[list[EventT[Any]]]:
    # No waiting for a batch to fill: a lone command goes at once, and a backlog shares a commit.
    stream.enable_acks = False
    queue: asyncio.Queue[EventT[Any]] = cast(ChannelT[Any], stream.channel).queue
    async for event in stream.events():
        batch = [event]
        while len(batch) < _MOST_IN_A_BATCH and not queue.empty():
            batch.append(queue.get_nowait())
        yield batch
