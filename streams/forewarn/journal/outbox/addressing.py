"""Who is owed which event. It is written to the outbox with the decision itself."""

from collections.abc import Callable
from datetime import datetime
from functools import cached_property
from typing import Any

from sqlalchemy import Connection, exists, select

from forewarn.journal.entries import Entry
from forewarn.journal.outbox.recipients import Subscriber, list_subscribers
from forewarn.journal.storage import schema
from forewarn.journal.storage.store import append
from forewarn.journal.views import advisories, queries
from forewarn.rules.market.actors import Role, party_of
from forewarn.rules.market.periods import NEVER, Period
from forewarn.rules.vocabulary.advisories import GeneralAdvisory, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refused
from forewarn.rules.vocabulary.housekeeping import AccessChanged, DeliveryOutcome
from forewarn.rules.vocabulary.outage_book import Recalculation, Reminder
from forewarn.rules.vocabulary.registers import Facility

IsOwed = Callable[[Subscriber], bool]


class OutboxWriter:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._rows: list[dict[str, Any]] = []

    def add(self, entry: Entry) -> None:
        for item, event in enumerate(entry.events):
            if is_owed := self._audience(entry, event):
                owed = filter(is_owed, self._subscribers)
                self._rows += (_pending(entry, item, each, entry.clock) for each in owed)

    def flush(self) -> None:
        append(self._connection, schema.deliveries, self._rows)

    @cached_property
    def _subscribers(self) -> list[Subscriber]:
        return list_subscribers(self._connection)

    def _audience(self, entry: Entry, event: Event) -> IsOwed | None:
        desk, actor = _mail_to(Role.SYSTEM_MANAGEMENT), entry.actor
        # An operator on Kafka gets no answer, so it is mailed what became of its command.
        sender = (
            _mail_to(actor.role, actor.operator) if actor.role is Role.NETWORK_OPERATOR else desk
        )
        match event:
            case Notice() | GeneralAdvisory():
                return lambda subscriber: subscriber.is_owed(event)
            case Claim():
                return _mail_to(Role.PARTICIPANT, event.participant)
            case Reminder() | Recalculation():
                return self._owner_and_contacts(event.facility, event.participant)
            case Flag(to=Role.NETWORK_OPERATOR):
                own = _mail_to(event.to, event.operator)
                return own if any(map(own, self._subscribers)) else desk
            case Flag(participant=str(participant)):
                return _either(_mail_to(event.to), _mail_to(Role.PARTICIPANT, participant))
            case Flag(concern="revision_clash" | "unknown_outage"):
                return _either(desk, sender)
            case Flag():
                return _mail_to(event.to)
            # A participant gets its refusal as the answer, and must not be able to flood the desk.
            case Refused() if actor.role not in (Role.PARTICIPANT, Role.ERA):
                return _either(desk, sender)
            case AccessChanged(change="subscription_requested"):
                return lambda subscriber: str(subscriber.id) == event.subject
        return None

    def _owner_and_contacts(self, code: str, owner: str) -> IsOwed:
        """But no contact who acts for the facility's seller or its buyer."""
        facility = queries.find(self._connection, Facility, code)
        rivals = facility.owners().keys() - {owner} if facility else set()
        others = {party_of(Role.PARTICIPANT, each) for each in rivals}
        return _either(
            _mail_to(Role.PARTICIPANT, owner),
            lambda subscriber: code in subscriber.contact_for and subscriber.party not in others,
        )


def owe_limits_in_force(
    connection: Connection, subscriber: Subscriber, now: datetime
) -> list[DeliveryOutcome]:
    """The latest notice of each limit that has yet to end, for a contact who has not had it."""
    own, outcomes = schema.deliveries.c, []
    for notice in advisories.notices_in(advisories.standing(connection, Period(now, NEVER))):
        if not subscriber.is_contact(notice):
            continue
        seq = max(advisories.version_of_entry(connection, notice.number))
        [entry] = queries.entries_after(connection, seq - 1, 1)
        item = entry.events.index(notice)
        has_it = exists().where(own.seq == seq, own.item == item, own.subscriber == subscriber.id)
        if not connection.scalar(select(has_it)):
            append(connection, schema.deliveries, [_pending(entry, item, subscriber, now)])
            outcomes.append(
                DeliveryOutcome(
                    entry=seq,
                    item=item,
                    subscriber=subscriber.id,
                    status="pending",
                    reason="In force or to come when the contact was added",
                )
            )
    return outcomes


def _pending(entry: Entry, item: int, to: Subscriber, queued: datetime) -> dict[str, Any]:
    event = entry.events[item]
    # Order matters only within a thread.
    thread = f"entry {entry.seq}.{item}"
    if isinstance(event, Notice | GeneralAdvisory | Claim):
        thread = f"claim {event.claim}" if isinstance(event, Claim) else f"advisory {event.number}"
    to_contact = isinstance(event, Notice | Claim) and to.is_contact(event)
    return {
        "rank": 2
        if isinstance(event, GeneralAdvisory)
        else int(isinstance(event, Notice) and not to_contact),
        "seq": entry.seq,
        "item": item,
        "subscriber": to.id,
        "channel": to.channel,
        "thread": thread,
        "to_contact": to_contact,
        "status": "pending",
        "queued": queued,
        "attempts": 0,
    }


def _mail_to(role: Role, code: str | None = None) -> IsOwed:
    # System Management may have typed an operator's code in another case.
    spelt = str.casefold if role is Role.NETWORK_OPERATOR else str
    party = spelt(party_of(role, code))
    return lambda to: to.channel == "mail" and spelt(to.party or "") == party


def _either(one: IsOwed, other: IsOwed) -> IsOwed:
    return lambda subscriber: one(subscriber) or other(subscriber)
