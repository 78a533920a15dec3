"""Checks that users, tokens and subscribers share."""

import re
from collections.abc import Iterable
from hashlib import sha256

from sqlalchemy import Connection

from forewarn.errors import UnusableInput
from forewarn.journal.views.queries import facilities
from forewarn.rules.market.actors import Role


def is_name(name: str) -> bool:
    # Without a colon, which marks where an actor came from, as in `cli:`, `kafka:` and `user:`.
    return bool(re.fullmatch(r"[\w.@-]{1,100}", name))


def check_name(name: str) -> None:
    if not is_name(name):
        raise UnusableInput("name: must be 1 to 100 letters, digits and . @ _ -")


def check_party(connection: Connection, role: Role | None, participant: str | None) -> None:
    if role is Role.PUBLIC:
        raise UnusableInput("role: the public needs no account")
    if (role is Role.PARTICIPANT) != (participant is not None):
        raise UnusableInput("participant: goes with the role participant, and with no other")
    check_known(connection, participant=[participant] if participant is not None else [])


def check_known(
    connection: Connection, facility: Iterable[str] = (), participant: Iterable[str] = ()
) -> None:
    """A misspelt name would silently get nothing."""
    fleet = facilities(connection) if facility or participant else []
    if unknown := set(facility) - {unit.facility for unit in fleet}:
        raise UnusableInput(f"facility: {min(unknown)} is not a registered facility")
    if unknown := set(participant) - {unit.participant for unit in fleet}:
        raise UnusableInput(f"participant: {min(unknown)} has no registered facility")


def digest(secret: str) -> str:
    """For 256 random bits, which need neither salt nor stretching."""
    return sha256(secret.encode()).hexdigest()
