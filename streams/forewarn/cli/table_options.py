"""What the subcommands that read tables share."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from forewarn.cli.output import one_line, tell
from forewarn.cli.progress import showing_progress

if TYPE_CHECKING:
    from zoneinfo import ZoneInfo

    from forewarn.config.settings import ImportSettings
    from forewarn.tables.layout import Layout
    from forewarn.tables.tally import Tally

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
    from forewarn.tables.layout import Layout

    with showing_progress() as progress:
        yield Layout(
            zone,
            read_pairs(mapped or ()),
            read_pairs(assumed or ()),
            sheet,
            limits,
            progress,
            can_map=True,
        )


def tell_tallies(tallies: Iterable["Tally"]) -> None:
    for tally in tallies:
        for line in (*tally.notes, *(f"Refused: {cause}" for cause in tally.causes), tally):
            tell(one_line(line))
