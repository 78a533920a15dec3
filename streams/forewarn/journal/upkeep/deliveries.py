"""The outbox as System Management sees it: counts, failures and retries."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from sqlalchemy import Connection, and_, func, select, tuple_

from forewarn.journal.outbox.owed import SUPERSEDED, UNSUBSCRIBED, outcomes
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.schema import advisories, deliveries, subscribers
from forewarn.rules.market.actors import Actor
from forewarn.rules.vocabulary.housekeeping import DeliveryStatus

_own = deliveries.c

#: The failures that a retry could mend.
RETRIABLE = and_(_own.status == "failed", _own.error.not_in([UNSUBSCRIBED, SUPERSEDED]))


def count_deliveries(connection: Connection, subscriber: int | None = None) -> dict[str, int]:
    query = select(_own.status, func.count()).group_by("status")
    rows = connection.execute(query.where(_own.subscriber == subscriber) if subscriber else query)
    return {"delivered": 0, "pending": 0, "failed": 0} | dict(rows.all())


def list_deliveries(
    connection: Connection,
    status: DeliveryStatus | None,
    after: tuple[int, ...] | None = None,
    limit: int | None = None,
    advisory: int | None = None,
    only_retriable: bool = False,
) -> list[dict[str, Any]]:
    key = _own.seq, _own.item, _own.subscriber
    query = (
        select(_own.seq.label("entry"), _own.item, _own.subscriber, subscribers.c.address)
        .add_columns(_own.thread, _own.status, _own.attempts, _own.error)
        .join(subscribers, subscribers.c.id == _own.subscriber)
        .order_by(*key)
        .limit(limit)
    )
    if status:
        query = query.where(_own.status == status)
    if only_retriable:
        query = query.where(RETRIABLE)
    if advisory:
        entries = select(advisories.c.seq).where(advisories.c.number == advisory)
        query = query.where(_own.seq.in_(entries), _own.thread == f"advisory {advisory}")
    rows = connection.execute(query.where(tuple_(*key) > after) if after else query)
    return [dict(row) for row in rows.mappings()]


def retry_failed(recorder: Recorder, by: Actor, subscriber: int | None = None) -> int:
    """Makes them pending again, and counts them."""
    update = deliveries.update().where(RETRIABLE).values(status="pending", due=None)
    if subscriber is not None:
        update = update.where(_own.subscriber == subscriber)
    with recorder.noting(by) as (connection, events):
        events += outcomes(connection, update, "To be tried again")
    return len(events)


def deliveries_of(
    connection: Connection, entries: Iterable[int]
) -> dict[tuple[int, int], list[Any]]:
    """By entry and item."""
    found, waiting = defaultdict(list), sorted(entries)
    query = select(deliveries)
    for first in range(0, len(waiting), 500):
        for row in connection.execute(query.where(_own.seq.in_(waiting[first : first + 500]))):
            found[row.seq, row.item].append(row)
    return found
