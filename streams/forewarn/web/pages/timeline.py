"""A line of effective limit for each facility, which opens into its outages."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import chain
from typing import Any, NamedTuple

from sqlalchemy import Connection

from forewarn.journal.views import ledgers
from forewarn.journal.views.advisories import notices_in
from forewarn.journal.views.briefs import Brief, Standing, effective, lowest_of
from forewarn.journal.views.queries import find
from forewarn.journal.views.stories import outage_as_known
from forewarn.rules.market.periods import (
    Limit,
    Limits,
    Period,
    Span,
    between,
    lowest,
    stricter,
    without,
)
from forewarn.rules.market.shared_limits import Members, by_members
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.network_outages import Constraint, Outage, Sharing
from forewarn.rules.vocabulary.registers import Facility
from forewarn.web.pages.frame import pager
from forewarn.web.pages.paging import Page
from forewarn.web.sessions import Visit

#: A line each, so that one page holds a market of this size.
_FACILITIES = 100
_SHARED = 10

Bars = list[tuple[str, Limit]]


class Lane(NamedTuple):
    """One constraint."""

    notice: Notice
    bars: Bars
    withdrawal_bars: Bars


class Line(NamedTuple):
    limits: Limits
    bars: Bars

    def limit_at(self, moment: datetime) -> Decimal | None:
        return limit_at(self.limits, moment)


class SharedRow(NamedTuple):
    """One outage's limit on one set of facilities."""

    outage: str
    members: Members
    line: Line
    next_to_bid: datetime


@dataclass(frozen=True)
class FacilityRow:
    unit: Facility
    limits: Limits
    #: Without what is simply a shared limit, which has a row of its own.
    bars: Bars
    #: Where it is under one.
    shared: Limits
    #: Only if it is limited in what it takes in.
    withdrawal: Line | None
    outages: int
    #: The first interval whose gate has not closed for this facility, and when it will.
    next_to_bid: datetime
    gate_closes: datetime
    #: After its own outages and its limit. Not known for the past.
    available_mw: Decimal | None
    #: Only for the one that is open.
    lanes: Page | None

    def limit_at(self, moment: datetime) -> Decimal | None:
        return limit_at(self.limits, moment)


