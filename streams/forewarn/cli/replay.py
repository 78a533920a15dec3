"""`forewarn replay`."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from forewarn.cli.common import opened_replay
from forewarn.cli.output import Format, FormatOption, ResultPrinter, one_line, tell
from forewarn.cli.table_options import TableFlags, reads_tables

if TYPE_CHECKING:
    from forewarn.files import Source
    from forewarn.journal.recorder import Recorder

_RESULTS = ("notice", "advisory", "held", "claim", "stale", "refused", "recalculation")


@reads_tables
def replay(
    events: Annotated[Path, typer.Argument(help="One command a line, each with its clock, `at`.")],
    facilities: Annotated[Path, typer.Option(help="The facilities, as a table.")],
    tables: TableFlags,
    impacts: Annotated[Path | None, typer.Option(help="The impact register, as a table.")] = None,
    data: Annotated[Path | None, typer.Option(help="Keep the journal in this folder.")] = None,
    profile: Annotated[
        list[Path] | None,
        typer.Option(help="A rule profile: a file, wem-2023, or wem-2023@2023-10-01. Repeatable."),
    ] = None,
    form: FormatOption = Format.TABLE,
    repeats: Annotated[
        bool, typer.Option("--repeats", help="Also print the results of lines decided before.")
    ] = False,
) -> None:
    """Decide a file of commands on the file's own clock. No mail is sent."""
    import asyncio

    from forewarn.config.settings import load_settings
    from forewarn.files import Source, open_bytes
    from forewarn.tables.options import Described

    if not events.is_fifo():
        open_bytes(events).close()
    limit = load_settings(None).imports.file_bytes
    options = tables.options()
    standing = Described.all((Source.read(f, limit) for f in (facilities, impacts) if f), options)
    with opened_replay(data, profile) as recorder:
        asyncio.run(_print_results(recorder, events, standing, form, repeats))
    tables.save(options)


async def _print_results(
    recorder: "Recorder", events: Path, standing: "Sequence[Source]", form: Format, repeats: bool
) -> None:
    import sys

    from forewarn import replay
    from forewarn.journal.entries import as_json
    from forewarn.rules.vocabulary.findings import Flag
    from forewarn.workers import collect_less_often

    collect_less_often()
    printer = ResultPrinter(form)
    outcomes: Counter[str] = Counter()
    async for line, decision in replay.replay(recorder, events, standing):
        entry = decision.entry
        outcomes["decided before" if decision.repeat else entry.outcome] += 1
        if decision.repeat and not repeats:
            continue
        zone = recorder.profiles.at(entry.clock).time_zone
        for event in entry.events:
            flag = event if isinstance(event, Flag) and event.concern != "claim_review" else None
            if event.type in _RESULTS or (flag and form is Format.JSONL):
                result = {"command": entry.command_id, "line": line} | as_json(event, zone)
                printer.print(entry.clock.astimezone(zone), result)
            if flag:
                tell(f"Line {line}, for {flag.to.label}: {one_line(flag.reason)}")
        sys.stdout.flush()
    counts = "".join(f", {count} {outcome}" for outcome, count in sorted(outcomes.items()))
    tell(f"{outcomes.total()} commands{counts}.")
