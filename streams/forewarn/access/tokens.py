"""Bearer tokens. Only their hashes are stored, and the journal records who holds them."""

import secrets

from sqlalchemy import Connection, select

from forewarn.access.names import actor_in, admitted, check_name, digest
from forewarn.errors import UnusableInput
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.schema import tokens
from forewarn.rules.market.actors import Actor
from forewarn.rules.vocabulary.housekeeping import AccessChanged


def issue_token(recorder: Recorder, by: Actor, holder: Actor) -> str:
    check_name(holder.name)
    token = f"fw_{secrets.token_urlsafe(32)}"
    with recorder.noting(by) as (connection, events):
        holder = admitted(connection, events, holder)
        if connection.scalar(select(tokens.c.name).where(tokens.c.name == holder.name)):
            raise UnusableInput(f"name: {holder.name} has been used. Choose another")
        connection.execute(tokens.insert().values(hash=digest(token), **vars(holder)))
        events.append(AccessChanged(change="token_issued", subject=holder.name, party=holder.party))
    return token


def revoke_token(recorder: Recorder, by: Actor, name: str) -> None:
    with recorder.noting(by) as (connection, events):
        live = tokens.c.name == name, tokens.c.hash.is_not(None)
        row = connection.execute(select(tokens).where(*live)).first()
        if not row:
            raise UnusableInput(f"There is no live token named {name}")
        connection.execute(tokens.update().where(*live).values(hash=None))
        party = actor_in(row).party
        events.append(AccessChanged(change="token_revoked", subject=name, party=party))


def token_holder(connection: Connection, token: str) -> Actor | None:
    row = connection.execute(select(tokens).where(tokens.c.hash == digest(token))).first()
    return actor_in(row) if row else None


def token_holders(connection: Connection) -> list[Actor]:
    rows = connection.execute(select(tokens).where(tokens.c.hash.is_not(None)).order_by("name"))
    return [actor_in(row) for row in rows]
