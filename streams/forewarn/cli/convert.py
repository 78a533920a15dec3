"""`forewarn convert`."""

from pathlib import Path
from typing import Annotated

import typer

from forewarn.cli.common import DEFAULT_DATA, Data
from forewarn.cli.output import one_line, tell
from forewarn.cli.table_options import Assume, Map, Partial, Sheet, reading, tell_tallies
from forewarn.errors import UnusableInput


def convert(
    records: Annotated[Path, typer.Argument(help="SM-MPI records, with a row for each version.")],
    registration: Annotated[
        Path | None, typer.Option(help="The facilities' capacities, technologies and services.")
    ] = None,
    report: Annotated[
        Path | None, typer.Option(help="Write the report here as CSV, not to standard error.")
    ] = None,
    partial: Partial = False,
    mapped: Map = None,
    assume: Assume = None,
    sheet: Sheet = None,
    data: Data = DEFAULT_DATA,
) -> None:
    """Convert SM-MPI outage records to OMS records, as JSON. Needs no store."""
    from forewarn.config.settings import load_settings
    from forewarn.conversion.convert import convert
    from forewarn.files import Source
    from forewarn.journal.recorder import system_clock
    from forewarn.profiles import load_profiles

    settings, now = load_settings(data), system_clock()
    zone, limits = load_profiles(settings.profiles).at(now).time_zone, settings.imports
    outages = Source.read(records, limits.file_bytes)
    facilities = Source.read(registration, limits.file_bytes) if registration else None
    if report and report.resolve() in (file.resolve() for file in (records, registration) if file):
        raise UnusableInput(f"--report: {report} is one of the files to convert")
    with reading(zone, limits, mapped, assume, sheet) as layout:
        result = convert(outages, facilities, layout, settings.conversion, now)
    is_whole = not any(tally.refused for tally in result.tallies)
    if not (is_whole or partial):
        tell_tallies(result.tallies)
        raise UnusableInput("Nothing was converted. Mend those rows, or take the rest (--partial)")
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
