"""Who is owed which event. It is written to the outbox with the decision itself."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from sqlalchemy import Connection, select

from forewarn.journal.entries import Entry
from forewarn.journal.outbox.bundles import bundling
from forewarn.journal.outbox.recipients import (
    Subscriber,
    filed_under,
    is_anybody_filed,
    list_subscribers,
    notice_subjects,
    party_subject,
    second_contact_subject,
)
from forewarn.journal.storage import schema
from forewarn.journal.storage.store import append
from forewarn.journal.views import advisories, queries
from forewarn.rules.market.actors import Actor, Role, party_of
from forewarn.rules.market.periods import NEVER, Period
from forewarn.rules.market.profile import Profile
from forewarn.rules.vocabulary.advisories import GeneralAdvisory, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refused
from forewarn.rules.vocabulary.housekeeping import AccessChanged, DeliveryOutcome
from forewarn.rules.vocabulary.outage_book import Recalculation, Reminder
from forewarn.rules.vocabulary.registers import Facility


class OutboxWriter:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._rows: list[dict[str, Any]] = []
        self._filed: dict[str, list[Subscriber]] = {}

    def add(self, entry: Entry, profile: Profile) -> None:
        for item, event in enumerate(entry.events):
            for to in {each.id: each for each in self._audience(entry, event)}.values():
                row = _pending(entry, item, to, entry.clock)
                self._rows.append(row | bundling(entry, event, to, profile, self._gate(event, to)))

    def flush(self) -> None:
        append(self._connection, schema.deliveries, self._rows)

    def _audience(self, entry: Entry, event: Event) -> list[Subscriber]:
        match event:
            case Notice():
                return [to for to in self._under(*notice_subjects(event)) if to.is_owed(event)]
            case GeneralAdvisory():
                return [to for to in list_subscribers(self._connection) if to.is_owed(event)]
            case Claim():
                return self._mail_to(Role.PARTICIPANT, event.participant)
            case Reminder() | Recalculation():
                return self._owner_and_contacts(event.facility, event.participant)
            case Flag(to=Role.NETWORK_OPERATOR):
                return self._mail_to(event.to, event.operator) or self._desk()
            case Flag(concern="unacknowledged", outage=str(outage), facility=str(code)):
                return self._desk() + self._second_contacts(outage, code)
            case Flag(participant=str(participant)):
                return self._mail_to(event.to) + self._mail_to(Role.PARTICIPANT, participant)
            case Flag(concern="revision_clash" | "unknown_outage"):
                return self._desk_and_sender(entry.actor)
            case Flag():
                return self._mail_to(event.to)
            # A participant gets its refusal as the answer, and must not be able to flood the desk.
            case Refused() if entry.actor.role not in (Role.PARTICIPANT, Role.ERA):
                return self._desk_and_sender(entry.actor)
            case AccessChanged(change="subscription_requested"):
                number = schema.subscribers.c.id == int(event.subject)
                return list_subscribers(self._connection, number)
        return []

    def _gate(self, event: Event, to: Subscriber) -> timedelta:
        """How long before an interval a digest must have gone, for the facility's own sake."""
        if not (to.mail == "daily" and isinstance(event, Notice)):
            return timedelta()
        if to.is_contact(event) and self._under(second_contact_subject(event.facility)):
            return timedelta(days=36_500)  # Or it would be escalated before it had been sent.
        facility = queries.find(self._connection, Facility, event.facility)
        return timedelta(minutes=(facility and facility.gate_closure_minutes) or 0)

    def _second_contacts(self, outage: str, code: str) -> list[Subscriber]:
        """But none who acts for another participant, such as the facility's seller."""
        notice = queries.find(self._connection, Notice, outage, code)
        own = {party_of(Role.PARTICIPANT, owner) for owner in (notice.owners if notice else ())}
        return [
            to
            for to in self._under(second_contact_subject(code))
            if to.party in own or not (to.party or "").startswith(Role.PARTICIPANT)
        ]

    def _desk(self) -> list[Subscriber]:
        return self._mail_to(Role.SYSTEM_MANAGEMENT)

    def _desk_and_sender(self, actor: Actor) -> list[Subscriber]:
        """An operator on Kafka gets no answer, so it is mailed what became of its command."""
        if actor.role is not Role.NETWORK_OPERATOR:
            return self._desk()
        return self._desk() + self._mail_to(actor.role, actor.operator)

    def _owner_and_contacts(self, code: str, owner: str) -> list[Subscriber]:
        """But no contact who acts for the facility's seller or its buyer."""
        contacts = [to for to in self._under(f"facility {code}") if code in to.contact_for]
        facility = queries.find(self._connection, Facility, code) if contacts else None
        rivals = facility.owners().keys() - {owner} if facility else set()
        others = {party_of(Role.PARTICIPANT, each) for each in rivals}
        return self._mail_to(Role.PARTICIPANT, owner) + [
            to for to in contacts if to.party not in others
        ]

    def _mail_to(self, role: Role, code: str | None = None) -> list[Subscriber]:
        party = party_of(role, code)
        return [
            to
            for to in self._under(party_subject(party))
            # System Management may have typed an operator's code in another case.
            if to.channel == "mail" and (role is Role.NETWORK_OPERATOR or to.party == party)
        ]

    def _under(self, *subjects: str) -> list[Subscriber]:
        if not self._has_anybody:
            return []
        if new := [subject for subject in subjects if subject not in self._filed]:
            self._filed |= {subject: [] for subject in new}
            for subscriber in filed_under(self._connection, *new):
                for subject in subscriber.subjects().intersection(new):
                    self._filed[subject].append(subscriber)
        return [each for subject in subjects for each in self._filed[subject]]

    @cached_property
    def _has_anybody(self) -> bool:
        return is_anybody_filed(self._connection)


def owe_limits_in_force(
    connection: Connection, added: Iterable[Subscriber], now: datetime
) -> Iterator[DeliveryOutcome]:
    """The latest notice of each limit that has yet to end, for contacts who have not had it."""
    contacts = [each for each in added if each.party or each.contact_for]
    standing = advisories.standing(connection, Period(now, NEVER)) if contacts else []
    own = schema.deliveries.c
    for notice in advisories.notices_in(standing):
        if not (owed := [each for each in contacts if each.is_contact(notice)]):
            continue
        seq = max(advisories.version_of_entry(connection, notice.number))
        [entry] = queries.entries_after(connection, seq - 1, 1)
        item = entry.events.index(notice)
        have_it = set(
            connection.scalars(select(own.subscriber).where(own.seq == seq, own.item == item))
        )
        for to in (each for each in owed if each.id not in have_it):
            bundle = {"bundle": None if to.mail == "each" else "in force"}
            append(connection, schema.deliveries, [_pending(entry, item, to, now) | bundle])
            reason = "In force or to come when the contact was added"
            yield DeliveryOutcome(
                entry=seq, item=item, subscriber=to.id, status="pending", reason=reason
            )


def _pending(entry: Entry, item: int, to: Subscriber, queued: datetime) -> dict[str, Any]:
    event = entry.events[item]
    # Order matters only within a thread.
    thread = f"entry {entry.seq}.{item}"
    if isinstance(event, Notice | GeneralAdvisory | Claim):
        thread = f"claim {event.claim}" if isinstance(event, Claim) else f"advisory {event.number}"
    to_contact = isinstance(event, Notice | Claim) and to.is_contact(event)
    if isinstance(event, Flag) and event.concern == "unacknowledged":
        to_contact = event.facility in to.second_contact_for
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
        "bundle": None,
        "due": None,
    }
