"""Results on standard output: tables for people, JSON Lines for programs."""

import json
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from datetime import datetime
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

_WIDTHS = (19, 16, 15)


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
        kind, detail = _describe(result)
        self._row(f"{clock:%Y-%m-%d %H:%M:%S}", one_line(result["command"]), kind, one_line(detail))

    def _row(self, *cells: str) -> None:
        lead = "".join(f"{cell:{width}}  " for cell, width in zip(cells, _WIDTHS, strict=False))
        if not sys.stdout.isatty():
            print(lead + cells[-1])
            return
        indent = " " * (sum(_WIDTHS) + 2 * len(_WIDTHS))
        width = max(shutil.get_terminal_size().columns, len(indent) + 40)
        print(textwrap.fill(cells[-1], width, initial_indent=lead, subsequent_indent=indent))


def _describe(result: Result) -> tuple[str, str]:
    match result["type"]:
        case "notice" | "advisory" as kind:
            return f"{kind} {result['number']} v{result['version']}", result["details"]
        case "claim":
            return f"claim {result['status']}", f"{result['claim']}: {result['reason']}"
        case "held":
            return "held", f"{result['outage']}, {result['facility']}: {result['reason']}"
        case "refused" if "line" in result:
            return "refused", f"Line {result['line']}: {result['reason']}"
        case "facility_period" | "site_temperature":
            return "recorded", f"For {result['facility']}."
        case "outage" | "facility_outage":
            return "recorded", f"Outage {result['outage']} is {result['status']}."
        case "facility" | "equipment" as kind:
            return "recorded", f"Standing data of {result[kind]}."
        case "history" | "history_part":
            return "recorded", f"History {result['history']}."
        case "acknowledgement":
            return "recorded", f"Version {result['version']} is acknowledged."
        case "load_forecast":
            return "recorded", f"The load forecast for {result['trading_day']}."
        case kind:  # Perhaps one that only a later release of the service knows.
            return kind, result.get("reason", "")


def one_line(value: object) -> str:
    """One line, and nothing that a terminal would take as an instruction."""
    value = ", ".join(value) or None if isinstance(value, tuple) else value
    text = "-" if value is None else " ".join(str(value).split())
    text = text.removesuffix(".0") if isinstance(value, float) else text
    return "".join(c if c.isprintable() else "\N{REPLACEMENT CHARACTER}" for c in text)
