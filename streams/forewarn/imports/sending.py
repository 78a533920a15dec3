"""Sending an import's changes: a few in one transaction, and many in turns with live commands."""

import json
import zlib
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from hashlib import sha256
from secrets import token_hex
from time import monotonic, sleep
from typing import Literal, Self

from pydantic_core import to_json
from sqlalchemy import Connection, select

from forewarn.errors import UnusableInput
from forewarn.intake.intake import Decision, Intake, Submission
from forewarn.journal.entries import Entry, decode, encode, fingerprint
from forewarn.journal.storage.cursors import move_cursor
from forewarn.journal.storage.schema import cursors, entries
from forewarn.rules.market.actors import Actor
from forewarn.rules.state.market_state import likeness
from forewarn.rules.vocabulary.base import Command
from forewarn.rules.vocabulary.commands import COMMANDS
from forewarn.rules.vocabulary.events import Event, Record
from forewarn.rules.vocabulary.findings import Refused, Stale
from forewarn.rules.vocabulary.reading import read_object
from forewarn.rules.vocabulary.registers import Equipment, Facility
from forewarn.tables.layout import Progress
from forewarn.tables.tally import Tally

Action = Literal["new", "revised", "withdrawn"]

#: Up to this many changes are decided in one transaction.
AT_ONCE = 500

_TURN_SECONDS = 0.25
# A process that waits for SQLite's lock looks again every tenth of a second.
_PAUSE_SECONDS = 0.11
# A turn is measured in the bytes of its commands and events, which is about what it costs.
_FIRST_TURN, _LEAST_TURN = 100_000, 20_000
_UNFINISHED = "unfinished import "
_MOVED = "Nothing was imported: the store or the lock moved meanwhile. Try again."


@dataclass(frozen=True, slots=True)
class Rows:
    """Where a command comes from."""

    where: str
    tally: Tally | None = None
    count: int = 1


@dataclass(frozen=True, slots=True)
class Change:
    """A command and what the rules make of it now. Both are packed, so that very many fit."""

    action: Action
    rows: Rows
    #: The record that it is about.
    subject: str | None
    size: int
    packed: bytes = field(repr=False)

    @classmethod
    def of(cls, action: Action, rows: Rows, command: str, events: Sequence[Event]) -> Self:
        lines = "\n".join((command, *map(encode, events))).encode()
        subject = next(filter(None, map(_subject, events)), None)
        return cls(action, rows, subject, len(lines), zlib.compress(lines, 1))

    @property
    def where(self) -> str:
        return self.rows.where

    @property
    def message(self) -> bytes:
        return zlib.decompress(self.packed).partition(b"\n")[0]

    @property
    def command(self) -> Command:
        fields = read_object(self.message)
        return COMMANDS[fields["type"]].model_validate(fields)

    @property
    def events(self) -> list[Event]:
        return [decode(line.decode()) for line in zlib.decompress(self.packed).split(b"\n")[1:]]


def fingerprint_of(results: Iterable[Iterable[Event]]) -> str:
    """Equal for two runs of commands that lead to the same."""
    return sha256("".join(map(fingerprint, results)).encode()).hexdigest()


class _Overtaken(Exception):
    """Somebody else has just changed what this turn is about."""


