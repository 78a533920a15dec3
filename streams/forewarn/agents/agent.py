"""The one loop that every agent runs, whatever it reads from."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any, cast

from faust import ChannelT, EventT, StreamT

_MOST_COMMANDS = 500
_MOST_BYTES = 250_000

Handler = Callable[[list[EventT[Any]]], Awaitable[None]]


def batching_agent(
    handle: Handler, size: Callable[[EventT[Any]], int]
) -> Callable[[StreamT[Any]], Awaitable[None]]:
    """Hands over whatever has queued, and acknowledges it only after that has returned."""

    async def decide_commands(stream: StreamT[Any]) -> None:
        stream.enable_acks = False
        queue: asyncio.Queue[EventT[Any]] = cast(ChannelT[Any], stream.channel).queue
        async for first in stream.events():
            # No waiting for more: a lone command goes at once, and a backlog shares a commit.
            batch, total = [first], size(first)
            while len(batch) < _MOST_COMMANDS and total < _MOST_BYTES and not queue.empty():
                batch.append(queue.get_nowait())
                total += size(batch[-1])
            await handle(batch)
            for event in batch:
                await stream.ack(event)

    return decide_commands
