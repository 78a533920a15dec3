"""Receipts and consistency proofs: making them from the store."""

from sqlalchemy import Connection

from forewarn.audit import keys, log, merkle
from forewarn.audit.leaves import Document, leaf_of, part_salt
from forewarn.audit.notes import Checkpoint, to_text
from forewarn.errors import UnusableInput
from forewarn.journal.storage.schema import entries
from forewarn.journal.storage.store import highest


class NotYetSealed(Exception):
    pass


def receipt(connection: Connection, seq: int, item: int) -> Document:
    """Shows one event, and proves that it is in the log. The entry's other parts stay hidden."""
    signed, size = _signed(connection, seq)
    return _inclusion(connection, seq, item, size) | signed


def consistency(connection: Connection, since: int) -> Document:
    """Proves that the latest checkpoint only adds to the one of `since` entries."""
    if since > (length := highest(connection, entries.c.seq)):
        raise UnusableInput(
            f"since: the log has only {length:,} entries. If you hold a checkpoint of {since:,}, "
            "the log has been cut short or restored from a backup"
        )
    signed, size = _signed(connection, since)
    path = merkle.consistency_proof(log.subtrees(connection), since, size)
    return {"since": since, "proof": list(map(to_text, path))} | signed


def _inclusion(connection: Connection, seq: int, item: int, size: int) -> Document:
    [entry] = log.documents(connection, seq - 1, seq)
    path = merkle.inclusion_proof(log.subtrees(connection), seq - 1, size)
    shown = {"event": entry["events"][item], "part": item + 1, "salt": part_salt(entry, item + 1)}
    return shown | {"leaf": leaf_of(entry), "proof": list(map(to_text, path))}


def _signed(connection: Connection, at_least: int) -> tuple[Document, int]:
    note = log.latest_checkpoint(connection)
    if not note or (size := Checkpoint.parse(note).size) < at_least:
        raise NotYetSealed
    signers = {entry: key for entry, key in keys.public_keys(connection).items() if entry <= size}
    # A receipt for each change of key, so that the holder of an older key can follow to this one.
    rotations = [
        _inclusion(connection, entry, 0, entry) | {"checkpoint": rotated}
        for entry in signers
        if entry and (rotated := log.checkpoints_in(connection, entry - 1, entry).get(entry))
    ]
    return {"checkpoint": note, "key": signers[max(signers)], "rotations": rotations}, size
