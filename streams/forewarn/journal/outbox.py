"""The outbox: who is owed which event by e-mail, written with the decision itself."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any, Literal

from sqlalchemy import Connection, exists, or_, select, tuple_

from forewarn.journal import tables
from forewarn.journal.entries import Entry
from forewarn.journal.store import append
from forewarn.journal.tables import deliveries
from forewarn.rules.actors import Role, party_of
from forewarn.rules.events import Event, Flag, Refused
from forewarn.rules.records import Advisory, Claim

Status = Literal["pending", "delivered", "failed"]

#: Two failures that are no fault, and that a retry must leave alone.
UNSUBSCRIBED = "The recipient has unsubscribed"
SUPERSEDED = "A later version has been delivered"

_EVERYBODY = "*"


@dataclass(frozen=True)
class Delivery:
    seq: int
    item: int
    subscriber: int
    address: str
    thread: str
    attempts: int


class OutboxWriter:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._rows: list[dict[str, Any]] = []

    def add(self, entry: Entry) -> None:
        for item, event in enumerate(entry.events):
            if addressed := _addressed(entry, item, event):
                audience, thread = addressed
                row = {"seq": entry.seq, "item": item, "thread": thread, "queued": entry.clock}
                self._rows += (
                    row | {"subscriber": subscriber, "status": "pending", "attempts": 0}
                    for subscriber, party in self._subscribers
                    if audience in (_EVERYBODY, party)
                )

    def flush(self) -> None:
        append(self._connection, deliveries, self._rows)

    @cached_property
    def _subscribers(self) -> list[tuple[int, str | None]]:
        table = tables.subscribers.c
        query = select(table.id, table.party).where(table.address.is_not(None))
        return [(row.id, row.party) for row in self._connection.execute(query)]


def _addressed(entry: Entry, item: int, event: Event) -> tuple[str, str] | None:
    """Who hears of an event, and the thread within which its order matters."""
    if isinstance(event, Advisory):
        return _EVERYBODY, f"advisory {event.number}"
    if isinstance(event, Claim):
        return party_of(Role.PARTICIPANT, event.participant), f"claim {event.claim}"
    if isinstance(event, Flag):
        return party_of(event.to), f"entry {entry.seq}.{item}"
    # A participant gets its refusal as the answer, and must not be able to flood the desk.
    if isinstance(event, Refused) and entry.actor.role not in (Role.PARTICIPANT, Role.ERA):
        return party_of(Role.SYSTEM_MANAGEMENT), f"entry {entry.seq}.{item}"
    return None


def due_deliveries(connection: Connection, now: datetime, limit: int) -> list[Delivery]:
    """The oldest first, leaving out any that would overtake an earlier version."""
    own, earlier = deliveries.c, deliveries.alias().c
    waits = exists().where(
        earlier.subscriber == own.subscriber,
        earlier.thread == own.thread,
        earlier.status == "pending",
        earlier.seq < own.seq,
    )
    query = (
        select(own.seq, own.item, own.subscriber, tables.subscribers.c.address)
        .add_columns(own.thread, own.attempts)
        .join(tables.subscribers, tables.subscribers.c.id == own.subscriber)
        .where(own.status == "pending", or_(own.due.is_(None), own.due <= now), ~waits)
        .order_by(own.seq, own.item, own.subscriber)
        .limit(limit)
    )
    return [Delivery(*row) for row in connection.execute(query)]


def settle(
    connection: Connection,
    delivery: Delivery,
    status: Status,
    *,
    error: str | None = None,
    due: datetime | None = None,
) -> None:
    """Records one attempt."""
    own = deliveries.c
    key = (delivery.seq, delivery.item, delivery.subscriber)
    # Only a success overrides what has happened meanwhile, such as an unsubscription.
    still_open = own.status != "delivered" if status == "delivered" else own.status == "pending"
    connection.execute(
        deliveries.update()
        .where(tuple_(own.seq, own.item, own.subscriber) == key, still_open)
        .values(status=status, attempts=own.attempts + 1, error=error, due=due)
    )


def is_overtaken(connection: Connection, delivery: Delivery) -> bool:
    """Whether its recipient has a later version already, as after a retry by hand."""
    own = deliveries.c
    same_thread = own.subscriber == delivery.subscriber, own.thread == delivery.thread
    later = exists().where(*same_thread, own.status == "delivered", own.seq > delivery.seq)
    return bool(connection.scalar(select(later)))
