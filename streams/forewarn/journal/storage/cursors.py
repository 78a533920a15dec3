"""How far each follower of the advisories, or an import that is under way, has got."""

from sqlalchemy import Connection, select

from forewarn.journal.storage.schema import cursors
from forewarn.journal.storage.store import upsert


def read_cursor(connection: Connection, name: str) -> int:
    return connection.scalar(select(cursors.c.position).where(cursors.c.name == name)) or 0


def move_cursor(connection: Connection, name: str, position: int) -> None:
    upsert(connection, cursors, [{"name": name, "position": position}])
