"""Which equipment is out together, and when."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import pairwise
from typing import Any, NamedTuple

from forewarn.network.equipment import EquipmentMap
from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.market.periods import (
    NEVER,
    Limit,
    Limits,
    Period,
    Span,
    between,
    lowest,
    without,
)
from forewarn.rules.market.values import read_instant
from forewarn.rules.vocabulary.network_outages import Outage

#: Those whose equipment is to be taken as out.
COUNTED = ("accepted", "approved", "reported")


class Out(NamedTuple):
    outage: Outage
    #: Of the branch table.
    rows: frozenset[int]
    #: Whole intervals, at 0 MW.
    spans: Limits


class Stretch(NamedTuple):
    """A period in which no outage starts or ends."""

    period: Period
    out: tuple[Out, ...]


def rows_of(out: Iterable[Out]) -> frozenset[int]:
    return frozenset().union(*(each.rows for each in out))


def taken_out(
    outage: Outage, sent: dict[str, Any], equipment: EquipmentMap, time: MarketTime
) -> Out:
    """`sent` is its last revision, which alone has its temporary restorations."""
    assert outage.period
    rows = equipment.rows_of(item for item in outage.equipment if item in equipment)
    whole = Period(outage.period.start, NEVER) if outage.open_ended else outage.period
    daily = outage.daily
    worked = time.each_day(daily.first, daily.until, outage.period) if daily else [whole]
    restored = [
        Period(read_instant(each["start"]), read_instant(each["end"]))
        for each in sent.get("restorations") or ()
    ]
    spans = without(lowest(Limit(x.start, x.end, Decimal(0)) for x in worked), restored)
    return Out(outage, frozenset(rows), time.cover_limits(spans))


def stretches(out: Sequence[Out], within: Span) -> Iterator[Stretch]:
    """In order of time, with those in which nothing is out."""
    changes: dict[datetime, list[tuple[bool, int]]] = {within.start: [], within.end: []}
    for place, each in enumerate(out):
        for span in between(each.spans, within.start, within.end) if each.rows else ():
            changes.setdefault(span.start, []).append((True, place))
            changes.setdefault(span.end, []).append((False, place))
    running: set[int] = set()
    for start, end in pairwise(sorted(changes)):
        for begins, place in changes[start]:
            (running.add if begins else running.remove)(place)
        yield Stretch(Period(start, end), tuple(out[place] for place in sorted(running)))
