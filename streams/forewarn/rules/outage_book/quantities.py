"""Unadjusted and capacity-adjusted outage quantities (§4.2.5, Appendix A).

They are worked out once for each stretch in which nothing changes, not for each interval.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from itertools import pairwise
from typing import Any, NamedTuple

from forewarn.errors import UnusableInput
from forewarn.rules.claims.claimable import claimable_limits
from forewarn.rules.market import wording
from forewarn.rules.market.periods import Span, between
from forewarn.rules.market.profile import Profile
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.base import folded
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.history import PastOutage
from forewarn.rules.vocabulary.outage_book import Booked, FacilityOutage, SiteTemperature
from forewarn.rules.vocabulary.registers import Facility

ZERO = Decimal(0)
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


class _Fact(NamedTuple):
    start: datetime
    end: datetime
    kind: str
    mw: Decimal = ZERO
    source: Any = None


def quantities(ledger: Ledger, span: Span, profile: Profile) -> Iterator[Step]:
    """Steps that cover the whole of `span`, which must lie on interval boundaries."""
    waiting = sorted(_facts(ledger, profile), key=lambda fact: fact.start, reverse=True)
    dated = {change.start for change in ledger.facility.changes}
    edges = {edge for fact in waiting for edge in fact[:2]} | dated
    facility = ledger.facility.on(span.start)
    running: list[_Fact] = []
    for start, end in pairwise(
        [span.start, *sorted(e for e in edges if span.start < e < span.end), span.end]
    ):
        while waiting and waiting[-1].start <= start:
            running.append(waiting.pop())
        running = [fact for fact in running if fact.end > start]
        if start in dated:
            facility = ledger.facility.on(start)
        if running:
            yield _step(start, end, facility, running)
        else:
            yield Step(
                start, end, facility, _credits(facility, None), ZERO, ZERO, ZERO, False, False
            )


def _facts(ledger: Ledger, profile: Profile) -> Iterator[_Fact]:
    for record in ledger.booked:
        if isinstance(record, FacilityOutage):
            kind = "metered" if record.sent_out else record.kind or ""
            yield from (_Fact(p.start, p.end, kind, p.mw, record) for p in record.counted)
        elif isinstance(record, SiteTemperature):
            if record.max_celsius > profile.hot_day_celsius:
                yield _Fact(record.start, record.end, "hot", source=record)
        elif not record.withdrawn:
            yield _Fact(record.start, record.end, record.kind)
    yield from (_Fact(p.start, p.end, f"past {p.kind}", p.mw) for p in ledger.past)
    for rank, p in enumerate(ledger.past_adjusted):
        yield _Fact(p.start, p.end, "adjusted", p.mw, (rank, p.kind))
    # A claim that came before its outage may spell it otherwise.
    notices = {spelt(n.outage): n for spelt in (folded, str) for n in ledger.notices}
    for claim in ledger.claims:
        if claim.status == "approved":
            yield _Fact(claim.start, claim.end, "claim", claim.mw, claim)
            cited = notices.get(claim.outage or "") or notices.get(folded(claim.outage or ""))
            limits = claimable_limits(profile.time, ledger.facility, cited)
            yield from (
                _Fact(x.start, x.end, "limit", x.limit_mw, claim)
                for x in between(limits, claim.start, claim.end)
            )


def _step(start: datetime, end: datetime, facility: Facility, running: list[_Fact]) -> Step:
    by_kind: dict[str, list[_Fact]] = {}
    for fact in running:
        by_kind.setdefault(fact.kind, []).append(fact)
    capacity, claims = facility.max_sent_out_mw, by_kind.get("claim", ())
    hot = by_kind["hot"][0].source if "hot" in by_kind else None
    forced = planned = consequential = ZERO
    if "contract_dispatch" not in by_kind:  # Clause 3.21.2A.
        # An approved late claim supersedes the Forced Outage that had been logged for it (§4.7).
        superseded_by = max((f.source.approved_at for f in claims if f.source.late), default=None)

        def standing(kind: str) -> Iterator[Decimal]:
            return (
                f.mw
                for f in by_kind.get(kind, ())
                if not superseded_by or f.source.reported_at > superseded_by
            )

        planned = sum((fact.mw for fact in by_kind.get("planned", ())), ZERO)
        consequential = (
            _consequential(capacity, claims, by_kind.get("limit", ())) if claims else ZERO
        )
        forced = sum(standing("forced"), ZERO)
        if "metered" in by_kind:
            # A reading shows the whole shortfall, so other outages count towards it (§4.2.5).
            short = capacity - min(standing("metered"), default=capacity)
            forced = max(forced, short - planned - consequential)
    # History and the book may both hold the same outage, so they are not added up.
    forced, planned, consequential = (
        max(booked, sum((fact.mw for fact in by_kind.get(f"past {kind}", ())), ZERO))
        for kind, booked in zip(_KINDS, (forced, planned, consequential), strict=True)
    )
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


def _imported(facts: list[_Fact]) -> tuple[Decimal, Decimal, Decimal]:
    latest = {fact.source[1]: fact.mw for fact in sorted(facts, key=lambda fact: fact.source)}
    forced, planned, consequential = (latest.get(kind, ZERO) for kind in _KINDS)
    return forced, planned, consequential


def _consequential(capacity: Decimal, claims: Sequence[_Fact], limits: Sequence[_Fact]) -> Decimal:
    """Claims against overlapping constraints are for the same MW, which count once."""
    limited = {fact.source.key for fact in limits}
    against = [fact.mw for fact in claims if fact.source.key in limited]
    others = sum((fact.mw for fact in claims if fact.source.key not in limited), ZERO)
    if not against:
        return others
    # System Management may have approved one claim for more than the limit takes.
    most = max(capacity - min(fact.mw for fact in limits), *against)
    return others + min(sum(against, ZERO), most)


def _credits(facility: Facility, hot: SiteTemperature | None) -> Decimal:
    if facility.kind == "intermittent" or not facility.capacity_credits:
        return ZERO
    if not hot:
        return facility.capacity_credits
    at_41, at_45 = facility.sent_out_41c_mw, facility.sent_out_45c_mw
    if not at_41 or at_45 is None:
        raise UnusableInput(
            f"{facility.facility} has no {'sent_out_45c_mw' if at_41 else 'sent_out_41c_mw'}, "
            f"which is needed for Trading Day {wording.day(hot.trading_day)}, "
            f"at {hot.max_celsius} °C"
        )
    return facility.capacity_credits * at_45 / at_41
