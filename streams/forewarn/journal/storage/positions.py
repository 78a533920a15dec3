"""How far each Kafka partition has been decided. This, not Kafka's offset, says what is done."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection, select

from forewarn.journal.storage import schema
from forewarn.journal.storage.store import upsert

_own = schema.positions.c


class Position(NamedTuple):
    topic: str
    partition: int
    offset: int
    #: The message's time, in milliseconds.
    at_ms: int | None = None


def next_offsets(connection: Connection) -> dict[tuple[str, int], int]:
    rows = connection.execute(select(schema.positions))
    return {(row.topic, row.partition): row.next_offset for row in rows}


def landmarks(connection: Connection) -> dict[tuple[str, int], Position]:
    rows = connection.execute(select(schema.positions).where(_own.landmark_ms.is_not(None)))
    return {
        (row.topic, row.partition): Position(
            row.topic, row.partition, row.landmark, row.landmark_ms
        )
        for row in rows
    }


def advance(connection: Connection, decided: Sequence[Position]) -> None:
    # A deposed worker may move this back. That is safe: what is read twice is decided once.
    first = {each[:2]: each for each in reversed(decided)}
    rows = [
        {"topic": topic, "partition": partition, "next_offset": last.offset + 1}
        | {"landmark": first[topic, partition].offset, "landmark_ms": first[topic, partition].at_ms}
        for (topic, partition), last in {each[:2]: each for each in decided}.items()
    ]
    upsert(connection, schema.positions, rows, keep=("landmark", "landmark_ms"))


def forget(connection: Connection, where: tuple[str, int], *, only_landmark: bool = False) -> None:
    own = _own.topic == where[0], _own.partition == where[1]
    table = schema.positions
    change = (
        table.update().values(landmark=None, landmark_ms=None) if only_landmark else table.delete()
    )
    connection.execute(change.where(*own))
