"""Once accepted or approved, a planned outage may only shrink (§4.1.2)."""

from collections.abc import Iterator
from decimal import Decimal

from forewarn.rules.market import wording
from forewarn.rules.market.periods import Limit, Limits, alongside, lowest, stricter
from forewarn.rules.market.shared_limits import Members, by_members
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.network_outages import Outage


def check_shrinks(context: Context, last: Outage, outage: Outage) -> None:
    if context.profile.planned_revisions == "any" or not (last.accepted_at or last.approved_at):
        return
    if problems := list(_growth(context, last, outage)):
        raise Refusal(
            f"{wording.listed(problems)}. Once accepted or approved, a planned outage may only "
            f"shrink. Anything more needs a new outage ({context.clause('planned_revisions')})."
        )


def _growth(context: Context, last: Outage, outage: Outage) -> Iterator[str]:
    assert last.period
    assert outage.period
    zone, recorded = context.zone, context.time.on_boundaries
    if outage.period.start < last.period.start:
        yield f"start: is earlier than {wording.when(last.period.start, zone)}"
    if outage.period.end > last.period.end:
        yield f"end: is later than {wording.when(last.period.end, zone)}"
    for code, limits in outage.asked.items():
        if code in last.named and (extra := stricter(limits, than=recorded(last.named[code]))):
            yield f"impacts: {code} would newly be held to {wording.limits(extra, zone)}"
    for code, limits in outage.withdrawal.asked.items() if outage.withdrawal else ():
        allowed = last.withdrawal.named.get(code, ()) if last.withdrawal else ()
        if code in last.named and (extra := stricter(limits, than=recorded(allowed))):
            yield f"impacts: {code} could newly take in only {wording.limits(extra, zone)}"
    for members, limits in by_members(outage.sharing.asked).items() if outage.sharing else ():
        # Naming a further facility is allowed, so only those named before are compared.
        named = tuple(code for code in members if code in last.named)
        if len(named) > 1 and (extra := _newly_shared(context, last, named, limits)):
            held = f"{wording.together(named)} would newly be held to"
            yield f"impacts: {held} {wording.limits(extra, zone)} between them"


def _newly_shared(context: Context, last: Outage, members: Members, limits: Limits) -> Limits:
    """The parts of a shared limit that take more than earlier limits had taken already."""
    earlier = by_members(last.sharing.named) if last.sharing else {}
    groups = [group for group in earlier if len(set(group) & set(members)) > 1]
    bounds = *(last.named[code] for code in members), *(earlier[group] for group in groups)
    extra = []
    for span, (mw, *then) in alongside(limits, *map(context.time.on_boundaries, bounds)):
        assert mw is not None
        most = {code: context.facility(code, span.start).max_sent_out_mw for code in members}
        for code, own in zip(members, then, strict=False):
            most[code] = most[code] if own is None else min(own, most[code])
        caps = [
            (g, cap) for g, cap in zip(groups, then[len(members) :], strict=True) if cap is not None
        ]
        if mw < _most_together(most, caps):
            extra.append(Limit(span.start, span.end, mw))
    return lowest(extra)


def _most_together(most: dict[str, Decimal], caps: list[tuple[Members, Decimal]]) -> Decimal:
    """Exact where the caps are nested or apart. Where they cross it may be too high."""
    parts = {frozenset([code]): mw for code, mw in most.items()}
    bounds = [sum(most.values(), Decimal(0))]
    for group, cap in sorted(caps, key=lambda each: len(most.keys() & each[0])):
        bounds.append(cap + sum(mw for code, mw in most.items() if code not in group))
        if inside := [part for part in parts if part.issubset(group)]:
            together = min(cap, sum(map(parts.pop, inside), Decimal(0)))
            parts[frozenset().union(*inside)] = together
    return min(*bounds, sum(parts.values(), Decimal(0)))
