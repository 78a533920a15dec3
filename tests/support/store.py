"""Looking inside a store."""

from sqlalchemy import select

from forewarn.journal import queries, tables


def contents(store):
    with store.reading() as connection:
        return {
            name: sorted(map(tuple, connection.execute(select(table))), key=repr)
            for name, table in tables.metadata.tables.items()
            if table not in tables.TRANSIENT
        }


def entries(store):
    with store.reading() as connection:
        return queries.entries_after(connection, 0, 10**9)
