"""The Network Operators that have a code. Each has a Kafka topic of its own."""

import re

from sqlalchemy import Connection, select

from forewarn.errors import UnusableInput
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.schema import operators
from forewarn.rules.market.actors import (
    OPERATOR_CODE,
    Actor,
    Role,
    is_same_operator,
    operator_code,
    party_of,
)
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.housekeeping import AccessChanged


def list_operators(connection: Connection) -> list[str]:
    return list(connection.scalars(select(operators.c.code).order_by("code")))


def add_operator(recorder: Recorder, by: Actor, code: str) -> str | None:
    with recorder.noting(by) as (connection, events):
        return registered_operator(connection, events, code)


def registered_operator(
    connection: Connection, events: list[Event], given: str | None
) -> str | None:
    """The code as it was first spelt. A new one is registered, and added to `events`."""
    if given is None or (code := operator_code(given)) is None:
        return None
    if not re.fullmatch(OPERATOR_CODE, code):
        raise UnusableInput("operator: must be 1 to 50 letters, digits, _ and -")
    for known in list_operators(connection):
        if is_same_operator(known, code):
            return known
    connection.execute(operators.insert().values(code=code))
    party = party_of(Role.NETWORK_OPERATOR, code)
    events.append(AccessChanged(change="operator_added", subject=code, party=party))
    return code
