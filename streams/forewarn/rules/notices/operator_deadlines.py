"""A Network Operator's deadlines for a forced outage (§4.6, clauses 3.21.4 and 3.21.7).

A late report still counts, since refusing it could cost a generator its notice.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import chain

from forewarn.rules.claims.time_limits import FINAL_DETAILS, details_due, for_day, missed_deadline
from forewarn.rules.market import wording
from forewarn.rules.market.actors import operator_name
from forewarn.rules.market.business_days import end_of_business_day
from forewarn.rules.market.periods import Limit, Limits, side_by_side
from forewarn.rules.market.shared_limits import by_members
from forewarn.rules.notices.open_ends import prompt_for_end, to_its_sender
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.network_outages import CheckOutage, Outage
from forewarn.rules.vocabulary.statuses import FINAL


def missed_by_operator(
    context: Context, last: Outage | None, outage: Outage, learned_at: datetime | None
) -> Iterator[Flag]:
    """Those that had passed when this revision came."""
    if outage.kind != "forced" or not (changed := _first_change(last, outage)):
        return
    if last and learned_at:
        due = end_of_business_day(context.profile, context.profile.update_business_days, learned_at)
        if context.now > due:
            yield _missed(context, outage, "The update", due)
    if context.now > (due := details_due(context, changed)):
        yield _missed(context, outage, for_day(context, FINAL_DETAILS, changed), due)


def final_details_due(context: Context, outage: Outage) -> datetime | None:
    """For one that its sender has marked as not yet final."""
    if not (outage.status == "reported" and outage.provisional_from and outage.period):
        return None
    first = max(outage.provisional_from, outage.period.start)
    return details_due(context, first) if first < outage.period.end else None


def check_outage(context: Context, check: CheckOutage) -> Iterator[Event]:
    outage = context.outage(check.outage)
    if check.duty == "estimated_end":
        yield from prompt_for_end(context, outage)
    elif due := final_details_due(context, outage):
        assert outage.provisional_from
        assert outage.period
        what = for_day(context, FINAL_DETAILS, max(outage.provisional_from, outage.period.start))
        if context.now > due:
            yield _missed(context, outage, what, due)
        elif context.now >= due - timedelta(hours=context.profile.reminder_hours):
            yield to_its_sender(
                outage,
                "final_details",
                f"Forced outage {outage.outage} is not final. {what} are due by "
                f"{wording.when(due, context.zone)} (clause 3.21.7).",
            )


def _first_change(last: Outage | None, outage: Outage) -> datetime | None:
    """Where its period, or a limit that it asks for, first differs."""

    def by_subject(each: Outage | None) -> dict[object, Limits]:
        if not each or not each.period or each.status in FINAL:
            return {}
        found: dict[object, Limits] = {"": (Limit(each.period.start, each.period.end, Decimal(0)),)}
        found.update(each.asked.items())
        if each.sharing:
            found.update(by_members(each.sharing.asked).items())
        if each.withdrawal:
            found.update(((code,), limits) for code, limits in each.withdrawal.asked.items())
        return found

    was, now = by_subject(last), by_subject(outage)
    pairs = (side_by_side(was.get(name, ()), now.get(name, ())) for name in was | now)
    return min((span.start for span, a, b in chain(*pairs) if a != b), default=None)


def _missed(context: Context, outage: Outage, what: str, due: datetime) -> Flag:
    name = f"{outage.outage} of {operator_name(outage.operator_code)}"
    return replace(
        missed_deadline(context, name, what, due),
        outage=outage.outage,
        operator=outage.operator_code,
    )
