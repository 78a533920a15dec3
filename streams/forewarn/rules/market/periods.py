"""Arithmetic on MW limits over time. The cost follows the number of steps, not their length."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from decimal import Decimal
from heapq import heappop, heappush
from itertools import pairwise
from typing import Protocol

from forewarn.rules.market.values import MW, Time

#: The start of what has no start, and the end of what has no end.
BEGINNING = datetime(1900, 1, 1, tzinfo=UTC)
NEVER = datetime(9000, 1, 1, tzinfo=UTC)


class Span(Protocol):
    """Anything with a half-open period, `[start, end)`."""

    @property
    def start(self) -> datetime: ...
    @property
    def end(self) -> datetime: ...


@dataclass(frozen=True, slots=True)
class Period:
    start: Time
    end: Time


@dataclass(frozen=True, slots=True)
class Limit:
    start: Time
    end: Time
    limit_mw: MW


#: In time order, without overlaps, and with neighbours of equal limit joined.
Limits = tuple[Limit, ...]


def overlap(a: Span, b: Span) -> bool:
    return a.start < b.end and b.start < a.end


def extent(limits: Limits) -> Period:
    return Period(limits[0].start, limits[-1].end)


def lowest(*groups: Iterable[Limit]) -> Limits:
    """The lowest limit at each moment, from limits in any order."""
    waiting = sorted((limit for group in groups for limit in group), key=lambda x: x.start)
    if len(waiting) < 2:
        return tuple(waiting)
    edges = _edges(waiting)
    waiting.reverse()
    running: list[tuple[Decimal, datetime]] = []
    steps: list[Limit] = []
    for start, end in pairwise(edges):
        while waiting and waiting[-1].start <= start:
            limit = waiting.pop()
            heappush(running, (limit.limit_mw, limit.end))
        while running and running[0][1] <= start:
            heappop(running)
        if running:
            mw = running[0][0]
            if steps and steps[-1].end == start and steps[-1].limit_mw == mw:
                steps[-1] = Limit(steps[-1].start, end, mw)
            else:
                steps.append(Limit(start, end, mw))
    return tuple(steps)


def between(limits: Limits, start: datetime | None = None, end: datetime | None = None) -> Limits:
    cut = (
        Limit(max(x.start, start or x.start), min(x.end, end or x.end), x.limit_mw) for x in limits
    )
    return tuple(x for x in cut if x.start < x.end)


def side_by_side(a: Limits, b: Limits) -> Iterator[tuple[Period, Decimal | None, Decimal | None]]:
    """Each stretch that either covers, with the limit of each there, or None for no limit."""
    edges = _edges((*a, *b))
    rows = zip(pairwise(edges), _sample(a, edges), _sample(b, edges), strict=True)
    for (start, end), in_a, in_b in rows:
        if in_a is not None or in_b is not None:
            yield Period(start, end), in_a, in_b


def alongside(*each: Limits) -> Iterator[tuple[Period, tuple[Decimal | None, ...]]]:
    """As `side_by_side` for any number, over the stretches that the first covers."""
    edges = _edges(limit for limits in each for limit in limits)
    columns = zip(*(_sample(limits, edges) for limits in each), strict=True)
    for (start, end), values in zip(pairwise(edges), columns, strict=True):
        if values[0] is not None:
            yield Period(start, end), values


def stricter(a: Limits, than: Limits) -> Limits:
    """The parts of `a` where `than` has a higher limit, or none."""
    if not a:
        return ()
    return lowest(
        Limit(period.start, period.end, own)
        for period, own, other in side_by_side(a, than)
        if own is not None and (other is None or own < other)
    )


def without(limits: Limits, gaps: Iterable[Span]) -> Limits:
    # No limit is stricter than 0 MW, so nothing survives inside a gap.
    mask = lowest(Limit(gap.start, gap.end, Decimal(0)) for gap in gaps)
    return stricter(limits, than=mask) if mask else limits


def during(limits: Limits, spans: Iterable[Span]) -> Limits:
    return without(limits, without(limits, spans))


def _edges(limits: Iterable[Limit]) -> list[datetime]:
    return sorted({edge for limit in limits for edge in (limit.start, limit.end)})


def _sample(limits: Limits, edges: list[datetime]) -> Iterator[Decimal | None]:
    index = 0
    for moment in edges[:-1]:
        while index < len(limits) and limits[index].end <= moment:
            index += 1
        covered = index < len(limits) and limits[index].start <= moment
        yield limits[index].limit_mw if covered else None
