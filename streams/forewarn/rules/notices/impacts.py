"""From a revision's impacts, or the impact register, to the limits that it asks for."""

from collections import defaultdict

from forewarn.rules.market.periods import Limit, Limits, lowest, without
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.findings import Concern, Flag
from forewarn.rules.vocabulary.network_outages import Impact, ReviseOutage
from forewarn.rules.vocabulary.registers import Equipment, Facility, equipment_key
from forewarn.rules.vocabulary.statuses import FINAL


def asked_limits(context: Context, revision: ReviseOutage) -> tuple[dict[str, Limits], list[Flag]]:
    """The limits for each known facility that the revision names, and what it could not place."""
    impacts, unregistered = _impacts(context, revision)
    by_facility: dict[str, list[Impact]] = defaultdict(list)
    for impact in impacts:
        by_facility[impact.facility].append(impact)
    unknown = [code for code in by_facility if not context.state.get(Facility, code)]
    asked = {
        code: _limits(context, revision, own)
        for code, own in by_facility.items()
        if code not in unknown
    }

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
    return asked, [] if revision.status in FINAL else flags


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
            impacts += (Impact(facility=code, limit_mw=mw) for code, mw in limits)
        else:
            unregistered.append(name)
    return impacts, unregistered


def _limits(context: Context, revision: ReviseOutage, impacts: list[Impact]) -> Limits:
    if revision.status in FINAL or not revision.start or not revision.end:
        return ()
    exact = lowest(
        Limit(impact.start or revision.start, impact.end or revision.end, impact.limit_mw)
        for impact in impacts
    )
    # Rounding comes last: an interval that is only partly restored is still constrained.
    return context.time.cover_limits(without(exact, revision.restorations))
