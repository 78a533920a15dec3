"""The first outcome of a Consequential Outage claim, and of each revision of it (§4.7)."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from forewarn.rules.claims.claimable import room_under
from forewarn.rules.claims.kept_days import carried_into, within
from forewarn.rules.claims.outcomes import approval, cite, outcome
from forewarn.rules.claims.own_outages import overlaps_of_claim, replaced_by
from forewarn.rules.claims.sharing import group_in_words
from forewarn.rules.claims.time_limits import check_final_deadline, first_day_in_time
from forewarn.rules.market import wording
from forewarn.rules.market.periods import overlap
from forewarn.rules.registers.facilities import check_held, check_not_under_contract
from forewarn.rules.state.context import Context
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.claims import Approval, Claim, Lodged, Portion, SubmitClaim
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refusal
from forewarn.rules.vocabulary.registers import Facility


def submit_claim(context: Context, request: SubmitClaim) -> Iterator[Event]:
    facility = context.facility(request.facility, request.start)
    context.check_owner("facility", facility.participant)
    check_held(context, request.facility, facility.participant, context.time.cover(request))
    if not 0 < request.mw <= facility.max_sent_out_mw:
        raise Refusal(
            f"mw: must be above 0 and at most the maximum sent out capacity of "
            f"{facility.facility}, {wording.mw(facility.max_sent_out_mw)} (clause 3.21.5)."
        )
    if request.end > context.profile.claims_until and not request.carried_over:
        day = context.profile.effective_from
        since = f" for Trading Day {wording.day(day)} or later" if day else ""
        raise Refusal(
            f"{'end' if day else 'type'}: the profile {context.profile.name} takes no "
            f"Consequential Outage claims{since} ({context.clause('claims')})."
        )
    last = context.state.get(Claim, facility.participant, request.claim)
    in_time_from = context.time.start_of(first_day_in_time(context))
    claim = _as_submitted(context, request, facility, last, in_time_from)
    approved = _approval_trimmed(context, claim, last)
    if request.carried_over:
        context.check_may_carry_over(is_new=not last)
    elif not approved:
        check_final_deadline(context, "start", request.start)
    check_not_under_contract(context, request.facility, request)
    if last and not approved:
        check_final_deadline(context, "claim", last.start)
    if last:
        claim = carried_into(context, claim, last)
    if approved:
        claim = replace(claim, late=approved.late)

    notice = context.state.get(Notice, claim.outage, claim.facility) if claim.outage else None
    if request.carried_over:
        events = _carried_over(context, claim, facility)
    elif last and approved and last.status == "approved" and (last.late or last.carried_over):
        yield from _still_approved(context, claim, last)
        return
    elif claim.late and not approved:
        events = _late(context, claim, in_time_from)
    elif notice:
        events = _against(context, claim, facility, notice)
    else:
        events = _unnotified(context, claim, has_started=request.start <= context.now)
    for event in events:
        yield event
        yield from overlaps_of_claim(context, event) if isinstance(event, Claim) else ()
    if last and last.manual:
        yield Flag(
            concern="determination_replaced",
            outage=claim.outage,
            claim=claim.claim,
            reason=f"Claim {claim.claim} of {claim.participant}, which System Management had "
            f"{last.status}, has been revised and decided afresh (§4.7).",
        )


def _as_submitted(
    context: Context,
    request: SubmitClaim,
    facility: Facility,
    last: Claim | None,
    in_time_from: datetime,
) -> Claim:
    period, replaces = context.time.cover(request), replaced_by(context, request, last)
    wanted = Lodged(request.facility, request.outage, Portion(period.start, period.end, request.mw))
    lodged = last.lodged if last else None
    trims = lodged is not None and _trims(wanted, lodged)
    if last and last.manual and last.status == "rejected" and wanted == lodged:
        trims = False  # Sending what was rejected again trims nothing.
    # To replace more is to ask for more. A late version has not been granted what it named.
    terms = last and (last.approval if last.late else last)
    replaces_more = not set(replaces) <= set(terms.replaces if terms else ())
    late = period.start < in_time_from and (replaces_more or not trims)
    rivals = context.claims_against(request.outage) if request.outage else []
    next_place = rivals[-1].place + 1 if rivals else 1
    return Claim(
        claim=request.claim,
        participant=facility.participant,
        facility=request.facility,
        outage=request.outage,
        start=period.start,
        end=period.end,
        mw=request.mw,
        description=request.description,
        late_reason=request.late_reason,
        submitted_at=context.now,
        place=last.place if last and trims and last.outage == request.outage else next_place,
        late=late,
        lodged=lodged if late else wanted,
        version=last.version if last else 0,
        decided_at=context.now,
        status="review",
        reason="",
        follow=request.follow,
        replaces=replaces,
        carried_over=last.carried_over if last and last.facility == request.facility else (),
        of_history=last.of_history if last else request.carried_over == "history",
    )


def _trims(new: Lodged, old: Lodged) -> bool:
    return (
        (new.facility, new.outage) == (old.facility, old.outage)
        and old.portion.start <= new.portion.start
        and new.portion.end <= old.portion.end
        and new.portion.mw <= old.portion.mw
    )


def _approval_trimmed(context: Context, claim: Claim, last: Claim | None) -> Approval | None:
    """The approval that this revision only trims, if any. It is then never late or too old."""
    if not (last and (approved := last.approval) and context.has(Ruling.APPROVAL_OUTLASTS)):
        return None
    wanted = Lodged(claim.facility, claim.outage, claim.asked[0])
    trims = _trims(wanted, Lodged(last.facility, last.outage, approved.portion))
    return approved if trims and set(claim.replaces) <= set(approved.replaces) else None


def _still_approved(context: Context, claim: Claim, last: Claim) -> Iterator[Event]:
    """No rule could approve it afresh, so it stays within the approval that it has."""
    if not (left := within(last.asked, claim)):
        raise Refusal("start: nothing of that period is approved. Withdraw the claim instead.")
    claim = replace(
        claim,
        parts=() if left == claim.asked else left,
        place=last.place,
        approved_at=last.approved_at,
        determined_on_mw=last.determined_on_mw,
        status="approved",
    )
    reason = "It only trims what was approved, and stays approved (§4.7)."
    return outcome(context, claim, "approved", reason, manual=last.manual)


def _carried_over(context: Context, claim: Claim, facility: Facility) -> Iterator[Event]:
    claim = replace(
        claim, late=False, carried_over=claim.asked, determined_on_mw=facility.max_sent_out_mw
    )
    reason = "System Management carried it over from another system, where it had been approved."
    return outcome(context, claim, "approved", reason, manual=True)


def _late(context: Context, claim: Claim, in_time_from: datetime) -> Iterator[Event]:
    lateness = (
        f"Trading Day {wording.day(context.time.trading_day(claim.start))} ended over "
        f"{context.profile.claim_deadline_days} days ago ({context.clause('claim_deadline_days')})."
    )
    if claim.late_reason:
        reason = f"{lateness} System Management will review it with the reason for being late."
        return outcome(context, claim, "review", reason)
    reason = f"{lateness} A late claim must give a late_reason."
    start = max(claim.start, in_time_from)
    if lodged := claim.lodged:
        reason += (
            f" The version made in time, {wording.mw(lodged.portion.mw)} for "
            f"{wording.period(lodged.portion, context.zone)}, can be sent again. Send anything "
            "more under a new reference, or it will replace that version."
        )
        if (lodged.facility, lodged.outage) == (claim.facility, claim.outage):
            start = max(start, lodged.portion.end)
    offer = (Portion(start, claim.end, claim.mw),) if start < claim.end else ()
    if offer:
        reason += f" The part from {wording.when(start, context.zone)} is still in time."
    return outcome(context, claim, "rejected", reason, offer=offer)


def _against(context: Context, claim: Claim, facility: Facility, notice: Notice) -> Iterator[Event]:
    room = room_under(context, facility, notice, apart_from=claim.key)
    if room.fits(claim):
        return approval(context, claim, notice)
    counting = ", counting the claims already approved" if room.is_shared else ""
    more = group_in_words(context, claim, notice)
    if any(overlap(step, claim) for step in notice.withdrawal_periods):
        more += " A withdrawal limit gives no claim."
    reason = (
        f"It asks for {wording.mw(claim.mw)}, but under {cite(notice)}{counting}, "
        f"{room.differences(context, claim)}.{more} System Management will review it (§4.7)."
    )
    return outcome(context, claim, "review", reason, offer=room.offer(claim))


def _unnotified(context: Context, claim: Claim, *, has_started: bool) -> Iterator[Event]:
    gap = (
        f"No notice has gone out for outage {claim.outage} and {claim.facility}"
        if claim.outage
        else "It cites no triggering outage"
    )
    if not has_started:
        reason = f"{gap}. A claim made in advance must cite a notified constraint (§4.7)."
        return outcome(context, claim, "rejected", reason)

    notices, claims = context.state.records_on(claim.facility, claim)
    records = [cite(notice) for notice in notices] + [
        f"claim {other.claim} ({other.status}, {wording.mw(other.mw)} for "
        f"{wording.period(other, context.zone)})"
        for other in claims
        if other.participant == claim.participant
        and other.claim != claim.claim
        and other.status in ("approved", "review")
    ]
    conflicts = (
        f"These records overlap it: {wording.listed(records)}."
        if records
        else "No other record overlaps it."
    )
    reason = (
        f"{gap}, so System Management will review it, and must accept it unless it conflicts "
        f"with other records (§4.7, clause 3.21.9). {conflicts}"
    )
    return outcome(context, claim, "review", reason)
