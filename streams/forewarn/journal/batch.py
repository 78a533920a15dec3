"""One transaction's worth of entries, with their views and their outbox rows."""

from collections.abc import Sequence
from datetime import datetime
from functools import cached_property
from secrets import token_hex
from typing import Any

from sqlalchemy import Connection, desc, select

from forewarn.journal.entries import Entry, encode
from forewarn.journal.outbox.addressing import OutboxWriter
from forewarn.journal.storage import schema
from forewarn.journal.storage.store import append
from forewarn.journal.storage.time_reached import LAST_SEEN, note_time
from forewarn.journal.views.archive import ViewArchive
from forewarn.journal.views.writer import ViewWriter
from forewarn.rules.market.actors import Actor
from forewarn.rules.market.periods import BEGINNING
from forewarn.rules.market.profile import Profile
from forewarn.rules.state.market_state import MarketState
from forewarn.rules.state.versions import RULES_VERSION
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.reading import Reading
from forewarn.rules.vocabulary.recovery import ClockReset

_own = schema.entries.c
_LAST = select(_own.seq, _own.profile, _own.clock, LAST_SEEN.label("seen"))
_LAST = _LAST.order_by(desc("seq")).limit(1)


class Batch:
    """State is read afresh under the store's lock, so no worker can decide on a stale copy."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.archive = ViewArchive(connection)
        last = connection.execute(_LAST).first()
        self._seq: int = last.seq if last else 0
        self._profile: str | None = last.profile if last else None
        self.reached: datetime = max(last.clock, last.seen or BEGINNING) if last else BEGINNING
        self._rows: list[dict[str, Any]] = []
        self._views = ViewWriter(connection)
        self._outbox = OutboxWriter(connection)

    @cached_property
    def state(self) -> MarketState:
        return MarketState(self.archive)

    def add(
        self,
        events: Sequence[Event],
        *,
        actor: Actor,
        origin: str,
        clock: datetime,
        profile: Profile,
        reading: Reading | None = None,
        scoped_id: str | None = None,
        received: datetime | None = None,
    ) -> Entry:
        # First, so that an event that cannot be stored leaves the batch as it was.
        bodies = [encode(event) for event in events]
        self._seq += 1
        entry = Entry(
            seq=self._seq,
            clock=clock,
            received=received,
            actor=actor,
            origin=origin,
            profile=profile.id,
            command_id=reading.id if reading else None,
            command=reading.text if reading else None,
            events=tuple(events),
        )
        self._rows.append(
            vars(entry)
            | {
                "actor": actor.name,
                "role": actor.role,
                "participant": actor.participant,
                "operator": actor.operator,
                "scoped_id": scoped_id,
                "adopts": None if profile.id == self._profile else profile.model_dump_json(),
                "rules": RULES_VERSION,
                "salt": token_hex(16),
                "digest": reading.digest if reading else None,
                "events": f"[{','.join(bodies)}]",
            }
        )
        self._profile, self.reached = profile.id, clock
        for event in events if reading else ():
            self.state.evolve(event)
            if isinstance(event, ClockReset):
                note_time(self.connection, clock)
        self._views.add(entry, bodies)
        self._outbox.add(entry, profile)
        return entry

    def flush(self) -> None:
        append(self.connection, schema.entries, self._rows)
        self._views.flush()
        self._outbox.flush()
