"""Forced outages too small to need a notice, where System Management chooses (§4.1.3)."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

from forewarn.rules.market import wording
from forewarn.rules.market.periods import Limits
from forewarn.rules.market.shared_limits import by_members
from forewarn.rules.market.values import ZERO
from forewarn.rules.notices.issuing import notify
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refusal
from forewarn.rules.vocabulary.network_outages import ChooseNotice, Constraint, Outage


def below_thresholds(context: Context, last: Outage | None, outage: Outage) -> list[Flag] | None:
    """None if the outage must be notified. Otherwise what to tell System Management."""
    least_mw = context.profile.forced_notice_mw
    least_minutes = context.profile.forced_notice_minutes
    if outage.kind != "forced" or outage.notified or (least_mw is None and least_minutes is None):
        return None
    asked = {code: each for code in outage.asked if any(each := outage.asked_of(code))}
    if not asked:
        return []
    reduction = _reduction(context, asked)
    end = max(each.limited[-1].end for each in asked.values())
    minutes = max(0, (end - context.now) // timedelta(minutes=1))

    # Reaching either threshold is enough: a needless notice costs less than a missing one.
    under = []
    if least_mw is not None:
        if reduction >= least_mw:
            return None
        under.append(
            f"takes {wording.mw(reduction)}, under {wording.mw(least_mw)} "
            f"({context.clause('forced_notice_mw')})"
        )
    if least_minutes is not None:
        if minutes >= least_minutes or outage.open_ended:
            return None
        under.append(
            f"has {minutes} minutes to run, under {least_minutes} "
            f"({context.clause('forced_notice_minutes')})"
        )
    is_extension = last and last.open_ended and last.open_ended == outage.open_ended
    if last and (is_extension or _asks_the_same(last, outage)):
        return []
    reason = (
        f"Forced outage {outage.outage} {', and '.join(under)}. No notice has gone out. "
        "Send a notice_choice to say whether one should."
    )
    return [Flag(concern="below_threshold", outage=outage.outage, reason=reason)]


def _reduction(context: Context, asked: dict[str, Constraint]) -> Decimal:
    """At each limit's deepest. Shared limits that overlap each count, to err towards a notice."""

    def left(capacity: Decimal, limits: Limits) -> Decimal:
        return min((capacity, *(limit.limit_mw for limit in limits)))

    reduction, sent_out = ZERO, {}
    for code, each in asked.items():
        unit = context.facility(code)
        sent_out[code] = left(unit.max_sent_out_mw, each.periods)
        reduction += unit.max_sent_out_mw - sent_out[code]
        reduction += unit.withdrawal_capacity - left(
            unit.withdrawal_capacity, each.withdrawal_periods
        )
    for members, limits in by_members({x for each in asked.values() for x in each.shared}).items():
        together = sum((sent_out[code] for code in members), ZERO)
        reduction += together - left(together, limits)
    return reduction


def _asks_the_same(last: Outage, outage: Outage) -> bool:
    codes = outage.asked.keys()
    return last.asked.keys() == codes and all(last.asked_of(c) == outage.asked_of(c) for c in codes)


def choose_notice(context: Context, choice: ChooseNotice) -> Iterator[Event]:
    outage = context.outage(choice.outage)
    if outage.notified or outage.status != "reported":
        raise Refusal(
            f"outage: {outage.outage} is not a forced outage that is waiting below the "
            "thresholds (§4.1.3)."
        )
    outage = replace(outage, notified=choice.notify, awaits_choice=False)
    yield outage
    if choice.notify:
        yield from notify(context, outage, status_changed=False)
