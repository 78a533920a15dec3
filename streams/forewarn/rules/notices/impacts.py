"""From a revision's impacts, or the impact register, to the limits that it asks for."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, pairwise
from typing import NamedTuple, Self

from forewarn.rules.market.periods import (
    BEGINNING,
    NEVER,
    Limit,
    Limits,
    Period,
    Span,
    between,
    lowest,
    without,
)
from forewarn.rules.market.shared_limits import (
    Shared,
    SharedLimit,
    alone,
    as_shared,
    by_members,
    members_of,
    shared_by,
)
from forewarn.rules.market.values import WATT
from forewarn.rules.state.context import Context
from forewarn.rules.state.spelling import first_code
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.findings import Concern, Flag, Refusal
from forewarn.rules.vocabulary.network_outages import (
    Daily,
    Impact,
    Outage,
    ReviseOutage,
    Sharing,
    Terms,
    Withdrawal,
)
from forewarn.rules.vocabulary.registers import Equipment, Facility, equipment_key
from forewarn.rules.vocabulary.statuses import FINAL


def terms_of(context: Context, revision: ReviseOutage) -> tuple[Terms, list[Flag]]:
    """The impacts on each known facility that the revision names, and what it could not place."""
    impacts, unregistered = _impacts(context, revision)
    whole = Period(revision.start or BEGINNING, revision.end or NEVER)
    fleet = {code: context.state.get(Facility, code) for each in impacts for code in each.codes}
    placed = {
        code: unit for code, unit in fleet.items() if unit and not unit.is_retired_throughout(whole)
    }
    restorations = tuple(Period(each.start, each.end) for each in revision.restorations)
    terms = placed_on(placed, impacts, whole, restorations)
    unknown = [code for code, unit in fleet.items() if not unit]
    if revision.impacts:  # The register's rows for a retired facility are nobody's slip.
        unknown += (f"{c} (retired)" for c, unit in fleet.items() if unit and c not in placed)
    not_storage = {
        each.codes[0]
        for each in impacts
        if each.withdrawal_limit_mw is not None and each.codes[0] in placed
    }.difference(terms.withdrawal)
    unplaced = []
    if unknown:
        unplaced.append(f"names unregistered facilities: {', '.join(unknown)}")
    if not_storage:
        names = ", ".join(sorted(not_storage))
        unplaced.append(f"limits the withdrawal of what is not registered as storage: {names}")
    problems: dict[Concern, str] = {"unknown_facility": ", and ".join(unplaced)} if unplaced else {}
    if unregistered:
        names = ", ".join(unregistered)
        problems["no_impact"] = f"names equipment that is not in the impact register: {names}"
    elif not impacts:
        problems["no_impact"] = "names neither impacts nor equipment"
    flags = [
        Flag(
            concern=concern,
            outage=revision.outage,
            reason=f"Outage {revision.outage} {problem}. A generator may be missing its notice "
            "(§4.1.1). If so, mend the standing data or the outage, and send a new revision.",
        )
        for concern, problem in problems.items()
    ]
    return terms, [] if revision.status in FINAL else flags


def placed_on(
    fleet: dict[str, Facility],
    impacts: list[Impact],
    whole: Period,
    restorations: tuple[Period, ...],
) -> Terms:
    own: dict[str, list[Limit]] = defaultdict(list)
    withdrawal: dict[str, list[Limit]] = defaultdict(list)
    shared: list[SharedLimit] = []
    for impact in impacts:
        if not (codes := tuple(code for code in impact.codes if code in fleet)):
            continue
        start, end, mw = impact.start or whole.start, impact.end or whole.end, impact.limit_mw
        if impact.withdrawal_limit_mw is not None and fleet[codes[0]].can_withdraw:
            withdrawal[codes[0]].append(Limit(start, end, impact.withdrawal_limit_mw))
        if mw is None:
            continue
        if len(codes) == 1:
            own[codes[0]].append(Limit(start, end, mw))
        elif impact.split:
            for code, share in _pro_rata(Limit(start, end, mw), [fleet[code] for code in codes]):
                own[code].append(share)
        else:
            shared.append(SharedLimit(start, end, mw, codes))
    named = chain(own, withdrawal, *(step.facilities for step in shared))
    return Terms(
        impacts={code: lowest(own.get(code, ())) for code in named},
        restorations=restorations,
        shared=as_shared(by_members(shared)) if shared else (),
        withdrawal={code: lowest(limits) for code, limits in withdrawal.items()},
    )


def _pro_rata(limit: Limit, members: list[Facility]) -> Iterator[tuple[str, Limit]]:
    """By each day's own capacities, and rounded down, so that the shares never add up to more."""
    changes = {c.start for unit in members for c in unit.changes}
    inside = sorted(moment for moment in changes if limit.start < moment < limit.end)
    for start, end in pairwise((limit.start, *inside, limit.end)):
        running = [then for unit in members if not (then := unit.on(start)).retired]
        total = sum(unit.max_sent_out_mw for unit in running)
        for unit in running:
            watts = limit.limit_mw * unit.max_sent_out_mw // (total * WATT) if total else 0
            yield unit.facility, Limit(start, end, watts * WATT)


