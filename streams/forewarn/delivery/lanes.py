"""What is due from the outbox, by subscriber."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from sqlalchemy import Connection

from forewarn.journal.entries import Entry
from forewarn.journal.outbox import owed
from forewarn.journal.outbox.owed import Delivery
from forewarn.journal.outbox.recipients import Channel
from forewarn.journal.views import queries


@dataclass
class Lane:
    subscriber: int
    due: list[tuple[Delivery, Entry]] = field(default_factory=list)

    @property
    def is_a_retry(self) -> bool:
        return all(delivery.attempts for delivery, _ in self.due)


def due_lanes(
    connection: Connection,
    channel: Channel,
    now: datetime,
    longest_wait: timedelta,
    apart_from: Collection[int],
) -> list[Lane]:
    """The most urgent subscriber first, and what is due to each in the order of the journal."""
    due = owed.due_deliveries(connection, channel, now, longest_wait, apart_from)
    entries = queries.entries_numbered(connection, {delivery.seq for delivery in due})
    lanes = {delivery.subscriber: Lane(delivery.subscriber) for delivery in due}
    for delivery in sorted(due, key=lambda each: (each.seq, each.item)):
        lanes[delivery.subscriber].due.append((delivery, entries[delivery.seq]))
    return list(lanes.values())
