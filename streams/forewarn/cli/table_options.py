"""What the subcommands that read tables share."""

import inspect
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, fields
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from forewarn.cli.common import DEFAULT_DATA, local_actor, opened
from forewarn.cli.output import one_line, tell
from forewarn.errors import UnusableInput

if TYPE_CHECKING:
    from forewarn.files import Source
    from forewarn.tables.options import Options
    from forewarn.tables.tally import Tally

Partial = Annotated[
    bool, typer.Option("--partial", help="Take the other rows if some are refused, and exit 1.")
]

_NAMED = "NAME|FILE.json"


def _many(metavar: str, about: str) -> Any:
    return typer.Option(metavar=metavar, help=f"{about} Repeatable.")


@dataclass(frozen=True)
class TableFlags:
    map: Annotated[
        list[str] | None, _many("COLUMN=HEADING", "A column's heading, or several joined with +.")
    ] = None
    assume: Annotated[
        list[str] | None, _many("COLUMN=VALUE", "A value where the file has none.")
    ] = None
    value: Annotated[list[str] | None, _many("COLUMN:CELL=MEANING", "What a cell means.")] = None
    ignore: Annotated[list[str] | None, _many("HEADING", "Leave a column out.")] = None
    where: Annotated[
        list[str] | None, _many("HEADING=VALUE", "Keep only those rows, or with != the others.")
    ] = None
    date_order: Annotated[
        Literal["day", "month"] | None, typer.Option(help="Which comes first in 03/04/2031.")
    ] = None
    time_zone: Annotated[
        str | None, typer.Option(metavar="NAME", help="The IANA zone of times with no offset.")
    ] = None
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="Such as cp850.")] = None
    sheet: Annotated[
        str | None, typer.Option(help="The sheet of a workbook, or the table of a NEMWEB report.")
    ] = None
    layout: Annotated[
        str | None, typer.Option(metavar=_NAMED, help="Start from options that were saved.")
    ] = None
    save_layout: Annotated[
        str | None, typer.Option(metavar=_NAMED, help="Save these options, if they work.")
    ] = None

    def options(self, data: Path | None = None) -> "Options":
        """`data` is the folder of the store that has the named layouts."""
        from forewarn.files import read_text
        from forewarn.tables.options import Options

        own: dict[str, Any] = {f.name: getattr(self, f.name) for f in fields(Options)}
        own |= {name: tuple(value) for name, value in own.items() if isinstance(value, list)}
        given = Options(**{name: value for name, value in own.items() if value})
        if self.save_layout and not _is_file(self.save_layout):
            _check_savable(self.save_layout, data)
        if not self.layout:
            return given
        if _is_file(self.layout):
            return given.over(Options.from_json(read_text(Path(self.layout)), self.layout))
        from forewarn.imports.layouts import find_layout

        with opened(_store_folder(data)) as recorder:
            return given.over(find_layout(recorder.store, local_actor(), self.layout))

    def sources(self, files: Sequence[Path], data: Path | None = None) -> "Sequence[Source]":
        """Those files, to be read with these options."""
        from forewarn.config.settings import load_settings
        from forewarn.files import Source
        from forewarn.tables.options import Described

        limit = load_settings(data).imports.file_bytes
        return Described.all([Source.read(file, limit) for file in files], self.options(data))

    def save(self, options: "Options", data: Path | None = None) -> None:
        """Once they have worked."""
        if not (name := self.save_layout):
            return
        if _is_file(name):
            try:
                Path(name).write_text(options.as_json() + "\n")
            except OSError as error:
                raise UnusableInput(f"{name}: {error.strerror}") from None
        else:
            from forewarn.imports.layouts import save_layout

            with opened(_store_folder(data)) as recorder:
                save_layout(recorder.store, local_actor(), name, options)
        tell(f"Saved the layout {one_line(name)}.")


def reads_tables(subcommand: Callable[..., None]) -> Callable[..., None]:
    """Gives it the options of `TableFlags`, which it gets together as `tables`."""
    signature = inspect.signature(subcommand)
    own = [each for each in signature.parameters.values() if each.name != "tables"]
    added = inspect.signature(TableFlags).parameters
    parameters = [each.replace(kind=each.KEYWORD_ONLY) for each in (*own, *added.values())]

    @wraps(subcommand)
    def call(**given: Any) -> None:
        tables = TableFlags(**{name: given.pop(name) for name in added})
        subcommand(**given, tables=tables)

    call.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    call.__annotations__ = {each.name: each.annotation for each in parameters}
    return call


def tell_tallies(tallies: Iterable["Tally"]) -> None:
    for tally in tallies:
        for line in (*tally.notes, *(f"Refused: {cause}" for cause in tally.causes), tally):
            tell(one_line(line))


def _is_file(name: str) -> bool:
    return name.lower().endswith(".json")


def _store_folder(data: Path | None) -> Path:
    return data or Path(os.environ.get("FOREWARN_DATA") or DEFAULT_DATA)


def _check_savable(name: str, data: Path | None) -> None:
    """Before a long run, and not after it."""
    from forewarn.imports.layouts import check_name

    check_name(name)
    try:
        with opened(_store_folder(data)):
            return
    except UnusableInput as error:
        raise UnusableInput(f"{error}, or save the layout as a file, such as {name}.json") from None
