"""What is due from the outbox, and what became of each attempt."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cache

from sqlalchemy import Connection, Executable, Update, bindparam, exists, or_, select

from forewarn.journal.entries import Entry
from forewarn.journal.outbox.recipients import Channel
from forewarn.journal.storage import schema
from forewarn.journal.storage.schema import deliveries
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.base import Key
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.housekeeping import DeliveryOutcome, DeliveryStatus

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
    bundle: str | None = None
    to_contact: bool = False


_COLUMNS = (
    *(deliveries.c[name] for name in ("seq", "item", "subscriber")),
    *(schema.subscribers.c[name] for name in ("address", "secret")),
    *(deliveries.c[name] for name in ("thread", "attempts", "bundle", "to_contact")),
)
_DELIVERIES = select(*_COLUMNS).join(
    schema.subscribers, schema.subscribers.c.id == deliveries.c.subscriber
)
_MOST_BUNDLED = 500


def due_deliveries(
    connection: Connection,
    channel: Channel,
    now: datetime,
    longest_wait: timedelta,
    apart_from: Collection[int],
) -> list[Delivery]:
    """The most urgent and oldest first, leaving out any that would overtake an earlier version."""
    # One that is further off than any wait was put off on a clock that has since gone back.
    times = {"now": now, "too_far": now + longest_wait}
    wanted = times | {"channel": channel, "apart_from": list(apart_from)}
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
    is_due = or_(own.due.is_(None), own.due <= bindparam("now"), own.due > bindparam("too_far"))
    return (
        _DELIVERIES.where(own.status == "pending", is_due, ~waits)
        .where(own.channel == bindparam("channel"), own.subscriber.not_in(bindparam("apart_from")))
        .order_by(own.rank, own.seq, own.item, own.subscriber)
        .limit(200)
    )


def bundled_with(connection: Connection, delivery: Delivery) -> list[Delivery]:
    """All that is pending of its bundle, in the order of the journal."""
    own = deliveries.c
    same = own.subscriber == delivery.subscriber, own.bundle == delivery.bundle
    query = _DELIVERIES.where(*same, own.status == "pending").order_by(own.seq, own.item)
    return [Delivery(*row) for row in connection.execute(query.limit(_MOST_BUNDLED))]


def sent_with(connection: Connection, subscriber: int, seq: int, item: int) -> list[Delivery]:
    """A delivery and the rest of its message, while its recipient is still a subscriber."""
    own = deliveries.c
    query = _DELIVERIES.where(own.subscriber == subscriber, schema.subscribers.c.address != "")
    one = query.where(own.seq == seq, own.item == item)
    found = [Delivery(*row) for row in connection.execute(one)]
    if found and found[0].bundle:
        rest = query.where(own.bundle == found[0].bundle, own.seq >= seq)
        rows = connection.execute(rest.order_by(own.seq, own.item).limit(_MOST_BUNDLED))
        return [Delivery(*row) for row in rows]
    return found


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


def overtaken(connection: Connection, among: Iterable[Delivery]) -> list[Delivery]:
    """Those whose recipient has a later version already, as after a retry by hand."""
    own = deliveries.c
    later = exists().where(
        own.subscriber == bindparam("to"),
        own.thread == bindparam("thread"),
        own.status == "delivered",
        own.seq > bindparam("after"),
    )
    query = select(later)
    return [
        each
        for each in among
        if connection.scalar(
            query, {"to": each.subscriber, "thread": each.thread, "after": each.seq}
        )
    ]


def was_the_last_contact(connection: Connection, delivery: Delivery, attempts: int) -> bool:
    """Whether it was to a contact, and each has now failed or has been tried that often."""
    own = deliveries.c
    query = select(own.subscriber, own.status, own.attempts, own.error)
    rows = connection.execute(
        query.where(own.seq == delivery.seq, own.item == delivery.item, own.to_contact)
    ).all()
    return any(row.subscriber == delivery.subscriber for row in rows) and all(
        row.error != SUPERSEDED
        if row.status == "failed"
        else row.status == "pending" and row.attempts >= attempts
        for row in rows
    )


def notice_key(delivery: Delivery, entry: Entry) -> Key | None:
    """The notice that its recipient may acknowledge by it, as a first or a second contact."""
    match entry.events[delivery.item]:
        case Notice(key=key) if delivery.to_contact:
            return key
        case Flag(concern="unacknowledged", outage=str(outage), facility=str(code)):
            return (outage, code) if delivery.to_contact else None
    return None
