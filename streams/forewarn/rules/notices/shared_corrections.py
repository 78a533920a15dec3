"""What a correction of one member does to a shared limit, and so to the other members."""

from collections.abc import Sequence

from forewarn.rules.market import wording
from forewarn.rules.market.periods import Limits, during, lowest, stricter, without
from forewarn.rules.market.shared_limits import (
    Shared,
    SharedLimit,
    alone,
    as_shared,
    by_members,
    members_of,
    shared_by,
)
from forewarn.rules.notices.issuing import published_shared
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.advisories import CorrectConstraint, Notice, SharedStep
from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.network_outages import Constraint, Outage
from forewarn.rules.vocabulary.registers import Facility


def corrected_sharing(
    context: Context, outage: Outage, correction: CorrectConstraint, periods: Limits
) -> dict[str, Constraint]:
    """The facility's own constraint, and then that of each other whose shared limits change."""
    code = correction.facility
    before = published_shared(context, outage) if outage.sharing else ()
    own = shared_by(before, code)
    if correction.shared is None:
        instead = _left(context, code, own, periods)
    else:
        instead = _given(context, correction.shared)
    after = as_shared(by_members((*(x for x in before if code not in x.facilities), *instead)))
    after = tuple(step for step in after if len(step.facilities) > 1)
    results = {code: Constraint(alone(periods, shared_by(after, code)), shared_by(after, code))}
    for other in sorted(members_of((*own, *instead)) - {code}):
        last = context.state.get(Notice, outage.outage, other)
        was, shared = last.constraint if last else Constraint(), shared_by(after, other)
        if shared != was.shared:
            # One that is left alone in its group keeps the limit as its own.
            limits = alone(_apart(outage, other, was), (*shared, *shared_by(instead, other)))
            results[other] = Constraint(limits, shared, was.withdrawal_periods)
    return results


def _given(context: Context, steps: Sequence[SharedStep]) -> Shared:
    given = []
    for index, step in enumerate(steps):
        members = tuple(sorted(set(step.facilities)))
        if unknown := [code for code in members if not context.state.get(Facility, code)]:
            raise Refusal(f"shared.{index}.facilities: {unknown[0]} is not a registered facility.")
        if len(members) < 2:
            raise Refusal(f"shared.{index}.facilities: must be two or more different facilities.")
        span = context.time.cover(step)
        given.append(SharedLimit(span.start, span.end, step.limit_mw, members))
    return tuple(given)


def _left(context: Context, code: str, own: Shared, periods: Limits) -> Shared:
    """Where the facility is no longer limited at all, the other members share without it."""
    steps: list[SharedLimit] = []
    for members, limits in by_members(own).items():
        stays = during(limits, periods)
        if above := stricter(stays, than=periods):
            raise Refusal(
                f"periods: {code} shares a lower limit, which holds "
                f"{wording.shared(as_shared({members: above}), context.zone)}. "
                "To change that for every member, give `shared` too (§4.1.2)."
            )
        others = tuple(each for each in members if each != code)
        steps += as_shared({members: stays, others: without(limits, periods)})
    return tuple(steps)


def _apart(outage: Outage, code: str, published: Constraint) -> Limits:
    """A member's own limits: those that show below the shared ones, and those that they hide."""
    shared = alone((), published.shared)
    asked = (outage.sharing.own if outage.sharing else {}).get(code, outage.asked.get(code, ()))
    hidden = without(during(asked, shared), stricter(asked, than=shared))
    return lowest(published.own, hidden)
