"""Triggering outage notices: who gets one, and what it says (§4.1.1)."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, count

from forewarn.rules.claims.claimable import with_allowance
from forewarn.rules.claims.reassessment import recheck_claims
from forewarn.rules.market import wording
from forewarn.rules.market.periods import NEVER, Limits, Period, between, extent, lowest, stricter
from forewarn.rules.market.shared_limits import Shared, alone, as_shared, by_members, shared_by
from forewarn.rules.notices.general_advisories import operating_state
from forewarn.rules.notices.lock import apply_lock, lock_shared, newly_held_mwh, why_held
from forewarn.rules.notices.repeats import essence
from forewarn.rules.state.context import Context
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.advisories import EarlierNotice, Held, Notice
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.network_outages import Constraint, Outage
from forewarn.rules.vocabulary.registers import Facility


def notify(context: Context, outage: Outage, *, status_changed: bool) -> Iterator[Event]:
    """Brings each facility's constraint as near to the outage as the lock allows."""
    numbers = count(context.state.last_advisory_number + 1)
    forced, shared = outage.kind == "forced", _shared(context, outage)
    for code in sorted(outage.named):
        asked = outage.wanted_of(code)
        last = context.state.get(Notice, outage.outage, code)
        published = last.constraint if last else Constraint()
        result, held = asked, None
        if last:
            result, held = apply_lock(
                context, published, asked, shared_by(shared, code), forced=forced
            )
        elif (own := shared_by(shared, code)) != asked.shared:
            # Its first notice is whole, but for what is too late to put to the other members.
            result = asked._replace(shared=own)
            held = why_held(context, result, asked)
        if held:
            yield Held(
                outage=outage.outage,
                facility=code,
                asked=asked.periods,
                periods=result.periods,
                shared=result.shared,
                withdrawal_periods=result.withdrawal_periods,
                reason=held,
                mwh=_newly_held(context, outage, code, published.periods, result.periods),
                operator=outage.operator_code or outage.operator,
            )
        is_reworded = last and any(result) and _is_reworded(context, last, outage)
        if result == published and not (status_changed or is_reworded):
            continue
        facility = context.facility(code)
        notice = draft(context, outage, facility, result, last.number if last else next(numbers))
        if held:
            notice = replace(notice, held=held)
        if last:
            allowance = _allowance(context, facility, last, result.periods)
            notice = with_allowance(context, notice, allowance)
        yield notice
        if result != published:
            yield from recheck_claims(context, last, notice)
            if last and _replaces_a_correction(context.outage(outage.outage), published, notice):
                yield Flag(
                    concern="correction_replaced",
                    outage=outage.outage,
                    reason=f"Revision {outage.revision} of outage {outage.outage} has changed the "
                    f"corrected constraint on {code} (§4.1.2). Check that it is still right.",
                )


def published_shared(context: Context, outage: Outage) -> Shared:
    notices = (context.state.get(Notice, outage.outage, code) for code in outage.named)
    return as_shared(by_members({step for each in notices if each for step in each.shared}))


def _shared(context: Context, outage: Outage) -> Shared:
    if not outage.sharing:
        return ()
    told = {code for code in outage.named if context.state.get(Notice, outage.outage, code)}
    published, forced = published_shared(context, outage), outage.kind == "forced"
    return lock_shared(context, published, outage.sharing.wanted, told, forced=forced)


def _replaces_a_correction(last: Outage, published: Constraint, notice: Notice) -> bool:
    if notice.facility in last.corrected and published[:2] != notice.constraint[:2]:
        return True
    is_corrected = last.withdrawal is not None and notice.facility in last.withdrawal.corrected
    return is_corrected and published.withdrawal_periods != notice.withdrawal_periods


