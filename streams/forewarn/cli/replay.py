"""`forewarn replay`."""

from collections import Counter
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from forewarn.cli.common import opened
from forewarn.cli.output import Format, FormatOption, ResultPrinter, one_line, tell
from forewarn.errors import UnusableInput

if TYPE_CHECKING:
    from forewarn.journal.recorder import Recorder
    from forewarn.rules.commands import Command

_RESULTS = ("notice", "advisory", "held", "claim", "stale", "refused", "recalculation")


def replay(
    events: Annotated[Path, typer.Argument(help="One command a line, each with its clock, `at`.")],
    facilities: Annotated[Path, typer.Option(help="The facilities, as CSV.")],
    impacts: Annotated[Path | None, typer.Option(help="The impact register, as CSV.")] = None,
    data: Annotated[Path | None, typer.Option(help="Keep the journal in this folder.")] = None,
    profile: Annotated[list[Path] | None, typer.Option(help="A rule profile. Repeatable.")] = None,
    form: FormatOption = Format.TABLE,
    repeats: Annotated[
        bool, typer.Option("--repeats", help="Also print the results of lines decided before.")
    ] = False,
) -> None:
    """Decide a file of commands on the file's own clock. No mail is sent."""
    import asyncio
    import tempfile

    from forewarn.files import open_bytes
    from forewarn.imports.standing import read_facilities, read_impacts
    from forewarn.settings import SETTINGS_FILE, Settings, load_settings

    standing = read_facilities(facilities) + (read_impacts(impacts) if impacts else [])
    if not events.is_fifo():
        open_bytes(events).close()
    # Only these two are taken over, so that no setting can lead a replay to a live store.
    given = load_settings(None)
    settings = Settings.model_construct(
        limits=given.limits, profiles=tuple(profile or given.profiles)
    )
    live = UnusableInput(f"{data} holds a live store. Replay into another folder")
    if data and (data / SETTINGS_FILE).exists():
        raise live
    with ExitStack() as stack:
        data = data or Path(stack.enter_context(tempfile.TemporaryDirectory()))
        recorder = stack.enter_context(opened(data, settings, create="replay"))
        if recorder.store.purpose != "replay":
            raise live
        asyncio.run(_print_results(recorder, events, standing, form, repeats))


async def _print_results(
    recorder: "Recorder", events: Path, standing: "list[Command]", form: Format, repeats: bool
) -> None:
    import sys

    from forewarn import replay
    from forewarn.journal.entries import as_json

    printer = ResultPrinter(form)
    outcomes: Counter[str] = Counter()
    async for line, decision in replay.replay(recorder, events, standing):
        entry = decision.entry
        outcomes["decided before" if decision.repeat else entry.outcome] += 1
        if decision.repeat and not repeats:
            continue
        zone = recorder.profiles.at(entry.clock).time_zone
        for event in entry.events:
            if event.type in _RESULTS:
                result = {"command": entry.command_id, "line": line} | as_json(event, zone)
                printer.print(entry.clock.astimezone(zone), result)
            elif event.type == "flag" and not event.claim:
                tell(f"Line {line}, for {event.to.label}: {one_line(event.reason)}")
        sys.stdout.flush()
    counts = "".join(f", {count} {outcome}" for outcome, count in sorted(outcomes.items()))
    tell(f"{outcomes.total()} commands{counts}.")
