"""`forewarn audit`."""

import json
import sys
from collections import Counter, deque
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from forewarn.cli.common import DEFAULT_DATA, Data, local_actor, opened, opened_live
from forewarn.cli.output import (
    FigureFormat,
    FigureOption,
    Format,
    FormatOption,
    one_line,
    print_rows,
    tell,
)
from forewarn.errors import UnusableInput

if TYPE_CHECKING:
    from forewarn.audit.notes import Checkpoint, PublicKey
    from forewarn.audit.recheck import Difference
    from forewarn.audit.verify import Verifier
    from forewarn.journal.recorder import Recorder

audit = typer.Typer(
    name="audit", no_args_is_help=True, help="The audit log, and checking it offline."
)

Key = Annotated[str | None, typer.Option(help="The operator's public key, or a file with it.")]
Since = Annotated[Path | None, typer.Option(help="A checkpoint or an export that you have kept.")]

_FINDINGS = {
    "differs": "differs",
    "not_in_force": "was decided by a profile that was not yet in force",
    "would_change": "would change",
    "clock_went_back": "has a clock earlier than that of an entry before it",
    "unconfirmed": "was refused for a cause that the log cannot confirm",
}
_SIDES = ("recorded", "rechecked")


@audit.command()
def export(data: Data = DEFAULT_DATA) -> None:
    """Write the journal as JSON Lines, with its signed checkpoint."""
    from forewarn.audit.export import export

    with _sealed(data) as (recorder, note):
        sys.stdout.buffer.writelines(export(recorder.store, note))


@audit.command()
def checkpoint(data: Data = DEFAULT_DATA) -> None:
    """Print the signed checkpoint of the journal as it is now."""
    with _sealed(data) as (_, note):
        sys.stdout.buffer.write(note.encode())


@audit.command()
def key(data: Data = DEFAULT_DATA) -> None:
    """Print the public key that signs checkpoints."""
    from forewarn.audit.keys import public_keys

    with _sealed(data) as (recorder, _), recorder.store.reading() as connection:
        print(list(public_keys(connection).values())[-1])


@audit.command()
def rotate_key(
    old_is_lost: Annotated[
        bool, typer.Option("--old-is-lost", help="The old key cannot vouch for the new.")
    ] = False,
    data: Data = DEFAULT_DATA,
) -> None:
    """Sign with a new key from now on, and print it."""
    from forewarn.audit import keys
    from forewarn.config.settings import load_settings

    settings = load_settings(data)
    with opened_live(data, settings) as recorder:
        keys.rotate_key(recorder, local_actor(), settings.audit_passphrase, old_is_lost=old_is_lost)
    key(data)


@audit.command()
def verify(file: Path, key: Key = None, since: Since = None) -> None:
    """Check that an export is whole. Exits 1, naming the first bad entry, if it is not."""
    from forewarn.audit.verify import Verifier

    verifier = Verifier(_key(key), _checkpoint(since))
    with _checking():
        last = deque(verifier.entries(file), maxlen=1)
    until = f", the last of {one_line(last[0].get('clock'))}" if last else ""
    print(f"Whole: {verifier.checkpoint.size:,} entries{until}.")
    print(*_assurances(verifier), sep="\n")


@audit.command()
def check(file: Path, key: Key = None, since: Since = None) -> None:
    """Check a receipt, or with --since a consistency proof. Exits 1 if it does not hold."""
    from forewarn.audit.proof_check import check_proof
    from forewarn.files import read_text

    with _checking():
        verdict, signer = check_proof(read_text(file), _key(key), _checkpoint(since))
    print(one_line(verdict))
    print(_who_signed(signer, is_pinned=bool(key)))


