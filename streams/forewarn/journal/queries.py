"""What pages, feeds and commands read from the store."""

from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import Connection, Select, select, tuple_

from forewarn.errors import UnusableInput
from forewarn.journal import tables
from forewarn.journal.entries import Entry, decode
from forewarn.journal.views import ViewArchive
from forewarn.rules.actors import Role
from forewarn.rules.periods import Limits, Span, between, lowest, overlap
from forewarn.rules.records import Claim, Equipment, Facility, GeneralAdvisory, Key, Notice, Outage

AnyAdvisory = Notice | GeneralAdvisory


class Published(NamedTuple):
    """An advisory with its place in the order of issue, which is what readers page by."""

    position: int
    advisory: AnyAdvisory


def advisories_before(connection: Connection, position: int | None, limit: int) -> list[Published]:
    """Newest first."""
    column = tables.advisories.c.position
    query = select(column, tables.advisories.c.body).order_by(column.desc()).limit(limit)
    return _published(connection, query if position is None else query.where(column < position))


def advisories_after(connection: Connection, position: int, limit: int) -> list[Published]:
    """Oldest first."""
    column = tables.advisories.c.position
    query = select(column, tables.advisories.c.body).where(column > position)
    return _published(connection, query.order_by(column).limit(limit))


def advisory_versions(connection: Connection, number: int) -> list[AnyAdvisory]:
    """Newest first."""
    table = tables.advisories.c
    query = select(table.body).where(table.number == number).order_by(table.version.desc())
    return _records(connection, query)


def current_advisories(connection: Connection, now: datetime) -> list[AnyAdvisory]:
    """Those in force or still to come, by their start."""
    latest = tables.latest_advisories.c
    query = select(latest.body).where(latest.until > now).order_by(latest.start, latest.number)
    return _records(connection, query)


def effective_limits(
    connection: Connection, facility: str, span: Span
) -> tuple[Limits, list[Notice]]:
    """The lowest limit over a facility's constraints, and the notices that it comes from."""
    notices = [
        notice
        for notice in ViewArchive(connection).constraints_on(facility, span)
        if any(overlap(limit, span) for limit in notice.periods)
    ]
    limits = between(lowest(*(notice.periods for notice in notices)), span.start, span.end)
    return limits, sorted(notices, key=lambda notice: notice.number)


def find_facility(connection: Connection, code: str) -> Facility | None:
    return ViewArchive(connection).find(Facility, (code,)) if code.isprintable() else None


def facilities(connection: Connection) -> list[Facility]:
    return _records(connection, select(tables.facilities.c.body).order_by("facility"))


def impact_register(connection: Connection) -> list[Equipment]:
    return _records(connection, select(tables.equipment.c.body).order_by("name"))


def accepted_outages(connection: Connection) -> list[Outage]:
    table = tables.outages.c
    return _records(connection, select(table.body).where(table.status == "accepted"))


def claims(
    connection: Connection,
    *,
    participant: str | None = None,
    status: str | None = None,
    after: Key | None = None,
    limit: int | None = None,
) -> list[Claim]:
    table = tables.claims.c
    query = select(table.body).order_by(table.participant, table.claim).limit(limit)
    if participant is not None:
        query = query.where(table.participant == participant)
    if status is not None:
        query = query.where(table.status == status)
    if after is not None:
        query = query.where(tuple_(table.participant, table.claim) > after)
    return _records(connection, query)


def entries_after(connection: Connection, seq: int, limit: int) -> list[Entry]:
    column = tables.entries.c.seq
    query = select(tables.entries).where(column > seq).order_by(column).limit(limit)
    return list(map(Entry.from_row, connection.execute(query)))


def entry_with_receipt(connection: Connection, receipt: str) -> Entry | None:
    """The decision that took the id, or else the last attempt to use it."""
    query = select(tables.entries).where(tables.entries.c.receipt == receipt).order_by("seq")
    entry = None
    for row in connection.execute(query).all():
        if not (entry := Entry.from_row(row)).undecided:
            break
    return entry


def needing_attention(connection: Connection, before: int | None, limit: int) -> list[Entry]:
    """The entries with a refusal or a flag, newest first."""
    column = tables.attention.c.seq
    query = select(tables.entries).join(tables.attention, column == tables.entries.c.seq)
    if before is not None:
        query = query.where(column < before)
    return list(map(Entry.from_row, connection.execute(query.order_by(column.desc()).limit(limit))))


def check_party(connection: Connection, role: Role | None, participant: str | None) -> None:
    """A misspelt participant would silently get no claims and no outcomes."""
    if (role is Role.PARTICIPANT) != (participant is not None):
        raise UnusableInput("Name a participant with the role participant, and with no other")
    if participant is not None and all(
        f.participant != participant for f in facilities(connection)
    ):
        raise UnusableInput(f"{participant} has no registered facility. Register one first")


def _records(connection: Connection, query: Select[Any]) -> list[Any]:
    return [decode(body) for body in connection.scalars(query)]


def _published(connection: Connection, query: Select[Any, Any]) -> list[Published]:
    return [Published(position, decode(body)) for position, body in connection.execute(query)]
