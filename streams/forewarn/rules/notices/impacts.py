"""From a revision's impacts, or the impact register, to the limits that it asks for."""

from collections import defaultdict
from decimal import Decimal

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
from forewarn.rules.state.context import Context
from forewarn.rules.state.spelling import first_code
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.findings import Concern, Flag, Refusal
from forewarn.rules.vocabulary.network_outages import Daily, Impact, ReviseOutage, Terms
from forewarn.rules.vocabulary.registers import Equipment, Facility, equipment_key
from forewarn.rules.vocabulary.statuses import FINAL


def terms_of(context: Context, revision: ReviseOutage) -> tuple[Terms, list[Flag]]:
    """The impacts on each known facility that the revision names, and what it could not place."""
    impacts, unregistered = _impacts(context, revision)
    whole = Period(revision.start or BEGINNING, revision.end or NEVER)
    by_facility: dict[str, list[Limit]] = defaultdict(list)
    for impact in impacts:
        by_facility[impact.facility].append(
            Limit(impact.start or whole.start, impact.end or whole.end, impact.limit_mw)
        )
    fleet = {code: context.state.get(Facility, code) for code in by_facility}
    unknown = [code for code, unit in fleet.items() if not unit]
    retired = [code for code, unit in fleet.items() if unit and unit.is_retired_throughout(whole)]
    terms = Terms(
        impacts={
            code: lowest(own) for code, own in by_facility.items() if code not in unknown + retired
        },
        restorations=tuple(Period(each.start, each.end) for each in revision.restorations),
    )
    # The register's rows for a retired facility are nobody's slip.
    unknown += (f"{code} (retired)" for code in retired if revision.impacts)

    problems: dict[Concern, str] = {}
    if unknown:
        problems["unknown_facility"] = f"names unregistered facilities: {', '.join(unknown)}"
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


def _impacts(context: Context, revision: ReviseOutage) -> tuple[list[Impact], list[str]]:
    if revision.impacts:
        return list(revision.impacts), []
    # Any network equipment can trigger a constraint, on the Equipment List or not (§4.5).
    impacts: list[Impact] = []
    unregistered = []
    for name in revision.equipment:
        item = context.state.get(Equipment, equipment_key(name))
        if item and item.limits:
            # Sorted, since an export does not keep the register's order and must decide alike.
            limits = sorted(item.limits.items())
            impacts += (
                Impact(facility=_registered_as(context, code), limit_mw=mw) for code, mw in limits
            )
        else:
            unregistered.append(name)
    return impacts, unregistered


def _registered_as(context: Context, code: str) -> str:
    """A row may be older than its facility, and so spell it otherwise."""
    return first_code(context.state, code) if context.has(Ruling.ANY_CASE) else code


def asked_limits(
    context: Context, terms: Terms, period: Period | None, daily: Daily | None
) -> dict[str, Limits]:
    if not period:
        return dict.fromkeys(terms.impacts, ())
    idle: list[Span] = [*terms.restorations, *(_off_hours(context, period, daily) if daily else ())]
    # Rounding comes last: an interval that is only partly restored is still constrained.
    return {
        code: context.time.cover_limits(without(between(limits, end=period.end), idle))
        for code, limits in terms.impacts.items()
    }


def _off_hours(context: Context, period: Period, daily: Daily) -> Limits:
    if not (worked := list(context.time.each_day(daily.first, daily.until, period))):
        raise Refusal("daily: none of those hours lies between the outage's start and its end.")
    return without((Limit(period.start, period.end, Decimal(0)),), worked)
