"""Keeps the views in step with the events, and reads the rules' state back from them."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, Table, bindparam, select

from forewarn.journal import tables
from forewarn.journal.entries import Entry, decode
from forewarn.journal.store import append, highest, upsert
from forewarn.rules.book import Archive, R
from forewarn.rules.events import DeadLetterClosed, Event, Flag, Refused
from forewarn.rules.periods import Span
from forewarn.rules.records import (
    Claim,
    Equipment,
    Facility,
    GeneralAdvisory,
    Key,
    Notice,
    Outage,
    Record,
)

_NEVER = datetime(9000, 1, 1, tzinfo=UTC)

#: For each kind of record, its table and the columns that hold its key.
_HOMES: dict[type, tuple[Table, tuple[str, ...]]] = {
    Facility: (tables.facilities, ("facility",)),
    Equipment: (tables.equipment, ("name",)),
    Outage: (tables.outages, ("outage",)),
    Claim: (tables.claims, ("participant", "claim")),
    Notice: (tables.latest_advisories, ("outage", "facility")),
    GeneralAdvisory: (tables.latest_advisories, ("reference",)),
}
_FIND = {
    kind: select(table.c.body).where(*(table.c[name] == bindparam(name) for name in key))
    for kind, (table, key) in _HOMES.items()
}


class ViewWriter:
    """Collects a transaction's changes, so that each table is written once."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._latest: dict[Table, dict[Key, dict[str, Any]]] = defaultdict(dict)
        self._versions: list[dict[str, Any]] = []
        self._attention: set[int] = set()
        self._dead: list[int] = []
        self._closed: list[int] = []

    def add(self, entry: Entry, bodies: Iterable[str]) -> None:
        """`bodies` are the entry's events, encoded."""
        if entry.is_dead_letter:
            self._dead.append(entry.seq)
        for event, body in zip(entry.events, bodies, strict=True):
            self._add(entry.seq, event, body)

    def _add(self, seq: int, event: Event, body: str) -> None:
        if isinstance(event, Flag | Refused):
            self._attention.add(seq)
        if isinstance(event, DeadLetterClosed):
            self._closed.append(event.entry)
        if isinstance(event, Record):
            table, key = _HOMES[type(event)]
            row = _columns(event) | dict(zip(key, event.key, strict=True))
            self._latest[table][event.key] = row | {"body": body}
        if isinstance(event, Notice | GeneralAdvisory):
            self._versions.append({"number": event.number, "version": event.version, "body": body})

    def flush(self) -> None:
        connection = self._connection
        for table, rows in self._latest.items():
            upsert(connection, table, list(rows.values()))
        if self._versions:
            first = highest(connection, tables.advisories.c.position) + 1
            versions = [row | {"position": n} for n, row in enumerate(self._versions, first)]
            append(connection, tables.advisories, versions)
        append(connection, tables.attention, [{"seq": seq} for seq in self._attention])
        dead_letters = tables.dead_letters
        append(connection, dead_letters, [{"seq": seq} for seq in self._dead])
        if self._closed:
            connection.execute(dead_letters.delete().where(dead_letters.c.seq.in_(self._closed)))


def _columns(record: Record) -> dict[str, Any]:
    match record:
        case Outage():
            return {"status": record.status}
        case Claim():
            indexed = ("facility", "outage", "status", "start", "end")
            return {name: getattr(record, name) for name in indexed}
        case Notice() | GeneralAdvisory():
            general = isinstance(record, GeneralAdvisory) and not record.withdrawn
            return dict.fromkeys(("outage", "facility", "reference")) | {
                "number": record.number,
                "start": record.start,
                "until": None if record.withdrawn else record.end or _NEVER,
                "raises_state": general and record.operating_state != "normal",
            }
    return {}


class ViewArchive(Archive):
    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def find(self, kind: type[R], key: Key) -> R | None:
        body = self._connection.scalar(_FIND[kind], dict(zip(_HOMES[kind][1], key, strict=True)))
        return decode(body) if body else None

    def claims_citing(self, outage: str) -> Iterable[Claim]:
        return self._where(tables.claims, tables.claims.c.outage == outage)

    def records_on(self, facility: str, span: Span) -> Iterable[Notice | Claim]:
        claim = tables.claims.c
        overlapping = claim.facility == facility, claim.end > span.start, claim.start < span.end
        return [*self.constraints_on(facility, span), *self._where(tables.claims, *overlapping)]

    def constraints_on(self, facility: str, span: Span) -> list[Notice]:
        latest = tables.latest_advisories.c
        return self._where(
            tables.latest_advisories,
            latest.facility == facility,
            latest.until > span.start,
            latest.start < span.end,
        )

    def raised_states(self) -> Iterable[GeneralAdvisory]:
        return self._where(tables.latest_advisories, tables.latest_advisories.c.raises_state)

    def last_advisory_number(self) -> int:
        return highest(self._connection, tables.latest_advisories.c.number)

    def _where(self, table: Table, *conditions: ColumnElement[bool]) -> list[Any]:
        return list(map(decode, self._connection.scalars(select(table.c.body).where(*conditions))))
