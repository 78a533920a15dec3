"""Who gets e-mail. The journal names a subscriber by number only, so an address can be erased."""

from typing import NamedTuple

from sqlalchemy import ColumnElement, Connection, func, select

from forewarn.addresses import read_address
from forewarn.errors import UnusableInput
from forewarn.journal.outbox import UNSUBSCRIBED
from forewarn.journal.queries import check_party
from forewarn.journal.recorder import Recorder
from forewarn.journal.store import highest
from forewarn.journal.tables import deliveries, subscribers
from forewarn.rules.actors import Actor, Role, party_of
from forewarn.rules.events import AccessChanged


class Subscriber(NamedTuple):
    id: int
    address: str
    #: Whose private mail it gets, besides the advisories that everybody gets.
    party: str | None


def subscribe(
    recorder: Recorder,
    by: Actor,
    address: str,
    role: Role | None = None,
    participant: str | None = None,
) -> Subscriber:
    address = _checked(address)
    with recorder.noting(by, "cli") as (connection, events):
        check_party(connection, role, participant)
        if connection.scalar(select(subscribers.c.id).where(_has(address))):
            raise UnusableInput(f"{address} is subscribed already. Remove it first to change it")
        party = party_of(role, participant) if role else None
        new = Subscriber(highest(connection, subscribers.c.id) + 1, address, party)
        connection.execute(subscribers.insert().values(new._asdict()))
        events.append(AccessChanged(change="subscribed", subject=str(new.id), party=party))
    return new


def unsubscribe(recorder: Recorder, by: Actor, address: str) -> None:
    address = _checked(address)
    with recorder.noting(by, "cli") as (connection, events):
        row = connection.execute(select(subscribers).where(_has(address))).first()
        if not row:
            raise UnusableInput(f"{address} is not subscribed")
        connection.execute(subscribers.update().where(_has(address)).values(address=None))
        # This also erases the mail server's replies, which tend to quote the address.
        connection.execute(
            deliveries.update()
            .where(deliveries.c.subscriber == row.id, deliveries.c.status != "delivered")
            .values(status="failed", error=UNSUBSCRIBED, due=None)
        )
        events.append(AccessChanged(change="unsubscribed", subject=str(row.id), party=row.party))


def list_subscribers(connection: Connection) -> list[Subscriber]:
    query = select(subscribers).where(subscribers.c.address.is_not(None)).order_by("id")
    return [Subscriber(*row) for row in connection.execute(query)]


def _checked(address: str) -> str:
    try:
        return read_address(address)
    except ValueError as error:
        raise UnusableInput(str(error)) from None


def _has(address: str) -> ColumnElement[bool]:
    return func.lower(subscribers.c.address) == address.lower()
