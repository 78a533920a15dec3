"""Dead letters and failed deliveries."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from forewarn.cli.common import DEFAULT_DATA, Data, local_actor, opened, opened_live
from forewarn.cli.output import Format, FormatOption, ResultPrinter, one_line, print_rows, tell
from forewarn.errors import UnusableInput

deliveries = typer.Typer(name="deliveries", no_args_is_help=True, help="The outbox.")
dead_letters = typer.Typer(
    name="dead-letters", no_args_is_help=True, help="Messages that could not be decided."
)

EntryNumber = Annotated[int, typer.Argument(min=1, max=2**62)]


@deliveries.command("list")
def list_deliveries(
    # Not DeliveryStatus, whose module would load pydantic at every start.
    status: Literal["pending", "delivered", "failed", "waiting"] = "failed",
    data: Data = DEFAULT_DATA,
    form: FormatOption = Format.TABLE,
) -> None:
    """List the deliveries with one status, and count them all."""
    from forewarn.journal.upkeep import deliveries

    with opened(data) as recorder, recorder.store.snapshot() as connection:
        rows = deliveries.list_deliveries(connection, status)
        counts = deliveries.count_deliveries(connection)
    print_rows(rows, ("entry", "thread", "subscriber", "address", "attempts", "error"), form)
    tell(" + ".join(f"{n} {name}" for name, n in counts.items()) + f" = {sum(counts.values())}")


@deliveries.command("retry")
def retry_deliveries(
    subscriber: Annotated[int | None, typer.Option(min=1, max=2**62, help="Only its.")] = None,
    data: Data = DEFAULT_DATA,
) -> None:
    """Try the failed deliveries again."""
    from forewarn.journal.upkeep.deliveries import retry_failed

    with opened_live(data) as recorder:
        count = retry_failed(recorder, local_actor(), subscriber)
    tell(f"{count} pending again.")


@dead_letters.command("list")
def list_dead_letters(data: Data = DEFAULT_DATA, form: FormatOption = Format.TABLE) -> None:
    """List those that are open."""
    from forewarn.intake.dead_letters import open_dead_letters

    with opened(data) as recorder, recorder.store.reading() as connection:
        rows = [
            {"entry": e.seq, "origin": e.origin, "id": e.command_id, "reason": e.refusal.reason}
            for e in open_dead_letters(connection)
            if e.refusal
        ]
    print_rows(rows, ("entry", "origin", "id", "reason"), form)


@dead_letters.command("show")
def show_dead_letter(entry: EntryNumber, data: Data = DEFAULT_DATA) -> None:
    """Print the message, to save and mend."""
    from forewarn.intake.dead_letters import find_dead_letter

    with opened(data) as recorder, recorder.store.reading() as connection:
        message = find_dead_letter(connection, entry).command or ""
    print(one_line(message) if sys.stdout.isatty() else message)


@dead_letters.command("resubmit")
def resubmit_dead_letter(
    entry: EntryNumber,
    file: Annotated[Path | None, typer.Option(help="The mended command.")] = None,
    data: Data = DEFAULT_DATA,
    form: FormatOption = Format.TABLE,
) -> None:
    """Decide it now, with its first sender's role. Exits 1 if it is refused."""
    from forewarn.files import read_text
    from forewarn.intake.dead_letters import resubmit
    from forewarn.intake.intake import Intake
    from forewarn.journal.entries import as_json

    mended = read_text(file).encode() if file else None
    with opened_live(data) as recorder:
        decided = resubmit(Intake(recorder), local_actor(), entry, mended).entry
    zone, printer = recorder.profiles.at(decided.clock).time_zone, ResultPrinter(form)
    for event in decided.events:
        result = {"command": decided.command_id} | as_json(event, zone)
        printer.print(decided.clock.astimezone(zone), result)
    raise typer.Exit(1 if decided.refusal else 0)


@dead_letters.command("dismiss")
def dismiss_dead_letter(
    entry: EntryNumber, reason: Annotated[str, typer.Option()], data: Data = DEFAULT_DATA
) -> None:
    """Close it without a decision. It stays in the journal."""
    from forewarn.intake.dead_letters import dismiss

    with opened_live(data) as recorder:
        dismiss(recorder, local_actor(), entry, reason)
    tell(f"Entry {entry} is dismissed.")


def reset_clock(
    reason: Annotated[str, typer.Option(help="For the audit log and the ERA.")],
    data: Data = DEFAULT_DATA,
) -> None:
    """Take the journal's time back to this host's, after a clock had leapt ahead."""
    import json
    import uuid

    from forewarn.intake.intake import Intake, Submission
    from forewarn.journal.storage.time_reached import time_reached

    command = {"id": f"cli-{uuid.uuid4()}", "type": "clock_reset", "reason": reason}
    with opened_live(data) as recorder:
        with recorder.store.reading() as connection:
            is_ahead = time_reached(connection) > recorder.clock()
        if not is_ahead:
            raise UnusableInput("The journal is not ahead of this host's clock")
        sent = Submission(json.dumps(command).encode(), local_actor(), "cli")
        [decision] = Intake(recorder).decide([sent])
    if refusal := decision.entry.refusal:
        raise UnusableInput(refusal.reason)
    tell(f"Entry {decision.entry.seq} has set the journal's time back.")
