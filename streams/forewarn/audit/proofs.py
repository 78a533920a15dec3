"""Receipts and consistency proofs: making them from the store."""

from sqlalchemy import Connection

from forewarn.audit import keys, log, merkle
from forewarn.audit.leaves import Document, leaf_of, part_salt
from forewarn.audit.notes import Checkpoint, to_text


class NotYetSealed(Exception):
    pass


def receipt(connection: Connection, seq: int, item: int) -> Document:
    """Shows one event, and proves that it is in the log. It shows nothing else of the entry."""
    signed, size = _signed(connection, seq)
    [entry] = log.documents(connection, seq - 1, seq)
    path = merkle.inclusion_proof(log.subtrees(connection), seq - 1, size)
    shown = {"event": entry["events"][item], "part": item + 1, "salt": part_salt(entry, item + 1)}
    return shown | {"leaf": leaf_of(entry), "proof": list(map(to_text, path))} | signed


def consistency(connection: Connection, since: int) -> Document:
    """Proves that the latest checkpoint only adds to the one of `since` entries."""
    signed, size = _signed(connection, since)
    path = merkle.consistency_proof(log.subtrees(connection), since, size)
    return {"since": since, "proof": list(map(to_text, path))} | signed


def _signed(connection: Connection, at_least: int) -> tuple[Document, int]:
    note = log.latest_checkpoint(connection)
    if not note or (size := Checkpoint.parse(note).size) < at_least:
        raise NotYetSealed
    key = [key for entry, key in keys.public_keys(connection).items() if entry <= size][-1]
    return {"checkpoint": note, "key": key}, size
