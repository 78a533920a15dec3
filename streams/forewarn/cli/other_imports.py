"""The imports that are no commands: subscribers, and the network model."""

from pathlib import Path
from typing import Annotated

import typer

from forewarn.cli.common import DEFAULT_DATA, Data, local_actor, opened_live
from forewarn.cli.imports import imports as imports
from forewarn.cli.output import tell
from forewarn.cli.progress import showing_progress
from forewarn.cli.table_options import Partial, TableFlags, reads_tables, tell_tallies
from forewarn.errors import UnusableInput


@imports.command()
@reads_tables
def subscribers(
    file: Path,
    tables: TableFlags,
    partial: Partial = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only check the file.")] = False,
    data: Data = DEFAULT_DATA,
) -> None:
    """Subscribers: address, and optionally facility, participant, contact_for and mail."""
    from forewarn.access.subscriber_lists import add_subscribers, read_subscribers
    from forewarn.config.settings import load_settings

    [source], limits = tables.sources([file], data), load_settings(data).imports
    with opened_live(data) as recorder, showing_progress() as progress:
        wishes, tally = read_subscribers(recorder, source, limits)
        tell_tallies([tally])
        if tally.refused and not partial:
            raise UnusableInput("Nothing was imported. Mend those rows, or give --partial")
        if dry_run:
            return
        changed = add_subscribers(recorder, local_actor(), wishes, progress)
    tables.save(tables.options(data), data)
    tell(f"{changed:,} of the {len(wishes):,} addresses are new or changed.")


@imports.command()
@reads_tables
def network(
    case: Annotated[Path, typer.Argument(help="A MATPOWER case.")],
    equipment: Annotated[Path, typer.Option(help="A table of equipment,branch.")],
    generators: Annotated[Path, typer.Option(help="A table of facility,generator.")],
    tables: TableFlags,
    data: Data = DEFAULT_DATA,
) -> None:
    """The network model that outages are compared with. It replaces the one in use."""
    from forewarn.files import Source
    from forewarn.network.matpower import MOST_BYTES
    from forewarn.proposals.model import import_model

    sources = Source.read(case, 2 * MOST_BYTES), *tables.sources([equipment, generators], data)
    with opened_live(data) as recorder:
        model = import_model(recorder, local_actor(), *sources)
    tables.save(tables.options(data), data)
    tell(f"{model.name} is in use. What it finds will be in the Queue.")
