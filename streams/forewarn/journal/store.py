"""Opening a store, and the one lock under which everything is written."""

import asyncio
import sqlite3
import threading
import uuid
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, Concatenate, Literal, ParamSpec, Self, TypeVar

from sqlalchemy import URL, Column, Connection, Engine, Table, create_engine, event, func, select
from sqlalchemy.dialects import sqlite
from sqlalchemy.exc import DBAPIError, SQLAlchemyError

from forewarn.errors import UnusableInput
from forewarn.journal import tables
from forewarn.journal.migrations import migrate

#: A replay runs on a clock from a file, so it must never share a store with the live service.
Purpose = Literal["live", "replay"]

P = ParamSpec("P")
T = TypeVar("T")
Work = Callable[Concatenate[Connection, P], T]

_FILE = "journal.sqlite3"


class Store:
    def __init__(self, engine: Engine, purpose: Purpose) -> None:
        """`purpose` is given to a new store. One that exists keeps its own."""
        self._engine = engine
        # Threads queue here, since SQLite's own wait for a busy file is a sleep.
        self._turn = threading.Lock()
        with self._exclusive() as connection:
            migrate(connection)
            row = connection.execute(select(tables.store)).first()
            self.id: str = row.id if row else str(uuid.uuid4())
            self.purpose: Purpose = row.purpose if row else purpose
            if not row:
                connection.execute(tables.store.insert().values(id=self.id, purpose=purpose))

    @classmethod
    def open(cls, data: Path, *, create: Purpose | None = None) -> Self:
        path = data / _FILE
        if not create and not path.exists():
            raise UnusableInput(f"{data}: there is no store here. Run `forewarn init` first")
        try:
            data.mkdir(parents=True, exist_ok=True, mode=0o700)
            return cls(_sqlite(path), create or "live")
        except OSError as error:
            raise UnusableInput(f"{data}: {error.strerror}") from None
        except DBAPIError as error:
            raise UnusableInput(f"{path}: {cause_of(error)}") from None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._engine.dispose()

    def reading(self) -> AbstractContextManager[Connection]:
        return self._engine.connect()

    def writing(self) -> AbstractContextManager[Connection]:
        """One transaction, with no other writer in any process. Durable when the block ends."""
        return self._exclusive()

    async def read(self, query: Work[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        """`reading`, off the event loop."""
        return await _in_thread(self.reading, lambda c: query(c, *args, **kwargs))

    async def write(self, change: Work[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        """`writing`, off the event loop."""
        return await _in_thread(self.writing, lambda c: change(c, *args, **kwargs))

    @contextmanager
    def _exclusive(self) -> Iterator[Connection]:
        with self._turn, self._engine.begin() as connection:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection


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


def upsert(connection: Connection, table: Table, rows: Sequence[Mapping[str, Any]]) -> None:
    if not rows:
        return
    insert = sqlite.insert(table)
    others = {c.name: insert.excluded[c.name] for c in table.columns if not c.primary_key}
    statement = insert.on_conflict_do_update(index_elements=list(table.primary_key), set_=others)
    connection.execute(statement, rows)


def append(connection: Connection, table: Table, rows: Sequence[Mapping[str, Any]]) -> None:
    if rows:
        connection.execute(table.insert(), rows)


def highest(connection: Connection, column: Column[int]) -> int:
    return connection.scalar(select(func.max(column))) or 0


def _sqlite(path: Path) -> Engine:
    engine = create_engine(
        URL.create("sqlite", database=str(path)),
        connect_args={"isolation_level": None, "timeout": 30},
        hide_parameters=True,
    )

    @event.listens_for(engine, "connect")
    def make_durable(connection: sqlite3.Connection, _: object) -> None:
        connection.execute("PRAGMA journal_mode = WAL")
        connection.execute("PRAGMA synchronous = FULL")

    return engine
