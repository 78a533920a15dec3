"""Decides each command once, and stores it with all that follows from it in one transaction."""

import logging
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from hashlib import sha256

from sqlalchemy import Connection, bindparam, select
from sqlalchemy.exc import SQLAlchemyError

from forewarn.intake.envelopes import Attributes, command_in
from forewarn.journal.batch import Batch
from forewarn.journal.entries import Entry
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage import positions, schema
from forewarn.journal.storage.positions import Position
from forewarn.journal.storage.time_reached import time_reached
from forewarn.journal.views.archive import ViewArchive
from forewarn.rules.decide import decide
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.market.periods import BEGINNING
from forewarn.rules.state.context import Context
from forewarn.rules.state.market_state import MarketState
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal, Refused
from forewarn.rules.vocabulary.reading import Reading, read_command, unusable
from forewarn.rules.vocabulary.recovery import ResetClock

_WITH_SCOPED_IDS = select(schema.entries).where(
    schema.entries.c.scoped_id.in_(bindparam("scoped_ids"))
)

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Submission:
    message: bytes
    actor: Actor
    origin: str
    position: Position | None = None
    received: datetime | None = None
    #: The clock to decide on, which only a replay sets.
    at: datetime | None = None
    #: Why it cannot be decided, where only its way in can tell.
    refused: Refused | None = None
    attributes: Attributes = field(default_factory=dict)


@dataclass(frozen=True)
class Decision:
    entry: Entry
    #: It had been decided before, and `entry` is that first decision.
    repeat: bool = False


#: Called on the thread that decided them, once they are durable.
OnCommit = Callable[[list[Decision]], None]


def scoped(actor: Actor, command_id: str) -> str:
    """Ids belong to a party, so that nobody can use up, or probe, those of another."""
    return f"{actor.party}\n{command_id}"


@dataclass(frozen=True)
class Intake:
    """The agents, the forms, the imports and the dead letters all decide here."""

    recorder: Recorder
    on_commit: OnCommit = lambda _: None

    def decide(
        self,
        submissions: Sequence[Submission],
        check: Callable[[list[Decision]], None] | None = None,
    ) -> list[Decision]:
        """Either all are durable on return, or an error is raised: the database's, or `check`'s."""
        readings = [self._read(submission) for submission in submissions]
        scoped_ids = [
            scoped(submission.actor, reading.id or f"\n{reading.digest}")
            for submission, reading in zip(submissions, readings, strict=True)
        ]
        with self.recorder.batch() as batch:
            earlier = _earlier_entries(batch.connection, scoped_ids)
            batch.archive.read_ahead(_named("outage", readings), _named("facility", readings))
            decisions = [
                self._decide_one(batch, submission, reading, scoped_id, earlier[scoped_id])
                for submission, reading, scoped_id in zip(
                    submissions, readings, scoped_ids, strict=True
                )
            ]
            if check:
                check(decisions)
            positions.advance(batch.connection, [s.position for s in submissions if s.position])
        self.on_commit(decisions)
        return decisions

    def preview(self, message: bytes, actor: Actor) -> list[Event]:
        """What would follow if it were sent now. Nothing is stored."""
        result = read_command(message, self.recorder.limits).result
        if isinstance(result, Refused):
            return [result]
        with self.recorder.store.snapshot() as connection:
            now = self.recorder.now(_reached(result, actor, time_reached(connection)))
            now = now.astimezone(UTC)
            state = MarketState(ViewArchive(connection))
            return decide(Context(state, actor, now, self.recorder.profiles.at(now)), result)

    def _read(self, submission: Submission) -> Reading:
        message, limits = submission.message, self.recorder.limits
        try:
            if len(message) <= limits.command_bytes:
                message = command_in(message, submission.attributes)
            reading = read_command(message, limits)
        except Refusal as refusal:
            named = {"id": read_command(message, limits).id or submission.attributes.get("id")}
            reading = unusable(message, named, refusal.event)
            # The same body under other headers may be refused for another cause.
            reading = replace(reading, digest=f"{reading.digest} {refusal.event.reason!a}")
        except Exception as error:
            reading = unusable(submission.message, {}, _fault(submission, error))
        refused = submission.refused or reading.result
        return _undecided(reading, submission, refused) if isinstance(refused, Refused) else reading

    def _decide_one(
        self,
        batch: Batch,
        submission: Submission,
        reading: Reading,
        scoped_id: str,
        earlier: dict[str, Entry],
    ) -> Decision:
        if first := earlier.get(reading.digest):
            return Decision(first, repeat=True)
        # Read under the lock: waiting for another writer must not leave the clock behind.
        is_reused = not all(entry.undecided for entry in earlier.values())
        reached = _reached(None if is_reused else reading.result, submission.actor, batch.reached)
        now = (submission.at or self.recorder.now(reached)).astimezone(UTC)
        profile = self.recorder.profiles.at(now)
        context = Context(batch.state, submission.actor, now, profile, received=submission.received)

        def add(events: Sequence[Event]) -> Decision:
            entry = earlier[reading.digest] = batch.add(
                events,
                actor=submission.actor,
                origin=submission.origin,
                clock=now,
                profile=context.profile,
                reading=reading,
                scoped_id=scoped_id,
                received=submission.received,
            )
            return Decision(entry)

        if isinstance(reading.result, Refused):
            return add([reading.result])
        if is_reused:
            reason = f"id: {reading.id} has been used for other content. Give this one a new id."
            return add([Refused(cause="id_reused", reason=reason)])
        try:
            return add(decide(context, reading.result))
        except SQLAlchemyError:
            raise
        except Exception as error:
            failed = _undecided(reading, submission, _fault(submission, error))
            return self._decide_one(batch, submission, failed, scoped_id, earlier)


def _named(field: str, readings: Iterable[Reading]) -> set[str]:
    """By the commands, or by their impacts."""
    commands = [reading.result for reading in readings]
    impacts = (impact for command in commands for impact in getattr(command, "impacts", ()))
    return {name for part in (*commands, *impacts) if (name := getattr(part, field, None))}


def _reached(command: object, actor: Actor, reached: datetime) -> datetime:
    """Only System Management's reset is decided on a clock that is behind the journal."""
    is_reset = isinstance(command, ResetClock) and actor.role is Role.SYSTEM_MANAGEMENT
    return BEGINNING if is_reset else reached


def _undecided(reading: Reading, submission: Submission, refused: Refused) -> Reading:
    """Known by where it came from: read again it adds nothing, and sent again it is tried again."""
    digest = sha256(f"{submission.origin} {reading.digest}".encode()).hexdigest()
    return replace(reading, digest=digest, result=refused)


def _earlier_entries(
    connection: Connection, scoped_ids: Iterable[str]
) -> dict[str, dict[str, Entry]]:
    """By scoped id and digest."""
    found: dict[str, dict[str, Entry]] = defaultdict(dict)
    for row in connection.execute(_WITH_SCOPED_IDS, {"scoped_ids": list(set(scoped_ids))}):
        found[row.scoped_id][row.digest] = Entry.from_row(row)
    return found


def _fault(submission: Submission, error: Exception) -> Refused:
    log.exception("Could not decide the command from %s", submission.origin)
    return Refused(
        cause="fault",
        reason=f"command: Forewarn failed on it ({type(error).__name__}). It is kept as a dead "
        "letter, has had no effect, and can be sent again with the same id.",
    )
