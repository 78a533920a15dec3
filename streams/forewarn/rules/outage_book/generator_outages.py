"""A generator's own planned and forced outages (§4.1.3, §4.2.5, §4.6)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from functools import partial
from itertools import cycle

from forewarn.rules.claims.own_outages import overlaps_of_outage
from forewarn.rules.claims.time_limits import check_final_deadline, first_day_in_time
from forewarn.rules.market import wording
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import Period, overlap, side_by_side
from forewarn.rules.market.values import MOST_MW, ZERO
from forewarn.rules.notices.decisions import reason_for, rejected, submitted
from forewarn.rules.notices.repeats import essence
from forewarn.rules.notices.revisions import check_status, ended_unseen, is_stale, stale
from forewarn.rules.outage_book.overlaps import in_rules_1, in_the_book
from forewarn.rules.outage_book.own_references import holder_of, whose_outage
from forewarn.rules.outage_book.quantities import Ledger, quantities
from forewarn.rules.outage_book.reporting_duties import missed_deadlines
from forewarn.rules.registers.facilities import check_held, check_not_under_contract
from forewarn.rules.state.context import Context
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.claims import Portion, as_limits
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refusal
from forewarn.rules.vocabulary.outage_book import FacilityOutage, ReviseFacilityOutage
from forewarn.rules.vocabulary.statuses import FINAL


def revise_facility_outage(context: Context, revision: ReviseFacilityOutage) -> Iterator[Event]:
    last, owner = whose_outage(context, revision)
    if last and is_stale(last, revision):
        yield from stale(context, last, revision, partial(_says_the_same, context, revision))
        return
    check_status(context, last, revision)
    if last and revision.facility not in (None, last.facility):
        raise Refusal(
            f"facility: outage {last.outage} is of {last.facility}, and that cannot change (§4.6)."
        )

    outage = _revised(context, last, revision, owner)
    if last and context.has(Ruling.APPROVAL_KEPT):
        outage = _keeping_approval(last, outage)
    if context.has(Ruling.OWN_REFERENCES):
        _check_held(context, last, outage)
        is_new_status = not last or last.status != outage.status
        outage = replace(outage, status_at=context.now if is_new_status else outage.status_at)
    changed = changes(last, outage)
    if revision.carried_over:
        context.check_may_carry_over(is_new=not last or last.carried_over is not None)
        first, of_history = (
            outage.carried_over or outage.counted,
            revision.carried_over == "history",
        )
        outage = replace(outage, carried_over=first, of_history=of_history)
    elif outage.kind == "planned":
        _check_planned(context, last, outage, changed)
    elif changed:
        _check_forced(context, outage, changed[0])
        if not context.has(Ruling.MW_FOR_MW):
            _check_not_superseded(context, outage, changed)
    yield outage
    yield from ended_unseen(context, last, outage)
    yield from submitted(context, outage)
    yield from rejected(outage)
    if outage.kind == "forced" and outage.counted and not revision.carried_over:
        yield from missed_deadlines(context, last, outage, revision.learned_at, changed)
    yield from overlaps_of_outage(context, outage, last)
    yield from _over_capacity(context, outage)


def changes(was: FacilityOutage | None, now: FacilityOutage) -> list[Period]:
    """Where two revisions count differently, in time order."""
    a, b = as_limits(was.counted if was else ()), as_limits(now.counted)
    other_basis = was and bool(was.sent_out) != bool(now.sent_out)
    return [period for period, one, other in side_by_side(a, b) if one != other or other_basis]


def _revised(
    context: Context, last: FacilityOutage | None, revision: ReviseFacilityOutage, owner: str | None
) -> FacilityOutage:
    outage = replace(
        last
        or FacilityOutage(
            outage=revision.outage,
            revision=0,
            status=revision.status,
            facility=revision.facility,
            participant=owner or context.actor.participant,
            kind=revision.kind,
            period=None,
            portions=(),
            reported_at=context.now,
            changed_at=context.now,
        ),
        revision=revision.revision,
        amendment=revision.amendment,
        status=revision.status,
        changed_at=context.now,
        reason=reason_for(revision),
        late_reason=revision.late_reason,
    )
    if revision.status in FINAL or not (revision.facility and revision.start and revision.end):
        return outage
    period = Period(revision.start, revision.end)
    check_not_under_contract(context, revision.facility, period)
    whole, facility = context.time.cover(period), context.registered(revision.facility)
    sent_out = _sent_out(context, revision, whole)
    if revision.mw is None:
        portions = tuple(
            replace(p, mw=max(ZERO, facility.on(p.start).max_sent_out_mw - p.mw)) for p in sent_out
        )
    elif revision.mw > (capacity := facility.on(whole.start).max_sent_out_mw):
        raise Refusal(
            f"mw: must be at most {wording.mw(capacity)}, the capacity of {revision.facility} "
            "(§4.2.5)."
        )
    else:
        portions = (Portion(whole.start, whole.end, revision.mw),)
    return replace(
        outage,
        period=period,
        portions=portions,
        sent_out=sent_out,
        description=revision.description,
        cause=revision.cause,
        cause_detail=revision.cause_detail,
        provisional_from=revision.provisional_from and max(revision.provisional_from, period.start),
        meter_data_at=revision.meter_data_at,
    )


def _sent_out(
    context: Context, revision: ReviseFacilityOutage, whole: Period
) -> tuple[Portion, ...]:
    if (given := revision.metered_mwh) is None:
        return ()
    readings, time = given if isinstance(given, tuple) else (given,), context.time
    if len(readings) not in (1, count := time.count(whole)):
        raise Refusal(f"metered_mwh: has {len(readings)} values for {count} intervals (§4.2.5).")
    spans = time.intervals(whole) if len(readings) > 1 else (x for x, _ in time.stretches(whole))

    def portion(span: Period, mwh: Decimal) -> Portion:
        mw = mwh * (timedelta(hours=1) // time.length_at(span.start))
        return Portion(span.start, span.end, min(max(ZERO, mw), Decimal(MOST_MW)))

    return tuple(map(portion, spans, cycle(readings)))


def _check_planned(
    context: Context, last: FacilityOutage | None, outage: FacilityOutage, changed: Sequence[Period]
) -> None:
    was_start, start = (
        each.period.start if each and each.period else None for each in (last, outage)
    )
    starts_in_the_past = start is not None and start != was_start and start < context.now
    if starts_in_the_past or (changed and changed[0].start < context.time.floor(context.now)):
        raise Refusal(
            "start: a planned outage cannot be entered, approved, changed or withdrawn for the "
            "past. To return early, bring its end forward (§4.1.2)."
        )
    by_participant = context.actor.role is Role.PARTICIPANT
    if last and by_participant and outage.status in ("accepted", "approved"):
        _check_shrinks(last, outage)


def _check_shrinks(last: FacilityOutage, outage: FacilityOutage) -> None:
    was, now = last.portions[0], outage.portions[0]
    if now.start < was.start or now.end > was.end or now.mw > was.mw:
        raise Refusal(
            f"status: once {last.status} it may only shrink. "
            "Submit the rest as a new outage (§4.1.2)."
        )


def _keeping_approval(last: FacilityOutage, outage: FacilityOutage) -> FacilityOutage:
    """To submit it again is to ask for a change, and what was granted stands meanwhile."""
    if outage.status != "submitted" or last.status not in ("accepted", "approved"):
        return outage
    _check_shrinks(last, outage)
    return replace(outage, status=last.status)


def _check_held(context: Context, last: FacilityOutage | None, outage: FacilityOutage) -> None:
    """A seller may still trim what it had logged for its buyer's days, but add nothing there."""
    if outage.facility and outage.status not in FINAL and (holder := holder_of(context, outage)):
        for span, was, now in side_by_side(
            as_limits(last.portions if last else ()), as_limits(outage.portions)
        ):
            if now is not None and (was is None or now > was):
                check_held(context, outage.facility, holder, span)