@audit.command()
def recheck(
    file: Path,
    profile: Annotated[
        Path | None, typer.Option(help="Ask what this profile would have changed.")
    ] = None,
    key: Key = None,
    since: Since = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Decide every command of an export again. Exits 1 if a result differs from the record."""
    from forewarn.audit.recheck import Recheck
    from forewarn.audit.verify import Verifier
    from forewarn.profiles import read_profile

    run, found = Recheck(read_profile(profile) if profile else None), Counter[str]()
    verifier = Verifier(_key(key), _checkpoint(since))
    with _checking():
        for each in run.differences(verifier.entries(file)):
            found[each.finding] += 1
            print(_as_line(each) if form is Format.JSONL else _as_text(each))
    for line in _assurances(verifier):
        tell(line)
    for entry, name in run.adopted.items():
        tell(f"From entry {entry} the profile is {one_line(name)}.")
    counts = ", ".join(f"{name.replace('_', ' ')} {count}" for name, count in found.items())
    tell(f"{run.commands:,} commands rechecked: {counts or 'no difference'}.")
    raise typer.Exit(1 if found["differs"] or found["not_in_force"] else 0)


@audit.command()
def report(
    start: Annotated[str, typer.Option(help="A time with an offset, or the first Trading Day.")],
    end: Annotated[str, typer.Option(help="A time with an offset, or the last Trading Day.")],
    data: Data = DEFAULT_DATA,
    form: FigureOption = FigureFormat.TABLE,
) -> None:
    """The compliance figures for a period."""
    from forewarn.audit.report import compliance_report, read_period

    with opened(data) as recorder, recorder.store.snapshot() as connection:
        result = compliance_report(connection, read_period(start, end, recorder.profile().time))
    if form is FigureFormat.CSV:
        sys.stdout.write(result.as_csv())
    elif form is FigureFormat.JSON:
        print(json.dumps(result.as_json()))
    else:
        print_rows(result.rows(), ("section", "name", "value", "unit", "reason"), Format.TABLE)


@contextmanager
def _sealed(data: Path) -> Iterator[tuple["Recorder", str]]:
    from forewarn.audit.log import latest_checkpoint
    from forewarn.audit.sealer import Sealer
    from forewarn.config.settings import load_settings

    settings = load_settings(data)
    with opened(data, settings) as recorder:
        Sealer(recorder.store, settings.audit_passphrase).seal()
        with recorder.store.reading() as connection:
            note = latest_checkpoint(connection)
        assert note
        yield recorder, note


@contextmanager
def _checking() -> Iterator[None]:
    from forewarn.audit.verify import NotWhole

    try:
        yield
    except NotWhole as problem:
        print(f"FAILED. {one_line(problem)}.")
        raise typer.Exit(1) from None


def _as_line(each: "Difference") -> str:
    from forewarn.journal.entries import as_json

    head = {
        name: getattr(each, name) for name in ("entry", "command", "finding", "rules", "fields")
    }
    sides = {side: [as_json(event, each.zone) for event in getattr(each, side)] for side in _SIDES}
    return json.dumps(head | sides)


def _as_text(each: "Difference") -> str:
    from forewarn.rendering.events import told

    finding = _FINDINGS[each.finding]
    lines = [f"Entry {each.entry} ({one_line(each.command)}) {finding}."]
    for side in _SIDES:
        lines += (f"  {side + ':':11}{one_line(told(e, each.zone))}" for e in getattr(each, side))
    if each.fields:
        lines.append(f"  fields:    {', '.join(each.fields)}")
    return "\n".join(lines)


def _assurances(verifier: "Verifier") -> Iterator[str]:
    yield _who_signed(verifier.key, is_pinned=bool(verifier.pinned))
    for entry in verifier.unendorsed:
        yield f"At entry {entry} the key changed without the old key's signature."
    if verifier.since:
        yield f"The first {verifier.since.size:,} are those of the earlier checkpoint."
    else:
        yield "Without --since, a log that is cut short, or rewritten by its signer, passes too."


def _who_signed(signer: "PublicKey", *, is_pinned: bool) -> str:
    if is_pinned:
        return f"Signed by {one_line(signer)}, which the pinned key is or vouches for."
    return f"Signed by {one_line(signer)}. The signer is unchecked: pin it with --key."


def _key(given: str | None) -> "PublicKey | None":
    from forewarn.audit.verify import read_key
    from forewarn.files import read_text

    if given is None:
        return None
    return read_key(read_text(Path(given)) if len(given) < 250 and Path(given).is_file() else given)


def _checkpoint(file: Path | None) -> "Checkpoint | None":
    from forewarn.audit.notes import Checkpoint
    from forewarn.files import read_lines, read_text

    if file is None:
        return None
    try:
        first = next(read_lines(file, 2**20), (0, b""))[1]
        note = json.loads(first)["checkpoint"] if first.startswith(b"{") else read_text(file)
        return Checkpoint.parse(note.strip() + "\n")
    except (ValueError, KeyError, AttributeError):
        raise UnusableInput(f"--since: {file} is neither a checkpoint nor an export") from None
