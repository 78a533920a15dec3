"""The model's ceilings for the outages on record, against the limits that are published."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from itertools import chain, pairwise
from typing import Any

from sqlalchemy import Connection

from forewarn.journal.views import advisories, queries
from forewarn.journal.views.outage_list import OutageList
from forewarn.journal.views.stories import last_sent
from forewarn.network.foresight import SolveFailed
from forewarn.proposals.overlaps import COUNTED, Out, Stretch, rows_of, stretches, taken_out
from forewarn.proposals.proposal import FORESEEN, Proposal, causes_of
from forewarn.proposals.solver import Ceiling, Solver
from forewarn.rules.market.periods import (
    NEVER,
    Limit,
    Limits,
    Period,
    Span,
    between,
    lowest,
    stricter,
    without,
)
from forewarn.rules.market.profile import Profile
from forewarn.rules.market.shared_limits import Members
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.network_outages import Outage, ReviseOutage
from forewarn.rules.vocabulary.statuses import FINAL

#: Ceilings are rounded to this.
_SAME_MW = Decimal("0.01")


class Comparison:
    """Everything is read from the store when it is made, so that no solve holds a transaction."""

    def __init__(
        self,
        connection: Connection,
        solver: Solver,
        now: datetime,
        profile: Profile,
        previewed: Sequence[Event] = (),
    ) -> None:
        """`previewed` is taken as sent, and its outage as approved. It narrows the period."""
        self._solver, self._now, time = solver, now, profile.time
        self._within = Period(time.floor(now), NEVER)
        live = OutageList(live_at=now, not_ended=True, status=COUNTED, order="changed")
        outages = {outage.outage: outage for outage in live.read(connection)}
        standing = advisories.notices_in(advisories.standing(connection, self._within))
        notices = {notice.key: notice for notice in standing}
        changed = previewed[0] if previewed and isinstance(previewed[0], Outage) else None
        if changed:
            both = (outages.pop(changed.outage, None), changed)
            spans = [
                Period(o.period.start, NEVER) if o.open_ended else o.period
                for o in both
                if o and o.period
            ]
            start = max(self._within.start, time.floor(min((x.start for x in spans), default=now)))
            self._within = Period(start, max([start, *(time.ceil(x.end) for x in spans)]))
            outages |= {changed.outage: changed} if changed.status not in FINAL else {}
            notices |= {each.key: each for each in previewed if isinstance(each, Notice)}
        self._only = changed
        named = (outage for outage in outages.values() if outage.equipment)
        self._out = [
            taken_out(o, {} if o is changed else last_sent(connection, o), solver.equipment, time)
            for o in named
        ]
        self._foreseen = [
            (outage, last_sent(connection, outage))
            for outage in outages.values()
            if outage.outage.startswith(FORESEEN) and not (outage.equipment or changed)
        ]
        self._notices: dict[str, list[Notice]] = defaultdict(list)
        for notice in notices.values():
            self._notices[notice.facility].append(_carried_on(notice, outages.get(notice.outage)))
        self._fleet = {unit.facility: unit for unit in queries.facilities(connection)}
        self._limits: dict[str, Limits] = {}
        #: False once it has run out of time.
        self.is_whole = True

    def proposals(self, until: float) -> list[Proposal]:
        """The soonest first, as far as it gets by that monotonic time."""
        found: dict[str, Proposal] = {}
        ceilings: list[tuple[Stretch, Ceiling]] = []
        unanswered: list[Span] = []
        self.is_whole, self._until = True, until

        def add(new: Proposal) -> None:
            old = found.get(new.key, new)
            outages = tuple(sorted({*old.outages, *new.outages}))
            found[new.key] = replace(old, periods=lowest(old.periods, new.periods), outages=outages)

        for proposal in self._unmapped():
            add(proposal)
        try:
            for stretch in stretches(self._out, self._within):
                start = stretch.period.start
                try:
                    for ceiling in self._solver.ceilings(rows_of(stretch.out), until):
                        ceilings.append((stretch, ceiling))
                        if periods := self._above(ceiling, stretch.period):
                            add(self._limit(ceiling, periods, stretch, found.values()))
                except SolveFailed as error:
                    unanswered.append(stretch.period)
                    named = tuple(each.outage.outage for each in stretch.out)
                    add(Proposal(kind="failed", outages=named, cause=str(error), start=start))
        except TimeoutError:
            self.is_whole = False
            return list(found.values())
        return [*found.values(), *self._lifts(ceilings, unanswered)]

    def _unmapped(self) -> Iterator[Proposal]:
        for outage, _, spans in self._out:
            for item in outage.equipment if spans and self._only in (None, outage) else ():
                if item not in self._solver.equipment:
                    start = spans[0].start
                    yield Proposal(
                        kind="unmapped", outages=(outage.outage,), cause=item, start=start
                    )

    def _above(self, ceiling: Ceiling, period: Period) -> Limits:
        """The ceiling, wherever the notices would let its facilities send out more."""
        members, highest = set(ceiling.facilities), ceiling.mw + _SAME_MW
        own = {code: between(self._published(code), period.start, period.end) for code in members}
        edges = {
            period.start,
            period.end,
            *(t for x in chain(*own.values()) for t in (x.start, x.end)),
        }

        def most(code: str, moment: datetime) -> Decimal:
            unit = self._fleet[code].on(moment)
            limits = (x.limit_mw for x in own[code] if x.start <= moment < x.end)
            return Decimal(0) if unit.retired else min([unit.max_sent_out_mw, *limits])

        above = lowest(
            Limit(start, end, ceiling.mw)
            for start, end in pairwise(sorted(edges))
            if sum(most(code, start) for code in members) > highest
        )
        shared = (x for notice in self._notices[ceiling.facilities[0]] for x in notice.shared)
        return without(
            above, (x for x in shared if members <= set(x.facilities) and x.limit_mw <= highest)
        )

    def _published(self, code: str) -> Limits:
        if code not in self._limits:
            waiting = self._only.asked.get(code, ()) if self._only else ()
            self._limits[code] = lowest(waiting, *(n.periods for n in self._notices[code]))
        return self._limits[code]

    def _limit(
        self, ceiling: Ceiling, periods: Limits, stretch: Stretch, known: Iterable[Proposal]
    ) -> Proposal:
        def is_enough(out: Iterable[Out]) -> bool:
            found = self._solver.ceilings(rows_of(out), self._until)
            return any(
                x.facilities == ceiling.facilities and abs(x.mw - ceiling.mw) <= _SAME_MW
                for x in found
            )

        # It is down to an earlier stretch's causes, or else to those that cannot be left out.
        earlier = (p.outages for p in known if p.facilities == ceiling.facilities)
        tries = ([each for each in stretch.out if each.outage.outage in named] for named in earlier)
        if not (causes := next(filter(is_enough, tries), None)):
            causes = sorted(stretch.out, key=lambda each: each.outage.outage)
            for one in causes.copy():
                if is_enough(rest := [each for each in causes if each is not one]):
                    causes = rest
        return Proposal(
            kind="limit",
            facilities=ceiling.facilities,
            periods=periods,
            outages=tuple(sorted(each.outage.outage for each in causes)),
            is_forced=any(each.outage.kind == "forced" for each in causes),
            cause=ceiling.cause,
            start=periods[0].start,
        )

    def _lifts(
        self, ceilings: list[tuple[Stretch, Ceiling]], unanswered: list[Span]
    ) -> Iterator[Proposal]:
        """For accepted proposals whose outages have since gone, or moved."""
        for outage, sent in self._foreseen:
            members, asked = _impacts_in(outage, sent)
            past, ahead = between(asked, end=self._within.start), between(asked, self._within.start)
            if not ahead or without(ahead, unanswered) != ahead:
                continue
            still = lowest(*(_left_of(ahead, outage, members, *each) for each in ceilings))
            if freed := stricter(ahead, than=still):
                yield Proposal(
                    kind="lift",
                    facilities=members,
                    periods=lowest(past, still),
                    outages=(outage.outage,),
                    start=freed[0].start,
                )


def _left_of(
    limits: Limits, foreseen: Outage, members: Members, stretch: Stretch, ceiling: Ceiling
) -> Limits:
    """What a ceiling still calls for of an accepted limit."""
    if set(ceiling.facilities).isdisjoint(members):
        return ()
    limits = between(limits, stretch.period.start, stretch.period.end)
    # A person may have set it below its ceiling, so it rises only once one of its causes has gone.
    has_eased = not causes_of(foreseen) <= {each.outage.outage for each in stretch.out}
    if has_eased and ceiling.facilities == members:
        return tuple(replace(x, limit_mw=max(x.limit_mw, ceiling.mw)) for x in limits)
    return limits


def _carried_on(notice: Notice, outage: Outage | None) -> Notice:
    """One with no end is published only so far ahead, but will be extended."""
    if not (outage and outage.open_ended and outage.period) or outage.daily:
        return notice
    horizon = outage.period.end
    return replace(
        notice,
        periods=tuple(replace(x, end=NEVER) if x.end == horizon else x for x in notice.periods),
        shared=tuple(replace(x, end=NEVER) if x.end == horizon else x for x in notice.shared),
    )


def _impacts_in(outage: Outage, sent: dict[str, Any]) -> tuple[tuple[str, ...], Limits]:
    """Its facilities and their limit, unless a person has made it into something else."""
    impacts = ReviseOutage.model_validate({k: v for k, v in sent.items() if k != "at"}).impacts
    groups = {tuple(sorted(each.facilities or [each.facility or ""])) for each in impacts}
    if len(groups) != 1 or not outage.period:
        return (), ()
    start, end = outage.period.start, NEVER if outage.open_ended else outage.period.end
    return groups.pop(), lowest(
        Limit(each.start or start, each.end or end, each.limit_mw)
        for each in impacts
        if each.limit_mw is not None
    )
