"""Writes entries to a store, on its clock and by its profiles. Commands come by way of `intake`."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime

from sqlalchemy import Connection

from forewarn.journal.batch import Batch
from forewarn.journal.entries import DELIVERY_ORIGIN
from forewarn.journal.storage.store import Store
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.market.profile import Profile, Profiles
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.reading import InputLimits

Clock = Callable[[], datetime]

SERVICE = Actor("forewarn:service", Role.SYSTEM_MANAGEMENT)
_DELIVERY = Actor("forewarn:delivery", Role.SYSTEM_MANAGEMENT)


def system_clock() -> datetime:
    return datetime.now(UTC)


@dataclass(frozen=True)
class Recorder:
    store: Store
    profiles: Profiles
    limits: InputLimits
    clock: Clock = system_clock

    def now(self, reached: datetime | None = None) -> datetime:
        """The journal's time, which stands still while the clock is behind it."""
        if self.store.purpose != "live":
            return self.clock()
        return max(self.clock(), reached or self.store.reached)

    def profile(self) -> Profile:
        return self.profiles.at(self.now())

    @contextmanager
    def noting(
        self, actor: Actor, origin: str | None = None
    ) -> Iterator[tuple[Connection, list[Event]]]:
        """A change outside the rules. The events put in the list are journalled with it."""
        events: list[Event] = []
        with self.batch() as batch:
            yield batch.connection, events
            if events:
                now = self.now(batch.reached)
                origin = origin or ("cli" if actor.name.startswith("cli:") else "web")
                batch.add(
                    events, actor=actor, origin=origin, clock=now, profile=self.profiles.at(now)
                )

    def note(self, change: Callable[[Connection], Iterable[Event]]) -> None:
        """What delivery has done, in one transaction with its own bookkeeping."""
        with self.noting(_DELIVERY, DELIVERY_ORIGIN) as (connection, events):
            events += change(connection)

    def flag(self, flag: Flag) -> None:
        """Puts a finding of the service's own in front of a person."""
        with self.noting(SERVICE, "service") as (_, events):
            events.append(flag)

    @contextmanager
    def batch(self) -> Iterator[Batch]:
        with self.store.writing() as connection:
            batch = Batch(connection)
            yield batch
            batch.flush()
        self.store.reached = batch.reached
