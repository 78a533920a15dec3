"""What is waiting for System Management."""

from typing import Annotated, Literal

import typer

from forewarn.cli.common import DEFAULT_DATA, Data, opened
from forewarn.cli.output import Format, FormatOption, ResultPrinter, print_rows


def attention(
    data: Data = DEFAULT_DATA,
    last: Annotated[int, typer.Option(min=1, max=10**6, help="How many entries.")] = 50,
    form: FormatOption = Format.TABLE,
) -> None:
    """List the latest refusals and flags."""
    from forewarn.journal.entries import as_json
    from forewarn.journal.views import queries

    printer = ResultPrinter(form)
    with opened(data) as recorder, recorder.store.reading() as connection:
        for entry in reversed(queries.needing_attention(connection, None, last)):
            zone = recorder.profiles.at(entry.clock).time_zone
            source = {"command": entry.command_id, "entry": entry.seq, "origin": entry.origin}
            for event in entry.events:
                if event.type in ("flag", "refused"):
                    printer.print(entry.clock.astimezone(zone), source | as_json(event, zone))


def claims(
    data: Data = DEFAULT_DATA,
    status: Annotated[
        Literal["review", "approved", "rejected", "withdrawn"] | None,
        typer.Option(help="Only these."),
    ] = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """List the claims and their outcomes."""
    from forewarn.journal.entries import as_json
    from forewarn.journal.views import queries

    with opened(data) as recorder, recorder.store.reading() as connection:
        zone = recorder.profile().time_zone
        rows = [as_json(claim, zone) for claim in queries.claims(connection, status=status)]
    columns = ("participant", "claim", "facility", "outage", "start", "end", "mw", "status")
    print_rows(rows, (*columns, "reason"), form)
