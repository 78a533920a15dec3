"""What is due from the outbox, by subscriber."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import chain

from sqlalchemy import Connection

from forewarn.delivery.carrier import Parcel
from forewarn.journal.outbox import owed
from forewarn.journal.outbox.recipients import Channel
from forewarn.journal.views import queries
from forewarn.journal.views.advisories import operating_state_at


@dataclass
class Lane:
    subscriber: int
    due: list[Parcel] = field(default_factory=list)

    @property
    def is_a_retry(self) -> bool:
        return all(parcel.first.attempts for parcel in self.due)


def due_lanes(
    connection: Connection,
    channel: Channel,
    now: datetime,
    longest_wait: timedelta,
    apart_from: Collection[int],
    market_time: datetime,
) -> list[Lane]:
    """The most urgent subscriber first, and what is due to each in the order of the journal."""
    due = owed.due_deliveries(connection, channel, now, longest_wait, apart_from)
    if not due:
        return []
    bundles = {(each.subscriber, each.bundle): each for each in due if each.bundle}
    messages = [[each] for each in due if not each.bundle]
    messages += filter(None, (owed.bundled_with(connection, each) for each in bundles.values()))
    entries = queries.entries_numbered(connection, {each.seq for each in chain(*messages)})
    state = operating_state_at(connection, market_time)
    lanes = {delivery.subscriber: Lane(delivery.subscriber) for delivery in due}
    for message in sorted(messages, key=lambda each: (each[0].seq, each[0].item)):
        items = [(delivery, entries[delivery.seq]) for delivery in message]
        lanes[message[0].subscriber].due.append(Parcel(items, state))
    return list(lanes.values())
