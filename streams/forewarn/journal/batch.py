"""One transaction's worth of entries, with their views and their outbox rows."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from sqlalchemy import Connection

from forewarn.journal import tables
from forewarn.journal.entries import Entry, encode
from forewarn.journal.outbox import OutboxWriter
from forewarn.journal.store import append, highest, upsert
from forewarn.journal.views import ViewArchive, ViewWriter
from forewarn.rules.actors import Actor
from forewarn.rules.book import Book
from forewarn.rules.events import Event
from forewarn.rules.profile import Profile
from forewarn.rules.reading import Reading


class Batch:
    """State is read afresh under the store's lock, so no worker can decide on a stale copy."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.book = Book(ViewArchive(connection))
        self._seq = highest(connection, tables.entries.c.seq)
        self._rows: list[dict[str, Any]] = []
        self._profiles: dict[str, Profile] = {}
        self._views = ViewWriter(connection)
        self._outbox = OutboxWriter(connection)

    def add(
        self,
        events: Sequence[Event],
        *,
        actor: Actor,
        origin: str,
        clock: datetime,
        profile: Profile,
        reading: Reading | None = None,
        receipt: str | None = None,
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
                "receipt": receipt,
                "digest": reading.digest if reading else None,
                "events": f"[{','.join(bodies)}]",
            }
        )
        self._profiles[profile.id] = profile
        for event in events:
            self.book.evolve(event)
        self._views.add(entry, bodies)
        self._outbox.add(entry)
        return entry

    def flush(self) -> None:
        append(self.connection, tables.entries, self._rows)
        profiles = [{"id": p.id, "body": p.model_dump_json()} for p in self._profiles.values()]
        upsert(self.connection, tables.profiles, profiles)
        self._views.flush()
        self._outbox.flush()
