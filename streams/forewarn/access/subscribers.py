"""Adding and removing subscribers. The journal knows only their numbers, not their addresses."""

import base64
import secrets
from dataclasses import replace
from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, Connection

from forewarn.access.names import check_known, check_party, first_codes
from forewarn.access.operators import registered_operator
from forewarn.config.addresses import read_address
from forewarn.errors import UnusableInput
from forewarn.journal.outbox.addressing import owe_limits_in_force
from forewarn.journal.outbox.owed import UNSUBSCRIBED, outcomes
from forewarn.journal.outbox.recipients import (
    Subscriber,
    address_subject,
    filed_under,
    find_subscriber,
    list_subscribers,
    save_subscribers,
)
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.schema import deliveries, subscribers, subscriptions
from forewarn.journal.storage.store import highest
from forewarn.journal.views.advisories import EVERYTHING
from forewarn.journal.views.queries import entries_after
from forewarn.rules.market.actors import Actor, Role, party_of
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from forewarn.rules.vocabulary.housekeeping import AccessChanged, MailMode

CONFIRM_WITHIN = timedelta(days=2)

_PUBLIC = Actor("web:visitor", Role.PUBLIC)
_MOST_WEBHOOKS = 10


def subscribe(
    recorder: Recorder,
    by: Actor,
    address: str,
    role: Role | None = None,
    participant: str | None = None,
    contact_for: tuple[str, ...] = (),
    operator: str | None = None,
    *,
    mail: MailMode | None = None,
    second_contact_for: tuple[str, ...] = (),
) -> Subscriber:
    """By System Management, so without confirmation. A known address keeps what it has."""
    with recorder.noting(by) as (connection, events):
        check_party(connection, role, participant, operator)
        operator = registered_operator(connection, events, operator)
        contact_for = first_codes(connection, contact_for)
        second_contact_for = first_codes(connection, second_contact_for)
        check_known(connection, facility=(*contact_for, *second_contact_for))
        known = _by_address(connection, address)
        is_only_second = bool(second_contact_for and not (role or contact_for))
        chose_none = (known.is_registered or is_only_second) and not known.wants
        wants = None if chose_none else known.wants or EVERYTHING
        party = party_of(role, participant or operator) if role else known.party
        new = replace(
            known,
            party=party,
            wants=wants,
            contact_for=tuple(sorted({*known.contact_for, *contact_for})),
            second_contact_for=tuple(sorted({*known.second_contact_for, *second_contact_for})),
            mail=mail or known.mail,
        )
        events.append(_save(connection, new))
        events += owe_limits_in_force(connection, [new], recorder.clock())
    return new


def add_webhook(recorder: Recorder, by: Actor, url: str, wants: AdvisoryFilter) -> str:
    """Gives the signing secret."""
    secret = f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"
    with recorder.noting(by) as (connection, events):
        if len(webhooks_of(connection, by)) >= _MOST_WEBHOOKS:
            raise UnusableInput(f"url: a party can have {_MOST_WEBHOOKS} webhooks")
        number = highest(connection, subscribers.c.id) + 1
        new = Subscriber(id=number, channel="webhook", address=url, party=by.party, wants=wants)
        events.append(_save(connection, new, secret=secret))
    return secret


def webhooks_of(connection: Connection, owner: Actor) -> list[Subscriber]:
    own = subscribers.c.channel == "webhook", subscribers.c.party == owner.party
    return list_subscribers(connection, *own)


def remove_subscriber(recorder: Recorder, by: Actor, which: str | int) -> None:
    """By address or number. Only System Management removes anything but its own webhooks."""
    is_number = isinstance(which, int) or (which.isdecimal() and len(which) < 18)
    with recorder.noting(by) as (connection, events):
        number = int(which) if is_number else _by_address(connection, str(which)).id
        found = find_subscriber(connection, number)
        if not found or not (
            by.role is Role.SYSTEM_MANAGEMENT or found in webhooks_of(connection, by)
        ):
            raise UnusableInput(f"{which} is not subscribed")
        events += erase(connection, found)