def draft(
    context: Context, outage: Outage, facility: Facility, constraint: Constraint, number: int
) -> Notice:
    """The next version of the notice for one outage and facility."""
    last = context.state.get(Notice, outage.outage, facility.facility)
    published = last.constraint if last else Constraint()
    (periods, shared, withdrawal), limited = constraint, constraint.limited
    first_open = context.profile.first_open(context.now)
    # With nothing left to limit, the advisory is about the period that has been freed.
    about = extent(limited) if limited else _freed(context, outage, last)
    owner, *others = owners_of(context, facility.facility, limited, published.limited) or [
        facility.participant
    ]
    return Notice(
        number=number,
        version=context.state.next_version(last),
        issued_at=context.now,
        start=about.start,
        end=about.end,
        withdrawn=not limited,
        operating_state=operating_state(context),
        details=_details(context, outage, facility, constraint),
        system_management_actions=_dispatch(facility, constraint),
        required_actions="Reflect this notice in the facility's "
        f"{context.profile.submissions or 'Balancing Submissions'}, as far as gate closure allows "
        "(§4.1.1).",
        optional_actions=(
            f"Request a Consequential Outage that cites {outage.outage} (§4.7)."
            if periods and periods[0].start < context.profile.claims_until
            else ""
        ),
        earlier_reach=last.reach if last else None,
        outage=outage.outage,
        facility=facility.facility,
        participant=owner,
        other_owners=tuple(others),
        facility_name=facility.name,
        facility_code=facility.code,
        open_ended=_runs_on(outage, facility.facility, constraint),
        cause=outage.cause,
        cause_detail=outage.cause_detail,
        kind=outage.kind,
        status=outage.status,
        accepted_at=outage.accepted_at,
        approved_at=outage.approved_at,
        equipment=outage.equipment,
        description=outage.description,
        periods=periods,
        shared=shared,
        withdrawal_periods=withdrawal,
        short_notice=stricter(between(periods, end=first_open), than=published.periods),
        withdrawal_short_notice=withdrawal
        and stricter(between(withdrawal, end=first_open), than=published.withdrawal_periods),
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
    runs_on = _runs_on(outage, last.facility, last.constraint)
    return said(last) != said(outage) or last.open_ended != runs_on


def _runs_on(outage: Outage, code: str, constraint: Constraint) -> bool:
    if not (terms := outage.open_ended):
        return False
    asked = outage.asked_of(code)
    sent_out = alone(terms.impacts.get(code, ()), shared_by(terms.shared, code))
    return any(
        # A correction may have ended it sooner.
        published
        and whole
        and whole[-1].end == NEVER
        and all(published[-1].end >= x.end for x in so_far[-1:])
        for published, whole, so_far in (
            (constraint.periods, sent_out, asked.periods),
            (constraint.withdrawal_periods, terms.withdrawal.get(code), asked.withdrawal_periods),
        )
    )


def _earlier(context: Context, last: Notice, outage: Outage) -> EarlierNotice:
    earlier = EarlierNotice(last.issued_at, last.status, **last.constraint._asdict())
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


def _details(context: Context, outage: Outage, facility: Facility, constraint: Constraint) -> str:
    subject = f"{outage.kind} network outage" if outage.kind else "network outage"
    said = [f"{subject.capitalize()} {outage.outage} is {outage.status}."]
    (periods, shared, withdrawal), code, zone = constraint, facility.facility, context.zone
    if shared:
        said.append(f"It limits {wording.shared(shared, zone)}.")
        said.append(f"Alone, {code} could send out {wording.limits(periods, zone)}.")
    elif periods:
        said.append(f"It limits {code} to {wording.limits(periods, zone)}.")
    if withdrawal:
        said.append(f"It limits what {code} takes in to {wording.limits(withdrawal, zone)}.")
    if not (periods or withdrawal):
        said.append(f"It places no limit on {code}.")
    if _runs_on(outage, code, constraint):
        said.append("Its end is not known, so the limit will be extended until it is.")
    return " ".join(said)


def _dispatch(facility: Facility, constraint: Constraint) -> str:
    if constraint.shared:
        return "Dispatch the facilities that share a limit within it, taken together (§4.1.2)."
    if facility.kind == "scheduled" or not any(constraint):
        return ""
    return f"Dispatch {facility.facility} within the published limits (§4.1.2)."
