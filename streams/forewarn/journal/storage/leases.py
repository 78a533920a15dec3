"""Leases, so that one process at a time runs a job and another takes over when it dies."""

from datetime import datetime

from sqlalchemy import Connection, select

from forewarn.journal.storage.schema import leases
from forewarn.journal.storage.store import upsert


def take_lease(
    connection: Connection, name: str, holder: str, now: datetime, until: datetime
) -> bool:
    """Takes or renews it, unless somebody else's is still running."""
    # One that runs for longer than any is given was taken on a clock that has since gone back.
    running = leases.c.until > now, leases.c.until <= until + (until - now)
    rival = leases.c.name == name, leases.c.holder != holder, *running
    if connection.scalar(select(leases.c.holder).where(*rival)):
        return False
    upsert(connection, leases, [{"name": name, "holder": holder, "until": until}])
    return True


def release_lease(connection: Connection, name: str, holder: str) -> None:
    connection.execute(leases.delete().where(leases.c.name == name, leases.c.holder == holder))
