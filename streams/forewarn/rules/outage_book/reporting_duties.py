"""The reporting deadlines of §4.6: which are coming, and which have been missed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from forewarn.rules.claims.time_limits import (
    FINAL_DETAILS,
    details_due,
    first_day_in_time,
    for_day,
    missed_deadline,
)
from forewarn.rules.market import wording
from forewarn.rules.market.business_days import end_of_business_day
from forewarn.rules.market.periods import Limit, Limits, Period, between, extent, lowest, without
from forewarn.rules.market.values import ZERO
from forewarn.rules.outage_book.own_references import holder_of
from forewarn.rules.registers.facilities import periods_of
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.outage_book import CheckDeadline, DutyKind, FacilityOutage, Reminder


@dataclass(frozen=True)
class Duty:
    """Something that a participant should do by some time."""

    facility: str
    outage: str
    duty: DutyKind
    due: datetime
    remind_at: datetime
    reason: str
    participant: str

    @property
    def is_binding(self) -> bool:
        """Nobody has to claim, and an estimate may have been right."""
        return self.duty == "final_details"


def duties(context: Context, subject: Notice | FacilityOutage) -> list[Duty]:
    return list(
        _unclaimed(context, subject)
        if isinstance(subject, Notice)
        else _unfinished(context, subject)
    )


def check_deadline(context: Context, check: CheckDeadline) -> Iterator[Event]:
    state, code = context.state, context.registered(check.facility).facility
    found: Sequence[Notice | FacilityOutage] = (
        state.alike(Notice, check.outage, code)
        if check.duty == "claim"
        else state.alike(FacilityOutage, check.outage)
    )
    for subject in found:
        if (subject.outage, subject.facility) == (check.outage, code):
            for duty in duties(context, subject):
                yield from _checked(context, subject, duty) if duty.duty == check.duty else ()


def _checked(context: Context, subject: Notice | FacilityOutage, duty: Duty) -> Iterator[Event]:
    if duty.remind_at <= context.now <= duty.due:
        yield Reminder(
            facility=duty.facility,
            participant=duty.participant,
            outage=duty.outage,
            due=duty.due,
            reason=duty.reason,
        )
    elif duty.is_binding and context.now > duty.due:
        assert isinstance(subject, FacilityOutage)
        assert subject.provisional_from
        what = for_day(context, FINAL_DETAILS, subject.provisional_from)
        yield _missed(context, duty.facility, duty.outage, what, duty.due)


def missed_deadlines(
    context: Context,
    last: FacilityOutage | None,
    outage: FacilityOutage,
    learned_at: datetime | None,
    changed: Sequence[Period],
) -> Iterator[Flag]:
    """Those that had passed when this revision of a Forced Outage came."""
    assert outage.facility
    assert outage.period
    if _is_a_failed_test(context, outage):
        return
    profile, start = context.profile, outage.period.start
    long = timedelta(hours=profile.long_outage_hours)
    was_long = last and last.period and last.period.end - last.period.start >= long
    came: dict[str, tuple[datetime, datetime]] = {}
    if outage.period.end - start >= long and not was_long:
        came[f"The report of an outage of {profile.long_outage_hours} hours or more"] = (
            outage.reported_at,
            start + long,
        )
    if last and learned_at and changed:
        came["The update"] = (
            context.now,
            end_of_business_day(profile, profile.update_business_days, learned_at),
        )
    differs = tuple(Limit(span.start, span.end, ZERO) for span in changed)
    new = without(differs, [_days(context, last.period)] if last and last.period else [])
    if new:
        what = for_day(context, "The report", new[0].start)
        came[what] = context.now, _report_due(context, outage, new[0].start)
    if known := without(differs, new):
        what = for_day(context, FINAL_DETAILS, known[0].start)
        came[what] = context.now, details_due(context, known[0].start)
    for what, (at, due) in came.items():
        if at > due:
            yield _missed(context, outage.facility, outage.outage, what, due)


def _report_due(context: Context, outage: FacilityOutage, moment: datetime) -> datetime:
    """For the Trading Day that holds `moment`."""
    assert outage.facility
    facility, final = context.facility(outage.facility, moment), details_due(context, moment)
    if (
        facility.kind == "intermittent"
        or not facility.capacity_credits
        or (outage.sent_out and not outage.meter_data_at)
    ):
        return final
    day_ends = context.time.after_day(context.time.trading_day(moment))
    last_moment = day_ends - timedelta(microseconds=1)
    counts_from = max(outage.meter_data_at or last_moment, last_moment)
    return min(
        final,
        end_of_business_day(context.profile, context.profile.report_business_days, counts_from),
    )


def _days(context: Context, period: Period) -> Period:
    time = context.time
    last = time.trading_day(period.end - timedelta(microseconds=1))
    return Period(time.start_of(time.trading_day(period.start)), time.after_day(last))


def _is_a_failed_test(context: Context, outage: FacilityOutage) -> bool:
    """No report is due for a failure that lies within an approved Commissioning Test (§4.2.3)."""
    assert outage.facility
    assert outage.period
    tests = periods_of(
        context.state.booked_on(outage.facility, outage.period), "commissioning_test"
    )
    return not without((Limit(outage.period.start, outage.period.end, ZERO),), tests)


def _unfinished(context: Context, outage: FacilityOutage) -> Iterator[Duty]:
    if (
        outage.status != "reported"
        or not outage.facility
        or not outage.period
        or _is_a_failed_test(context, outage)
    ):
        return
    profile, about = context.profile, f"Forced Outage {outage.outage} of {outage.facility}"
    whose = holder_of(context, outage) or ""
    if outage.provisional_from and outage.provisional_from < outage.period.end:
        first = outage.provisional_from
        day_ends = context.time.after_day(context.time.trading_day(first))
        # Meter data that came before the day ended was for earlier days.
        has_data = outage.meter_data_at and outage.meter_data_at >= day_ends
        due = _report_due(context, outage, first) if has_data else details_due(context, first)
        reason = (
            f"{about} is not final for Trading Day {wording.day(context.time.trading_day(first))}. "
            f"Its full and final details are due by {wording.when(due, context.zone)} "
            "(§4.6, clause 3.21.7)."
        )
        yield Duty(
            outage.facility,
            outage.outage,
            "final_details",
            due,
            due - timedelta(hours=profile.reminder_hours),
            reason,
            whose,
        )
    elif outage.changed_at < outage.period.end:
        due = end_of_business_day(profile, profile.update_business_days, outage.period.end)
        reason = (
            f"{about} was expected to end at {wording.when(outage.period.end, context.zone)}. "
            "If it did not, or its MW were different, "
            f"update it by {wording.when(due, context.zone)} (§4.6)."
        )
        yield Duty(outage.facility, outage.outage, "update", due, outage.period.end, reason, whose)


def _unclaimed(context: Context, notice: Notice) -> Iterator[Duty]:
    capacity = context.facility(notice.facility, notice.start).max_sent_out_mw
    claims = context.claims_against(notice.outage, notice.facility)
    claimable = between(notice.periods, end=context.profile.claims_until)
    left = without(
        tuple(x for x in claimable if x.limit_mw < capacity),
        (p for c in claims for p in (*c.counted, *(c.asked if c.status == "review" else ()))),
    )
    for owner, days in context.registered(notice.facility).owners().items():
        own = lowest(*(between(left, each.start, each.end) for each in days))
        yield from _to_claim(context, notice, owner, own)


def _to_claim(context: Context, notice: Notice, owner: str, left: Limits) -> Iterator[Duty]:
    in_time = between(left, context.time.start_of(first_day_in_time(context)))
    if not in_time:
        return
    span, due = extent(left), details_due(context, in_time[0].start)
    reason = (
        f"No claim covers the constraint on {notice.facility} from outage {notice.outage}: "
        f"{wording.limits(in_time, context.zone)}. "
        f"A claim is due by {wording.when(due, context.zone)}. "
        "Without one, any reduction is a Forced Outage, and must be reported as that (§4.6, §4.7)."
    )
    # A long constraint is reminded of twice: before its first deadline, and when it has ended.
    early = details_due(context, span.start) - timedelta(hours=context.profile.reminder_hours)
    remind_at = span.end if span.end <= context.now else min(span.end, early)
    yield Duty(notice.facility, notice.outage, "claim", due, remind_at, reason, owner)


def _missed(context: Context, facility: str, outage: str, what: str, due: datetime) -> Flag:
    missed = missed_deadline(context, f"{outage} of {facility}", what, due)
    return replace(missed, outage=outage, facility=facility)
