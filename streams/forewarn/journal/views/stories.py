"""The entries that are about one outage, facility, participant or claim."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

from sqlalchemy import Connection, Select, select

from forewarn.journal.entries import DELIVERY_ORIGIN, Entry
from forewarn.journal.storage.schema import entries, mentions
from forewarn.rules.market.actors import USER
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.history import HistoryPart
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.outage_book import FacilityOutage
from forewarn.rules.vocabulary.registers import Facility

Kind = Literal["outage", "facility", "participant", "claim"]

_NAMED: tuple[Kind, ...] = ("outage", "facility", "participant")


def claim_name(participant: str, claim: str) -> str:
    return f"{participant}\t{claim}"


def mentions_in(entry: Entry) -> set[tuple[Kind, str]]:
    # Imported history would bury a facility's own story.
    own = (event for event in entry.events if not isinstance(event, HistoryPart))
    sources = [vars(entry.actor), *map(vars, own)]
    # A refused or stale command has no event that says what it was about.
    if entry.outcome != "applied":
        sources.append(entry.fields())
    found: set[tuple[Kind, str]] = {
        (kind, name)
        for source in sources
        for kind in _NAMED
        if isinstance(name := source.get(kind), str) and 0 < len(name) <= 200 and name.isprintable()
    }
    for event in entry.events:
        if isinstance(event, Outage):
            found.update(("facility", code) for code in event.named)
        elif isinstance(event, Notice):
            found.update(("participant", owner) for owner in event.other_owners)
        elif isinstance(event, Facility):
            found.update(("participant", owner) for owner in event.owners())
    found.update(("claim", claim_name(*e.key)) for e in entry.events if isinstance(e, Claim))
    return found


def story_of(
    connection: Connection, kind: Kind, name: str, known_at: datetime | None = None
) -> list[Entry]:
    """Oldest first."""
    if "\0" in name:
        return []
    query = select(entries).join(mentions, mentions.c.seq == entries.c.seq)
    query = query.where(mentions.c.kind == kind, mentions.c.name == name).order_by(mentions.c.seq)
    rows = connection.execute(query.where(entries.c.clock <= known_at) if known_at else query)
    return list(map(Entry.from_row, rows))


def outage_in(entry: Entry, reference: str) -> Outage | None:
    found = (e for e in entry.events if isinstance(e, Outage) and e.outage == reference)
    return next(found, None)


def outage_as_known(connection: Connection, reference: str, known_at: datetime) -> Outage | None:
    story = reversed(story_of(connection, "outage", reference, known_at))
    return next(filter(None, (outage_in(entry, reference) for entry in story)), None)


@dataclass(frozen=True, kw_only=True)
class Search:
    outage: str | None = None
    facility: str | None = None
    participant: str | None = None
    actor: str | None = None
    start: datetime | None = None
    end: datetime | None = None
    deliveries: bool = True

    def query(self) -> Select[*tuple[Any, ...]]:
        own, query = entries.c, select(entries)
        for kind in _NAMED:
            if name := getattr(self, kind):
                named = mentions.c.kind == kind, mentions.c.name == name.replace("\0", " ")
                query = query.where(own.seq.in_(select(mentions.c.seq).where(*named)))
        if self.actor:
            actor = self.actor.replace("\0", " ")
            query = query.where(own.actor.in_([actor, USER + actor]))
        if self.start:
            query = query.where(own.clock >= self.start)
        if self.end:
            query = query.where(own.clock < self.end)
        return query if self.deliveries else query.where(own.origin != DELIVERY_ORIGIN)


def search(connection: Connection, wanted: Search, after: int, limit: int) -> list[Entry]:
    """Oldest first."""
    query = wanted.query().where(entries.c.seq > after).order_by(entries.c.seq)
    return list(map(Entry.from_row, connection.execute(query.limit(limit))))


def search_back(
    connection: Connection, wanted: Search, before: int | None, limit: int
) -> list[Entry]:
    """Newest first."""
    query = wanted.query().order_by(entries.c.seq.desc()).limit(limit)
    return list(
        map(
            Entry.from_row,
            connection.execute(query.where(entries.c.seq < before) if before else query),
        )
    )


def last_sent(connection: Connection, outage: Outage | FacilityOutage) -> dict[str, Any]:
    """The last revision as it was sent, since the record holds only what it came to."""
    kind = "network_outage" if isinstance(outage, Outage) else "facility_outage"
    for entry in reversed(story_of(connection, "outage", outage.outage)):
        sent, first = entry.fields(), next(iter(entry.events), None)
        if sent.get("type") == kind and isinstance(first, type(outage)) and first.key == outage.key:
            return sent
    return {}
