"""The gate-closure lock: how much of a change may reach a published constraint (§4.1.2)."""

from collections.abc import Container
from datetime import datetime, timedelta
from decimal import Decimal

from forewarn.rules.market import wording
from forewarn.rules.market.periods import Limit, Limits, between, lowest, side_by_side, stricter
from forewarn.rules.market.shared_limits import (
    Members,
    Shared,
    alone,
    as_shared,
    by_members,
)
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.network_outages import Constraint


def apply_lock(
    context: Context, published: Constraint, asked: Constraint, shared: Shared, *, forced: bool
) -> tuple[Constraint, str | None]:
    """What to publish, and the reason if that is not what was asked. `shared` is locked already."""
    first_open = context.profile.first_open(context.now)
    periods, delayed_to = _locked(context, published.periods, asked.periods, first_open, forced)
    withdrawal: Limits = ()
    if published.withdrawal_periods or asked.withdrawal_periods:
        withdrawal, also_delayed_to = _locked(
            context, published.withdrawal_periods, asked.withdrawal_periods, first_open, forced
        )
        delayed_to = max(filter(None, (delayed_to, also_delayed_to)), default=None)
    result = Constraint(alone(periods, shared), shared, withdrawal)
    if result == asked:
        return result, None
    return result, why_held(context, result, asked, delayed_to)


def lock_shared(
    context: Context, published: Shared, asked: Shared, told: Container[str], *, forced: bool
) -> Shared:
    """For a whole outage at once, so that every member is told the same.

    Each set of members is a constraint of its own. So when they change, locked intervals keep the
    old set. `told` are the facilities that have had a notice.
    """
    first_open = context.profile.first_open(context.now)
    was, wanted, result = by_members(published), by_members(asked), {}
    for members in was | wanted:
        limits = wanted.get(members, ())
        if not any(code in told for code in members):
            result[members] = limits
            continue
        wider = lowest(*(x for group, x in wanted.items() if set(members) < set(group)))
        # A late delay does not move the start, even if it comes with a further member.
        locked, _ = _locked(context, was.get(members, ()), limits, first_open, forced, wider)
        # A forced outage's wider limit applies at once, and says all that the old one did.
        result[members] = lowest(limits, stricter(locked, than=wider)) if forced else locked
    # Nor does it if a member leaves: those who remain go on sharing until the new start.
    remaining = {tuple(sorted(set(old) & set(new))) for old in was for new in wanted}
    for members in sorted((m for m in remaining if len(m) > 1), key=lambda m: (-len(m), m)):
        before = context.time.on_boundaries(_upon(members, was))
        if until := _late_delay(context, before, _upon(members, wanted), first_open):
            gap = stricter(between(before, first_open, until), than=_upon(members, result))
            result[members] = lowest(result.get(members, ()), gap)
    return as_shared(result)


def _upon(members: Members, groups: dict[Members, Limits]) -> Limits:
    """What those groups' limits leave to some of their members together."""
    return lowest(*(limits for group, limits in groups.items() if set(members) <= set(group)))


def _locked(
    context: Context,
    published: Limits,
    asked: Limits,
    first_open: datetime,
    forced: bool,
    successor: Limits = (),
) -> tuple[Limits, datetime | None]:
    published = context.time.on_boundaries(published)
    delayed_to = _late_delay(context, published, asked or successor, first_open)
    frozen_until = max(first_open, delayed_to or first_open)
    result = lowest(
        between(published, end=frozen_until),
        # A fault does not wait for gate closure, so a forced outage may always tighten (§4.1.3).
        asked if forced else between(asked, start=frozen_until),
    )
    return result, delayed_to


def newly_held_mwh(
    capacity: Decimal, before: tuple[Limits, Limits], after: tuple[Limits, Limits]
) -> float:
    """Each pair is what is published and what is asked. A hold that is restated counts once."""

    def kept_back(published: Limits, asked: Limits) -> Limits:
        return lowest(
            Limit(
                period.start,
                period.end,
                max(Decimal(0), min(capacity, capacity if free is None else free) - limit),
            )
            for period, limit, free in side_by_side(published, asked)
            if limit is not None
        )

    return round(
        sum(
            float(max(0, (now or 0) - (was or 0)))
            * ((period.end - period.start) / timedelta(hours=1))
            for period, was, now in side_by_side(kept_back(*before), kept_back(*after))
        ),
        3,
    )


def _late_delay(
    context: Context, published: Limits, asked: Limits, first_open: datetime
) -> datetime | None:
    """The new start, if the first interval is locked and the delay is too short to move it."""
    if not published or not asked or published[0].start >= first_open:
        return None
    delay = asked[0].start - published[0].start
    longest = timedelta(hours=context.profile.held_delay_hours)
    return asked[0].start if timedelta(0) < delay <= longest else None


def why_held(
    context: Context, result: Constraint, asked: Constraint, delayed_to: datetime | None = None
) -> str:
    zone, profile = context.zone, context.profile
    first_open = profile.first_open(context.now)
    lead = profile.lock_lead() // timedelta(minutes=1)
    sentences = [
        f"An interval locks {lead} minutes before it starts, so at "
        f"{wording.when(context.now, zone)} those before {wording.when(first_open, zone)} were "
        f"locked ({context.clause('lock_margin_minutes')})."
    ]
    kept = result.beyond(asked)
    is_kept_on = any(step.end > first_open for step in kept.shared)
    if is_kept_on or (delayed_to and delayed_to > first_open):
        sentences.append(
            f"Once the first interval is locked, a delay of up to {profile.held_delay_hours} hours "
            f"does not move the start ({context.clause('held_delay_hours')})."
        )
    for opening, part in (("Kept as published", kept), ("Too late to add", asked.beyond(result))):
        if part.periods:
            sentences.append(f"{opening}: {wording.limits(part.periods, zone)}.")
        if part.shared:
            sentences.append(f"{opening}, shared: {wording.shared(part.shared, zone)}.")
        if taken_in := part.withdrawal_periods:
            sentences.append(f"{opening}, on withdrawal: {wording.limits(taken_in, zone)}.")
    return " ".join(sentences)
