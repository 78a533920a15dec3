"""The outbox: who is owed which event, written with the decision itself."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache, cached_property
from typing import Any

from sqlalchemy import Connection, Executable, Update, bindparam, exists, or_, select

from forewarn.journal.entries import Entry
from forewarn.journal.outbox.recipients import Channel, Subscriber, list_subscribers
from forewarn.journal.storage import schema
from forewarn.journal.storage.schema import deliveries
from forewarn.journal.storage.store import append
from forewarn.rules.market.actors import Role, party_of
from forewarn.rules.vocabulary.advisories import GeneralAdvisory, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refused
from forewarn.rules.vocabulary.housekeeping import AccessChanged, DeliveryOutcome, DeliveryStatus
from forewarn.rules.vocabulary.outage_book import Recalculation, Reminder

#: Two failures that are no fault, and that a retry must leave alone.
UNSUBSCRIBED = "The recipient has unsubscribed"
SUPERSEDED = "A later version has been delivered"


@dataclass(frozen=True)
class Delivery:
    seq: int
    item: int
    subscriber: int
    address: str
    secret: str | None = field(repr=False)
    thread: str
    attempts: int


class OutboxWriter:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._rows: list[dict[str, Any]] = []

    def add(self, entry: Entry) -> None:
        for item, event in enumerate(entry.events):
            if addressed := _addressed(entry, item, event):
                thread, is_owed = addressed
                row = {"seq": entry.seq, "item": item, "thread": thread, "queued": entry.clock}
                self._rows += (
                    row
                    | {"subscriber": s.id, "channel": s.channel, "status": "pending", "attempts": 0}
                    | {"to_contact": isinstance(event, Notice | Claim) and s.is_contact(event)}
                    for s in self._subscribers
                    if is_owed(s)
                )

    def flush(self) -> None:
        append(self._connection, deliveries, self._rows)

    @cached_property
    def _subscribers(self) -> list[Subscriber]:
        return list_subscribers(self._connection)


def _addressed(
    entry: Entry, item: int, event: Event
) -> tuple[str, Callable[[Subscriber], bool]] | None:
    """The thread within which an event's order matters, and who is owed it."""

    def mail_to(role: Role, participant: str | None = None) -> Callable[[Subscriber], bool]:
        party = party_of(role, participant)
        return lambda subscriber: subscriber.channel == "mail" and subscriber.party == party

    alone = f"entry {entry.seq}.{item}"
    match event:
        case Notice() | GeneralAdvisory():
            return f"advisory {event.number}", lambda subscriber: subscriber.is_owed(event)
        case Claim():
            return f"claim {event.claim}", mail_to(Role.PARTICIPANT, event.participant)
        case Reminder() | Recalculation():
            own, code = mail_to(Role.PARTICIPANT, event.participant), event.facility
            return alone, lambda subscriber: own(subscriber) or code in subscriber.contact_for
        case Flag():
            return alone, mail_to(event.to)
        # A participant gets its refusal as the answer, and must not be able to flood the desk.
        case Refused() if entry.actor.role not in (Role.PARTICIPANT, Role.ERA):
            return alone, mail_to(Role.SYSTEM_MANAGEMENT)
        case AccessChanged(change="subscription_requested"):
            return alone, lambda subscriber: str(subscriber.id) == event.subject
    return None


def due_deliveries(
    connection: Connection, channel: Channel, now: datetime, apart_from: Collection[int]
) -> list[Delivery]:
    """The oldest first, leaving out any that would overtake an earlier version."""
    wanted = {"channel": channel, "now": now, "apart_from": list(apart_from)}
    return [Delivery(*row) for row in connection.execute(_due(), wanted)]


@cache
def _due() -> Executable:
    own, earlier = deliveries.c, deliveries.alias().c
    waits = exists().where(
        earlier.subscriber == own.subscriber,
        earlier.thread == own.thread,
        earlier.status == "pending",
        earlier.seq < own.seq,
    )
    return (
        select(own.seq, own.item, own.subscriber, schema.subscribers.c.address)
        .add_columns(schema.subscribers.c.secret, own.thread, own.attempts)
        .join(schema.subscribers, schema.subscribers.c.id == own.subscriber)
        .where(own.status == "pending", or_(own.due.is_(None), own.due <= bindparam("now")), ~waits)
        .where(own.channel == bindparam("channel"), own.subscriber.not_in(bindparam("apart_from")))
        .order_by(own.seq, own.item, own.subscriber)
        .limit(200)
    )


def settle(
    connection: Connection,
    delivery: Delivery,
    status: DeliveryStatus,
    at: datetime,
    *,
    error: str | None = None,
    due: datetime | None = None,
) -> list[DeliveryOutcome]:
    """Records one attempt."""
    attempt = {
        "key_seq": delivery.seq,
        "key_item": delivery.item,
        "key_subscriber": delivery.subscriber,
        "status": status,
        "error": error,
        "due": due,
        "delivered_at": at if status == "delivered" else None,
    }
    counted = connection.execute(_settling(status == "delivered"), attempt).rowcount
    if not counted or (status == "pending" and delivery.attempts):
        return []
    # A server's reply may quote the address, so the journal gets its code alone.
    reason = re.sub(r"^(\d{3}) .*", r"Answered \1", error or "", flags=re.DOTALL)
    seq, item, to = delivery.seq, delivery.item, delivery.subscriber
    return [DeliveryOutcome(entry=seq, item=item, subscriber=to, status=status, reason=reason)]


@cache
def _settling(is_delivered: bool) -> Update:
    own = deliveries.c
    key = (own[name] == bindparam(f"key_{name}") for name in ("seq", "item", "subscriber"))
    # Only a success overrides what has happened meanwhile, such as an unsubscription.
    still_open = own.status != "delivered" if is_delivered else own.status == "pending"
    return deliveries.update().where(*key, still_open).values(attempts=own.attempts + 1)


def outcomes(connection: Connection, update: Update, reason: str) -> list[DeliveryOutcome]:
    """Runs an update of the outbox, and says for the journal what it did."""
    own = deliveries.c
    rows = connection.execute(update.returning(own.seq, own.item, own.subscriber, own.status))
    return [
        DeliveryOutcome(entry=seq, item=item, subscriber=subscriber, status=status, reason=reason)
        for seq, item, subscriber, status in rows
    ]


def is_overtaken(connection: Connection, delivery: Delivery) -> bool:
    """Whether its recipient has a later version already, as after a retry by hand."""
    own = deliveries.c
    same_thread = own.subscriber == delivery.subscriber, own.thread == delivery.thread
    later = exists().where(*same_thread, own.status == "delivered", own.seq > delivery.seq)
    return bool(connection.scalar(select(later)))
