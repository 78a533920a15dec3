"""`forewarn histories`."""

from typing import Annotated

import typer

from forewarn.cli.common import DEFAULT_DATA, Data, local_actor, opened, opened_live
from forewarn.cli.output import Format, FormatOption, print_rows, tell

histories = typer.Typer(name="histories", no_args_is_help=True, help="The imported histories.")


@histories.command("list")
def list_histories(data: Data = DEFAULT_DATA, form: FormatOption = Format.TABLE) -> None:
    """List those that count."""
    from forewarn.journal.entries import as_json
    from forewarn.journal.views import queries

    with opened(data) as recorder, recorder.store.reading() as connection:
        zone = recorder.profile().time_zone
        rows = [as_json(each, zone) for each in queries.histories(connection)]
    print_rows(rows, ("history", "rows", "at"), form)


@histories.command("advisories")
def export_advisories(data: Data = DEFAULT_DATA) -> None:
    """Print every advisory as CSV, in the columns of the market's public list."""
    from forewarn.figures.advisory_list import advisory_list
    from forewarn.figures.outage_book import profiles_of
    from forewarn.journal.views.advisories import EVERYTHING

    with opened(data) as recorder:
        time = profiles_of(recorder.store, recorder.profiles).at(recorder.now()).time
        for part in advisory_list(recorder.store, time, EVERYTHING):
            print(part, end="")


@histories.command()
def withdraw(name: str, data: Data = DEFAULT_DATA) -> None:
    """Stop one from counting. The journal keeps it."""
    from forewarn.imports.standing import set_standing
    from forewarn.intake.intake import Intake

    with opened_live(data) as recorder:
        set_standing(
            Intake(recorder),
            local_actor(),
            name,
            {"type": "history", "history": name, "batch": None},
        )
    tell("Withdrawn.")


@histories.command()
def complete_from(
    day: Annotated[str, typer.Argument(help="A Trading Day, or `none` to take it back.")],
    data: Data = DEFAULT_DATA,
) -> None:
    """State that the book has every outage from a day before its records begin."""
    from forewarn.imports.standing import set_standing
    from forewarn.intake.intake import Intake

    fields = {"type": "book_start", "trading_day": None if day == "none" else day}
    with opened_live(data) as recorder:
        is_changed = set_standing(Intake(recorder), local_actor(), "day", fields)
    tell("Changed." if is_changed else "As before.")