@dataclass(frozen=True)
class Timeline:
    visit: Visit
    connection: Connection
    standing: Standing
    window: Period
    known_at: datetime | None = None

    def rows(self, fleet: Sequence[Facility]) -> Page:
        shown = pager(self.visit).of(fleet, "facilities", _FACILITIES)
        own = self.standing.briefs
        held = self.standing.perhaps_held()
        taken = None if self.known_at else ledgers.own_outages_at(self.connection, self.visit.now)
        rows = [self._row(unit, own[unit.facility], held, taken) for unit in shown.items]
        return replace(shown, items=rows)

    def shared_rows(self, fleet: Sequence[Facility]) -> Page:
        """Each once, however many of its members are among those."""
        groups: dict[tuple[str, Members], set[tuple[Any, ...]]] = defaultdict(set)
        numbers: dict[str, set[int]] = defaultdict(set)
        first, last = self.window.start.timestamp(), self.window.end.timestamp()
        for brief in (each for unit in fleet for each in self.standing.briefs[unit.facility]):
            for start, end, mw, members in brief.shared:
                if start < last and end > first:
                    groups[brief.outage, tuple(members)].add((start, end, mw))
                    numbers[brief.outage].add(brief.number)
        order = sorted(groups, key=lambda key: (min(groups[key]), key))
        shown = pager(self.visit).of(order, "shared", _SHARED)
        held = self.standing.perhaps_held() if groups else set()
        now = self.known_at or self.visit.now
        profile = self.visit.site.recorder.profiles.at(now)

        def row(reference: str, members: Members) -> SharedRow:
            limits = wanted = lowest_of(groups[reference, members], self.window)
            if numbers[reference] & held and (outage := self._outage(reference)):
                wanted = by_members((outage.sharing or Sharing()).wanted).get(members, ())
            line = Line(limits, _bars(limits, wanted, profile.first_open(now)))
            return SharedRow(reference, members, line, profile.next_to_bid(now))

        return replace(shown, items=[row(*key) for key in shown.items])

    def _row(
        self, unit: Facility, briefs: list[Brief], held: set[int], taken: dict[str, Decimal] | None
    ) -> FacilityRow:
        now = self.known_at or self.visit.now
        profile, unit = self.visit.site.recorder.profiles.at(now), unit.on(now)
        first_open = profile.first_open(now)
        next_to_bid = profile.next_to_bid(now, unit.gate_closure_minutes)
        span = Period(
            self.window.start,
            max(self.window.end, next_to_bid + profile.time.length_at(next_to_bid)),
        )
        limits = wanted = effective(briefs, span)
        special = [brief for brief in briefs if brief.outage]
        shared = lowest_of((step[:3] for brief in special for step in brief.shared), span)
        taken_in = free_to_take = _withdrawal(special, span)
        if doubtful := [brief for brief in briefs if brief.number in held] if held else []:
            free = [brief for brief in briefs if brief.number not in held]
            asked = list(map(self._wanted, notices_in(self.standing.whole(doubtful))))
            wanted = lowest(effective(free, span), *(each.periods for each in asked))
            free_to_take = lowest(_withdrawal(free, span), *(x.withdrawal_periods for x in asked))
        drawn, lanes = drawn_in(briefs, self.window), None
        if unit.facility == self.visit.request.query_params.get("open"):
            lanes = pager(self.visit).of(sorted(drawn, key=lambda b: (b.start, b.number)), "lanes")
            notices = notices_in(self.standing.whole(lanes.items))
            lanes = replace(lanes, items=[self._lane(each, first_open) for each in notices])
        gate = max(profile.gate_closure_minutes, unit.gate_closure_minutes or 0)
        available = None
        if taken is not None:
            left, limit = unit.max_sent_out_mw - taken.get(unit.facility, 0), limit_at(limits, now)
            available = max(Decimal(0), left if limit is None else min(left, limit))
        return FacilityRow(
            unit,
            limits,
            _bars(stricter(limits, than=shared) if shared else limits, wanted, first_open),
            shared,
            Line(taken_in, _bars(taken_in, free_to_take, first_open)) if taken_in else None,
            len(drawn),
            next_to_bid,
            next_to_bid - timedelta(minutes=gate),
            available,
            lanes,
        )

    def _lane(self, notice: Notice, first_open: datetime) -> Lane:
        wanted = self._wanted(notice)
        return Lane(
            notice,
            _bars(notice.periods, wanted.periods, first_open),
            _bars(notice.withdrawal_periods, wanted.withdrawal_periods, first_open),
        )

    def _wanted(self, notice: Notice) -> Constraint:
        outage = self._outage(notice.outage)
        return outage.wanted_of(notice.facility) if outage else Constraint()

    def _outage(self, reference: str) -> Outage | None:
        if self.known_at:
            return outage_as_known(self.connection, reference, self.known_at)
        return find(self.connection, Outage, reference)


def _withdrawal(briefs: Iterable[Brief], span: Span) -> Limits:
    return lowest_of((step for brief in briefs for step in brief.withdrawal), span)


def drawn_in(briefs: Iterable[Brief], window: Span) -> list[Brief]:
    first, last = window.start.timestamp(), window.end.timestamp()
    return [
        brief
        for brief in briefs
        if brief.start < last
        and (
            (not brief.withdrawal and brief.steps and brief.steps[0][1] > first)
            or any(s[0] < last and s[1] > first for s in chain(brief.steps, brief.withdrawal))
        )
    ]


def is_drawn(briefs: Iterable[Brief], window: Span) -> bool:
    return any(drawn_in([brief], window) for brief in briefs)


def held_in(notice: Notice, outage: Outage) -> Constraint:
    """A hold need not issue a notice, so it shows only against the outage's true times."""
    published, wanted = notice.constraint, outage.wanted_of(notice.facility)
    return Constraint() if wanted == published else published.beyond(wanted)


def limit_at(limits: Limits, moment: datetime) -> Decimal | None:
    return next((x.limit_mw for x in limits if x.start <= moment < x.end), None)


def _bars(published: Limits, wanted: Limits, first_open: datetime) -> Bars:
    held = () if wanted is published else stricter(published, than=wanted)
    rest = without(published, held)
    parts = {
        "held": held,
        "locked": between(rest, end=first_open),
        "open": between(rest, first_open),
    }
    return [(kind, limit) for kind, limits in parts.items() for limit in limits]
