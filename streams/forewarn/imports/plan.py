"""An import is planned first, against the store as it is, and then carried out whole."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from hashlib import sha256
from secrets import token_hex
from typing import Any, Literal

from pydantic_core import to_json
from sqlalchemy import Connection

from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.intake.intake import Decision, Intake, Submission
from forewarn.journal.entries import fingerprint
from forewarn.journal.recorder import Recorder
from forewarn.journal.views.archive import ViewArchive
from forewarn.rules.decide import decide
from forewarn.rules.market.actors import Actor
from forewarn.rules.state.context import Context
from forewarn.rules.state.market_state import MarketState, R
from forewarn.rules.state.spelling import first_code, first_spelling
from forewarn.rules.vocabulary.base import Command
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal, Refused, Stale
from forewarn.rules.vocabulary.reading import InputLimits, read_command
from forewarn.rules.vocabulary.registers import Facility
from forewarn.tables.header import Column
from forewarn.tables.layout import Layout
from forewarn.tables.table import Table
from forewarn.tables.tally import Tally

Action = Literal["new", "revised", "withdrawn"]

#: They are decided in one transaction, and notices wait for it.
MOST_CHANGES = 5000


@dataclass(frozen=True, kw_only=True)
class Choices:
    #: Import the rows that can be, though others are refused.
    partial: bool = False
    confirmed: bool = False
    #: Of the schedule, or of the history.
    name: str | None = None
    advise: bool = False
    #: Whose schedule it is, when System Management imports it.
    operator: str | None = None
    ends: Literal["inclusive", "exclusive"] | None = None


@dataclass(frozen=True)
class Rows:
    """Where a command comes from."""

    where: str
    tally: Tally | None = None
    count: int = 1


@dataclass(frozen=True)
class Change:
    action: Action
    where: str
    command: Command
    #: What the rules make of it now.
    events: Sequence[Event]


@dataclass
class Plan:
    #: Its state takes each change as it is proposed, and is never stored.
    trial: Context
    #: Open only while it is being planned.
    connection: Connection
    limits: InputLimits
    layout: Layout
    choices: Choices

    tallies: list[Tally] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)
    unchanged: int = 0
    #: What the rules refuse. A partial import sends these too, so that the desk learns of them.
    refusals: list[Command] = field(default_factory=list)
    #: What a person should look at.
    doubts: list[str] = field(default_factory=list)
    #: Why it needs confirming.
    unusual: str | None = None
    #: Messages to store beforehand, one at a time. They count for nothing without the changes.
    groundwork: Callable[[], Iterator[bytes]] = lambda: iter(())

    def table(self, source: Source, columns: Sequence[Column]) -> Table:
        table = Table(source, columns, self.layout)
        self.tallies.append(table.tally)
        return table

    def known(self, kind: type[R], reference: str) -> R | None:
        """In any letter case. One that could be either of two is left for the rules to refuse."""
        state = self.trial.state
        with suppress(Refusal):
            if kind is Facility:
                return state.get(kind, first_code(state, reference))
            return state.get(kind, first_spelling(state, kind, "", reference))
        return None

    def propose(self, action: Action, rows: Rows, fields: dict[str, Any]) -> None:
        command = read_command(message_from(fields), self.limits).result
        events = [command] if isinstance(command, Refused) else decide(self.trial, command)
        if problem := next((e for e in events if isinstance(e, Refused | Stale)), None):
            if rows.tally:
                rows.tally.refuse(f"{rows.where}: {problem.reason}", was_read=rows.count)
            else:
                self.doubts.append(f"{rows.where}: {problem.reason}")
            self.refusals += [command] if isinstance(command, Command) else []
        elif not events:
            self.unchanged += 1
        elif len(self.changes) == MOST_CHANGES:
            raise UnusableInput(
                f"{rows.where}: makes over {MOST_CHANGES:,} changes. Split the file"
            )
        else:
            assert isinstance(command, Command)
            self.changes.append(Change(action, rows.where, command, events))
            for event in events:
                self.trial.state.evolve(event)

    @property
    def refused(self) -> int:
        return sum(tally.refused for tally in self.tallies)

    @property
    def summary(self) -> str:
        count = Counter(change.action for change in self.changes)
        return (
            f"{count['new']:,} new, {count['revised']:,} revised, "
            f"{count['withdrawn']:,} withdrawn, {self.unchanged:,} unchanged."
        )

    @property
    def fingerprint(self) -> str:
        """Equal for two plans that lead to the same."""
        return fingerprint(event for change in self.changes for event in change.events)

    def obstacle(self) -> str | None:
        if self.refused and not self.choices.partial:
            return "Some rows are refused. Mend them, or import the rest as a partial import"
        if self.unusual and not self.choices.confirmed:
            return f"{self.unusual} If that is right, confirm it"
        return None

    def carry_out(self, intake: Intake, origin: str, at: datetime | None = None) -> None:
        """`at` is the clock, for a replay."""
        if obstacle := self.obstacle():
            raise UnusableInput(f"Nothing was imported. {obstacle}.")

        def sent(command: Command) -> Submission:
            message = command.model_dump_json(exclude_defaults=True).encode()
            return Submission(message, self.trial.actor, origin, at=at)

        def is_accepted(decisions: list[Decision]) -> None:
            if refusal := decisions[0].entry.refusal:
                raise UnusableInput(f"Nothing was imported: {refusal.reason}")

        def is_as_planned(decisions: list[Decision]) -> None:
            own = decisions[: len(self.changes)]
            if self.fingerprint != fingerprint(e for each in own for e in each.entry.events):
                raise UnusableInput(
                    "Nothing was imported: the store or the lock moved meanwhile. Try again."
                )

        for message in self.groundwork() if self.changes else ():
            intake.decide([Submission(message, self.trial.actor, origin, at=at)], is_accepted)
        # A new id each time: the same change can be due again, after it has been undone.
        commands = [
            change.command.model_copy(update={"id": f"{change.command.id}-{token_hex(4)}"})
            for change in self.changes
        ]
        intake.decide(list(map(sent, commands + self.refusals)), is_as_planned)


@contextmanager
def planning(
    recorder: Recorder,
    actor: Actor,
    layout: Layout,
    choices: Choices | None = None,
    at: datetime | None = None,
) -> Iterator[Plan]:
    now = (at or recorder.now()).astimezone(UTC)
    with recorder.store.reading() as connection:
        trial = Context(MarketState(ViewArchive(connection)), actor, now, recorder.profiles.at(now))
        yield Plan(trial, connection, recorder.limits, layout, choices or Choices())


def message_from(fields: dict[str, Any]) -> bytes:
    """A command, with an id that follows from its content."""
    name = f"import-{sha256(to_json(fields)).hexdigest()[:20]}"
    return to_json({"id": name} | fields)
