"""The outbox as System Management sees it: counts, failures and retries."""

from typing import Any

from sqlalchemy import Connection, and_, func, select, tuple_

from forewarn.journal.outbox import SUPERSEDED, UNSUBSCRIBED, Status
from forewarn.journal.tables import deliveries, subscribers

_own = deliveries.c

#: The failures that a retry could mend.
RETRIABLE = and_(_own.status == "failed", _own.error.not_in([UNSUBSCRIBED, SUPERSEDED]))


def count_deliveries(connection: Connection) -> dict[str, int]:
    rows = connection.execute(select(_own.status, func.count()).group_by("status"))
    return {"delivered": 0, "pending": 0, "failed": 0} | dict(rows.all())


def list_deliveries(
    connection: Connection,
    status: Status,
    after: tuple[int, ...] | None = None,
    limit: int | None = None,
) -> list[dict[str, Any]]:
    key = _own.seq, _own.item, _own.subscriber
    query = (
        select(_own.seq.label("entry"), _own.item, _own.subscriber, subscribers.c.address)
        .add_columns(_own.thread, _own.status, _own.attempts, _own.error)
        .join(subscribers, subscribers.c.id == _own.subscriber)
        .where(_own.status == status)
        .order_by(*key)
        .limit(limit)
    )
    rows = connection.execute(query.where(tuple_(*key) > after) if after else query)
    return [dict(row) for row in rows.mappings()]


def retry_failed(connection: Connection, subscriber: int | None = None) -> int:
    """Makes them pending again, and counts them."""
    statement = deliveries.update().where(RETRIABLE).values(status="pending", due=None)
    if subscriber is not None:
        statement = statement.where(_own.subscriber == subscriber)
    return connection.execute(statement).rowcount