def _says_the_same(
    context: Context, revision: ReviseFacilityOutage, recorded: FacilityOutage
) -> bool:
    kept_approval = revision.status == "submitted" and recorded.status in ("accepted", "approved")
    if revision.status != recorded.status and not kept_approval:
        return False
    if revision.status in FINAL:
        return revision.facility in (None, recorded.facility)
    try:
        again = _revised(context, recorded, revision, recorded.participant)
    except Refusal:
        return False

    def said(each: FacilityOutage) -> object:
        texts = essence(each.description), each.cause, essence(each.cause_detail)
        return each.period, each.sent_out or each.portions, each.provisional_from, texts

    is_same_subject = (revision.facility, revision.kind) == (recorded.facility, recorded.kind)
    return is_same_subject and said(again) == said(recorded)


def _check_forced(context: Context, outage: FacilityOutage, first_change: Period) -> None:
    check_final_deadline(context, "start", first_change.start)
    if (
        first_change.start < context.time.start_of(first_day_in_time(context))
        and not outage.late_reason
    ):
        day = wording.day(context.time.trading_day(first_change.start))
        raise Refusal(
            f"late_reason: is required, since this changes Trading Day {day}, which ended over "
            f"{context.profile.claim_deadline_days} days ago (§4.6)."
        )


def _check_not_superseded(context: Context, outage: FacilityOutage, changed: list[Period]) -> None:
    """Under rules 1, a change there would have been accepted, and then counted for nothing."""
    if not (outage.counted and outage.facility and outage.period):
        return
    for claim in context.state.records_on(outage.facility, outage.period)[1]:
        supersedes = claim.late and claim.approved_at and claim.approved_at >= outage.reported_at
        if supersedes and any(overlap(claim, s) and overlap(outage.period, s) for s in changed):
            raise Refusal(
                f"outage: claim {claim.claim} has superseded it in this period. "
                "Log what the claim does not cover as a new outage (§4.7)."
            )


def _over_capacity(context: Context, outage: FacilityOutage) -> Iterator[Flag]:
    if not (outage.counted and outage.facility and outage.period):
        return
    span = context.time.cover(outage.period)
    others = [
        r
        for r in context.state.booked_on(outage.facility, span)
        if isinstance(r, FacilityOutage) and r.key != outage.key
    ]
    notices, claims = context.state.records_on(outage.facility, span)
    ledger = Ledger(context.registered(outage.facility), [*others, outage], claims, notices)
    meet = in_the_book if context.has(Ruling.MW_FOR_MW) else in_rules_1
    if over := [step for step in quantities(ledger, span, context.profile, meet) if step.capped]:
        yield Flag(
            concern="over_capacity",
            outage=outage.outage,
            facility=outage.facility,
            reason=f"With outage {outage.outage}, those of {outage.facility} add up to more than "
            f"its capacity from {wording.when(over[0].start, context.zone)}. They count in the "
            "order forced, planned, consequential (§4.2.5).",
        )
