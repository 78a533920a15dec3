"""Subscribers as they are stored, and what each is owed."""

import json
from dataclasses import dataclass
from typing import Any, Literal

from pydantic import TypeAdapter
from sqlalchemy import ColumnElement, Connection, select

from forewarn.journal.storage.schema import subscribers
from forewarn.rules.market.actors import Role, party_of
from forewarn.rules.vocabulary.advisories import AnyAdvisory, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.filters import AdvisoryFilter

Channel = Literal["mail", "webhook"]

_FILTER = TypeAdapter(AdvisoryFilter)


@dataclass(frozen=True, kw_only=True)
class Subscriber:
    id: int
    channel: Channel = "mail"
    address: str
    #: Whose private mail it gets, or who owns the webhook.
    party: str | None = None
    wants: AdvisoryFilter | None = None
    contact_for: tuple[str, ...] = ()

    def is_owed(self, advisory: AnyAdvisory) -> bool:
        if isinstance(advisory, Notice) and advisory.facility in self.contact_for:
            return True
        return self.wants is not None and self.wants.matches(advisory)

    def is_contact(self, about: Notice | Claim) -> bool:
        """Whether it is registered for the facility or its participant."""
        owners = about.owners if isinstance(about, Notice) else (about.participant,)
        own_party = any(self.party == party_of(Role.PARTICIPANT, owner) for owner in owners)
        return own_party or about.facility in self.contact_for

    @property
    def is_registered(self) -> bool:
        """System Management has given it mail that only System Management can stop."""
        return bool(self.party or self.contact_for)

    def as_row(self) -> dict[str, Any]:
        wants = _FILTER.dump_json(self.wants).decode() if self.wants else None
        return vars(self) | {"wants": wants, "contact_for": json.dumps(self.contact_for)}


def list_subscribers(connection: Connection, *conditions: ColumnElement[bool]) -> list[Subscriber]:
    query = select(subscribers).where(subscribers.c.address.is_not(None), *conditions)
    return [
        Subscriber(
            id=row.id,
            channel=row.channel,
            address=row.address,
            party=row.party,
            wants=_FILTER.validate_json(row.wants) if row.wants else None,
            contact_for=tuple(json.loads(row.contact_for)),
        )
        for row in connection.execute(query.order_by("id"))
    ]


def find_subscriber(connection: Connection, number: int) -> Subscriber | None:
    return next(iter(list_subscribers(connection, subscribers.c.id == number)), None)
