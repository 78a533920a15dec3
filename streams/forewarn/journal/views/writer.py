"""Keeps the views in step with the events, and reads the rules' state back from them."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Connection,
    Executable,
    Table,
    bindparam,
    func,
    select,
    union_all,
)

from forewarn.journal.entries import Entry, decode
from forewarn.journal.storage import schema
from forewarn.journal.storage.store import append, highest, upsert
from forewarn.journal.views.stories import mentions_in
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import NEVER, Span
from forewarn.rules.state.market_state import Archive, R, span_of
from forewarn.rules.vocabulary.advisories import Acknowledgement, GeneralAdvisory, Notice
from forewarn.rules.vocabulary.base import Key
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
from forewarn.rules.vocabulary.registers import Equipment, Facility, LoadForecast
from forewarn.rules.vocabulary.statuses import FINAL

#: For each kind of record, its table and the columns that hold its key.
_HOMES: dict[type, tuple[Table, tuple[str, ...]]] = {
    Acknowledgement: (schema.acknowledgements, ("outage", "facility")),
    Facility: (schema.facilities, ("facility",)),
    Equipment: (schema.equipment, ("name",)),
    History: (schema.histories, ("history",)),
    LoadForecast: (schema.load_forecasts, ("trading_day",)),
    Outage: (schema.outages, ("outage",)),
    Claim: (schema.claims, ("participant", "claim")),
    Notice: (schema.latest_advisories, ("outage", "facility")),
    GeneralAdvisory: (schema.latest_advisories, ("reference",)),
}
_FIND = {
    kind: select(table.c.body).where(*(table.c[name] == bindparam(name) for name in key))
    for kind, (table, key) in _HOMES.items()
}
_ABOUT = union_all(
    *(
        select(table.c.outage, table.c.body).where(table.c.outage.in_(bindparam("outages")))
        for table in (schema.outages, schema.latest_advisories, schema.claims)
    )
)
_RAISED = select(schema.latest_advisories.c.body).where(schema.latest_advisories.c.raises_state)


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
            row = _booked_key(type(event), event.key) | _columns(event) | {"body": body}
            self._latest[schema.booked][event.type, *event.key] = row
        elif isinstance(event, Record):
            table, key = _HOMES[type(event)]
            row = _columns(event) | dict(zip(key, event.key, strict=True))
            self._latest[table][event.key] = row | {"body": body}
        match event:
            case Notice() | GeneralAdvisory():
                self._new[schema.advisories].append(_version(event) | {"seq": seq, "body": body})
            case HistoryPart():
                row = {name: getattr(event, name) for name in ("history", "batch", "part")}
                self._latest[schema.history_parts][tuple(row.values())] = row | {
                    "facility": event.facility,
                    "start": min(outage.start for outage in event.outages),
                    "end": max(outage.end for outage in event.outages),
                    "body": body,
                }
            case Recalculation():
                self._new[schema.recalculations].append({"body": body})
            case DeadLetterClosed(entry=closed):
                table = schema.dead_letters
                self._afterwards.append(table.delete().where(table.c.seq == closed))
            case Noted(entry=noted):
                table = schema.attention
                self._afterwards.append(
                    table.update().where(table.c.seq == noted).values(waiting=False)
                )

    def flush(self) -> None:
        connection = self._connection
        for table in (schema.advisories, schema.recalculations):
            if rows := self._new[table]:
                for n, row in enumerate(rows, highest(connection, table.c.position) + 1):
                    row["position"] = n
        for table, latest in self._latest.items():
            upsert(connection, table, list(latest.values()))
        for table, rows in self._new.items():
            append(connection, table, rows)
        for statement in self._afterwards:
            connection.execute(statement)


def is_for_the_queue(event: Event) -> bool:
    """Claims in review and outages below the thresholds have queues that empty themselves."""
    if isinstance(event, Flag):
        own_queue = event.concern in ("claim_review", "below_threshold")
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
    }


def _booked_key(kind: Any, key: Key) -> dict[str, str]:
    return {"type": kind.type, "key": "\t".join(key)}


def _columns(record: Record) -> dict[str, Any]:
    match record:
        case Outage():
            until = record.period.end if record.period and record.status not in FINAL else None
            return {
                "status": record.status,
                "until": until,
                "awaits_choice": record.awaits_choice,
                "schedule": record.listing and record.listing.schedule,
            }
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
            indexed = ("facility", "outage", "status", "start", "end")
            return {name: getattr(record, name) for name in indexed}
        case Notice() | GeneralAdvisory():
            general = isinstance(record, GeneralAdvisory) and not record.withdrawn
            return dict.fromkeys(("outage", "facility", "reference")) | {
                "number": record.number,
                "start": record.start,
                "until": None if record.withdrawn else record.end or NEVER,
                "raises_state": general and record.operating_state != "normal",
            }
    return {}


class ViewArchive(Archive):
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        #: For each outage that was read ahead: the outage, its notices and the claims citing it.
        self._ahead: dict[str, list[str]] = {}
        self._decoded: dict[str, list[Any]] = {}

    def read_ahead(self, outages: Collection[str]) -> None:
        """One query for a whole batch, in place of three for each of its commands."""
        self._ahead = {outage: [] for outage in outages}
        self._decoded = {}
        if outages:
            for outage, body in self._connection.execute(_ABOUT, {"outages": list(outages)}):
                self._ahead[outage].append(body)

    def find(self, kind: type[R], key: Key) -> R | None:
        if kind in (Outage, Notice) and key[0] in self._ahead:
            return next((r for r in self._about(key[0]) if type(r) is kind and r.key == key), None)
        if issubclass(kind, Booked):
            own = (schema.booked.c[name] == value for name, value in _booked_key(kind, key).items())
            return next(iter(self._where(schema.booked, *own)), None)
        body = self._connection.scalar(_FIND[kind], dict(zip(_HOMES[kind][1], key, strict=True)))
        return decode(body) if body else None

    def claims_citing(self, outage: str) -> Iterable[Claim]:
        if outage in self._ahead:
            return [record for record in self._about(outage) if isinstance(record, Claim)]
        return self._where(schema.claims, schema.claims.c.outage == outage)

    def records_on(self, facility: str, span: Span) -> Iterable[Notice | Claim]:
        claim = schema.claims.c
        overlapping = claim.facility == facility, claim.end > span.start, claim.start < span.end
        latest = schema.latest_advisories.c
        limiting = latest.facility == facility, latest.until > span.start, latest.start < span.end
        notices = self._where(schema.latest_advisories, *limiting)
        return [*notices, *self._where(schema.claims, *overlapping)]

    def booked_on(self, facility: str, span: Span, hotter_than: float = -273) -> list[Booked]:
        own = schema.booked.c
        overlapping = own.facility == facility, own.end > span.start, own.start < span.end
        return self._where(
            schema.booked, *overlapping, func.coalesce(own.celsius, 999) > hotter_than
        )

    def raised_states(self) -> Iterable[GeneralAdvisory]:
        return map(decode, self._connection.scalars(_RAISED).all())

    def last_advisory_number(self) -> int:
        return highest(self._connection, schema.latest_advisories.c.number)

    def _about(self, outage: str) -> list[Any]:
        """Decoded on use, so that a damaged row fails its own commands and not their batch."""
        if outage not in self._decoded:
            self._decoded[outage] = list(map(decode, self._ahead[outage]))
        return self._decoded[outage]

    def _where(self, table: Table, *conditions: ColumnElement[bool]) -> list[Any]:
        return list(map(decode, self._connection.scalars(select(table.c.body).where(*conditions))))
