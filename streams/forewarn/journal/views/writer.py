"""Keeps the views in step with the events."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from sqlalchemy import (
    Connection,
    Executable,
    Table,
)

from forewarn.journal.entries import Entry
from forewarn.journal.storage import schema
from forewarn.journal.storage.store import append, highest, upsert
from forewarn.journal.views.archive import HOMES, ViewArchive, booked_key
from forewarn.journal.views.briefs import brief_of
from forewarn.journal.views.outage_list import listed
from forewarn.journal.views.stories import mentions_in
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import NEVER
from forewarn.rules.state.market_state import likeness, span_of
from forewarn.rules.vocabulary.advisories import Acknowledgement, GeneralAdvisory, Held, Notice
from forewarn.rules.vocabulary.base import Key, folded
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event, Record
from forewarn.rules.vocabulary.filters import searchable
from forewarn.rules.vocabulary.findings import Flag, Refused
from forewarn.rules.vocabulary.history import History, HistoryPart
from forewarn.rules.vocabulary.housekeeping import DeadLetterClosed, Noted
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.outage_book import (
    Booked,
    FacilityOutage,
    FacilityPeriod,
    Recalculation,
    SiteTemperature,
)
from forewarn.rules.vocabulary.recovery import Restored
from forewarn.rules.vocabulary.registers import LoadForecast
from forewarn.rules.vocabulary.statuses import FINAL

_SELF_CLOSING = ("claim_review", "below_threshold", "submitted", "unacknowledged", "proposal")


class ViewWriter:
    """Collects a transaction's changes, so that each table is written once."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._latest: dict[Table, dict[Key, dict[str, Any]]] = defaultdict(dict)
        self._new: dict[Table, list[dict[str, Any]]] = defaultdict(list)
        self._afterwards: list[Executable] = []

    def add(self, entry: Entry, bodies: Iterable[str]) -> None:
        """`bodies` are the entry's events, encoded."""
        seq = entry.seq
        if entry.is_dead_letter:
            self._new[schema.dead_letters].append({"seq": seq})
        if findings := [event for event in entry.events if isinstance(event, Flag | Refused)]:
            # A dead letter has its own queue, where it stays through a failed resubmission.
            tried_again = entry.refusal and entry.origin.startswith("dead-letter:")
            waiting = not (entry.is_dead_letter or tried_again) and any(
                map(is_for_the_queue, findings)
            )
            self._new[schema.attention].append({"seq": seq, "waiting": waiting})
        self._new[schema.mentions] += (
            {"kind": kind, "name": name, "seq": seq} for kind, name in mentions_in(entry)
        )
        for event, body in zip(entry.events, bodies, strict=True):
            self._add(seq, event, body)

    def _add(self, seq: int, event: Event, body: str) -> None:
        if isinstance(event, Booked):
            row = booked_key(type(event), event.key) | _columns(event) | {"body": body}
            row["likeness"] = likeness(event)
            self._latest[schema.booked][event.type, *event.key] = row
        elif isinstance(event, Notice | GeneralAdvisory):
            self._latest[schema.latest_advisories][event.key] = _standing(event)
        elif isinstance(event, Record):
            table, key = HOMES[type(event)]
            assert isinstance(table, Table)
            row = _columns(event) | dict(zip(key, event.key, strict=True))
            if "likeness" in table.c:
                row["likeness"] = likeness(event)
            self._latest[table][event.key] = row | {"body": body}
        if isinstance(event, Held) or (isinstance(event, Notice) and event.correction):
            until = event.periods[-1].end if event.periods else None
            row = {"outage": event.outage, "facility": event.facility, "until": until}
            self._latest[schema.holds][event.outage, event.facility] = row
        match event:
            case Notice() | GeneralAdvisory():
                self._in_order(schema.advisories, _version(event) | {"seq": seq, "body": body})
            case HistoryPart():
                row = {name: getattr(event, name) for name in ("history", "batch", "part")}
                self._latest[schema.history_parts][tuple(row.values())] = row | {
                    "facility": event.facility,
                    "start": event.period.start,
                    "end": event.period.end,
                    "body": body,
                }
            case Recalculation():
                self._in_order(schema.recalculations, {"body": body})
            case Restored():
                self._positions_after = event.positions_after
            case DeadLetterClosed(entry=closed):
                table = schema.dead_letters
                self._afterwards.append(table.delete().where(table.c.seq == closed))
            case Noted(entry=noted):
                table = schema.attention
                self._afterwards.append(
                    table.update().where(table.c.seq == noted).values(waiting=False)
                )

    def _in_order(self, table: Table, row: dict[str, Any]) -> None:
        rows = self._new[table]
        last = rows[-1]["position"] if rows else highest(self._connection, table.c.position)
        row["position"] = max(last, self._positions_after) + 1
        rows.append(row)

    @cached_property
    def _positions_after(self) -> int:
        restored = ViewArchive(self._connection).find(Restored, (Restored.type,))
        return restored.positions_after if restored else 0

    def flush(self) -> None:
        connection = self._connection
        self._new[schema.other_owners] = [
            {"participant": owner, "position": row["position"]}
            for row in self._new[schema.advisories]
            for owner in row.pop("other_owners")
        ]
        for table, latest in self._latest.items():
            upsert(connection, table, list(latest.values()))
        for table, rows in self._new.items():
            append(connection, table, rows)
        for statement in self._afterwards:
            connection.execute(statement)


