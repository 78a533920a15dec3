"""An import is planned first, against the store as it is, and only then carried out."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from hashlib import sha256
from typing import Any, Literal

from pydantic_core import to_json
from sqlalchemy import Connection

from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.imports.overview import Overview
from forewarn.imports.sending import AT_ONCE, Action, Change, Rows, Sender, fingerprint_of
from forewarn.intake.intake import Intake
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.schema import entries
from forewarn.journal.storage.store import highest
from forewarn.journal.views.archive import ViewArchive
from forewarn.rules.decide import decide
from forewarn.rules.market.actors import Actor
from forewarn.rules.state.context import Context
from forewarn.rules.state.market_state import MarketState, R
from forewarn.rules.state.spelling import first_code, first_spelling
from forewarn.rules.vocabulary.advisories import Advisory
from forewarn.rules.vocabulary.base import Command
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal, Refused, Stale
from forewarn.rules.vocabulary.reading import InputLimits, read_command
from forewarn.rules.vocabulary.registers import Facility
from forewarn.tables.header import Column
from forewarn.tables.layout import Layout
from forewarn.tables.options import check_shared
from forewarn.tables.signs import Sign
from forewarn.tables.table import Table
from forewarn.tables.tally import Tally

#: Enough for the longest schedule to take the place of another.
MOST_CHANGES = 250_000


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


@dataclass
class Plan:
    #: Its state takes each change as it is proposed, and is never stored.
    trial: Context
    #: Open only while it is being planned.
    connection: Connection
    limits: InputLimits
    layout: Layout
    choices: Choices
    #: The journal's last entry when it began.
    since: int

    #: What it is of, so that one which was cut short can be named.
    name: str = ""
    overview: Overview | None = None
    tallies: list[Tally] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)
    unchanged: int = 0
    #: Changes that were planned, and that a live command or the clock then overtook.
    overtaken: list[str] = field(default_factory=list)
    #: What the rules refuse. A partial import sends these too, so that the desk learns of them.
    refusals: list[Change] = field(default_factory=list)
    #: What a person should look at.
    doubts: list[str] = field(default_factory=list)
    #: Why it needs confirming.
    unusual: str | None = None
    #: Messages to store beforehand, one at a time. They count for nothing without the changes.
    groundwork: Callable[[], Iterator[bytes]] = lambda: iter(())
    sources: list[Source] = field(default_factory=list)
    #: What the trial must still know after `look_ahead`.
    _remembered: list[Event] = field(default_factory=list)

    def table(self, source: Source, columns: Sequence[Column], signs: Sequence[Sign] = ()) -> Table:
        table = Table(source, columns, self.layout, signs)
        self.tallies.append(table.tally)
        self.sources.append(source)
        return table

    def look_ahead(self, outages: Collection[str]) -> None:
        """Fetches these together, and lets go of those before, which are not to come up again."""
        archive = ViewArchive(self.connection)
        archive.read_ahead(outages)
        self.trial = replace(self.trial, state=MarketState(archive))
        for event in self._remembered:
            self.trial.state.evolve(event)

    def known(self, kind: type[R], reference: str) -> R | None:
        """In any letter case. One that could be either of two is left for the rules to refuse."""
        state = self.trial.state
        with suppress(Refusal):
            if kind is Facility:
                return state.get(kind, first_code(state, reference))
            return state.get(kind, first_spelling(state, kind, "", reference))
        return None

    def propose(self, action: Action, rows: Rows, fields: dict[str, Any]) -> bool:
        """Whether it is a change, and is not refused."""
        reading = read_command(message_from(fields), self.limits)
        command = reading.result
        events = [command] if isinstance(command, Refused) else decide(self.trial, command)
        if problem := next((e for e in events if isinstance(e, Refused | Stale)), None):
            self._refuse(rows, problem.reason)
            if isinstance(command, Command):
                self.refusals.append(Change.of(action, rows, reading.text, ()))
            return False
        if not events:
            self.unchanged += 1
            return False
        if len(self.changes) == MOST_CHANGES:
            raise UnusableInput(
                f"{rows.where}: makes over {MOST_CHANGES:,} changes. Split the file"
            )
        self.changes.append(Change.of(action, rows, reading.text, events))
        for event in events:
            self.trial.state.evolve(event)
        if len(self.changes) <= AT_ONCE:
            self._remembered += events
        elif advisories := [event for event in events if isinstance(event, Advisory)]:
            # Sent in turns, the changes are held to no more than being applied. Numbers go on.
            known = (event for event in self._remembered if isinstance(event, Advisory))
            self._remembered = [max((*known, *advisories), key=lambda each: each.number)]
        return True

    def _refuse(self, rows: Rows, reason: str) -> None:
        if rows.tally:
            rows.tally.refuse(f"{rows.where}: {reason}", was_read=rows.count)
        else:
            self.doubts.append(f"{rows.where}: {reason}")

    @property
    def refused(self) -> int:
        return sum(tally.refused for tally in self.tallies)

    @property
    def is_in_turns(self) -> bool:
        """Too long for one transaction, which would keep live commands waiting."""
        return len(self.changes) + len(self.refusals) > AT_ONCE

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
        return fingerprint_of(change.events for change in self.changes)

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

        sender = Sender(intake, self.trial.actor, origin, at, self.since)
        name = self.name or ", ".join(tally.name for tally in self.tallies)
        for message in self.groundwork() if self.changes else ():
            sender.groundwork(message)
        if not self.is_in_turns:
            sender.at_once(self.changes, self.refusals)
        else:
            turns = sender.in_turns(name, self.changes + self.refusals, self.layout.progress)
            missed = {id(change): f"{change.where}: {reason}" for change, reason in turns}
            self.overtaken = list(missed.values())
            self.changes = [change for change in self.changes if id(change) not in missed]
        sender.finish(name)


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
        since = highest(connection, entries.c.seq)
        yield (
            plan := Plan(trial, connection, recorder.limits, layout, choices or Choices(), since)
        )
    for source in plan.sources:
        check_shared(source)


def message_from(fields: dict[str, Any]) -> bytes:
    """A command, with an id that follows from its content."""
    name = f"import-{sha256(to_json(fields)).hexdigest()[:20]}"
    return to_json({"id": name} | fields)
