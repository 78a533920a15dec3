"""`forewarn convert`."""

from pathlib import Path
from typing import Annotated

import typer

from forewarn.cli.common import DEFAULT_DATA, Data
from forewarn.cli.output import one_line, tell
from forewarn.cli.progress import showing_progress
from forewarn.cli.table_options import Partial, TableFlags, reads_tables, tell_tallies
from forewarn.errors import UnusableInput


@reads_tables
def convert(
    records: Annotated[Path, typer.Argument(help="SM-MPI records, with a row for each version.")],
    tables: TableFlags,
    registration: Annotated[
        Path | None, typer.Option(help="The facilities' capacities, technologies and services.")
    ] = None,
    report: Annotated[
        Path | None, typer.Option(help="Write the report here as CSV, not to standard error.")
    ] = None,
    partial: Partial = False,
    data: Data = DEFAULT_DATA,
) -> None:
    """Convert SM-MPI outage records to OMS records, as JSON. Needs no store."""
    from forewarn.config.settings import load_settings
    from forewarn.conversion.convert import convert
    from forewarn.files import Source
    from forewarn.journal.recorder import system_clock
    from forewarn.profiles import load_profiles
    from forewarn.tables.layout import Layout
    from forewarn.tables.options import Described

    settings, now = load_settings(data), system_clock()
    zone, limits = load_profiles(settings.profiles).at(now).time_zone, settings.imports
    files, options = [file for file in (records, registration) if file], tables.options(data)
    outages, *others = Described.all((Source.read(f, limits.file_bytes) for f in files), options)
    if report and report.resolve() in (file.resolve() for file in files):
        raise UnusableInput(f"--report: {report} is one of the files to convert")
    with showing_progress() as progress:
        layout = Layout(zone, limits, progress)
        result = convert(outages, next(iter(others), None), layout, settings.conversion, now)
    is_whole = not any(tally.refused for tally in result.tallies)
    if not (is_whole or partial):
        tell_tallies(result.tallies)
        raise UnusableInput("Nothing was converted. Mend those rows, or take the rest (--partial)")
    tables.save(options, data)
    try:
        if report:
            report.write_text(result.report(), "utf-8")
    except OSError as error:
        raise UnusableInput(f"{report}: {error.strerror}") from None
    for each in () if report else result.findings:
        tell(one_line(f"{each.outage}: {each.finding} {each.paragraph}: {each.detail}"))
    tell_tallies(result.tallies)
    print(result.as_json(), end="")
    raise typer.Exit(0 if is_whole else 1)
