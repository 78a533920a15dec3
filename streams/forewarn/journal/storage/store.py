"""Opening a store, and the one lock under which everything is written."""

import asyncio
import threading
import uuid
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from pathlib import Path
from secrets import token_hex
from time import monotonic
from typing import Any, Concatenate, Literal, ParamSpec, Self, TypeVar

from sqlalchemy import (
    Column,
    Connection,
    Insert,
    Select,
    Table,
    func,
    select,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import DBAPIError, SQLAlchemyError
from sqlalchemy.exc import TimeoutError as WaitTimeout

from forewarn.errors import UnusableInput
from forewarn.journal.storage import schema
from forewarn.journal.storage.databases import Database, PostgreSQL, SQLite
from forewarn.journal.storage.migrations import FORMAT_VERSION, format_version, migrate
from forewarn.rules.market.periods import BEGINNING

#: A replay runs on a clock from a file, so it must never share a store with the live service.
Purpose = Literal["live", "replay"]

P = ParamSpec("P")
T = TypeVar("T")
Work = Callable[Concatenate[Connection, P], T]

Rows = Sequence[Mapping[str, Any]]

_FILE = "journal.sqlite3"
_ROWS_AT_ONCE = 5000
_STALLED_SECONDS, _TURN_SECONDS = 10, 30


class Store:
    def __init__(self, database: Database, create: Purpose | None = None) -> None:
        """`create` is the purpose of a new store. One that exists keeps its own."""
        self.database = database
        #: Why the last write failed, until one succeeds.
        self.write_failure: str | None = None
        # Threads queue here, which is fairer and quicker than polling the database's lock.
        self._turn = threading.Lock()
        self._writing_since: float | None = None
        #: The latest time that the journal is known to have reached.
        self.reached = BEGINNING
        try:
            self.id, self.purpose, self.secret = self._prepare(create)
        except BaseException as error:
            database.engine.dispose()
            if isinstance(error, DBAPIError):
                raise UnusableInput(f"{database.name}: {cause_of(error)}") from None
            raise

    @classmethod
    def open(cls, data: Path, url: str | None = None, *, create: Purpose | None = None) -> Self:
        """PostgreSQL if there is a URL, and otherwise SQLite in the data folder."""
        if url:
            return cls(PostgreSQL(url), create)
        if not create and not (data / _FILE).exists():
            raise _no_store(str(data))
        try:
            data.mkdir(parents=True, exist_ok=True, mode=0o700)
        except OSError as error:
            raise UnusableInput(f"{data}: {error.strerror}") from None
        return cls(SQLite(data / _FILE), create)

    def _prepare(self, create: Purpose | None) -> tuple[str, Purpose, str]:
        # Without the lock if it can be, so that a start neither waits for writers nor needs space.
        with self.reading() as connection:
            self.database.check(connection)
            version = format_version(connection)
        if not version and not create:
            raise _no_store(self.database.name)
        if version < FORMAT_VERSION:
            with self.database.patiently(), self.writing() as connection:
                migrate(connection)
                if not connection.scalar(select(schema.store.c.id)):
                    row = {"id": str(uuid.uuid4()), "purpose": create, "secret": token_hex()}
                    append(connection, schema.store, [row])
        with self.reading() as connection:
            identity, purpose, secret = connection.execute(select(schema.store)).one()
            last = select(schema.entries.c.clock).order_by(schema.entries.c.seq.desc()).limit(1)
            self.reached = connection.scalar(last) or BEGINNING
        return identity, purpose, secret

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.database.engine.dispose()

    def reading(self) -> AbstractContextManager[Connection]:
        return self.database.engine.connect()

    @contextmanager
    def snapshot(self) -> Iterator[Connection]:
        """Reads the store as at one moment, without holding up its writers."""
        with self.reading() as connection:
            self.database.begin_snapshot(connection)
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction, with no other writer in any process. Durable when the block ends."""
        try:
            with self._in_turn(), self.reading() as connection:
                self.database.begin_exclusive(connection)
                yield connection
                connection.commit()
        except SQLAlchemyError as error:
            self.write_failure = cause_of(error)
            raise

    @property
    def is_stalled(self) -> bool:
        """One write has kept every other waiting for too long."""
        since = self._writing_since
        return since is not None and monotonic() - since > _STALLED_SECONDS

    @contextmanager
    def _in_turn(self) -> Iterator[None]:
        if not self._turn.acquire(timeout=_TURN_SECONDS):
            raise WaitTimeout(f"Another write has taken over {_TURN_SECONDS} seconds")
        self._writing_since = monotonic()
        try:
            yield
        finally:
            self._writing_since = None
            self._turn.release()

    async def read(self, query: Work[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        """`reading`, off the event loop."""
        return await _in_thread(self.reading, lambda c: query(c, *args, **kwargs))

    async def write(self, change: Work[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        """`writing`, off the event loop."""
        return await _in_thread(self.writing, lambda c: change(c, *args, **kwargs))


def _no_store(where: str) -> UnusableInput:
    return UnusableInput(f"{where}: there is no store here. Run `forewarn init` first")


async def _in_thread(
    connect: Callable[[], AbstractContextManager[Connection]], work: Callable[[Connection], T]
) -> T:
    def run() -> T:
        with connect() as connection:
            return work(connection)

    return await asyncio.to_thread(run)


def cause_of(error: SQLAlchemyError) -> str:
    """The database's own words, without the statement and its values."""
    cause = error.orig if isinstance(error, DBAPIError) else error
    return " ".join(str(cause).split())


def upsert(connection: Connection, table: Table, rows: Rows, keep: tuple[str, ...] = ()) -> None:
    """The columns to `keep` stay as they are, once they are set."""
    _execute(connection, _upsert_statement(connection.dialect.name, table, keep), rows)


def append(connection: Connection, table: Table, rows: Rows) -> None:
    _execute(connection, _insert_statement(table), rows)


def _execute(connection: Connection, statement: Insert, rows: Rows) -> None:
    # In parts: a writer that is silent for long while it prepares rows is taken for frozen.
    for first in range(0, len(rows), _ROWS_AT_ONCE):
        connection.execute(statement, rows[first : first + _ROWS_AT_ONCE])


@cache
def _insert_statement(table: Table) -> Insert:
    return table.insert()


@cache
def _upsert_statement(dialect: str, table: Table, keep: tuple[str, ...]) -> Insert:
    insert = sqlite.insert(table) if dialect == "sqlite" else postgresql.insert(table)
    others: dict[str, Any] = {c.name: insert.excluded[c.name] for c in table.c if not c.primary_key}
    others |= {name: func.coalesce(table.c[name], others[name]) for name in keep}
    return insert.on_conflict_do_update(index_elements=list(table.primary_key), set_=others)


def highest(connection: Connection, column: Column[int]) -> int:
    return connection.scalar(_highest_statement(column)) or 0


@cache
def _highest_statement(column: Column[int]) -> Select[int]:
    return select(func.max(column))
