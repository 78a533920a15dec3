"""Which facilities and Trading Days a late change leaves to be recalculated (§4.6)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from forewarn.rules.claims.time_limits import first_day_in_time
from forewarn.rules.market import wording
from forewarn.rules.market.periods import BEGINNING, NEVER, Period, Span, side_by_side
from forewarn.rules.outage_book.generator_outages import changes
from forewarn.rules.state.context import Context
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.claims import Claim, Portion, as_limits
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.history import History
from forewarn.rules.vocabulary.outage_book import (
    FacilityOutage,
    FacilityPeriod,
    Recalculation,
    SiteTemperature,
)
from forewarn.rules.vocabulary.registers import Facility

_FIGURES = (
    "kind",
    "max_sent_out_mw",
    "capacity_credits",
    "sent_out_41c_mw",
    "sent_out_45c_mw",
    "loss_factor",
    "commercial_operation",
    "retired",
    "acknowledged_liquid_mw",
    "acknowledged_non_liquid_mw",
)


def recalculations(context: Context, events: Sequence[Event]) -> Iterator[Recalculation]:
    touched = [change for event in events for change in _touched(context, event)]
    if not touched:
        return
    time = context.time
    in_time_from = time.start_of(first_day_in_time(context))
    days: dict[tuple[str, str], list[tuple[date, date]]] = defaultdict(list)
    for whose, span in sorted(_by_owner(context, touched), key=lambda change: change[1].start):
        if span.start < in_time_from:
            first = time.trading_day(span.start)
            last = time.trading_day(min(span.end, in_time_from) - timedelta(microseconds=1))
            if days[whose] and first <= days[whose][-1][1] + timedelta(days=1):
                first, before = days[whose].pop()
                last = max(last, before)
            days[whose].append((first, last))
    for (code, owner), runs in sorted(days.items()):
        for first, last in runs:
            which = (
                f"Days {wording.day(first)} to {wording.day(last)}"
                if first < last
                else f"Day {wording.day(first)}"
            )
            yield Recalculation(
                facility=code,
                participant=owner,
                first_day=first,
                last_day=last,
                reason=f"The figures of {code} may have changed for Trading {which}, "
                "after the deadline. What was worked out from them needs recalculating (§4.6).",
            )


def _by_owner(
    context: Context, touched: list[tuple[str, Span]]
) -> Iterator[tuple[tuple[str, str], Period]]:
    for code, span in touched:
        for owner, parts in context.registered(code).owners(span).items():
            yield from (((code, owner), part) for part in parts)


def _touched(context: Context, event: Event) -> Iterator[tuple[str, Span]]:
    state = context.state
    match event:
        case FacilityOutage(facility=str(code)):
            last = state.get(FacilityOutage, *event.key)
            yield from ((code, span) for span in changes(last, event))
        case Claim():
            yield from _claim_changes(context, state.get(Claim, *event.key), event)
        case History() if context.has(Ruling.HISTORY_RECALCULATED):
            for each in (state.get(History, *event.key), event):
                reach = state.history_reach(each.history, each.batch) if each and each.batch else {}
                yield from (item for item in reach.items() if state.get(Facility, item[0]))
        case SiteTemperature():
            hot = context.profile.hot_day_celsius
            before = state.get(SiteTemperature, *event.key)
            if (event.max_celsius > hot) != bool(before and before.max_celsius > hot):
                yield event.facility, event
        case FacilityPeriod() if event != (was := state.get(FacilityPeriod, *event.key)):
            yield from ((event.facility, span) for span in (was, event) if span)
        case Facility() if old := state.get(Facility, *event.key):
            for span in _standing_changes(old, event):
                is_dated = span.start != BEGINNING
                parts = [span] if is_dated else _with_outages(context, event.facility, span)
                yield from ((event.facility, part) for part in parts)


def _claim_changes(
    context: Context, last: Claim | None, claim: Claim
) -> Iterator[tuple[str, Span]]:
    versions = [each for each in (last, claim) if each and each.shares]
    if not context.has(Ruling.APPROVAL_OUTLASTS):
        terms = {(c.facility, c.start, c.end, c.mw, c.late and c.approved_at) for c in versions}
        yield from ((c.facility, c) for c in versions if len(terms) == len(versions))
        return
    # MW that count on the same terms before and after have not changed.
    by_terms: dict[tuple[str, object], tuple[list[Portion], list[Portion]]] = {}
    for each in versions:
        for part, approval in each.shares:
            same = each.facility, (each.outage, approval.late, frozenset(approval.replaces))
            by_terms.setdefault(same, ([], []))[each is claim].append(part)
    for (code, _), (was, now) in by_terms.items():
        pairs = side_by_side(as_limits(was), as_limits(now))
        yield from ((code, span) for span, one, other in pairs if one != other)


def _standing_changes(old: Facility, new: Facility) -> Iterator[Period]:
    edges = sorted({BEGINNING, *(change.start for change in (*old.changes, *new.changes))})
    for start, end in zip(edges, [*edges[1:], NEVER], strict=True):
        if any(getattr(old.on(start), name) != getattr(new.on(start), name) for name in _FIGURES):
            yield Period(start, end)


def _with_outages(context: Context, code: str, span: Period) -> Iterator[Period]:
    """A change for all time has no first day, so only the days with an outage are named."""
    _, claims = context.state.records_on(code, span)
    outages = (r for r in context.state.booked_on(code, span) if isinstance(r, FacilityOutage))
    counted: list[Span] = [
        *(p for c in claims for p in c.counted),
        *(p for o in outages for p in o.counted),
    ]
    for each in counted:
        if (start := max(each.start, span.start)) < (end := min(each.end, span.end)):
            yield Period(start, end)
