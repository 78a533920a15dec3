"""The gate-closure lock: how much of a change may reach a published constraint (§4.1.2)."""

from datetime import datetime, timedelta
from decimal import Decimal

from forewarn.rules.market import wording
from forewarn.rules.market.periods import Limit, Limits, between, lowest, side_by_side, stricter
from forewarn.rules.state.context import Context


def apply_lock(
    context: Context, published: Limits, asked: Limits, *, forced: bool
) -> tuple[Limits, str | None]:
    """The constraint to publish, and the reason if that is not what was asked."""
    first_open = context.profile.first_open(context.now)
    delayed_to = _late_delay(context, published, asked, first_open)
    frozen_until = max(first_open, delayed_to or first_open)
    result = lowest(
        between(published, end=frozen_until),
        # A fault does not wait for gate closure, so a forced outage may always tighten (§4.1.3).
        asked if forced else between(asked, start=frozen_until),
    )
    if result == asked:
        return result, None
    return result, _reason(context, result, asked, first_open, delayed_to)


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


def _reason(
    context: Context,
    result: Limits,
    asked: Limits,
    first_open: datetime,
    delayed_to: datetime | None,
) -> str:
    zone, profile = context.zone, context.profile
    lead = profile.lock_lead() // timedelta(minutes=1)
    sentences = [
        f"An interval locks {lead} minutes before it starts, so at "
        f"{wording.when(context.now, zone)} those before {wording.when(first_open, zone)} were "
        f"locked ({context.clause('lock_margin_minutes')})."
    ]
    if delayed_to and delayed_to > first_open:
        sentences.append(
            f"Once the first interval is locked, a delay of up to {profile.held_delay_hours} hours "
            f"does not move the start ({context.clause('held_delay_hours')})."
        )
    if kept := stricter(result, than=asked):
        sentences.append(f"Kept as published: {wording.limits(kept, zone)}.")
    if left_out := stricter(asked, than=result):
        sentences.append(f"Too late to add: {wording.limits(left_out, zone)}.")
    return " ".join(sentences)
