"""Messages that could not be decided, until System Management sends them again or lets them go."""

from dataclasses import replace

from sqlalchemy import Connection, select

from forewarn.errors import UnusableInput
from forewarn.intake.intake import Decision, Intake, Submission
from forewarn.journal.entries import Entry
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.schema import dead_letters, entries
from forewarn.rules.market.actors import Actor
from forewarn.rules.vocabulary.housekeeping import DeadLetterClosed


def open_dead_letters(
    connection: Connection, after: int = 0, limit: int | None = None
) -> list[Entry]:
    seq = dead_letters.c.seq
    query = select(entries).join(dead_letters, seq == entries.c.seq).where(seq > after)
    return list(map(Entry.from_row, connection.execute(query.order_by(seq).limit(limit))))


def find_dead_letter(connection: Connection, seq: int) -> Entry:
    found = open_dead_letters(connection, seq - 1, 1)
    if not found or found[0].seq != seq:
        raise UnusableInput(f"Entry {seq} is not an open dead letter")
    return found[0]


def resubmit(intake: Intake, by: Actor, seq: int, mended: bytes | None = None) -> Decision:
    """Decides it now, with its first sender's role. It stays open if it is refused."""
    recorder = intake.recorder
    with recorder.store.reading() as connection:
        letter = find_dead_letter(connection, seq)
    message = mended or (letter.command or "").encode()
    sender = replace(letter.actor, name=by.name)
    [decision] = intake.decide([Submission(message, sender, f"dead-letter:{seq}")])
    entry = decision.entry
    # A second fault is a dead letter of its own, which takes this one's place.
    if not entry.refusal or entry.is_dead_letter:
        _close(recorder, by, DeadLetterClosed(entry=seq, resubmitted_as=entry.seq, reason=""))
    return decision


def dismiss(recorder: Recorder, by: Actor, seq: int, reason: str) -> None:
    if not reason.strip() or not reason.isprintable():
        raise UnusableInput("reason: is required, on one line")
    _close(recorder, by, DeadLetterClosed(entry=seq, resubmitted_as=None, reason=reason.strip()))


def _close(recorder: Recorder, by: Actor, closed: DeadLetterClosed) -> None:
    with recorder.noting(by, f"dead-letter:{closed.entry}") as (connection, events):
        find_dead_letter(connection, closed.entry)
        events.append(closed)
