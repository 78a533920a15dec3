"""How far the journal's time has come. It never goes back, or locked intervals would open."""

from datetime import datetime

from sqlalchemy import Connection, select

from forewarn.journal.storage.schema import entries, leases
from forewarn.journal.storage.store import upsert
from forewarn.rules.market.periods import BEGINNING

_NAME = "clock"
#: Intervals lock while nothing is journalled, so the time that was last seen is kept as well.
LAST_SEEN = select(leases.c.until).where(leases.c.name == _NAME).scalar_subquery()
_REACHED = select(entries.c.clock, LAST_SEEN).order_by(entries.c.seq.desc()).limit(1)


def time_reached(connection: Connection) -> datetime:
    return max(filter(None, connection.execute(_REACHED).first() or ()), default=BEGINNING)


def note_time(connection: Connection, now: datetime) -> None:
    upsert(connection, leases, [{"name": _NAME, "holder": "", "until": now}])
