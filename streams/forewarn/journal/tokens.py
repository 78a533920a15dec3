"""Bearer tokens. Only their hashes are stored, and the journal records who holds them."""

import re
import secrets
from hashlib import sha256

from sqlalchemy import Connection, select

from forewarn.errors import UnusableInput
from forewarn.journal.queries import check_party
from forewarn.journal.recorder import Recorder
from forewarn.journal.tables import tokens
from forewarn.rules.actors import Actor, Role, party_of
from forewarn.rules.events import AccessChanged


def issue_token(recorder: Recorder, by: Actor, holder: Actor) -> str:
    # Without a colon, which marks Forewarn's own actors, such as `cli:` and `kafka:`.
    if not re.fullmatch(r"[\w.@-]{1,100}", holder.name):
        raise UnusableInput("A token's name is up to 100 letters, digits and . @ _ -")
    token = f"fw_{secrets.token_urlsafe(32)}"
    with recorder.noting(by, "cli") as (connection, events):
        check_party(connection, holder.role, holder.participant)
        if connection.scalar(select(tokens.c.name).where(tokens.c.name == holder.name)):
            raise UnusableInput(f"The token name {holder.name} has been used. Choose another")
        connection.execute(tokens.insert().values(hash=_hash(token), **vars(holder)))
        events.append(AccessChanged(change="token_issued", subject=holder.name, party=holder.party))
    return token


def revoke_token(recorder: Recorder, by: Actor, name: str) -> None:
    with recorder.noting(by, "cli") as (connection, events):
        live = tokens.c.name == name, tokens.c.hash.is_not(None)
        row = connection.execute(select(tokens).where(*live)).first()
        if not row:
            raise UnusableInput(f"There is no live token named {name}")
        connection.execute(tokens.update().where(*live).values(hash=None))
        party = party_of(Role(row.role), row.participant)
        events.append(AccessChanged(change="token_revoked", subject=name, party=party))


def token_holder(connection: Connection, token: str) -> Actor | None:
    row = connection.execute(select(tokens).where(tokens.c.hash == _hash(token))).first()
    return Actor(row.name, Role(row.role), row.participant) if row else None


def token_holders(connection: Connection) -> list[Actor]:
    rows = connection.execute(select(tokens).where(tokens.c.hash.is_not(None)).order_by("name"))
    return [Actor(row.name, Role(row.role), row.participant) for row in rows]


def _hash(token: str) -> str:
    # A token is 256 random bits, so it needs neither salt nor stretching.
    return sha256(token.encode()).hexdigest()
