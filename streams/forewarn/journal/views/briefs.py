"""The advisories that stand, in brief, so that the board need not read each one whole."""

import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from decimal import Decimal
from itertools import starmap
from operator import itemgetter
from typing import Any, NamedTuple

import orjson
from sqlalchemy import Connection, func, select

from forewarn.journal.storage import schema
from forewarn.journal.views.advisories import latest, standing
from forewarn.rules.market.periods import NEVER, Limit, Limits, Period, Span, lowest
from forewarn.rules.market.shared_limits import SharedLimit
from forewarn.rules.vocabulary.advisories import AnyAdvisory, Notice

_latest = schema.latest_advisories.c
#: A group's briefs in one piece, since thousands are much slower to read one by one.
JOINED = func.aggregate_strings(_latest.brief, ",")


class Brief(NamedTuple):
    """Times are in seconds since 1970."""

    number: int
    start: int
    end: int | None
    states: list[str]
    #: Each a start, an end and a limit.
    steps: list[list[Any]]
    #: Only a notice with a shared or a withdrawal limit has these three.
    outage: str = ""
    #: Each a step, and then its members.
    shared: Sequence[list[Any]] = ()
    withdrawal: Sequence[list[Any]] = ()


def brief_of(advisory: AnyAdvisory) -> str:
    """As it is stored."""
    periods = advisory.periods if isinstance(advisory, Notice) else ()
    end = _seconds(advisory.end) if advisory.end else None
    brief: list[object] = [advisory.number, _seconds(advisory.start), end, advisory.reach.states]
    brief.append(list(map(_step, periods)))
    if isinstance(advisory, Notice) and (advisory.shared or advisory.withdrawal_periods):
        shared = [[*_step(step), step.facilities] for step in advisory.shared]
        brief += advisory.outage, shared, list(map(_step, advisory.withdrawal_periods))
    return json.dumps(brief)


def briefs_in(joined: str) -> Iterable[Brief]:
    """Reads a value of `JOINED`."""
    return starmap(Brief, orjson.loads(f"[{joined}]"))


def _step(step: Limit | SharedLimit) -> list[float]:
    return [_seconds(step.start), _seconds(step.end), float(step.limit_mw)]


class Standing:
    """Those that have not ended by some time, as they are now or as they were known."""

    def __init__(self, connection: Connection, since: datetime, known_at: datetime | None) -> None:
        self._connection, self._since, self._known_at = connection, since, known_at
        self._whole: dict[int, AnyAdvisory] = {}
        #: By facility. The general advisories are under None.
        self.briefs: dict[str | None, list[Brief]] = defaultdict(list)
        rows: Sequence[Sequence[Any]]
        if known_at:
            self._whole = {
                a.number: a for a in standing(connection, Period(since, NEVER), known_at)
            }
            rows = [(getattr(a, "facility", None), brief_of(a)) for a in self._whole.values()]
        else:
            # By the bare column, SQLite would walk its index through all that have ever stood.
            facility = _latest.facility.concat("")
            query = select(facility, JOINED)
            rows = connection.execute(query.where(_latest.until > since).group_by(facility)).all()
        for code, joined in rows:
            self.briefs[code] += briefs_in(joined)

    def whole(self, briefs: Sequence[Brief]) -> list[AnyAdvisory]:
        if missing := [brief.number for brief in briefs if brief.number not in self._whole]:
            self._whole |= {each.number: each for each in latest(self._connection, missing)}
        return [self._whole[brief.number] for brief in briefs]

    def perhaps_held(self) -> set[int]:
        """The numbers of the notices that the lock may be keeping stricter than their outages."""
        if self._known_at:
            return set(self._whole)
        holds = schema.holds.c
        query = select(_latest.number).where(
            holds.until > self._since,
            holds.outage == _latest.outage,
            holds.facility == _latest.facility,
        )
        return set(self._connection.scalars(query))


def effective(briefs: Iterable[Brief], span: Span) -> Limits:
    """The lowest of their limits in a period."""
    return lowest_of([step for brief in briefs for step in brief.steps], span)


def lowest_of(steps: Iterable[Sequence[Any]], span: Span) -> Limits:
    first, last = _seconds(span.start), _seconds(span.end)
    # Steps of one MW are joined as plain numbers first, which leaves few for the exact arithmetic.
    runs: dict[float, list[list[int]]] = defaultdict(list)
    for start, end, mw in sorted(steps, key=itemgetter(0)):
        if start >= last:
            break
        own = runs[mw]
        if not own or start > own[-1][1]:
            if end > first:
                own.append([start, end])
        elif end > own[-1][1]:
            own[-1][1] = end
    kept: list[tuple[int, int]] = []
    limits = []
    for mw in sorted(runs):
        for start, end in ((max(first, a), min(last, b)) for a, b in runs[mw]):
            if not any(a <= start and end <= b for a, b in kept):
                kept.append((start, end))
                limits.append(Limit(_moment(start), _moment(end), Decimal(repr(mw))))
    return lowest(limits)


def _seconds(moment: datetime) -> int:
    return int(moment.timestamp())


def _moment(seconds: int) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)
