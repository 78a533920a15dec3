"""What pages, feeds and commands read from the store."""

import json
from collections.abc import Collection, Sequence
from contextlib import suppress
from datetime import datetime
from itertools import islice
from typing import Any

from sqlalchemy import Connection, Select, and_, func, or_, select, tuple_

from forewarn.journal.entries import Entry, decode
from forewarn.journal.storage import schema
from forewarn.journal.views.archive import ViewArchive
from forewarn.rules.market.periods import NEVER, Span
from forewarn.rules.state.market_state import MarketState, R
from forewarn.rules.state.spelling import first_code, first_spelling
from forewarn.rules.vocabulary.advisories import Acknowledgement, Notice
from forewarn.rules.vocabulary.base import Key, folded
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Record
from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.history import History
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.registers import Equipment, Facility, LoadForecast


def find(connection: Connection, kind: type[R], *key: str) -> R | None:
    """For a key as somebody typed it."""
    return ViewArchive(connection).find(kind, key) if "".join(key).isprintable() else None


def as_spelt(connection: Connection, kind: type[Record], reference: str) -> str:
    """A typed reference as its record spells it, or else as it was typed."""
    state = MarketState(ViewArchive(connection))
    with suppress(Refusal):
        if reference.isprintable():
            if kind is Facility:
                return first_code(state, reference)
            return first_spelling(state, kind, "", reference)
    return reference


def acknowledgements(connection: Connection, notice: Notice) -> list[Acknowledgement]:
    found = ViewArchive(connection).alike(Acknowledgement, folded(*notice.key))
    return [each for each in found if each.key[:2] == notice.key]


def acknowledged(
    connection: Connection, notices: Sequence[Notice], by: str | None = None
) -> set[int]:
    """The numbers of those whose latest version one owner, or else every owner, has seen."""
    table, have = schema.acknowledgements.c, set[tuple[Any, ...]]()
    query = select(table.outage, table.facility, table.participant, table.version)
    outages = sorted({notice.outage for notice in notices})
    for first in range(0, len(outages), 1000):
        rows = connection.execute(query.where(table.outage.in_(outages[first : first + 1000])))
        have.update(map(tuple, rows))
    return {
        notice.number
        for notice in notices
        if all(
            (*notice.key, owner, notice.version) in have
            for owner in ([by] if by else notice.owners)
        )
    }


def facilities(connection: Connection) -> list[Facility]:
    return _records(connection, select(schema.facilities.c.body).order_by("facility"))


def impact_register(connection: Connection) -> list[Equipment]:
    return _records(connection, select(schema.equipment.c.body).order_by("name"))


def watched_outages(connection: Connection, now: datetime) -> list[Outage]:
    """Those for which the passing of time may call for a command."""
    table = schema.outages.c
    running = and_(table.status == "reported", table.until > now)
    query = select(table.body).where(or_(table.status == "accepted", running, table.provisional))
    return _records(connection, query)


def open_ended_outages(connection: Connection) -> list[Outage]:
    table = schema.outages.c
    return _records(connection, select(table.body).where(table.until == NEVER).order_by("outage"))


def histories(connection: Connection) -> list[History]:
    table = schema.histories.c
    return _records(connection, select(table.body).where(table.batch.is_not(None)).order_by("at"))


def load_forecasts(connection: Connection, span: Span) -> list[LoadForecast]:
    table = schema.load_forecasts.c
    query = select(table.body).where(table.end > span.start, table.start < span.end)
    return _records(connection, query)


def forecast_end(connection: Connection) -> datetime | None:
    end: datetime | None = connection.scalar(select(func.max(schema.load_forecasts.c.end)))
    return end


def claims(
    connection: Connection,
    *,
    participant: str | None = None,
    status: str | None = None,
    after: Key | None = None,
    limit: int | None = None,
) -> list[Claim]:
    table = schema.claims.c
    query = select(table.body).order_by(table.participant, table.claim).limit(limit)
    if participant is not None:
        query = query.where(table.participant == participant)
    if status is not None:
        query = query.where(table.status == status)
    if after is not None:
        query = query.where(tuple_(table.participant, table.claim) > after)
    return _records(connection, query)


def entries_after(connection: Connection, seq: int, limit: int) -> list[Entry]:
    column = schema.entries.c.seq
    query = select(schema.entries).where(column > seq).order_by(column).limit(limit)
    return list(map(Entry.from_row, connection.execute(query)))


def entries_numbered(connection: Connection, numbers: Collection[int]) -> dict[int, Entry]:
    if not numbers:
        return {}
    rows = connection.execute(select(schema.entries).where(schema.entries.c.seq.in_(numbers)))
    return {row.seq: Entry.from_row(row) for row in rows}


def entry_with_id(connection: Connection, scoped_id: str) -> Entry | None:
    """The decision that took the id, or else the last attempt to use it."""
    query = select(schema.entries).where(schema.entries.c.scoped_id == scoped_id).order_by("seq")
    entry = None
    for row in connection.execute(query).all():
        if not (entry := Entry.from_row(row)).undecided:
            break
    return entry


def needing_attention(
    connection: Connection, before: int | None, limit: int, *, waiting: bool = False
) -> list[Entry]:
    """The entries with a refusal or a flag, newest first."""
    column = schema.attention.c.seq
    query = select(schema.entries).join(schema.attention, column == schema.entries.c.seq)
    if waiting:
        query = query.where(schema.attention.c.waiting)
    if before is not None:
        query = query.where(column < before)
    return list(map(Entry.from_row, connection.execute(query.order_by(column.desc()).limit(limit))))


def outages_awaiting_choice(connection: Connection) -> list[Outage]:
    table = schema.outages.c
    return _records(connection, select(table.body).where(table.awaits_choice).order_by("until"))


def recalculations(
    connection: Connection, after: int, limit: int, participant: str | None = None
) -> list[dict[str, Any]]:
    """Oldest first, as JSON."""
    table = schema.recalculations.c
    rows = connection.execute(
        select(table.position, table.body).where(table.position > after).order_by("position")
    )
    found = ({"position": position} | json.loads(body) for position, body in rows)
    return list(
        islice((each for each in found if participant in (None, each["participant"])), limit)
    )


def _records(connection: Connection, query: Select[Any]) -> list[Any]:
    return [decode(body) for body in connection.scalars(query)]
