"""Checks that users, tokens and subscribers share."""

import re
from collections.abc import Iterable
from dataclasses import replace
from hashlib import sha256
from typing import Any

from sqlalchemy import Connection, Row

from forewarn.access.operators import registered_operator
from forewarn.errors import UnusableInput
from forewarn.journal.views.queries import as_spelt, facilities
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.registers import Facility


def is_name(name: str) -> bool:
    # Without a colon, which marks where an actor came from, as in `cli:`, `kafka:` and `user:`.
    return bool(re.fullmatch(r"[\w.@-]{1,100}", name))


def check_name(name: str) -> None:
    if not is_name(name):
        raise UnusableInput("name: must be 1 to 100 letters, digits and . @ _ -")


def admitted(connection: Connection, events: list[Event], actor: Actor) -> Actor:
    """With its party checked, and its operator's code as that is registered."""
    check_party(connection, actor.role, actor.participant, actor.operator)
    return replace(actor, operator=registered_operator(connection, events, actor.operator))


def actor_in(row: Row[*tuple[Any, ...]], prefix: str = "") -> Actor:
    return Actor(prefix + row.name, Role(row.role), row.participant, row.operator)


def check_party(
    connection: Connection, role: Role | None, participant: str | None, operator: str | None
) -> None:
    if role is Role.PUBLIC:
        raise UnusableInput("role: the public needs no account")
    if (role is Role.PARTICIPANT) != (participant is not None):
        raise UnusableInput("participant: goes with the role participant, and with no other")
    if operator is not None and role is not Role.NETWORK_OPERATOR:
        raise UnusableInput("operator: goes with the role network_operator, and with no other")
    check_known(connection, participant=[participant] if participant is not None else [])


def first_codes(connection: Connection, given: Iterable[str]) -> tuple[str, ...]:
    """Facilities by any code that they have had, in any letter case."""
    return tuple(as_spelt(connection, Facility, code) for code in given)


def check_known(
    connection: Connection, facility: Iterable[str] = (), participant: Iterable[str] = ()
) -> None:
    """A misspelt name would silently get nothing."""
    fleet = facilities(connection) if facility or participant else []
    if unknown := set(facility) - {unit.facility for unit in fleet}:
        raise UnusableInput(f"facility: {min(unknown)} is not a registered facility")
    if unknown := set(participant) - {owner for unit in fleet for owner in unit.owners()}:
        raise UnusableInput(f"participant: {min(unknown)} has no registered facility")


def digest(secret: str) -> str:
    """For 256 random bits, which need neither salt nor stretching."""
    return sha256(secret.encode()).hexdigest()