def is_for_the_queue(event: Event) -> bool:
    """What waits for a decision or an acknowledgement leaves the Queue by itself."""
    if isinstance(event, Flag):
        own_queue = event.concern in _SELF_CLOSING
        return event.to is Role.SYSTEM_MANAGEMENT and not own_queue
    return isinstance(event, Refused)


def _version(advisory: Notice | GeneralAdvisory) -> dict[str, Any]:
    reach, notice = advisory.reach, advisory if isinstance(advisory, Notice) else None
    return {
        "number": advisory.number,
        "version": advisory.version,
        "issued_at": advisory.issued_at,
        "facility": notice and notice.facility,
        "participant": notice and notice.participant,
        "reach_start": reach.start,
        "reach_end": reach.end or NEVER,
        "states": " ".join(reach.states),
        "words": searchable(advisory),
        "other_owners": notice.other_owners if notice else (),
    }


def _standing(advisory: Notice | GeneralAdvisory) -> dict[str, Any]:
    notice = advisory if isinstance(advisory, Notice) else None
    return {
        "number": advisory.number,
        "version": advisory.version,
        "outage": notice and notice.outage,
        "facility": notice and notice.facility,
        "reference": None if notice else advisory.key[0],
        "likeness": folded(advisory.key[0]),
        "start": advisory.start,
        "until": None if advisory.withdrawn else advisory.end or NEVER,
        "raises_state": not (notice or advisory.withdrawn or advisory.operating_state == "normal"),
        "brief": brief_of(advisory),
    }


def _columns(record: Record) -> dict[str, Any]:
    match record:
        case Outage():
            until = record.period.end if record.period and record.status not in FINAL else None
            return {
                "status": record.status,
                "until": NEVER if record.open_ended else until,
                "provisional": record.provisional_from is not None,
                "awaits_choice": record.awaits_choice,
                "schedule": record.listing and record.listing.schedule,
            } | listed(record)
        case Acknowledgement():
            return {"version": record.version}
        case LoadForecast():
            return {"start": record.start, "end": record.end}
        case History():
            return {"batch": record.batch, "at": record.at}
        case FacilityOutage() | FacilityPeriod() | SiteTemperature():
            span = span_of(record)
            return {
                "facility": record.facility,
                "start": span and span.start,
                "end": span and span.end,
                "celsius": float(record.max_celsius)
                if isinstance(record, SiteTemperature)
                else None,
                "provisional": isinstance(record, FacilityOutage)
                and bool(record.counted and record.provisional_from),
            }
        case Claim():
            return {name: getattr(record, name) for name in ("facility", "outage", "status")} | {
                "start": record.reach.start,
                "end": record.reach.end,
                "cited": folded(record.outage or ""),
                "counts": bool(record.shares),
            }
    return {}
