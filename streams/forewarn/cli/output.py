"""Results on standard output: tables for people, JSON Lines for programs."""

import json
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, tzinfo
from enum import StrEnum
from typing import Annotated, Any

import typer


class Format(StrEnum):
    TABLE = "table"
    JSONL = "jsonl"


FormatOption = Annotated[Format, typer.Option("--format", help="For people, or for programs.")]


class FigureFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


FigureOption = Annotated[FigureFormat, typer.Option("--format")]

Result = dict[str, Any]

_WIDTHS = (19, 16, 16)


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def print_rows(rows: Iterable[Result], columns: Sequence[str], form: Format) -> None:
    if form is Format.JSONL:
        for row in rows:
            print(json.dumps(row))
        return
    table = [[name.upper() for name in columns]]
    table += ([one_line(row.get(name)) for name in columns] for row in rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for cells in table:
        print("  ".join(map(str.ljust, cells, widths)).rstrip())


def print_figures(rows: list[Result], columns: Sequence[str], form: FigureFormat) -> None:
    from forewarn.rendering.figures import as_csv

    if form is FigureFormat.JSON:
        print(json.dumps(rows))
    elif form is FigureFormat.CSV:
        sys.stdout.write(as_csv(rows, columns))
    else:
        print_rows(rows, columns, Format.TABLE)


class ResultPrinter:
    """Prints each result as it comes, so the columns have fixed widths."""

    def __init__(self, form: Format) -> None:
        self._form = form
        self._zone: str | None = None

    def print(self, clock: datetime, result: Result) -> None:
        if self._form is Format.JSONL:
            print(json.dumps(result))
            return
        if self._zone != (zone := f"{clock:%Z}"):
            self._zone = zone
            self._row(f"TIME ({zone})", "COMMAND", "RESULT", "DETAIL")
        kind, detail = _describe(result, clock.tzinfo or UTC)
        self._row(f"{clock:%Y-%m-%d %H:%M:%S}", one_line(result["command"]), kind, one_line(detail))

    def _row(self, *cells: str) -> None:
        lead = "".join(f"{cell:{width}}  " for cell, width in zip(cells, _WIDTHS, strict=False))
        if not sys.stdout.isatty():
            print(lead + cells[-1])
            return
        indent = " " * (sum(_WIDTHS) + 2 * len(_WIDTHS))
        width = max(shutil.get_terminal_size().columns, len(indent) + 40)
        print(textwrap.fill(cells[-1], width, initial_indent=lead, subsequent_indent=indent))


def _describe(result: Result, zone: tzinfo) -> tuple[str, str]:
    from forewarn.journal.entries import decode
    from forewarn.rendering.events import told

    kind = result["type"]
    try:
        detail = told(decode(json.dumps(result)), zone)
    except ValueError:  # One that only a later release of the service knows.
        detail = result.get("reason", "")
    if kind == "refused" and "line" in result:
        detail = f"Line {result['line']}: {detail}"
    return f"claim {result['status']}" if kind == "claim" else kind.replace("_", " "), detail


def one_line(value: object) -> str:
    """One line, and nothing that a terminal would take as an instruction."""
    value = ", ".join(value) or None if isinstance(value, tuple) else value
    text = "-" if value is None else " ".join(str(value).split())
    text = text.removesuffix(".0") if isinstance(value, float) else text
    return "".join(c if c.isprintable() else "\N{REPLACEMENT CHARACTER}" for c in text)
