"""The log as JSON Lines: a line with the signed checkpoint, and then a line for each entry."""

from collections.abc import Iterator

from forewarn.audit import keys, log
from forewarn.audit.leaves import canonical
from forewarn.audit.notes import Checkpoint
from forewarn.audit.verify import EXPORT_FORMAT
from forewarn.journal.storage.store import Store

_AT_ONCE = 500


def export(store: Store, note: str) -> Iterator[bytes]:
    """Up to the checkpoint `note`. Nothing before one ever changes, so it needs no snapshot."""
    size = Checkpoint.parse(note).size
    with store.reading() as connection:
        first_key = keys.public_keys(connection)[0]
    # First, so that a file cut short cannot pass for an earlier, shorter export.
    yield canonical({"format": EXPORT_FORMAT, "checkpoint": note, "first_key": first_key}) + b"\n"
    for start in range(0, size, _AT_ONCE):
        end = min(size, start + _AT_ONCE)
        with store.reading() as connection:
            entries = log.documents(connection, start, end)
            hashes = log.stored_hashes(connection, 0, start, end)
            notes = log.checkpoints_in(connection, start, end)
        for entry in entries:
            # As it was sealed, so that a row changed in the database since then is named.
            entry["hash"] = hashes[entry["entry"] - start - 1]
            if entry["entry"] in notes:
                entry["checkpoint"] = notes[entry["entry"]]
        yield b"".join(canonical(entry) + b"\n" for entry in entries)
