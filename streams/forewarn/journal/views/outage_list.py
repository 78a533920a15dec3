"""Network outages as a list that is filtered, sorted and paged by the database."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

from sqlalchemy import ColumnElement, Connection, Select, case, exists, func, or_, select, union_all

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
        return connection.scalar(self._where(select(func.count()).select_from(schema.outages))) or 0

    def read(self, connection: Connection, skip: int = 0, most: int | None = None) -> list[Outage]:
        # Without the bodies, which would make the sort several times as slow.
        query = self._where(select(_own.outage)).order_by(*self._order(), _own.outage)
        page = query.offset(skip).limit(most)
        bodies = select(_own.body).where(_own.outage.in_(page))
        return list(map(decode, connection.scalars(bodies.order_by(*self._order(), _own.outage))))

    def _order(self) -> list[Any]:
        has_locked = case((_own.first_limit >= self.first_open, 0), else_=1)
        orders: dict[Order, list[Any]] = {
            "lock": [has_locked, _own.first_limit.nulls_last()],
            "start": [_own.start.nulls_last()],
            "end": [_own.until.nulls_last()],
            "changed": [_own.changed_at.desc()],
            "reference": [],
        }
        return orders[self.order]

    def _where(self, query: Select[Any]) -> Select[Any]:
        if self.live_at and self.not_ended:
            query = query.where(_own.until > self.live_at)
        elif self.live_at:
            running = select(_own.outage).where(_own.until > self.live_at).correlate(None)
            held = schema.holds.c
            still = exists().where(_notices.outage == held.outage, _notices.until > self.live_at)
            limiting = select(held.outage).where(held.until > self.live_at, still)
            query = query.where(_own.outage.in_(union_all(running, limiting)))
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
        return query.correlate(None)


def facilities_with(fleet: Iterable[Facility], words: Sequence[str]) -> list[Facility]:
    """By any code or name that each has had."""

    def names(unit: Facility) -> str:
        given = (unit.name, *(name for each in unit.changes for name in (each.code, each.name)))
        return " ".join((unit.facility, *filter(None, given)))

    return [unit for unit in fleet if has_words(names(unit), words)]


def _names(facility: str) -> ColumnElement[bool]:
    return _own.facilities.contains(f"\t{facility}\t", autoescape=True)
