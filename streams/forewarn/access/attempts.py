"""Rate limits, kept in the store so that they hold across web processes and restarts."""

from collections.abc import Mapping
from datetime import datetime, timedelta

from sqlalchemy import Connection, func, select

from forewarn.access.names import digest
from forewarn.journal.storage.schema import attempts
from forewarn.journal.storage.store import Store, append

WINDOW = timedelta(minutes=15)


def try_attempt(store: Store, now: datetime, limits: Mapping[str, int]) -> bool:
    """Counts one attempt against each key, unless one of them has reached its limit."""
    # First without the lock, so that a flood cannot keep commands waiting for it.
    with store.reading() as connection:
        if _is_over(connection, now, limits):
            return False
    with store.writing() as connection:
        connection.execute(attempts.delete().where(attempts.c.until <= now))
        if _is_over(connection, now, limits):
            return False
        append(connection, attempts, [{"key": digest(k), "until": now + WINDOW} for k in limits])
    return True


def forgive(connection: Connection, now: datetime, limits: Mapping[str, int]) -> None:
    """Takes back the attempt made at `now`, since it succeeded."""
    own = attempts.c.key.in_(map(digest, limits)), attempts.c.until == now + WINDOW
    connection.execute(attempts.delete().where(*own))


def _is_over(connection: Connection, now: datetime, limits: Mapping[str, int]) -> bool:
    recent = select(func.count()).where(attempts.c.until > now)
    return any(
        (connection.scalar(recent.where(attempts.c.key == digest(key))) or 0) >= limit
        for key, limit in limits.items()
    )
