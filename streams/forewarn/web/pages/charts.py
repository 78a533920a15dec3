"""Where things go in the timeline and the limit chart, as percentages for SVG."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from typing import NamedTuple
from zoneinfo import ZoneInfo

from sqlalchemy import Connection

from forewarn.journal.views.advisories import effective_limits
from forewarn.journal.views.queries import find
from forewarn.journal.views.stories import outage_as_known
from forewarn.rules.market.periods import (
    NEVER,
    Limit,
    Limits,
    Period,
    Span,
    between,
    stricter,
    without,
)
from forewarn.rules.market.profile import Profile
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.registers import Facility

_TICK_HOURS = (1, 2, 3, 6, 12, 24, 48, 96, 168, 336, 1008)


@dataclass(frozen=True)
class Axis:
    window: Period
    zone: ZoneInfo

    def x(self, moment: datetime) -> float:
        start, end = self.window.start, self.window.end
        return round(100 * (min(max(moment, start), end) - start) / (end - start), 3)

    def width(self, span: Span) -> float:
        return round(self.x(span.end) - self.x(span.start), 3)

    def shows(self, moment: datetime) -> bool:
        return self.window.start <= moment <= self.window.end

    def ticks(self) -> list[tuple[float, str]]:
        start, hour = self.window.start, timedelta(hours=1)
        length = (self.window.end - start) // hour
        step = next((hours for hours in _TICK_HOURS if length <= 9 * hours), _TICK_HOURS[-1])
        first = start - timedelta(minutes=start.astimezone(self.zone).minute)
        found = []
        for moment in (first + n * hour for n in range(1, length + 2)):
            local = moment.astimezone(self.zone)
            if (local.toordinal() * 24 + local.hour) % step == 0 and 3 < self.x(moment) < 97:
                label = f"{local:%H:%M}" if local.hour else f"{local.day} {local:%b}"
                found.append((self.x(moment), label))
        return found


class Lane(NamedTuple):
    """One constraint, cut into what is open, locked and held."""

    notice: Notice
    bars: list[tuple[str, Limit]]
    held: Limits


@dataclass(frozen=True)
class FacilityRow:
    facility: str
    label: str
    lanes: list[Lane]
    #: The effective limit from the present interval on.
    limits: Limits
    #: The first interval whose gate has not closed for this facility.
    next_to_bid: datetime

    def limit_at(self, moment: datetime) -> Decimal | None:
        return next((x.limit_mw for x in self.limits if x.start <= moment < x.end), None)


def facility_rows(
    connection: Connection,
    notices: list[Notice],
    profile: Profile,
    now: datetime,
    known_at: datetime | None = None,
) -> list[FacilityRow]:
    by_facility: dict[str, list[Notice]] = defaultdict(list)
    for notice in notices:
        by_facility[notice.facility].append(notice)
    rows = []
    for code, own in sorted(by_facility.items()):
        facility = find(connection, Facility, code)
        lanes = [lane(connection, notice, profile.first_open(now), known_at) for notice in own]
        limits = effective_limits(own, Period(min(notice.start for notice in own), NEVER))
        next_to_bid = profile.next_to_bid(now, facility.gate_closure_minutes if facility else None)
        rows.append(
            FacilityRow(
                code, facility.on(now).label if facility else code, lanes, limits, next_to_bid
            )
        )
    return rows


def lane(
    connection: Connection, notice: Notice, first_open: datetime, known_at: datetime | None = None
) -> Lane:
    if known_at:
        outage = outage_as_known(connection, notice.outage, known_at)
    else:
        outage = find(connection, Outage, notice.outage)
    # A hold need not issue a notice, so it shows only against the outage's true times.
    held = stricter(notice.periods, than=outage.wanted(notice.facility) if outage else ())
    rest = without(notice.periods, held)
    parts = {
        "held": held,
        "locked": between(rest, end=first_open),
        "open": between(rest, first_open),
    }
    return Lane(notice, [(kind, x) for kind, limits in parts.items() for x in limits], held)
