"""Whether the store works, and how much is waiting in it."""

import secrets
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, Table, and_, func, select
from sqlalchemy.exc import SQLAlchemyError

from forewarn.journal.recorder import system_clock
from forewarn.journal.storage import schema
from forewarn.journal.storage.cursors import read_cursor
from forewarn.journal.storage.leases import take_lease
from forewarn.journal.storage.store import Store
from forewarn.journal.upkeep.deliveries import RETRIABLE


def store_works(store: Store) -> bool:
    if store.is_stalled:
        return False
    try:
        with store.reading() as connection:
            connection.execute(select(schema.store))
        if store.write_failure:
            # A full disk still takes reads and small writes, so only a large one shows it is over.
            for filler in (secrets.token_hex(2**18), ""):
                with store.writing() as connection:
                    now = system_clock()
                    take_lease(connection, "probe", filler, now, now)
            store.write_failure = None
    except SQLAlchemyError:
        return False
    return True


def measure(connection: Connection, now: datetime, topic: str | None) -> dict[str, float]:
    def count(table: Table, *conditions: ColumnElement[bool]) -> int:
        return connection.scalar(select(func.count()).select_from(table).where(*conditions)) or 0

    deliveries = schema.deliveries
    # A webhook is its owner's to mend, and must not wake the control room.
    by_mail = deliveries.c.channel == "mail"
    pending = and_(deliveries.c.status == "pending", by_mail)
    oldest = connection.scalar(select(func.min(deliveries.c.queued)).where(pending))
    figures: dict[str, float] = {
        "outbox_age_seconds": max(0, (now - oldest).total_seconds()) if oldest else 0,
        "deliveries_pending": count(deliveries, pending),
        "deliveries_failed": count(deliveries, RETRIABLE, by_mail),
        "claims_waiting": count(schema.claims, schema.claims.c.status == "review"),
        "dead_letters": count(schema.dead_letters),
    }
    if topic:
        unpublished = schema.advisories.c.position > read_cursor(connection, topic)
        figures["advisories_unpublished"] = count(schema.advisories, unpublished)
    return figures