@dataclass
class Sender:
    intake: Intake
    actor: Actor
    origin: str
    #: The clock, for a replay.
    at: datetime | None
    #: The last entry that is known of, which at first is the last before the plan.
    seen: int
    #: The records that others have changed since the plan.
    _changed: set[str] = field(default_factory=set)

    def groundwork(self, message: bytes) -> None:
        def is_accepted(decisions: list[Decision]) -> None:
            if refusal := decisions[0].entry.refusal:
                raise UnusableInput(f"Nothing was imported: {refusal.reason}")

        self.intake.decide([self._submission(message)], is_accepted)

    def at_once(self, changes: Sequence[Change], refusals: Sequence[Change]) -> None:
        def is_as_planned(decisions: list[Decision]) -> None:
            made = (each.entry.events for each in decisions[: len(changes)])
            if fingerprint_of(made) != fingerprint_of(change.events for change in changes):
                raise UnusableInput(_MOVED)

        self.intake.decide(list(map(self._sent, (*changes, *refusals))), is_as_planned)

    def in_turns(
        self, name: str, changes: Sequence[Change], progress: Progress
    ) -> Iterator[tuple[Change, str]]:
        """Gives each change that could no longer be made, and why. The others all are."""
        self._catch_up()
        standing = tuple(f"{kind.type}\n" for kind in (Facility, Equipment))
        if any(subject.startswith(standing) for subject in self._changed) or any(
            change.subject in self._changed for change in changes
        ):
            raise UnusableInput(_MOVED)
        self._mark(name, len(changes))
        waiting, room = deque(changes), _FIRST_TURN
        while waiting:
            progress("Sending", len(changes) - len(waiting), len(changes))
            turn, size = [], 0
            while waiting and size < room:
                if (change := waiting.popleft()).subject in self._changed:
                    yield change, "was changed by somebody else meanwhile. Import the file again"
                else:
                    turn.append(change)
                    size += change.size
            try:
                decisions, seconds = self._take_turn(turn)
            except _Overtaken:
                waiting.extendleft(reversed(turn))
                continue
            for change, decision in zip(turn, decisions, strict=True):
                events = decision.entry.events
                problem = next((e for e in events if isinstance(e, Refused | Stale)), None)
                if problem and change.subject:
                    yield change, problem.reason
            room = max(_LEAST_TURN, int(min(2 * room, size * _TURN_SECONDS / seconds)))

    def finish(self, name: str) -> None:
        with self.intake.recorder.store.reading() as connection:
            is_marked = name in unfinished_imports(connection)
        if is_marked:
            self._mark(name, 0)

    def _take_turn(self, turn: list[Change]) -> tuple[list[Decision], float]:
        def is_unhindered(_: list[Decision]) -> None:
            self._catch_up()  # Under the lock, so nothing can slip in after it.
            if any(change.subject in self._changed for change in turn):
                raise _Overtaken

        resumed = monotonic() + _PAUSE_SECONDS
        submissions = list(map(self._sent, turn))
        if self.intake.recorder.store.purpose == "live":
            sleep(max(0, resumed - monotonic()))
        began = monotonic()
        decisions = self.intake.decide(submissions, is_unhindered)
        self.seen = max((self.seen, *(each.entry.seq for each in decisions)))
        return decisions, max(monotonic() - began, 0.001)

    def _catch_up(self) -> None:
        query = select(entries).where(entries.c.seq > self.seen).order_by(entries.c.seq)
        with self.intake.recorder.store.reading() as connection:
            for entry in map(Entry.from_row, connection.execute(query)):
                self._changed.update(filter(None, map(_subject, entry.events)))
                self.seen = entry.seq

    def _mark(self, name: str, changes: int) -> None:
        with self.intake.recorder.store.writing() as connection:
            move_cursor(connection, _UNFINISHED + name, changes)

    def _sent(self, change: Change) -> Submission:
        if not change.subject and not change.events:
            return self._submission(change.message)  # One refusal is enough for the desk.
        # A new id each time: the same change can be due again, after it has been undone.
        fields = json.loads(change.message)
        return self._submission(to_json(fields | {"id": f"{fields['id']}-{token_hex(4)}"}))

    def _submission(self, message: bytes) -> Submission:
        return Submission(message, self.actor, self.origin, at=self.at)


def unfinished_imports(connection: Connection) -> list[str]:
    """Those that are being sent in turns, or were when their process died."""
    own = cursors.c
    query = select(own.name).where(own.name.startswith(_UNFINISHED), own.position > 0)
    return [name.removeprefix(_UNFINISHED) for name in connection.scalars(query.order_by("name"))]


def _subject(event: Event) -> str | None:
    return f"{event.type}\n{likeness(event)}" if isinstance(event, Record) else None
