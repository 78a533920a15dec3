"""Unadjusted and capacity-adjusted outage quantities (§4.2.5, Appendix A).

They are worked out once for each stretch in which nothing changes, not for each interval.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from forewarn.errors import MissingFigure
from forewarn.rules.claims.claimable import claimable_limits
from forewarn.rules.market import wording
from forewarn.rules.market.periods import Span, between, side_by_side
from forewarn.rules.market.profile import Profile
from forewarn.rules.market.values import ZERO
from forewarn.rules.outage_book.overlaps import Fact, Meet, Share, in_the_book
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.base import folded
from forewarn.rules.vocabulary.claims import Claim, as_limits
from forewarn.rules.vocabulary.history import PastOutage
from forewarn.rules.vocabulary.outage_book import Booked, FacilityOutage, SiteTemperature
from forewarn.rules.vocabulary.registers import Facility

_KINDS = ("forced", "planned", "consequential")


@dataclass(frozen=True)
class Ledger:
    """Everything that is on record about one facility, for some period."""

    facility: Facility
    booked: Sequence[Booked] = ()
    claims: Sequence[Claim] = ()
    notices: Sequence[Notice] = ()
    #: Imported history, on interval boundaries. Of the capacity-adjusted, the later prevails.
    past: Sequence[PastOutage] = ()
    past_adjusted: Sequence[PastOutage] = ()


class Step(NamedTuple):
    start: datetime
    end: datetime
    facility: Facility
    #: Capacity Credits, less on a hot day. None are counted for an Intermittent Generator.
    acc: Decimal
    ufo: Decimal
    upo: Decimal
    uco: Decimal
    #: The outages added up to more than the facility's capacity.
    capped: bool
    in_test: bool
    #: Forced, planned and consequential, as imported already capacity-adjusted.
    imported: tuple[Decimal, Decimal, Decimal] | None = None

    @property
    def available(self) -> Decimal:
        # An adjusted quantity is never more than the unadjusted one, so it bounds what was left.
        out = max(self.ufo + self.upo + self.uco, sum(self.imported or ()))
        return max(ZERO, self.facility.max_sent_out_mw - out)

    def adjusted(self) -> tuple[Decimal, Decimal, Decimal]:
        """Forced, planned and consequential."""
        if not self.imported:
            return self._derived()
        forced, planned, consequential = map(max, self._derived(), self.imported)
        return forced, planned, consequential

    def _derived(self) -> tuple[Decimal, Decimal, Decimal]:
        """Capacity without credits is used up in that order."""
        if not self.acc:
            return ZERO, ZERO, ZERO
        spare = self.facility.max_sent_out_mw - self.acc
        return (
            max(ZERO, self.ufo - max(ZERO, spare)),
            max(ZERO, self.upo - max(ZERO, spare - self.ufo)),
            max(ZERO, self.uco - max(ZERO, spare - self.ufo - self.upo)),
        )


def quantities(
    ledger: Ledger, span: Span, profile: Profile, meet: Meet = in_the_book
) -> Iterator[Step]:
    """Steps that cover the whole of `span`, which must lie on interval boundaries."""
    waiting = sorted(_facts(ledger, profile), key=lambda fact: fact.start, reverse=True)
    dated = {change.start for change in ledger.facility.changes}
    edges = {edge for fact in waiting for edge in fact[:2]} | dated
    facility = ledger.facility.on(span.start)
    running: list[Fact] = []
    for start, end in pairwise(
        [span.start, *sorted(e for e in edges if span.start < e < span.end), span.end]
    ):
        while waiting and waiting[-1].start <= start:
            running.append(waiting.pop())
        running = [fact for fact in running if fact.end > start]
        if start in dated:
            facility = ledger.facility.on(start)
        if running:
            yield _step(start, end, facility, running, meet)
        else:
            yield Step(
                start, end, facility, _credits(facility, None), ZERO, ZERO, ZERO, False, False
            )


def _facts(ledger: Ledger, profile: Profile) -> Iterator[Fact]:
    for record in ledger.booked:
        if isinstance(record, FacilityOutage):
            kind = "metered" if record.sent_out else record.kind or ""
            yield from (Fact(p.start, p.end, kind, p.mw, record) for p in record.counted)
        elif isinstance(record, SiteTemperature):
            if record.max_celsius > profile.hot_day_celsius:
                yield Fact(record.start, record.end, "hot", source=record)
        elif not record.withdrawn:
            yield Fact(record.start, record.end, record.kind)
    yield from (Fact(p.start, p.end, f"past {p.kind}", p.mw) for p in ledger.past)
    for rank, p in enumerate(ledger.past_adjusted):
        yield Fact(p.start, p.end, "adjusted", p.mw, (rank, p.kind))
    # A claim that came before its outage may spell it otherwise.
    notices = {spelt(n.outage): n for spelt in (folded, str) for n in ledger.notices}
    for claim in ledger.claims:
        cited = notices.get(claim.outage or "") or notices.get(folded(claim.outage or ""))
        yield from _claimed(ledger.facility, claim, cited, profile)


def _claimed(
    facility: Facility, claim: Claim, cited: Notice | None, profile: Profile
) -> Iterator[Fact]:
    for part, approval in claim.shares:
        limits = between(claimable_limits(profile.time, facility, cited), part.start, part.end)
        judged_on = approval.determined_on_mw or facility.on(claim.start).max_sent_out_mw
        for span, _, limit in side_by_side(as_limits([part]), limits):
            excess = max(ZERO, part.mw + (limit or ZERO) - judged_on) if approval.manual else ZERO
            yield Fact(
                span.start, span.end, "claim", part.mw, Share(claim, approval, limit, excess)
            )


def _step(
    start: datetime, end: datetime, facility: Facility, running: list[Fact], meet: Meet
) -> Step:
    by_kind: dict[str, list[Fact]] = {}
    for fact in running:
        by_kind.setdefault(fact.kind, []).append(fact)
    capacity = facility.max_sent_out_mw
    hot = by_kind["hot"][0].source if "hot" in by_kind else None
    forced, planned, consequential = meet(capacity, by_kind)
    ufo = min(forced, capacity)
    upo = min(planned, capacity - ufo)
    uco = min(consequential, capacity - ufo - upo)
    capped = forced + planned + consequential > capacity
    return Step(
        start,
        end,
        facility,
        _credits(facility, hot),
        ufo,
        upo,
        uco,
        capped,
        "commissioning_test" in by_kind,
        _imported(by_kind["adjusted"]) if "adjusted" in by_kind else None,
    )


def _imported(facts: list[Fact]) -> tuple[Decimal, Decimal, Decimal]:
    latest = {fact.source[1]: fact.mw for fact in sorted(facts, key=lambda fact: fact.source)}
    forced, planned, consequential = (latest.get(kind, ZERO) for kind in _KINDS)
    return forced, planned, consequential


def _credits(facility: Facility, hot: SiteTemperature | None) -> Decimal:
    if facility.kind == "intermittent" or not facility.capacity_credits:
        return ZERO
    if not hot:
        return facility.capacity_credits
    at_41, at_45 = facility.sent_out_41c_mw, facility.sent_out_45c_mw
    if not at_41 or at_45 is None:
        raise MissingFigure(
            f"{facility.facility} has no {'sent_out_45c_mw' if at_41 else 'sent_out_41c_mw'}, "
            f"which is needed for Trading Day {wording.day(hot.trading_day)}, "
            f"at {hot.max_celsius} °C"
        )
    return facility.capacity_credits * at_45 / at_41
