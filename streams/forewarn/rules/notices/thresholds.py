"""Forced outages too small to need a notice, where System Management chooses (§4.1.3)."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

from forewarn.rules.market import wording
from forewarn.rules.notices.issuing import notify
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refusal
from forewarn.rules.vocabulary.network_outages import ChooseNotice, Outage


def below_thresholds(context: Context, last: Outage | None, outage: Outage) -> list[Flag] | None:
    """None if the outage must be notified. Otherwise what to tell System Management."""
    least_mw = context.profile.forced_notice_mw
    least_minutes = context.profile.forced_notice_minutes
    if outage.kind != "forced" or outage.notified or (least_mw is None and least_minutes is None):
        return None
    asked = {code: limits for code, limits in outage.asked.items() if limits}
    if not asked:
        return []

    reduction = Decimal(0)
    for code, limits in asked.items():
        deepest = min(limit.limit_mw for limit in limits)
        reduction += max(Decimal(0), context.facility(code).max_sent_out_mw - deepest)
    end = max(limits[-1].end for limits in asked.values())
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
    if last and (is_extension or last.asked == outage.asked):
        return []
    reason = (
        f"Forced outage {outage.outage} {', and '.join(under)}. No notice has gone out. "
        "Send a notice_choice to say whether one should."
    )
    return [Flag(concern="below_threshold", outage=outage.outage, reason=reason)]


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
