"""Network outages as a list that is filtered, sorted and paged by the database."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

from sqlalchemy import (
    ColumnCollection,
    ColumnElement,
    Connection,
    Select,
    case,
    exists,
    func,
    or_,
    select,
    union_all,
)

from forewarn.journal.entries import decode
from forewarn.journal.storage import schema
from forewarn.journal.views.searching import holding
from forewarn.rules.market.actors import Actor
from forewarn.rules.market.periods import BEGINNING
from forewarn.rules.vocabulary.filters import has_words, words_of
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.registers import Facility

Order = Literal["lock", "start", "end", "changed", "reference"]

_own, _notices = schema.outages.c, schema.latest_advisories.c


def listed(outage: Outage) -> dict[str, Any]:
    """The columns that this list reads."""
    start = outage.period.start if outage.period else None
    words = " ".join((outage.outage, *outage.equipment, outage.description))
    return {
        "kind": outage.kind,
        "operator": (outage.operator_code or "").casefold(),
        "start": start,
        "first_limit": first_limit(outage),
        "changed_at": outage.changed_at,
        "facilities": "\t".join(("", *sorted(outage.named), "")),
        "words": words.casefold().replace("\0", " "),
    }


def first_limit(outage: Outage) -> datetime | None:
    """Or its start, if it limits nothing."""
    return outage.first_limit or (outage.period.start if outage.period else None)


@dataclass(frozen=True, kw_only=True)
class OutageList:
    """What is left empty does not narrow."""

    #: Those that have not ended by then, and those whose limits the lock keeps beyond it.
    live_at: datetime | None = None
    #: Without the second kind.
    not_ended: bool = False
    starting_before: datetime | None = None
    changed_since: datetime | None = None
    #: Only those that have had a notice, since no other is public.
    published: bool = False
    #: Only this Network Operator's.
    sender: Actor | None = None
    status: Collection[str] = ()
    kind: str | None = None
    facility: str | None = None
    search: str = ""
    #: To find a plant by its name.
    fleet: Sequence[Facility] = ()
    order: Order = "lock"
    #: For the order by lock.
    first_open: datetime = BEGINNING

    def count(self, connection: Connection) -> int:
        parts = self._parts(select(func.count()).select_from(schema.outages))
        return sum(connection.scalar(part) or 0 for part in parts)

    def read(self, connection: Connection, skip: int = 0, most: int | None = None) -> list[Outage]:
        # Without the bodies, which would make the sort several times as slow.
        keys = select(_own.outage, _own.first_limit, _own.start, _own.until, _own.changed_at)
        found = union_all(*self._parts(keys)).subquery().c
        page = select(found.outage).order_by(*self._order(found)).offset(skip).limit(most)
        bodies = select(_own.body).where(_own.outage.in_(page))
        return list(map(decode, connection.scalars(bodies.order_by(*self._order(_own)))))

    def _order(self, columns: ColumnCollection[str, Any]) -> list[Any]:
        has_locked = case((columns.first_limit >= self.first_open, 0), else_=1)
        orders: dict[Order, list[Any]] = {
            "lock": [has_locked, columns.first_limit.nulls_last()],
            "start": [columns.start.nulls_last()],
            "end": [columns.until.nulls_last()],
            "changed": [columns.changed_at.desc()],
            "reference": [],
        }
        return [*orders[self.order], columns.outage]

    def _parts(self, query: Select[Any]) -> list[Select[Any]]:
        """Queries that do not overlap, and that each have an index to go by."""
        query = self._where(query)
        if not self.live_at:
            return [query]
        running, held = _own.until > self.live_at, schema.holds.c
        still = exists().where(_notices.outage == held.outage, _notices.until > self.live_at)
        limiting = select(held.outage).where(held.until > self.live_at, still)
        ended = query.where(running.is_not(True), _own.outage.in_(limiting))
        return [query.where(running)] if self.not_ended else [query.where(running), ended]

    def _where(self, query: Select[Any]) -> Select[Any]:
        if self.starting_before:
            query = query.where(_own.start < self.starting_before)
        if self.changed_since:
            query = query.where(_own.changed_at >= self.changed_since)
        if self.published:
            query = query.where(exists().where(_notices.outage == _own.outage))
        if self.sender:
            query = query.where(_own.operator == (self.sender.operator or "").casefold())
        if self.status:
            query = query.where(_own.status.in_(self.status))
        if self.kind:
            query = query.where(_own.kind == self.kind)
        if self.facility:
            query = query.where(_names(self.facility))
        for word in words_of(self.search):
            plants = [unit.facility for unit in facilities_with(self.fleet, [word])]
            query = query.where(or_(holding([word], _own.words), *map(_names, plants[:200])))
        return query


def facilities_with(fleet: Iterable[Facility], words: Sequence[str]) -> list[Facility]:
    """By any code or name that each has had."""

    def names(unit: Facility) -> str:
        given = (unit.name, *(name for each in unit.changes for name in (each.code, each.name)))
        return " ".join((unit.facility, *filter(None, given)))

    return [unit for unit in fleet if has_words(names(unit), words)]


def _names(facility: str) -> ColumnElement[bool]:
    return _own.facilities.contains(f"\t{facility}\t", autoescape=True)
