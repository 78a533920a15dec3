"""People who sign in, with a password or through OpenID Connect, and their sessions."""

import secrets
from datetime import datetime
from functools import cache
from typing import Any

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError
from sqlalchemy import Connection, Row, or_, select

from forewarn.access.names import actor_in, admitted, check_name, digest, is_name
from forewarn.errors import UnusableInput
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.schema import sessions, users
from forewarn.rules.market.actors import USER, Actor
from forewarn.rules.vocabulary.housekeeping import AccessChanged

SHORTEST_PASSWORD = 12

_hasher = PasswordHasher()
_active = or_(users.c.password_hash.is_not(None), users.c.oidc_subject.is_not(None))


def add_user(
    recorder: Recorder,
    by: Actor,
    user: Actor,
    *,
    password: str | None = None,
    oidc_subject: str | None = None,
) -> None:
    check_name(user.name)
    if (password is None) == (oidc_subject is None):
        raise UnusableInput("password: give either a password or an OpenID Connect subject")
    if oidc_subject is not None and not (
        oidc_subject.isprintable() and 0 < len(oidc_subject) < 256
    ):
        raise UnusableInput("oidc_subject: must be one line of up to 255 characters")
    proof = {
        "oidc_subject": oidc_subject,
        "password_hash": None if password is None else _hashed(password),
    }
    with recorder.noting(by) as (connection, events):
        user = admitted(connection, events, user)
        if connection.scalar(select(users.c.name).where(users.c.name == user.name)):
            raise UnusableInput(f"name: {user.name} has been used. Choose another")
        if oidc_subject and user_with_subject(connection, oidc_subject):
            raise UnusableInput("oidc_subject: belongs to another user")
        connection.execute(users.insert().values(vars(user) | proof))
        events.append(AccessChanged(change="user_added", subject=user.name, party=user.party))


def remove_user(recorder: Recorder, by: Actor, name: str) -> None:
    _change(recorder, by, name, None)


def set_password(recorder: Recorder, by: Actor, name: str, password: str) -> None:
    _change(recorder, by, name, _hashed(password))


def list_users(connection: Connection) -> list[dict[str, Any]]:
    query = select(
        users.c.name, users.c.role, users.c.participant, users.c.operator, users.c.oidc_subject
    )
    return [
        dict(row) for row in connection.execute(query.where(_active).order_by("name")).mappings()
    ]


def password_is_right(connection: Connection, name: str, password: str) -> bool:
    row = _find(connection, name)
    known = row.password_hash if row else None
    try:
        # Hashed either way, so that the time taken does not say which names exist.
        return _hasher.verify(known or _decoy(), password) and bool(known)
    except VerificationError:
        return False


def user_with_subject(connection: Connection, subject: str) -> str | None:
    name: str | None = connection.scalar(
        select(users.c.name).where(users.c.oidc_subject == subject)
    )
    return name


def start_session(connection: Connection, name: str, now: datetime, until: datetime) -> str:
    session = secrets.token_urlsafe(32)
    connection.execute(sessions.delete().where(sessions.c.until <= now))
    connection.execute(sessions.insert().values(hash=digest(session), name=name, until=until))
    return session


def end_session(connection: Connection, session: str) -> None:
    connection.execute(sessions.delete().where(sessions.c.hash == digest(session)))


def session_holder(connection: Connection, session: str, now: datetime) -> Actor | None:
    query = select(users).join(sessions, sessions.c.name == users.c.name)
    live = sessions.c.hash == digest(session), sessions.c.until > now, _active
    row = connection.execute(query.where(*live)).first()
    return actor_in(row, USER) if row else None


def _change(recorder: Recorder, by: Actor, name: str, password_hash: str | None) -> None:
    """Sets a password, or without one removes the user. Either ends the user's sessions."""
    with recorder.noting(by) as (connection, events):
        if not (row := _find(connection, name)):
            raise UnusableInput(f"name: there is no user {name}")
        if password_hash and row.oidc_subject:
            raise UnusableInput(f"name: {name} signs in through OpenID Connect")
        values = {"password_hash": password_hash, "oidc_subject": None}
        connection.execute(users.update().where(users.c.name == name).values(values))
        connection.execute(sessions.delete().where(sessions.c.name == name))
        events.append(
            AccessChanged(
                change="password_changed" if password_hash else "user_removed",
                subject=name,
                party=actor_in(row).party,
            )
        )


def _find(connection: Connection, name: str) -> Row[*tuple[Any, ...]] | None:
    query = select(users).where(users.c.name == name, _active)
    return connection.execute(query).first() if is_name(name) else None


def _hashed(password: str) -> str:
    if not SHORTEST_PASSWORD <= len(password) <= 1000:
        raise UnusableInput(f"password: must have {SHORTEST_PASSWORD} to 1,000 characters")
    return _hasher.hash(password)


@cache
def _decoy() -> str:
    return _hasher.hash(secrets.token_hex())
