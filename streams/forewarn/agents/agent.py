"""The one loop that every agent runs, whatever it reads from.

Faust spends more on an event than the rules spend on a command, so an event is a run of commands.
"""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Iterator
from typing import Any, TypeVar, cast

from faust import ChannelT, EventT, StreamT

T = TypeVar("T")

_IN_A_RUN, _IN_A_BATCH = 100, 500
_MOST_BYTES = 250_000


def in_runs(commands: Iterable[T], size: Callable[[T], int]) -> Iterator[list[T]]:
    run: list[T] = []
    total = 0
    for command in commands:
        run.append(command)
        total += size(command)
        if len(run) == _IN_A_RUN or total >= _MOST_BYTES:
            yield run
            run, total = [], 0
    if run:
        yield run


def batching_agent(
    handle: Callable[[list[T]], Awaitable[None]], size: Callable[[T], int]
) -> Callable[[StreamT[Any]], Awaitable[None]]:
    """Hands over whatever has queued, and acknowledges it only after that has returned."""

    def has_room(batch: list[T]) -> bool:
        return len(batch) < _IN_A_BATCH and sum(map(size, batch)) < _MOST_BYTES

    async def decide_commands(stream: StreamT[Any]) -> None:
        stream.enable_acks = False
        queue: asyncio.Queue[EventT[Any]] = cast(ChannelT[Any], stream.channel).queue
        async for first in stream.events():
            # No waiting for more: a lone command goes at once, and a backlog shares a commit.
            events, batch = [first], list(cast(list[T], first.value))
            while not queue.empty() and has_room(batch):
                events.append(queue.get_nowait())
                batch += cast(list[T], events[-1].value)
            await handle(batch)
            for event in events:
                await stream.ack(event)

    return decide_commands
