"""A forced outage whose end is unknown or only estimated must not lapse by itself (§4.1.3)."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta

from forewarn.rules.market import wording
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import Limits, Period, between, lowest
from forewarn.rules.market.profile import Profile
from forewarn.rules.market.shared_limits import Members, alone, as_shared, by_members, shared_by
from forewarn.rules.notices.impacts import Asked, asked_by
from forewarn.rules.notices.publishing import publish
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Concern, Flag
from forewarn.rules.vocabulary.network_outages import (
    Daily,
    ExtendOutage,
    Limiting,
    Outage,
    ReviseOutage,
    Sharing,
)
from forewarn.rules.vocabulary.statuses import FINAL

# Before half has run, with time to spare for a service that is slow or restarting.
_LEFT_AT_EXTENSION = 0.55


def period_of(context: Context, last: Outage, revision: ReviseOutage) -> Period | None:
    """Without an end, it runs to where it is to be published."""
    if not revision.start or (revision.status in FINAL and not revision.end):
        return None
    if revision.end:
        return Period(revision.start, revision.end)
    due = extension_due(last, context.profile)
    if due and last.period and last.period.start == revision.start and context.now < due:
        return last.period  # So that a revision which changes nothing else gives no notice.
    return _published_for(context, revision.start, revision.daily)


def extension_due(outage: Outage, profile: Profile) -> datetime | None:
    if not (outage.open_ended and outage.period):
        return None
    return outage.period.end - profile.open_end * _LEFT_AT_EXTENSION


def extend_outage(context: Context, command: ExtendOutage) -> Iterator[Event]:
    last = context.outage(command.outage)
    due = extension_due(last, context.profile)
    if not due or context.now < due:
        return  # A revision came first.
    assert last.open_ended
    assert last.period
    period = _published_for(context, last.period.start, last.daily)
    asked, since = asked_by(context, last.open_ended, period, last.daily), last.period.end
    outage = replace(_extended(last, asked.limits, since), changed_at=context.now, period=period)
    if last.withdrawal:
        outage = replace(outage, withdrawal=_extended(last.withdrawal, asked.withdrawal, since))
    if last.sharing or asked.shared:
        outage = _with_shared(outage, last.sharing or Sharing(), asked, since)
    for event in publish(context, last, outage):
        # The correction has been carried on, not replaced.
        if not (isinstance(event, Flag) and event.concern == "correction_replaced"):
            yield event


def _published_for(context: Context, start: datetime, daily: Daily | None) -> Period:
    ahead = max(context.profile.open_end, timedelta(days=1)) if daily else context.profile.open_end
    return Period(start, context.time.ceil(max(context.now, start) + ahead))


def _extended(last: Limiting, asked: dict[str, Limits], since: datetime) -> Limiting:
    corrected = {
        code: _carried_on(limits, last.asked.get(code, ()), asked.get(code, ()), since)
        for code, limits in last.corrected.items()
    }
    return replace(last, asked=asked, corrected=corrected, named=last.named | asked)


def _with_shared(outage: Outage, last: Sharing, asked: Asked, since: datetime) -> Outage:
    sharing = replace(last, asked=asked.shared, own=asked.own)
    if last.corrected is not None:
        was, now, corrected = map(by_members, (last.asked, asked.shared, last.corrected))

        def behind(members: Members, groups: dict[Members, Limits]) -> Limits:
            """A correction may have changed who shares a limit."""
            if members in now:
                return groups.get(members, ())
            return lowest(*(x for group, x in groups.items() if set(group) & set(members)))

        carried = {
            members: _carried_on(
                corrected.get(members, ()), behind(members, was), behind(members, now), since
            )
            for members in corrected | now
        }
        sharing = replace(sharing, corrected=as_shared(carried))
    # A corrected member may come under a shared limit that has only now come into view.
    limits = {c: alone(x, shared_by(sharing.wanted, c)) for c, x in outage.corrected.items()}
    return replace(outage, sharing=sharing, corrected=limits)


def _carried_on(corrected: Limits, was: Limits, asked: Limits, since: datetime) -> Limits:
    """A correction that ran as far as the constraint did goes on at its last MW."""
    more = between(asked, since)
    if not was:
        return lowest(corrected, more)
    if not corrected or corrected[-1].end < was[-1].end:
        return corrected
    return lowest(corrected, (replace(x, limit_mw=corrected[-1].limit_mw) for x in more))


def prompt_due(outage: Outage, profile: Profile) -> datetime | None:
    """When to ask whether an end that was given ahead of time still holds."""
    if outage.status != "reported" or outage.open_ended or not outage.period:
        return None
    if outage.period.end <= outage.changed_at:
        return None
    return profile.time.ceil(outage.period.end) - profile.lock_lead() - profile.end_prompt


def prompt_for_end(context: Context, outage: Outage) -> Iterator[Flag]:
    due, zone = prompt_due(outage, context.profile), context.zone
    if not (due and outage.period and due <= context.now < outage.period.end):
        return
    locks_at = due + context.profile.end_prompt
    yield to_its_sender(
        outage,
        "estimated_end",
        f"Forced outage {outage.outage} is expected to end at "
        f"{wording.when(outage.period.end, zone)}, and its limits lapse then. That end "
        f"{'locks' if context.now <= locks_at else 'locked'} at {wording.when(locks_at, zone)}. "
        "If it is in doubt, send a later end, or none (§4.1.3).",
    )


def to_its_sender(outage: Outage, concern: Concern, reason: str) -> Flag:
    by_operator = outage.operator or outage.operator_code
    return Flag(
        to=Role.NETWORK_OPERATOR if by_operator else Role.SYSTEM_MANAGEMENT,
        concern=concern,
        outage=outage.outage,
        operator=outage.operator_code,
        reason=reason,
    )
