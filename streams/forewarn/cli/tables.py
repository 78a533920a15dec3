"""What the subcommands that read tables share."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TYPE_CHECKING, Annotated

import typer

from forewarn.cli.output import one_line, tell

if TYPE_CHECKING:
    from zoneinfo import ZoneInfo

    from forewarn.imports.table import Layout
    from forewarn.imports.tally import Tally
    from forewarn.settings import ImportSettings

Map = Annotated[
    list[str] | None,
    typer.Option("--map", metavar="COLUMN=HEADING", help="A column's heading. Repeatable."),
]
Assume = Annotated[
    list[str] | None,
    typer.Option(metavar="COLUMN=VALUE", help="A value where the file has none. Repeatable."),
]
Sheet = Annotated[str | None, typer.Option(help="The sheet of a workbook.")]
Partial = Annotated[
    bool, typer.Option("--partial", help="Take the other rows if some are refused, and exit 1.")
]


@contextmanager
def reading(
    zone: "ZoneInfo",
    limits: "ImportSettings",
    mapped: list[str] | None,
    assumed: list[str] | None,
    sheet: str | None,
) -> Iterator["Layout"]:
    from forewarn.imports.kinds import read_pairs
    from forewarn.imports.table import Layout

    # In a log, a line now and then. On a terminal, one line that is written over.
    on_terminal = sys.stderr.isatty()
    last = monotonic()

    def progress(doing: str, done: int, total: int | None) -> None:
        nonlocal last
        if monotonic() - last > (0.2 if on_terminal else 5):
            last = monotonic()
            text = f"{one_line(doing)}: {done:,}{f' of {total:,}' if total else ''} rows"
            print(f"{text}\x1b[K\r" if on_terminal else f"{text}\n", end="", file=sys.stderr)

    try:
        yield Layout(
            zone, read_pairs(mapped or ()), read_pairs(assumed or ()), sheet, limits, progress
        )
    finally:
        if on_terminal:
            print("\x1b[K", end="", file=sys.stderr)


def tell_tallies(tallies: Iterable["Tally"]) -> None:
    for tally in tallies:
        for line in (*tally.notes, *(f"Refused: {cause}" for cause in tally.causes), tally):
            tell(one_line(line))
