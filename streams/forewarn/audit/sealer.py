"""Follows the journal, adding its entries to the tree and signing checkpoints."""

import asyncio
from time import monotonic

from pydantic import SecretStr

from forewarn.audit import keys, log
from forewarn.audit.leaves import hash_of
from forewarn.audit.merkle import frontier
from forewarn.audit.notes import Checkpoint
from forewarn.errors import UnusableInput
from forewarn.journal.storage import schema
from forewarn.journal.storage.store import Store, append, highest
from forewarn.workers import Stop

_AT_ONCE = 1000
#: Hashing takes an eighth of the processor from a backlog's notices, so it waits, but not for long.
_BACKLOG_ENTRIES, _WAIT_SECONDS = 200, 30


class Sealer:
    def __init__(self, store: Store, passphrase: SecretStr | None = None) -> None:
        self._store = store
        self._passphrase = passphrase
        self._origin = keys.origin_of(store)
        self._head: int | None = None
        self._caught_up = monotonic()

    async def step(self, should_stop: Stop) -> bool:
        last, self._head = self._head, await self._store.read(highest, schema.entries.c.seq)
        is_busy = last is not None and self._head - last >= _BACKLOG_ENTRIES
        if is_busy and monotonic() < self._caught_up + _WAIT_SECONDS:
            return False
        if not (has_more := await asyncio.to_thread(self._seal_some, self._head)):
            self._caught_up = monotonic()
        return has_more

    async def close(self) -> None:
        """It holds nothing open."""

    def seal(self) -> None:
        """Everything that is in the journal now."""
        with self._store.reading() as connection:
            head = highest(connection, schema.entries.c.seq)
        while self._seal_some(head):
            pass

    def _seal_some(self, head: int) -> bool:
        """Hashes and signs without the writers' lock, which it takes only to store the result."""
        self._begin()
        with self._store.snapshot() as connection:
            start = log.tree_size(connection)
            if start >= head:
                return False
            rotations = [entry for entry in keys.public_keys(connection) if entry > start]
            end = min(head, start + _AT_ONCE, *rotations)
            grown = frontier(log.subtrees(connection), start)
            entries = log.documents(connection, start, end)
            signers = keys.signers(connection, end, self._passphrase)
        if len(entries) != end - start:
            raise UnusableInput(f"The journal is missing entries between {start + 1} and {end}")
        nodes = [
            {"level": level, "position": position, "hash": node.hex()}
            for entry in entries
            for level, position, node in grown.append(hash_of(entry))
            if level % log.LEVEL_STEP == 0
        ]
        note = Checkpoint(self._origin, end, grown.root()).signed(signers)

        with self._store.writing() as connection:
            if log.tree_size(connection) == start:  # Or another sealer was quicker.
                append(connection, schema.tree, nodes)
                append(
                    connection, schema.checkpoints, [{"size": end, "note": note}] if signers else []
                )
                if end in rotations:
                    keys.retire_keys(connection, end)
        return end < head

    def _begin(self) -> None:
        """The first key, and the checkpoint of the empty log."""
        with self._store.reading() as connection:
            if log.latest_checkpoint(connection):
                return
        with self._store.writing() as connection:
            if not keys.public_keys(connection):
                keys.add_key(connection, self._origin, 0, self._passphrase)
            signers = keys.signers(connection, 0, self._passphrase)
            if signers and not log.latest_checkpoint(connection):
                empty = Checkpoint(self._origin, 0, frontier(log.subtrees(connection), 0).root())
                append(connection, schema.checkpoints, [{"size": 0, "note": empty.signed(signers)}])
