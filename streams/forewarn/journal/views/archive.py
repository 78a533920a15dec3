"""Reads the rules' state back from the views."""

from collections.abc import Collection, Iterable
from typing import Any, cast

from sqlalchemy import (
    ColumnElement,
    Connection,
    FromClause,
    bindparam,
    func,
    select,
    union_all,
)

from forewarn.journal.entries import decode
from forewarn.journal.storage import schema
from forewarn.journal.storage.store import highest
from forewarn.journal.views.stories import story_of
from forewarn.rules.market.periods import Period, Span
from forewarn.rules.state.market_state import Archive, N, R, likeness
from forewarn.rules.vocabulary.advisories import Acknowledgement, GeneralAdvisory, Notice
from forewarn.rules.vocabulary.base import Key, folded
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.history import BookStart, History
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.outage_book import Booked
from forewarn.rules.vocabulary.recovery import ClockReset, Restored
from forewarn.rules.vocabulary.registers import Equipment, Facility, FacilityCode, LoadForecast

#: For each kind of record, its table and the columns that hold its key.
HOMES: dict[type, tuple[FromClause, tuple[str, ...]]] = {
    Acknowledgement: (schema.acknowledgements, ("outage", "facility", "participant")),
    FacilityCode: (schema.facility_codes, ("code",)),
    Facility: (schema.facilities, ("facility",)),
    Equipment: (schema.equipment, ("name",)),
    **dict.fromkeys((BookStart, ClockReset, Restored), (schema.statements, ("name",))),
    History: (schema.histories, ("history",)),
    LoadForecast: (schema.load_forecasts, ("trading_day",)),
    Outage: (schema.outages, ("outage",)),
    Claim: (schema.claims, ("participant", "claim")),
    Notice: (schema.latest_whole, ("outage", "facility")),
    GeneralAdvisory: (schema.latest_whole, ("reference",)),
}
_FIND = {
    kind: select(table.c.body).where(*(table.c[name] == bindparam(name) for name in key))
    for kind, (table, key) in HOMES.items()
}
_ABOUT = union_all(
    *(
        select(column.label("outage"), column.table.c.body).where(column.in_(bindparam("outages")))
        for column in (
            schema.outages.c.likeness,
            schema.latest_whole.c.likeness,
            schema.claims.c.cited,
        )
    )
)
_FACILITIES = select(schema.facilities.c.facility, schema.facilities.c.body).where(
    schema.facilities.c.facility.in_(bindparam("codes"))
)
#: Both databases limit a statement's parameters.
_MOST_NAMED = 30_000
_RAISED = select(schema.latest_whole.c.body).where(schema.latest_whole.c.raises_state)


def booked_key(kind: Any, key: Key) -> dict[str, str]:
    return {"type": kind.type, "key": "\t".join(key)}


class ViewArchive(Archive):
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        #: For each outage that was read ahead: the outage, its notices and the claims citing it.
        self._ahead: dict[str, list[str]] = {}
        self._decoded: dict[str, list[Any]] = {}
        self._facilities: dict[str, str] = {}

    def read_ahead(self, outages: Collection[str], facilities: Collection[str] = ()) -> None:
        """Two queries for a whole batch, in place of four for each of its commands."""
        self._ahead = {folded(outage): [] for outage in outages}
        self._decoded = {}
        if outages:
            for outage, body in self._connection.execute(_ABOUT, {"outages": list(self._ahead)}):
                self._ahead[outage].append(body)
        if 0 < len(facilities) <= _MOST_NAMED:
            found = self._connection.execute(_FACILITIES, {"codes": list(facilities)})
            self._facilities = dict(found.all())

    def find(self, kind: type[R], key: Key) -> R | None:
        if kind in (Outage, Notice) and (name := folded(key[0])) in self._ahead:
            return next((r for r in self._about(name) if type(r) is kind and r.key == key), None)
        if kind is Facility and key[0] in self._facilities:
            return cast(R, decode(self._facilities[key[0]]))
        if issubclass(kind, Booked):
            own = (schema.booked.c[name] == value for name, value in booked_key(kind, key).items())
            return next(iter(self._where(schema.booked, *own)), None)
        body = self._connection.scalar(_FIND[kind], dict(zip(HOMES[kind][1], key, strict=True)))
        return decode(body) if body else None

    def alike(self, kind: type[R], name: str) -> Iterable[R]:
        # A notice is filed under its outage alone.
        filed = name.partition("\t")[0] if kind is Notice else name
        if kind in (Outage, Notice) and filed in self._ahead:
            found = self._about(filed)
        else:
            table = schema.booked if issubclass(kind, Booked) else HOMES[kind][0]
            found = self._where(table, table.c.likeness == filed)
        return [record for record in found if type(record) is kind and likeness(record) == name]

    def revisions(self, latest: N) -> Iterable[N]:
        if isinstance(latest, GeneralAdvisory):
            return self._where(schema.advisories, schema.advisories.c.number == latest.number)
        story = story_of(self._connection, "outage", latest.key[-1])
        events = (event for entry in story for event in entry.events)
        return [e for e in events if isinstance(e, type(latest)) and e.key == latest.key]

    def facilities(self) -> Iterable[Facility]:
        return self._where(schema.facilities)

    def claims_citing(self, outage: str) -> Iterable[Claim]:
        if outage in self._ahead:
            return [record for record in self._about(outage) if isinstance(record, Claim)]
        return self._where(schema.claims, schema.claims.c.cited == outage)

    def records_on(self, facility: str, span: Span) -> Iterable[Notice | Claim]:
        claim = schema.claims.c
        overlapping = claim.facility == facility, claim.end > span.start, claim.start < span.end
        latest = schema.latest_whole.c
        limiting = latest.facility == facility, latest.until > span.start, latest.start < span.end
        notices = self._where(schema.latest_whole, *limiting)
        return [*notices, *self._where(schema.claims, *overlapping)]

    def booked_on(self, facility: str, span: Span, hotter_than: float = -273) -> list[Booked]:
        own = schema.booked.c
        overlapping = own.facility == facility, own.end > span.start, own.start < span.end
        return self._where(
            schema.booked, *overlapping, func.coalesce(own.celsius, 999) > hotter_than
        )

    def raised_states(self) -> Iterable[GeneralAdvisory]:
        return map(decode, self._connection.scalars(_RAISED).all())

    def history_reach(self, history: str, batch: str) -> Iterable[tuple[str, Period]]:
        part = schema.history_parts.c
        query = select(part.facility, part.start, part.end)
        rows = self._connection.execute(query.where(part.history == history, part.batch == batch))
        return [(code, Period(start, end)) for code, start, end in rows]

    def last_advisory_number(self) -> int:
        return highest(self._connection, schema.latest_advisories.c.number)

    def _about(self, outage: str) -> list[Any]:
        """Decoded on use, so that a damaged row fails its own commands and not their batch."""
        if outage not in self._decoded:
            self._decoded[outage] = list(map(decode, self._ahead[outage]))
        return self._decoded[outage]

    def _where(self, table: FromClause, *conditions: ColumnElement[bool]) -> list[Any]:
        return list(map(decode, self._connection.scalars(select(table.c.body).where(*conditions))))
