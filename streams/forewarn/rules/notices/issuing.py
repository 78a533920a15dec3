"""Triggering outage notices: who gets one, and what it says (§4.1.1)."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, count

from forewarn.rules.claims.claimable import with_allowance
from forewarn.rules.claims.reassessment import recheck_claims
from forewarn.rules.market import wording
from forewarn.rules.market.periods import NEVER, Limits, Period, between, extent, lowest, stricter
from forewarn.rules.notices.general_advisories import operating_state
from forewarn.rules.notices.lock import apply_lock, newly_held_mwh
from forewarn.rules.notices.repeats import essence
from forewarn.rules.state.context import Context
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.advisories import EarlierNotice, Held, Notice
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.registers import Facility


def notify(context: Context, outage: Outage, *, status_changed: bool) -> Iterator[Event]:
    """Brings each facility's constraint as near to the outage as the lock allows."""
    numbers = count(context.state.last_advisory_number + 1)
    for code in sorted(outage.named):
        asked = outage.wanted(code)
        last = context.state.get(Notice, outage.outage, code)
        published = last.periods if last else ()
        periods, held = asked, None
        if last:
            periods, held = apply_lock(context, published, asked, forced=outage.kind == "forced")
        if held:
            yield Held(
                outage=outage.outage,
                facility=code,
                asked=asked,
                periods=periods,
                reason=held,
                mwh=_newly_held(context, outage, code, published, periods),
                operator=outage.operator_code or outage.operator,
            )
        is_reworded = last and periods and _is_reworded(context, last, outage)
        if periods == published and not (status_changed or is_reworded):
            continue

        facility = context.facility(code)
        notice = draft(context, outage, facility, periods, last.number if last else next(numbers))
        if last:
            allowance = _allowance(context, facility, last, periods)
            notice = with_allowance(context, replace(notice, held=held), allowance)
        yield notice
        if periods != published:
            yield from recheck_claims(context, last, notice)
            if last and code in context.outage(outage.outage).corrected:
                yield Flag(
                    concern="correction_replaced",
                    outage=outage.outage,
                    reason=f"Revision {outage.revision} of outage {outage.outage} has changed the "
                    f"corrected constraint on {code} (§4.1.2). Check that it is still right.",
                )


def draft(
    context: Context, outage: Outage, facility: Facility, periods: Limits, number: int
) -> Notice:
    """The next version of the notice for one outage and facility."""
    last = context.state.get(Notice, outage.outage, facility.facility)
    published = last.periods if last else ()
    first_open = context.profile.first_open(context.now)
    # With nothing left to limit, the advisory is about the period that has been freed.
    about = extent(periods) if periods else _freed(context, outage, last)
    owner, *others = owners_of(context, facility.facility, periods, published) or [
        facility.participant
    ]
    return Notice(
        number=number,
        version=context.state.next_version(last),
        issued_at=context.now,
        start=about.start,
        end=about.end,
        withdrawn=not periods,
        operating_state=operating_state(context),
        details=_details(context, outage, facility, periods),
        system_management_actions=_dispatch(facility) if periods else "",
        required_actions="Reflect this notice in the facility's Balancing Submissions, as far as "
        "gate closure allows (§4.1.1).",
        optional_actions=(
            f"Request a Consequential Outage that cites {outage.outage} (§4.7)." if periods else ""
        ),
        earlier_reach=last.reach if last else None,
        outage=outage.outage,
        facility=facility.facility,
        participant=owner,
        other_owners=tuple(others),
        facility_name=facility.name,
        facility_code=facility.code,
        open_ended=_runs_on(outage, facility.facility, periods),
        cause=outage.cause,
        cause_detail=outage.cause_detail,
        kind=outage.kind,
        status=outage.status,
        accepted_at=outage.accepted_at,
        approved_at=outage.approved_at,
        equipment=outage.equipment,
        description=outage.description,
        periods=periods,
        short_notice=stricter(between(periods, end=first_open), than=published),
        gate_closure_allowance=last.gate_closure_allowance if last else (),
        restart_minutes=facility.restart_minutes,
        held=None,
        correction=None,
        previous=_earlier(context, last, outage) if last else None,
    )


def owners_of(context: Context, code: str, *constraints: Limits) -> list[str]:
    """Of the days that they cover, in order."""
    facility = context.registered(code)
    if not facility.changes:
        return [facility.participant]
    return list(dict.fromkeys(owner for x in chain(*constraints) for owner in facility.owners(x)))


def _is_reworded(context: Context, last: Notice, outage: Outage) -> bool:
    def said(by: Notice | Outage) -> object:
        return essence(*by.equipment), essence(by.description), by.cause, essence(by.cause_detail)

    if not context.has(Ruling.REWORDING_NOTIFIED):
        return False
    runs_on = _runs_on(outage, last.facility, last.periods)
    return said(last) != said(outage) or last.open_ended != runs_on


def _runs_on(outage: Outage, code: str, periods: Limits) -> bool:
    asked = outage.open_ended.impacts.get(code, ()) if outage.open_ended else ()
    if not (periods and asked and asked[-1].end == NEVER):
        return False
    # A correction may have ended it sooner.
    return all(periods[-1].end >= x.end for x in outage.asked[code][-1:])


def _earlier(context: Context, last: Notice, outage: Outage) -> EarlierNotice:
    earlier = EarlierNotice(last.issued_at, last.status, last.periods)
    if not context.has(Ruling.REWORDING_NOTIFIED):
        return earlier
    return replace(
        earlier,
        equipment=last.equipment if last.equipment != outage.equipment else None,
        description=last.description if last.description != outage.description else None,
    )


def _newly_held(context: Context, outage: Outage, code: str, was: Limits, now: Limits) -> float:
    capacity = context.facility(code).max_sent_out_mw
    last = context.outage(outage.outage)
    return newly_held_mwh(capacity, (was, last.wanted(code)), (now, outage.wanted(code)))


def _allowance(context: Context, facility: Facility, last: Notice, new: Limits) -> Limits:
    """What has been lifted too late for the facility's own gate closure (§4.1.4)."""
    own_first_open = context.profile.first_open(context.now, facility.gate_closure_minutes)
    lifted = stricter(between(last.periods, end=own_first_open), than=new)
    return lowest(last.gate_closure_allowance, lifted)


def _freed(context: Context, outage: Outage, last: Notice | None) -> Period:
    if last and last.end:
        return Period(last.start, last.end)
    return outage.period or Period(context.now, context.now)


def _details(context: Context, outage: Outage, facility: Facility, periods: Limits) -> str:
    subject = f"{outage.kind} network outage" if outage.kind else "network outage"
    opening = f"{subject.capitalize()} {outage.outage} is {outage.status}."
    if not periods:
        return f"{opening} It places no limit on {facility.facility}."
    limits = wording.limits(periods, context.zone)
    more = " Its end is not known, so the limit will be extended until it is."
    runs_on = _runs_on(outage, facility.facility, periods)
    return f"{opening} It limits {facility.facility} to {limits}.{more if runs_on else ''}"


def _dispatch(facility: Facility) -> str:
    if facility.kind == "scheduled":
        return ""
    return f"Dispatch {facility.facility} within the published limits (§4.1.2)."
