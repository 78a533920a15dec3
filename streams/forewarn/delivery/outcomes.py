"""What an attempt to deliver leads to, in the outbox and in the journal."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection

from forewarn.access.subscribers import erase
from forewarn.delivery.carrier import NotDelivered
from forewarn.journal.entries import Entry
from forewarn.journal.outbox import owed
from forewarn.journal.outbox.owed import Delivery
from forewarn.journal.outbox.recipients import find_subscriber
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag

#: By then a contact counts as not reached, though it is still tried. Minutes, at the default waits.
_ATTEMPTS_TO_REACH = 6


@dataclass(frozen=True)
class Attempt:
    delivery: Delivery
    entry: Entry
    at: datetime
    failure: NotDelivered | None = None
    again: datetime | None = None


def settled(attempts: Iterable[Attempt], connection: Connection) -> Iterator[Event]:
    for attempt in attempts:
        delivery, failure, at = attempt.delivery, attempt.failure, attempt.at
        if not failure:
            yield from owed.settle(connection, delivery, "delivered", at)
            continue
        if failure.permanent:
            yield from owed.settle(connection, delivery, "failed", at, error=str(failure))
        else:
            yield from owed.settle(
                connection, delivery, "pending", at, error=str(failure), due=attempt.again
            )
        if failure.gone and (subscriber := find_subscriber(connection, delivery.subscriber)):
            yield from erase(connection, subscriber)
        made = delivery.attempts + 1
        if made == _ATTEMPTS_TO_REACH or (failure.permanent and made < _ATTEMPTS_TO_REACH):
            yield from _untold(connection, attempt)


def _untold(connection: Connection, attempt: Attempt) -> Iterator[Flag]:
    notice = attempt.entry.events[attempt.delivery.item]
    if isinstance(notice, Notice) and owed.was_the_last_contact(
        connection, attempt.delivery, _ATTEMPTS_TO_REACH
    ):
        yield Flag(
            concern="untold",
            outage=notice.outage,
            facility=notice.facility,
            reason=f"No contact of {notice.facility} could be reached with Dispatch Advisory "
            f"{notice.number} version {notice.version}. Tell {notice.participant} another way: "
            f"{notice.details}",
        )
