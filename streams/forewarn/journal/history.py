"""The entries that are about one outage, facility, participant or claim."""

import json
from contextlib import suppress
from datetime import datetime
from typing import Literal

from sqlalchemy import Connection, select

from forewarn.journal.entries import Entry
from forewarn.journal.tables import entries, mentions
from forewarn.rules.records import Claim, Outage

Kind = Literal["outage", "facility", "participant", "claim"]

_NAMED: tuple[Kind, ...] = ("outage", "facility", "participant")


def claim_name(participant: str, claim: str) -> str:
    return f"{participant}\t{claim}"


def mentions_in(entry: Entry) -> set[tuple[Kind, str]]:
    sources = [vars(entry.actor), *map(vars, entry.events)]
    # A refused or stale command has no event that says what it was about.
    if entry.outcome != "applied":
        with suppress(ValueError, RecursionError):
            if isinstance(fields := json.loads(entry.command or ""), dict):
                sources.append(fields)
    found: set[tuple[Kind, str]] = {
        (kind, name)
        for source in sources
        for kind in _NAMED
        if isinstance(name := source.get(kind), str) and 0 < len(name) <= 200 and name.isprintable()
    }
    found.update(("claim", claim_name(*e.key)) for e in entry.events if isinstance(e, Claim))
    return found


def history(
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
    story = reversed(history(connection, "outage", reference, known_at))
    return next(filter(None, (outage_in(entry, reference) for entry in story)), None)
