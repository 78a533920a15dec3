"""The `forewarn` command. Each subcommand imports what it needs, so that `--help` is quick."""

import io
import sys
from typing import Annotated

import typer

from forewarn import __version__
from forewarn.cli import (
    access,
    adequacy,
    audit,
    convert,
    figures,
    imports,
    maintain,
    recover,
    replay,
    review,
    run,
    standing,
    submit,
)
from forewarn.errors import UnusableInput

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # Rich would take as long to load as all the rest.
    context_settings={"max_content_width": 100},
)
app.command()(run.init)
app.command()(run.serve)
app.command()(run.demo)
app.command()(replay.replay)
app.command()(submit.submit)
app.command()(review.attention)
app.command()(review.claims)
for figure in figures.COMMANDS:
    app.command()(figure)
app.command()(convert.convert)
app.command()(maintain.backup)
app.command()(maintain.restore)
app.command()(maintain.rebuild)
app.add_typer(imports.imports, name="import")
app.add_typer(standing.facilities, name="facilities")
app.add_typer(standing.impacts, name="impacts")
app.add_typer(imports.histories, name="histories")
app.add_typer(access.subscribers, name="subscribers")
app.add_typer(access.users, name="users")
app.add_typer(access.tokens, name="tokens")
app.add_typer(audit.audit, name="audit")
app.add_typer(adequacy.adequacy, name="adequacy")
app.add_typer(recover.deliveries, name="deliveries")
app.add_typer(recover.dead_letters, name="dead-letters")


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"forewarn {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Tells the market when a network outage will limit a generator."""
    import logging

    logging.basicConfig(level=logging.WARNING, format="%(message)s")


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A "§" must survive an ASCII locale.
    try:
        app(prog_name="forewarn")
    except UnusableInput as error:
        print(f"forewarn: {error}", file=sys.stderr)
        sys.exit(2)
