"""How far each Kafka partition has been decided. This, not Kafka's offset, says what is done."""

from collections.abc import Iterable
from typing import NamedTuple

from sqlalchemy import Connection, select

from forewarn.journal.storage import schema
from forewarn.journal.storage.store import upsert


class Position(NamedTuple):
    topic: str
    partition: int
    offset: int


def next_offsets(connection: Connection) -> dict[tuple[str, int], int]:
    rows = connection.execute(select(schema.positions))
    return {(row.topic, row.partition): row.next_offset for row in rows}


def advance(connection: Connection, decided: Iterable[Position]) -> None:
    # A deposed worker may move this back. That is safe: what is read twice is decided once.
    last = {(topic, partition): offset for topic, partition, offset in decided}
    rows = [{"topic": t, "partition": p, "next_offset": o + 1} for (t, p), o in last.items()]
    upsert(connection, schema.positions, rows)
