"""All that differs between SQLite and PostgreSQL: connecting, locking and snapshots."""

import logging
import os
import sqlite3
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any, Protocol

from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url, text
from sqlalchemy.exc import ArgumentError, OperationalError

from forewarn.errors import UnusableInput

log = logging.getLogger(__name__)

_WAIT_SECONDS = 30


class Database(Protocol):
    engine: Engine
    #: For messages, so without any password.
    name: str

    def check(self, connection: Connection) -> None:
        """Refuses a database that could not keep what it is given."""

    def begin_exclusive(self, connection: Connection) -> None: ...

    def begin_snapshot(self, connection: Connection) -> None: ...

    def patiently(self) -> AbstractContextManager[None]:
        """Lifts the bound on how long a statement may take."""


class SQLite:
    def __init__(self, path: Path) -> None:
        self.name = str(path)
        self.engine = create_engine(
            URL.create("sqlite", database=self.name),
            connect_args={"isolation_level": None, "timeout": _WAIT_SECONDS},
            hide_parameters=True,
        )
        event.listen(self.engine, "connect", _make_durable)

    def check(self, connection: Connection) -> None:
        """Any SQLite file will do."""

    def begin_exclusive(self, connection: Connection) -> None:
        connection.exec_driver_sql("BEGIN IMMEDIATE")

    def begin_snapshot(self, connection: Connection) -> None:
        connection.exec_driver_sql("BEGIN")

    def patiently(self) -> AbstractContextManager[None]:
        return nullcontext()


def _make_durable(connection: sqlite3.Connection, _: object) -> None:
    # For a new store. An entry is about 3 KB, and would have a default page to itself.
    connection.execute("PRAGMA page_size = 8192")
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA synchronous = FULL")


_LOCK = 0x46574152  # "FWAR"
_LOCK_TIMEOUT = "55P03"
_TRY_SECONDS = 2
_FROZEN_SECONDS = 10
_POOL_SECONDS = 10
# PostgreSQL's own idle timeout misses a client that freezes part of the way through a statement.
_EVICT_FROZEN = text(f"""
    SELECT application_name, pg_terminate_backend(pid)
    FROM pg_locks JOIN pg_stat_activity USING (pid)
    WHERE locktype = 'advisory' AND objid = {_LOCK} AND granted AND datname = current_database()
      AND wait_event_type = 'Client' AND state_change < now() - interval '{_FROZEN_SECONDS} s'
""")


def _connect(_dialect: object, _record: object, args: Any, options: Any) -> Any:
    from forewarn.journal.storage.bounded import BoundedConnection  # psycopg is slow to load.

    connection = BoundedConnection.connect(*args, **options)
    [(process,)] = connection.execute("SELECT pg_backend_pid()")
    connection.rollback()
    # A pooler makes its own process id up, and may run each transaction on another server
    # connection, which does not have this one's prepared statements.
    if process != connection.info.backend_pid:
        connection.prepare_threshold = None
    return connection


class PostgreSQL:
    def __init__(self, given: str) -> None:
        try:
            url = make_url(given)
        except (ArgumentError, ValueError):
            url = None
        if not url or url.get_backend_name() not in ("postgresql", "postgres"):
            raise UnusableInput("database: must be a URL such as postgresql://USER@HOST/NAME")
        # An unescaped "@" in a password leaves the rest of it in the host, and so in messages.
        if "@" in f"{url.host} {url.database}":
            raise UnusableInput('database: write "@" in a password as %40')
        self.name = f"PostgreSQL database {url.database}"
        defaults = {
            "application_name": f"forewarn-{os.getpid()}",
            "client_encoding": "utf8",
            "connect_timeout": "5",
            # So that a server that has gone silent is noticed.
            "keepalives_idle": "10",
            "keepalives_interval": "5",
            "tcp_user_timeout": str(_WAIT_SECONDS * 1000),
        }
        self.engine = create_engine(
            url.set(drivername="postgresql+psycopg", query=defaults | dict(url.query)),
            # Each statement after the lock must see what the last holder wrote.
            isolation_level="READ COMMITTED",
            pool_pre_ping=True,
            pool_timeout=_POOL_SECONDS,
            hide_parameters=True,
        )
        event.listen(self.engine, "do_connect", _connect)

    def check(self, connection: Connection) -> None:
        if (encoding := connection.scalar(text("SHOW server_encoding"))) != "UTF8":
            raise UnusableInput(f"{self.name} has the encoding {encoding}. It must be UTF8")

    def begin_exclusive(self, connection: Connection) -> None:
        for tries_left in reversed(range(_WAIT_SECONDS // _TRY_SECONDS)):
            try:
                connection.exec_driver_sql(
                    f"SET LOCAL lock_timeout = '{_TRY_SECONDS} s';"
                    # A server set to answer before it has flushed could lose a decision.
                    "SELECT set_config('synchronous_commit', 'on', true) "
                    "WHERE current_setting('synchronous_commit') = 'off';"
                    f"SELECT pg_advisory_xact_lock({_LOCK});"
                    "SET LOCAL lock_timeout = DEFAULT"
                )
                return
            except OperationalError as error:
                if not tries_left or getattr(error.orig, "sqlstate", None) != _LOCK_TIMEOUT:
                    raise
            connection.rollback()
            for name, _ in connection.execute(_EVICT_FROZEN):
                log.warning("Ended the transaction of a frozen writer", extra={"writer": name})
            connection.rollback()

    def begin_snapshot(self, connection: Connection) -> None:
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")

    def patiently(self) -> AbstractContextManager[None]:
        from forewarn.journal.storage.bounded import patiently

        return patiently()
