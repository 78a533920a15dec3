"""A PostgreSQL connection that gives up on a server that has gone mute.

TCP cannot tell: a frozen server or a proxy still acknowledges every packet.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic
from typing import Any, TypeVar

import psycopg
from psycopg.abc import PQGen

T = TypeVar("T")

SILENT_SECONDS = 12.0

_patience: ContextVar[float | None] = ContextVar("patience", default=None)


@contextmanager
def patiently() -> Iterator[None]:
    """For upkeep, in which one statement may work through a whole table."""
    before = _patience.set(3600)
    try:
        yield
    finally:
        _patience.reset(before)


class BoundedConnection(psycopg.Connection[Any]):
    def wait(self, gen: PQGen[T], *args: Any, **kwargs: Any) -> T:
        return super().wait(self._bounded(gen), *args, **kwargs)

    def _bounded(self, steps: PQGen[T]) -> PQGen[T]:
        seconds, heard = _patience.get() or SILENT_SECONDS, monotonic()
        try:
            wanted = next(steps)
            while True:
                if ready := (yield wanted):
                    heard = monotonic()
                elif monotonic() - heard > seconds:
                    # Closed, so that the pool drops its other connections too.
                    self.pgconn.finish()
                    raise psycopg.OperationalError(f"No answer for {seconds:g} seconds")
                wanted = steps.send(ready)
        except StopIteration as end:
            result: T = end.value
            return result
