"""A line of effective limit for each facility, which opens into its outages."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from sqlalchemy import Connection

from forewarn.journal.views import ledgers
from forewarn.journal.views.advisories import notices_in
from forewarn.journal.views.briefs import Brief, Standing, effective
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
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.registers import Facility
from forewarn.web.pages.frame import pager
from forewarn.web.pages.paging import Page
from forewarn.web.sessions import Visit

#: A line each, so that one page holds a market of this size.
_FACILITIES = 100

Bars = list[tuple[str, Limit]]


class Lane(NamedTuple):
    """One constraint."""

    notice: Notice
    bars: Bars


@dataclass(frozen=True)
class FacilityRow:
    unit: Facility
    limits: Limits
    bars: Bars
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

    def _row(
        self, unit: Facility, briefs: list[Brief], held: set[int], taken: dict[str, Decimal] | None
    ) -> FacilityRow:
        now = self.known_at or self.visit.now
        profile, unit = self.visit.site.recorder.profiles.at(now), unit.on(now)
        first_open = profile.first_open(now)
        next_to_bid = profile.next_to_bid(now, unit.gate_closure_minutes)
        span = Period(self.window.start, max(self.window.end, next_to_bid + profile.time.interval))
        limits = wanted = effective(briefs, span)
        if doubtful := [brief for brief in briefs if brief.number in held] if held else []:
            free = effective((brief for brief in briefs if brief.number not in held), span)
            wanted = lowest(free, *map(self._wanted, notices_in(self.standing.whole(doubtful))))
        drawn, lanes = drawn_in(briefs, self.window), None
        if unit.facility == self.visit.request.query_params.get("open"):
            lanes = pager(self.visit).of(sorted(drawn, key=lambda b: (b.start, b.number)), "lanes")
            notices = notices_in(self.standing.whole(lanes.items))
            own = [Lane(n, _bars(n.periods, self._wanted(n), first_open)) for n in notices]
            lanes = replace(lanes, items=own)
        gate = max(profile.gate_closure_minutes, unit.gate_closure_minutes or 0)
        available = None
        if taken is not None:
            left, limit = unit.max_sent_out_mw - taken.get(unit.facility, 0), limit_at(limits, now)
            available = max(Decimal(0), left if limit is None else min(left, limit))
        return FacilityRow(
            unit,
            limits,
            _bars(limits, wanted, first_open),
            len(drawn),
            next_to_bid,
            next_to_bid - timedelta(minutes=gate),
            available,
            lanes,
        )

    def _wanted(self, notice: Notice) -> Limits:
        if self.known_at:
            outage = outage_as_known(self.connection, notice.outage, self.known_at)
        else:
            outage = find(self.connection, Outage, notice.outage)
        return outage.wanted(notice.facility) if outage else ()


def drawn_in(briefs: Iterable[Brief], window: Span) -> list[Brief]:
    first, last = window.start.timestamp(), window.end.timestamp()
    return [
        brief
        for brief in briefs
        if brief.steps
        and brief.start < last
        and (brief.steps[0][1] > first or any(s[0] < last and s[1] > first for s in brief.steps))
    ]


def is_drawn(briefs: Iterable[Brief], window: Span) -> bool:
    return any(drawn_in([brief], window) for brief in briefs)


def held_in(notice: Notice, outage: Outage) -> Limits:
    """A hold need not issue a notice, so it shows only against the outage's true times."""
    wanted = outage.wanted(notice.facility)
    return () if wanted == notice.periods else stricter(notice.periods, than=wanted)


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
