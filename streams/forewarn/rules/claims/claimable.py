"""How many MW a constraint lets a facility claim in each interval (§4.1.4)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from decimal import Decimal
from typing import Self

from forewarn.rules.market import wording
from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.market.periods import Limit, Limits, Span, between, lowest, side_by_side
from forewarn.rules.state.context import Context
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.base import Key
from forewarn.rules.vocabulary.claims import Claim, Portion, as_limits, as_portions
from forewarn.rules.vocabulary.registers import Facility


def claimable_limits(time: MarketTime, facility: Facility, notice: Notice | None) -> Limits:
    """The published limits, widened by the gate-closure and restart allowances."""
    if not notice:
        return ()
    limits = time.on_boundaries(lowest(notice.periods, notice.gate_closure_allowance))
    # A participant may rely on the restart time in its notice, even if the register has changed.
    restart = timedelta(minutes=max(notice.restart_minutes, facility.restart_minutes))
    restarts = (
        replace(limit, end=time.ceil(limit.end + restart))
        for limit in limits
        if limit.limit_mw == 0
    )
    return lowest(limits, restarts)


@dataclass(frozen=True)
class Room:
    """What is left to claim: an approved claim raises the limit under it by its MW."""

    capacity: Decimal
    limits: Limits
    is_shared: bool = False

    def after(self, portions: Iterable[Portion]) -> Self:
        raised = lowest(
            Limit(period.start, period.end, limit + (taken or 0))
            for period, limit, taken in side_by_side(self.limits, as_limits(portions))
            if limit is not None
        )
        return replace(self, limits=raised, is_shared=True)

    def over(self, span: Span) -> list[Portion]:
        """The MW that can be claimed throughout a period, with 0 where nothing can."""
        floor = lowest(between(self.limits, span.start, span.end), _as_limits(span, self.capacity))
        return [Portion(x.start, x.end, self.capacity - x.limit_mw) for x in floor]

    def fits(self, claim: Claim, part: Span | None = None) -> bool:
        asked = as_limits(claim.asked)
        return all(
            left.mw >= each.limit_mw
            for each in (between(asked, part.start, part.end) if part else asked)
            for left in self.over(each)
        )

    def trim(self, portions: Sequence[Portion], where: Iterable[Span]) -> tuple[Portion, ...]:
        """Those portions, cut down to the room in some periods, and left alone elsewhere."""
        own = as_limits(portions)
        inside = (x for span in where for x in between(own, span.start, span.end))
        return as_portions(own, *(as_limits(self.over(x)) for x in inside))

    def offer(self, claim: Claim) -> tuple[Portion, ...]:
        """The claim trimmed to what matches."""
        return self.trim(claim.asked, [claim])

    def differences(self, context: Context, claim: Claim) -> str:
        return wording.listed(
            [
                f"{f'only {wording.mw(p.mw)}' if p.mw else 'nothing'} can be claimed for "
                f"{wording.period(p, context.zone)}"
                for p in self.over(claim)
                if p.mw < claim.mw
            ]
        )


def room_under(context: Context, facility: Facility, notice: Notice, apart_from: Key = ()) -> Room:
    """What the claims already approved against a constraint have left."""
    room = Room(facility.max_sent_out_mw, claimable_limits(context.time, facility, notice))
    for claim in context.claims_against(notice.outage, notice.facility):
        if claim.key != apart_from and (counted := claim.counted):
            room = room.after(counted)
    return room


def with_allowance(context: Context, notice: Notice, allowance: Limits) -> Notice:
    """With the MW that a claim could have in those intervals, as one would be judged."""
    notice = replace(notice, gate_closure_allowance=allowance)
    if not (allowance and context.has(Ruling.ALLOWANCE_IN_MW)):
        return notice

    def claimable(span: Span) -> Limits:
        facility = context.facility(notice.facility, span.start)
        room = Room(facility.max_sent_out_mw, claimable_limits(context.time, facility, notice))
        return as_limits(room.over(span))

    return replace(notice, allowance_claimable=as_portions(*map(claimable, allowance)))


def _as_limits(span: Span, mw: Decimal) -> Limits:
    return (Limit(span.start, span.end, mw),)