def _impacts(context: Context, revision: ReviseOutage) -> tuple[list[Impact], list[str]]:
    if revision.impacts:
        return list(revision.impacts), []
    # Any network equipment can trigger a constraint, on the Equipment List or not (§4.5).
    impacts: list[Impact] = []
    unregistered = []
    for name in revision.equipment:
        item = context.state.get(Equipment, equipment_key(name))
        if item and (rows := item.rows):
            # Sorted, since an export does not keep the register's order and must decide alike.
            for row in sorted(rows, key=lambda row: row.facilities):
                codes = tuple(_registered_as(context, code) for code in row.facilities)
                impacts.append(Impact(**vars(row) | {"facilities": codes}))
        else:
            unregistered.append(name)
    return impacts, unregistered


def _registered_as(context: Context, code: str) -> str:
    """A row may be older than its facility, and so spell it otherwise."""
    return first_code(context.state, code) if context.has(Ruling.ANY_CASE) else code


class Asked(NamedTuple):
    """Terms over a period, in whole intervals."""

    #: For every facility named, the most that it could send out alone.
    limits: dict[str, Limits]
    shared: Shared
    #: The limits of the shared ones' members, without those.
    own: dict[str, Limits]
    withdrawal: dict[str, Limits]

    @classmethod
    def of(cls, outage: Outage) -> Self:
        sharing, withdrawal = outage.sharing or Sharing(), outage.withdrawal or Withdrawal()
        return cls(outage.asked, sharing.asked, sharing.own, withdrawal.asked)


def asked_by(context: Context, terms: Terms, period: Period | None, daily: Daily | None) -> Asked:
    if not period:
        return Asked(dict.fromkeys(terms.impacts, ()), (), {}, {})
    idle: list[Span] = [*terms.restorations, *(_off_hours(context, period, daily) if daily else ())]

    def applied(limits: Limits) -> Limits:
        # Rounding comes last: an interval that is only partly restored is still constrained.
        return context.time.cover_limits(without(between(limits, end=period.end), idle))

    limits = {code: applied(own) for code, own in terms.impacts.items()}
    withdrawal = {code: applied(own) for code, own in terms.withdrawal.items()}
    if not terms.shared:
        return Asked(limits, (), {}, withdrawal)
    shared = as_shared({members: applied(x) for members, x in by_members(terms.shared).items()})
    own = {code: limits[code] for code in sorted(members_of(shared))}
    limits |= {code: alone(own[code], shared_by(shared, code)) for code in own}
    return Asked(limits, shared, own, withdrawal)


def _off_hours(context: Context, period: Period, daily: Daily) -> Limits:
    if not (worked := list(context.time.each_day(daily.first, daily.until, period))):
        raise Refusal("daily: none of those hours lies between the outage's start and its end.")
    return without((Limit(period.start, period.end, Decimal(0)),), worked)