def request_subscription(
    recorder: Recorder, address: str, wants: AdvisoryFilter, mail: MailMode | None = None
) -> None:
    """Changes nothing for the address but to send it a link."""
    now = recorder.clock()
    with recorder.noting(_PUBLIC) as (connection, events):
        for lapsed in list_subscribers(connection, subscribers.c.requested < now - CONFIRM_WITHIN):
            if not lapsed.wants and not lapsed.is_registered:
                events += erase(connection, lapsed)
        asker = _by_address(connection, address)
        saved = _save(connection, asker, requested=now)
        events.append(
            replace(saved, change="subscription_requested", wants=wants, mail=mail or asker.mail)
        )


def requested(connection: Connection, recorder: Recorder, seq: int) -> Subscriber | None:
    """The subscriber as it would be if it confirmed that request, while it still can."""
    for entry in entries_after(connection, seq - 1, 1):
        request = entry.events[-1]
        if (
            isinstance(request, AccessChanged)
            and request.change == "subscription_requested"
            and recorder.clock() <= entry.clock + CONFIRM_WITHIN
            and (
                found := list_subscribers(
                    connection, *_still_asks(int(request.subject), entry.clock)
                )
            )
        ):
            return replace(found[0], wants=request.wants, mail=request.mail or found[0].mail)
    return None


def _still_asks(number: int, since: datetime) -> tuple[ColumnElement[bool], ...]:
    """A link dies with a newer request, with its use, and with unsubscribing."""
    return subscribers.c.id == number, subscribers.c.requested <= since


def confirm_subscription(recorder: Recorder, seq: int) -> None:
    with recorder.noting(_PUBLIC) as (connection, events):
        if wish := requested(connection, recorder, seq):
            events.append(_save(connection, wish, requested=None))


def unsubscribe(recorder: Recorder, number: int) -> None:
    """By the recipient. A registered contact keeps the mail that it must have."""
    with recorder.noting(_PUBLIC) as (connection, events):
        found = find_subscriber(connection, number)
        if found and not found.is_registered:
            events += erase(connection, found)
        elif found and found.wants:
            events.append(_save(connection, replace(found, wants=None), requested=None))


def checked_address(address: str) -> str:
    try:
        return read_address(address)
    except ValueError as error:
        raise UnusableInput(f"address: {error}") from None


def _by_address(connection: Connection, address: str) -> Subscriber:
    """A new one, not yet saved, if the address is not known."""
    address = checked_address(address)
    found = filed_under(connection, address_subject(address))
    return (
        found[0]
        if found
        else Subscriber(id=highest(connection, subscribers.c.id) + 1, address=address)
    )


def _save(connection: Connection, subscriber: Subscriber, **more: object) -> AccessChanged:
    save_subscribers(connection, [subscriber])
    if more:
        connection.execute(
            subscribers.update().where(subscribers.c.id == subscriber.id).values(more)
        )
    return subscribed(subscriber)


def subscribed(subscriber: Subscriber) -> AccessChanged:
    return AccessChanged(
        change="subscribed",
        subject=str(subscriber.id),
        party=subscriber.party,
        wants=subscriber.wants,
        contact_for=subscriber.contact_for,
        second_contact_for=subscriber.second_contact_for,
        mail=subscriber.mail if subscriber.channel == "mail" else None,
    )


def erase(connection: Connection, subscriber: Subscriber) -> list[Event]:
    own = subscribers.c.id == subscriber.id
    connection.execute(subscribers.update().where(own).values(address=None, secret=None))
    connection.execute(subscriptions.delete().where(subscriptions.c.subscriber == subscriber.id))
    # This also erases the mail server's replies, which tend to quote the address.
    undelivered = deliveries.c.subscriber == subscriber.id, deliveries.c.status != "delivered"
    cancel = (
        deliveries.update()
        .where(*undelivered)
        .values(status="failed", error=UNSUBSCRIBED, due=None)
    )
    gone = AccessChanged(change="unsubscribed", subject=str(subscriber.id), party=subscriber.party)
    return [gone, *outcomes(connection, cancel, UNSUBSCRIBED)]
