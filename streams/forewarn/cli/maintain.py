"""Backup, restore and rebuild."""

from pathlib import Path
from typing import Annotated

import typer

from forewarn.cli.common import DEFAULT_DATA, Data, opened
from forewarn.cli.output import tell


def backup(
    file: Annotated[Path, typer.Argument(help="A new file.")], data: Data = DEFAULT_DATA
) -> None:
    """Copy the store as at one moment. The service can keep running."""
    from forewarn.journal.upkeep.maintenance import back_up

    with opened(data) as recorder:
        tell(f"{back_up(recorder.store, file):,} entries are in {file}.")


def restore(
    file: Path,
    move: Annotated[
        bool,
        typer.Option("--move", help="The service has been stopped since before the backup."),
    ] = False,
    data: Data = DEFAULT_DATA,
) -> None:
    """Fill a new store from a backup, in SQLite or PostgreSQL. Start the service afterwards."""
    from forewarn.journal.upkeep import maintenance

    # The backup first, so that a bad one leaves no empty store for a service to start on.
    with maintenance.opened_backup(file) as backup, opened(data, create="live") as recorder:
        tell(f"{maintenance.restore(backup, recorder, is_a_move=move):,} entries are restored.")


def rebuild(data: Data = DEFAULT_DATA) -> None:
    """Make every view again from the journal. Nothing is sent."""
    from forewarn.journal.upkeep.maintenance import rebuild_views

    with (
        opened(data) as recorder,
        recorder.store.database.patiently(),
        recorder.store.writing() as connection,
    ):
        count = rebuild_views(connection)
    tell(f"The views are rebuilt from {count:,} entries.")
