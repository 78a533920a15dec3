"""The log as the store holds it: entries as documents, the tree, and the checkpoints."""

from functools import partial
from typing import Any

from sqlalchemy import Connection, Row, func, select

from forewarn.audit.leaves import Document, loads
from forewarn.audit.merkle import Frontier, Subtree
from forewarn.journal.storage.schema import checkpoints, entries, tree

#: Levels between these are worked out when needed, which halves the rows.
LEVEL_STEP = 4


def documents(connection: Connection, after: int, until: int) -> list[Document]:
    query = select(entries).where(entries.c.seq > after, entries.c.seq <= until)
    return [document(row) for row in connection.execute(query.order_by("seq"))]


def document(row: Row[*tuple[Any, ...]]) -> Document:
    """From the stored text and not from today's classes, so that it never changes."""
    return {
        "entry": row.seq,
        "clock": row.clock.isoformat(),
        "received": row.received and row.received.isoformat(),
        "profile": row.profile,
        "adopts": row.adopts and loads(row.adopts),
        "rules": row.rules,
        "salt": row.salt,
        "sender": {
            "actor": {"name": row.actor, "role": row.role, "participant": row.participant}
            # Left out where there is none, since older entries were sealed without it.
            | ({"operator": row.operator} if row.operator else {}),
            "origin": row.origin,
            "id": row.command_id,
            "command": row.command,
        },
        "events": loads(row.events),
    }


def tree_size(connection: Connection) -> int:
    last = connection.scalar(select(func.max(tree.c.position)).where(tree.c.level == 0))
    return 0 if last is None else int(last) + 1


def stored_hashes(connection: Connection, level: int, start: int, end: int) -> list[str]:
    within = tree.c.level == level, tree.c.position >= start, tree.c.position < end
    return list(connection.scalars(select(tree.c.hash).where(*within).order_by("position")))


def subtrees(connection: Connection) -> Subtree:
    return partial(_subtree, connection)


def latest_checkpoint(connection: Connection) -> str | None:
    query = select(checkpoints.c.note).order_by(checkpoints.c.size.desc()).limit(1)
    note: str | None = connection.scalar(query)
    return note


def checkpoints_in(connection: Connection, after: int, until: int) -> dict[int, str]:
    within = checkpoints.c.size > after, checkpoints.c.size <= until
    return dict(
        connection.execute(select(checkpoints.c.size, checkpoints.c.note).where(*within)).all()
    )


def _subtree(connection: Connection, level: int, position: int) -> bytes:
    above = level % LEVEL_STEP
    folded = Frontier()
    for each in stored_hashes(
        connection, level - above, position << above, (position + 1) << above
    ):
        folded.append(bytes.fromhex(each))
    return folded.root()
