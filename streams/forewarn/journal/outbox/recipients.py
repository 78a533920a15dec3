"""Subscribers as they are stored, and what each is owed."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from pydantic import TypeAdapter
from sqlalchemy import ColumnElement, Connection, bindparam, func, select

from forewarn.journal.storage.schema import subscribers, subscriptions
from forewarn.journal.storage.store import append, upsert
from forewarn.rules.market.actors import Role, party_of
from forewarn.rules.vocabulary.advisories import AnyAdvisory, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from forewarn.rules.vocabulary.housekeeping import MailMode

Channel = Literal["mail", "webhook"]

_FILTER = TypeAdapter(AdvisoryFilter)
_EVERY_FACILITY = "every facility"
_ANYBODY = select(subscriptions.c.subscriber).limit(1)
_FILED = (
    select(subscribers)
    .where(
        subscribers.c.id.in_(
            select(subscriptions.c.subscriber).where(
                subscriptions.c.subject.in_(bindparam("subjects"))
            )
        )
    )
    .order_by("id")
)


@dataclass(frozen=True, kw_only=True)
class Subscriber:
    id: int
    channel: Channel = "mail"
    address: str
    #: Whose private mail it gets, or who owns the webhook.
    party: str | None = None
    wants: AdvisoryFilter | None = None
    contact_for: tuple[str, ...] = ()
    #: It is told when a notice for one of these goes unacknowledged.
    second_contact_for: tuple[str, ...] = ()
    mail: MailMode = "each"

    def is_owed(self, advisory: AnyAdvisory) -> bool:
        if isinstance(advisory, Notice):
            if advisory.facility in self.contact_for:
                return True
        elif advisory.imported:
            return False
        return self.wants is not None and self.wants.matches(advisory)

    def is_contact(self, about: Notice | Claim) -> bool:
        """Whether it is registered for the facility or its participant."""
        owners = about.owners if isinstance(about, Notice) else (about.participant,)
        own_party = any(self.party == party_of(Role.PARTICIPANT, owner) for owner in owners)
        return own_party or about.facility in self.contact_for

    @property
    def is_registered(self) -> bool:
        """System Management has given it mail that only System Management can stop."""
        return bool(self.party or self.contact_for or self.second_contact_for)

    def as_row(self) -> dict[str, Any]:
        wants = _FILTER.dump_json(self.wants).decode() if self.wants else None
        lists = {
            name: json.dumps(vars(self)[name]) for name in ("contact_for", "second_contact_for")
        }
        return vars(self) | lists | {"wants": wants}

    def subjects(self) -> set[str]:
        """What it is filed under in `subscriptions`."""
        found = {address_subject(self.address)}
        found |= {f"facility {code}" for code in self.contact_for}
        found |= set(map(second_contact_subject, self.second_contact_for))
        if self.party:
            found.add(party_subject(self.party))
        if wants := self.wants:
            named = {f"facility {code}" for code in wants.facility}
            named |= {f"participant {code}" for code in wants.participant}
            found |= named or {_EVERY_FACILITY}
        return found


def address_subject(address: str) -> str:
    return f"address {address.lower()}"


def party_subject(party: str) -> str:
    return f"party {party.casefold()}"


def second_contact_subject(facility: str) -> str:
    return f"second contact {facility}"


def notice_subjects(notice: Notice) -> tuple[str, ...]:
    """Whoever may be owed it is filed under one of these."""
    owners = (f"participant {owner}" for owner in notice.owners)
    return _EVERY_FACILITY, f"facility {notice.facility}", *owners


def filed_under(connection: Connection, *subjects: str) -> list[Subscriber]:
    return _read(connection.execute(_FILED, {"subjects": subjects}))


def is_anybody_filed(connection: Connection) -> bool:
    return connection.scalar(_ANYBODY) is not None


def save_subscribers(connection: Connection, saved: Sequence[Subscriber]) -> None:
    """Their secrets and requests stay as they are."""
    for first in range(0, len(saved), 1000):
        part = saved[first : first + 1000]
        numbers = [each.id for each in part]
        private = select(subscribers.c.id, subscribers.c.secret, subscribers.c.requested)
        rows = connection.execute(private.where(subscribers.c.id.in_(numbers))).mappings()
        kept, none = {row["id"]: dict(row) for row in rows}, {"secret": None, "requested": None}
        upsert(connection, subscribers, [each.as_row() | kept.get(each.id, none) for each in part])
        connection.execute(subscriptions.delete().where(subscriptions.c.subscriber.in_(numbers)))
        filed = [{"subject": name, "subscriber": s.id} for s in part for name in s.subjects()]
        append(connection, subscriptions, filed)


def list_subscribers(connection: Connection, *conditions: ColumnElement[bool]) -> list[Subscriber]:
    query = select(subscribers).where(subscribers.c.address.is_not(None), *conditions)
    return _read(connection.execute(query.order_by("id")))


def _read(rows: Iterable[Any]) -> list[Subscriber]:
    return [
        Subscriber(
            id=row.id,
            channel=row.channel,
            address=row.address,
            party=row.party,
            wants=_FILTER.validate_json(row.wants) if row.wants else None,
            contact_for=tuple(json.loads(row.contact_for)),
            second_contact_for=tuple(json.loads(row.second_contact_for)),
            mail=row.mail,
        )
        for row in rows
    ]


def find_subscriber(connection: Connection, number: int) -> Subscriber | None:
    return next(iter(list_subscribers(connection, subscribers.c.id == number)), None)


@dataclass(frozen=True)
class SubscriberList:
    #: Some of an address.
    search: str = ""

    def count(self, connection: Connection) -> int:
        return connection.scalar(select(func.count()).where(self._which())) or 0

    def read(self, connection: Connection, skip: int, most: int | None) -> list[Subscriber]:
        query = select(subscribers).where(self._which()).order_by("id")
        return _read(connection.execute(query.offset(skip).limit(most)))

    def _which(self) -> ColumnElement[bool]:
        return subscribers.c.address.icontains(self.search.replace("\0", ""), autoescape=True)
