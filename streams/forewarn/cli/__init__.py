"""The `forewarn` command. Each subcommand imports what it needs, so that `--help` is quick."""

import io
import sys
from collections.abc import Callable
from itertools import chain
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from forewarn import __version__
from forewarn.cli import (
    access,
    adequacy,
    audit,
    convert,
    figures,
    foresee,
    histories,
    maintain,
    other_imports,
    recover,
    replay,
    review,
    run,
    standing,
    submit,
)
from forewarn.errors import UnusableInput

#: The subcommands, under the heading of the task that each is for.
_TASKS: dict[str, tuple[Callable[..., None] | typer.Typer, ...]] = {
    "Run the service": (run.init, run.serve, run.demo, run.examples),
    "Send outages and claims": (
        submit.submit,
        replay.replay,
        other_imports.imports,
        convert.convert,
    ),
    "See what needs a person": (
        review.attention,
        review.claims,
        recover.dead_letters,
        recover.deliveries,
        recover.reset_clock,
    ),
    "Keep standing data": (standing.facilities, standing.impacts, histories.histories),
    "Let people in": (access.users, access.tokens, access.subscribers, access.operators),
    "Read the outage book": figures.COMMANDS,
    "Look ahead": (foresee.foresee, figures.margin, figures.load_watch, adequacy.adequacy),
    "Check and keep the record": (audit.audit, maintain.backup, maintain.restore, maintain.rebuild),
}


def _name(subcommand: Callable[..., None] | typer.Typer) -> str:
    if isinstance(subcommand, typer.Typer):
        return str(subcommand.info.name)
    return subcommand.__name__.replace("_", "-")


class _ByTask(TyperGroup):
    """Typer's own headings need Rich, which would take as long to load as all the rest."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, self.commands))
        room = formatter.width - width - 4
        for heading, subcommands in _TASKS.items():
            with formatter.section(heading):
                formatter.write_dl(
                    [
                        (name.ljust(width), self.commands[name].get_short_help_str(room))
                        for name in map(_name, subcommands)
                    ]
                )


app = typer.Typer(
    cls=_ByTask,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"max_content_width": 100},
)
for subcommand in chain(*_TASKS.values()):
    if isinstance(subcommand, typer.Typer):
        app.add_typer(subcommand)
    else:
        app.command()(subcommand)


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
