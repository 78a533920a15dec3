"""The long-term reliability assessment."""

import json
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from forewarn.cli.common import DEFAULT_DATA, Data
from forewarn.cli.output import (
    FigureFormat,
    FigureOption,
    one_line,
    print_figures,
    tell,
)
from forewarn.cli.progress import showing_progress
from forewarn.cli.table_options import TableFlags, reads_tables
from forewarn.errors import UnusableInput

adequacy = typer.Typer(
    name="adequacy", no_args_is_help=True, help="Assess the reliability of future years."
)

Workers = Annotated[int | None, typer.Option(help="By default, one for each core.")]

_SUMMARY = ["capacity_year", "target_mw", "set_by", "eue_mwh", "limit_mwh", "lolh_hours", "method"]


@adequacy.command()
def example(folder: Annotated[Path, typer.Argument()] = Path("example-study")) -> None:
    """Write out a small study of an invented system."""
    from forewarn.adequacy.example import write_example

    study = write_example(folder)
    print(study)
    tell(f"Run it with: forewarn adequacy run {study} --out {folder / 'results'}")


@adequacy.command()
@reads_tables
def run(
    study: Path,
    tables: TableFlags,
    out: Annotated[
        Path | None, typer.Option(help="A folder for the HTML report, the CSVs and the JSON.")
    ] = None,
    table: Annotated[str | None, typer.Option(help="Print this table, such as dsm.")] = None,
    method: Literal["auto", "exact", "monte-carlo"] | None = None,
    iterations: Annotated[int | None, typer.Option(help="For each year and load shape.")] = None,
    seed: int | None = None,
    workers: Workers = None,
    data: Data = DEFAULT_DATA,
    form: FigureOption = FigureFormat.TABLE,
) -> None:
    """Run a study: targets, Availability Classes and Curves, and the DSM price."""
    from forewarn.adequacy.assessment import assess_adequacy
    from forewarn.adequacy.outputs.export import (
        as_json,
        prepare_folder,
        rows_of,
        write_adequacy_report,
    )
    from forewarn.adequacy.outputs.results import TABLES
    from forewarn.rendering.figures import names_of

    if table and table not in TABLES:
        raise UnusableInput(f"table: must be one of {', '.join(TABLES)}")
    if out:
        from forewarn.adequacy.outputs.report import report_template
        from forewarn.config.settings import load_settings

        # A folder or a template that cannot be used is better found before a long run.
        report_template(templates := load_settings(data).templates)
        prepare_folder(out)
    options = tables.options(data)
    with showing_progress() as progress:
        found = assess_adequacy(
            study,
            method=method,
            iterations=iterations,
            seed=seed,
            workers=workers,
            layout=options,
            progress=progress,
        )
    tables.save(options, data)
    if form is FigureFormat.JSON and not table:
        print(as_json(found))
    elif form is FigureFormat.TABLE and not table:
        _print(rows_of(found, "years"), _SUMMARY, form)
    else:
        _print(rows_of(found, table or "years"), names_of(TABLES[table or "years"]), form)
    for note in found.notes:
        tell(one_line(note))
    if out:
        tell(f"The report is {write_adequacy_report(found, out, templates=templates)}")
    if any(year.set_by == "unmet" for year in found.years):
        raise typer.Exit(1)


@adequacy.command()
@reads_tables
def eue(
    units: Annotated[Path, typer.Option(help="Capacities, forced outage rates and repair times.")],
    load: Annotated[Path, typer.Option(help="MW for each 5, 15, 30 or 60 minutes.")],
    tables: TableFlags,
    method: Literal["exact", "monte-carlo"] = "exact",
    iterations: int = 10_000,
    seed: int = 0,
    workers: Workers = None,
    form: FigureOption = FigureFormat.TABLE,
) -> None:
    """Expected unserved energy and loss-of-load hours, for one fleet and one load."""
    from forewarn.adequacy.estimate import expected_unserved_energy
    from forewarn.adequacy.outputs.export import as_values

    options = tables.options()
    with showing_progress() as progress:
        estimate = expected_unserved_energy(
            units,
            load,
            method=method,
            iterations=iterations,
            seed=seed,
            workers=workers,
            layout=options,
            progress=progress,
        )
    tables.save(options)
    row = {name: value for name, value in as_values(estimate).items() if value is not None}
    if form is FigureFormat.JSON:
        print(json.dumps(row))
    else:
        _print([row], list(row), form)
    if method == "monte-carlo" and not estimate.eue_mwh:
        tell("No simulated year lost load, so there is no interval. Try the exact method.")


def _print(rows: list[dict[str, Any]], columns: list[str], form: FigureFormat) -> None:
    print_figures(
        list(map(_for_people, rows)) if form is FigureFormat.TABLE else rows, columns, form
    )


def _for_people(row: dict[str, Any]) -> dict[str, Any]:
    return row | {
        name: round(x, 2) if abs(x) >= 1000 else float(f"{x:.6g}")
        for name, x in row.items()
        if isinstance(x, float)
    }
