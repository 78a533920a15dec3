"""Backing a store up, restoring it into either database, and rebuilding its views."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import Connection, func, select, text
from sqlalchemy.exc import DBAPIError

from forewarn.errors import UnusableInput
from forewarn.journal.entries import encode
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage import schema
from forewarn.journal.storage.databases import SQLite
from forewarn.journal.storage.store import Store, append, cause_of, highest
from forewarn.journal.upkeep.after_restore import record_restore
from forewarn.journal.views import queries
from forewarn.journal.views.writer import ViewWriter

_AT_ONCE = 1000
_KEPT = [t for t in schema.metadata.sorted_tables if t not in (*schema.VIEWS, *schema.TRANSIENT)]


def back_up(store: Store, file: Path) -> int:
    """Writes the store as at one moment to a new SQLite file, and counts its entries."""
    if file.exists():
        raise UnusableInput(f"{file} exists. A backup never replaces a file")
    try:
        # Beside its place, so that it appears there whole or not at all.
        with tempfile.TemporaryDirectory(dir=file.parent, prefix=".forewarn-") as folder:
            draft = Path(folder) / "backup"
            draft.touch(mode=0o600)
            with Store(SQLite(draft), "live") as copy:
                with (
                    store.database.patiently(),
                    store.snapshot() as source,
                    copy.writing() as target,
                ):
                    count = _copy(source, target)
                with copy.reading() as connection:
                    # Folds the write-ahead log in, and fails if there is no room for that.
                    connection.execute(text("PRAGMA journal_mode = DELETE"))
            draft.rename(file)
        _flush_folder(file.parent)
    except OSError as error:
        raise UnusableInput(f"{file}: {error.strerror}") from None
    return count


@contextmanager
def opened_backup(file: Path) -> Iterator[Connection]:
    """Checked, and in the present format."""
    with tempfile.TemporaryDirectory() as folder:
        # Opening may migrate it, and the backup itself must stay as it is.
        working_copy = Path(folder) / "backup"
        try:
            shutil.copyfile(file, working_copy)
            backup = Store(SQLite(working_copy))
        except OSError as error:
            raise UnusableInput(f"{file}: {error.strerror}") from None
        except UnusableInput as error:
            cause = str(error).removeprefix(f"{working_copy}: ").partition(". Run ")[0]
            raise UnusableInput(f"{file} cannot be restored: {cause}") from None
        with backup, backup.snapshot() as source:
            _check_whole(file, source)
            yield source


def restore(backup: Connection, recorder: Recorder, *, is_a_move: bool = False) -> int:
    """Fills a store that has no entries, all or nothing. Open the store again afterwards.

    In a move the service was stopped before the backup, so nothing can have been lost.
    """
    store = recorder.store
    with store.database.patiently(), store.writing() as target:
        if highest(target, schema.entries.c.seq):
            raise UnusableInput(f"{store.database.name} has entries. Restore into a new one")
        _copy(backup, target)
        count = rebuild_views(target)
        if count and not is_a_move and target.scalar(select(schema.store.c.purpose)) == "live":
            record_restore(target, recorder)
        return count


def rebuild_views(connection: Connection) -> int:
    """Makes every view again from the entries. The outbox is left alone, so nothing is sent."""
    for view in schema.VIEWS:
        connection.execute(view.delete())
    last = 0
    while entries := queries.entries_after(connection, last, _AT_ONCE):
        views = ViewWriter(connection)
        for entry in entries:
            views.add(entry, map(encode, entry.events))
        views.flush()
        last = entries[-1].seq
    return last


def _copy(source: Connection, target: Connection) -> int:
    for table in _KEPT:
        target.execute(table.delete())
        rows = source.execute(select(table).execution_options(yield_per=_AT_ONCE)).mappings()
        for part in rows.partitions():
            append(target, table, [dict(row) for row in part])
    return highest(target, schema.entries.c.seq)


def _check_whole(file: Path, backup: Connection) -> None:
    try:
        verdict = backup.scalar(text("PRAGMA integrity_check(1)"))
        count = backup.scalar(select(func.count()).select_from(schema.entries))
        if count != highest(backup, schema.entries.c.seq):
            verdict = "entries are missing"
    except DBAPIError as error:
        verdict = cause_of(error)
    if verdict != "ok":
        raise UnusableInput(f"{file} is damaged: {verdict}")


def _flush_folder(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
