"""Decides each command once, and stores it with all that follows from it in one transaction."""

import logging
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import partial

from sqlalchemy import Connection, select
from sqlalchemy.exc import SQLAlchemyError

from forewarn.journal import positions, tables
from forewarn.journal.batch import Batch
from forewarn.journal.entries import Entry
from forewarn.journal.positions import Position
from forewarn.journal.store import Store
from forewarn.rules.actors import Actor
from forewarn.rules.context import Context
from forewarn.rules.decide import decide
from forewarn.rules.events import Event, Refused
from forewarn.rules.profile import Profile, Profiles
from forewarn.rules.reading import InputLimits, Reading, read_command, unusable

Clock = Callable[[], datetime]

log = logging.getLogger(__name__)


def system_clock() -> datetime:
    return datetime.now(UTC)


@dataclass(frozen=True)
class Submission:
    message: bytes
    actor: Actor
    origin: str
    position: Position | None = None
    #: Only a replay sets these: the clock to decide on, or why its line has none.
    at: datetime | None = None
    no_clock: Refused | None = None


@dataclass(frozen=True)
class Decision:
    entry: Entry
    #: It had been decided before, and `entry` is that first decision.
    repeat: bool = False


def receipt_for(actor: Actor, command_id: str) -> str:
    """Ids belong to a party, so that nobody can use up, or probe, those of another."""
    return f"{actor.party}\n{command_id}"


@dataclass(frozen=True)
class Recorder:
    store: Store
    profiles: Profiles
    limits: InputLimits
    clock: Clock = system_clock

    def profile(self) -> Profile:
        return self.profiles.at(self.clock())

    def record(self, submissions: Sequence[Submission]) -> list[Decision]:
        """Either all are durable on return, or none is and the database's error is raised."""
        readings = [self._read(submission) for submission in submissions]
        receipts = list(map(_receipt, submissions, readings))
        decisions = []
        with self._batch() as batch:
            known = _decided(batch.connection, receipts)
            for submission, reading, receipt in zip(submissions, readings, receipts, strict=True):
                if first := known[receipt].get(reading.digest):
                    decisions.append(Decision(first, repeat=True))
                    continue
                if known[receipt] and _claims_id(submission, reading):
                    reading = replace(reading, result=_id_reused(reading))
                entry = self._decide(batch, submission, reading, receipt)
                if not _is_fault(entry):
                    known[receipt][reading.digest] = entry
                decisions.append(Decision(entry))
            positions.advance(batch.connection, [s.position for s in submissions if s.position])
        return decisions

    @contextmanager
    def noting(self, actor: Actor, origin: str) -> Iterator[tuple[Connection, list[Event]]]:
        """A change outside the rules. The events put in the list are journalled with it."""
        events: list[Event] = []
        with self._batch() as batch:
            yield batch.connection, events
            if events:
                now = self.clock()
                batch.add(
                    events, actor=actor, origin=origin, clock=now, profile=self.profiles.at(now)
                )

    @contextmanager
    def _batch(self) -> Iterator[Batch]:
        with self.store.writing() as connection:
            batch = Batch(connection)
            yield batch
            batch.flush()

    def _read(self, submission: Submission) -> Reading:
        try:
            reading = read_command(submission.message, self.limits)
        except Exception as error:
            return unusable(submission.message, {}, _fault(submission, error))
        return replace(reading, result=submission.no_clock) if submission.no_clock else reading

    def _decide(
        self, batch: Batch, submission: Submission, reading: Reading, receipt: str
    ) -> Entry:
        # Read under the lock: waiting for another writer must not leave the clock behind.
        now = submission.at or self.clock()
        context = Context(batch.book, submission.actor, now, self.profiles.at(now))
        add = partial(
            batch.add,
            actor=submission.actor,
            origin=submission.origin,
            clock=now,
            profile=context.profile,
            reading=reading,
        )
        result = reading.result
        if not isinstance(result, Refused):
            try:
                return add(decide(context, result), receipt=receipt)
            except SQLAlchemyError:
                raise
            except Exception as error:
                result = _fault(submission, error)
        # A fault gets no receipt, so the same command can be sent again once it is mended.
        return add([result], receipt=None if result.cause == "fault" else receipt)


def _claims_id(submission: Submission, reading: Reading) -> bool:
    return reading.id is not None and not submission.no_clock


def _receipt(submission: Submission, reading: Reading) -> str:
    """A message without an id is known by where it came from, so reading it again adds nothing."""
    if reading.id and _claims_id(submission, reading):
        return receipt_for(submission.actor, reading.id)
    return f"{submission.actor.party}\n\n{submission.origin}\n{reading.digest}"


def _decided(connection: Connection, receipts: Iterable[str]) -> dict[str, dict[str, Entry]]:
    known: dict[str, dict[str, Entry]] = defaultdict(dict)
    query = select(tables.entries).where(tables.entries.c.receipt.in_(set(receipts)))
    for row in connection.execute(query):
        known[row.receipt][row.digest] = Entry.from_row(row)
    return known


def _id_reused(reading: Reading) -> Refused:
    reason = f"id: {reading.id} has been used for other content. Give this command a new id."
    return Refused(cause="id_reused", reason=reason)


def _fault(submission: Submission, error: Exception) -> Refused:
    log.exception("Could not decide the command from %s", submission.origin)
    return Refused(
        cause="fault",
        reason=f"command: Forewarn failed on it ({type(error).__name__}). It is kept in the "
        "journal, has had no effect, and can be sent again with the same id.",
    )


def _is_fault(entry: Entry) -> bool:
    return entry.refusal is not None and entry.refusal.cause == "fault"
