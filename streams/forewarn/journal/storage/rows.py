"""Writes many rows in one statement.

SQLAlchemy would prepare each row, and the driver would send each and let go of Python's lock for
it. Together that cost more than the database's own work.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import chain
from operator import itemgetter
from typing import Any

import orjson
from sqlalchemy import Column, Connection, LargeBinary, Table

from forewarn.journal.storage.schema import Moment, microseconds

Rows = Sequence[Mapping[str, Any]]
_Statements = Iterator[tuple[str, tuple[Any, ...]]]

#: Few sizes, since SQLite compiles a statement for each.
_SQLITE_ROWS = (100, 10, 1)
# In parts: a writer that is silent for long while it prepares rows is taken for frozen.
_POSTGRESQL_BYTES = 2**22


def insert_rows(connection: Connection, table: Table, rows: Rows, ending: str = "") -> None:
    if not rows:
        return
    columns = {str(each.name): _stored(each, rows) for each in table.c if each.name in rows[0]}
    sources = _as_values if connection.dialect.name == "sqlite" else _as_json
    for source, parameters in sources(table, columns):
        statement = f"INSERT INTO {table.name} ({_listed(columns)}) {source} {ending}"
        connection.exec_driver_sql(statement, parameters)


def _stored(column: Column[Any], rows: Rows) -> list[Any]:
    values = list(map(itemgetter(column.name), rows))
    return list(map(microseconds, values)) if isinstance(column.type, Moment) else values


def _as_values(table: Table, columns: dict[str, list[Any]]) -> _Statements:
    rows, done = list(zip(*columns.values(), strict=True)), 0
    marks = f"({', '.join('?' * len(columns))})"
    for size in _SQLITE_ROWS:
        while len(rows) - done >= size:
            yield f"VALUES {', '.join([marks] * size)}", tuple(chain(*rows[done : done + size]))
            done += size


def _as_json(table: Table, columns: dict[str, list[Any]]) -> _Statements:
    for name, values in columns.items():
        if isinstance(table.c[name].type, LargeBinary):
            values[:] = (rf"\x{value.hex()}" for value in values)
    source = f"SELECT {_listed(columns)} FROM json_populate_recordset(NULL::{table.name}, %s)"
    part = bytearray()
    for row in zip(*columns.values(), strict=True):
        if len(part) > _POSTGRESQL_BYTES:
            yield source, (f"[{part[1:].decode()}]",)
            part.clear()
        part += b"," + orjson.dumps(dict(zip(columns, row, strict=True)))
    yield source, (f"[{part[1:].decode()}]",)


@cache
def on_conflict(table: Table, keep: tuple[str, ...]) -> str:
    new = {each.name: f'excluded."{each.name}"' for each in table.c if not each.primary_key}
    new |= {name: f'coalesce({table.name}."{name}", {new[name]})' for name in keep}
    changes = ", ".join(f'"{name}" = {value}' for name, value in new.items())
    return f"ON CONFLICT ({_listed(table.primary_key.columns.keys())}) DO UPDATE SET {changes}"


def _listed(names: Iterable[str]) -> str:
    return ", ".join(f'"{name}"' for name in names)
