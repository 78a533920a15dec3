"""Which revisions of a network outage are applied, and what follows (§4.1.1 to §4.1.3)."""

from collections.abc import Iterator
from dataclasses import replace

from forewarn.rules.market import wording
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import Limits, Period, stricter
from forewarn.rules.notices.general_advisories import advise_of
from forewarn.rules.notices.impacts import asked_limits
from forewarn.rules.notices.issuing import notify
from forewarn.rules.notices.thresholds import below_thresholds
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refusal, Stale
from forewarn.rules.vocabulary.network_outages import Listing, Outage, ReviseOutage
from forewarn.rules.vocabulary.outage_book import FacilityOutage, ReviseFacilityOutage
from forewarn.rules.vocabulary.statuses import FINAL, SYSTEM_MANAGEMENT_ONLY, status_problem


def revise_outage(context: Context, revision: ReviseOutage) -> Iterator[Event]:
    last = context.state.get(Outage, revision.outage)
    if last and (revision.revision, revision.amendment) <= (last.revision, last.amendment):
        yield from _stale(last, revision)
        return
    if last and context.now < last.changed_at:
        # A clock that has stepped back must not reopen what was locked at the last revision.
        context = replace(context, now=last.changed_at)
    check_status(context, last, revision)
    if revision.advise and context.actor.role is not Role.SYSTEM_MANAGEMENT:
        raise Refusal("advise: only System Management can publish an advisory.", "forbidden")

    asked, flags = asked_limits(context, revision)
    outage = _revised(context, last, revision, asked)
    if last and outage.status not in FINAL:
        _check_start(context, last, outage)
        _check_shrinks(context, last, outage)

    withheld = below_thresholds(context, last, outage)
    notified = outage.notified or (outage.status != "submitted" and withheld is None)
    still_waits = withheld is not None and outage.awaits_choice and outage.status == "reported"
    outage = replace(outage, notified=notified, awaits_choice=bool(withheld) or still_waits)
    yield outage
    yield from flags
    yield from withheld or ()
    if last:
        yield from _retrospective(context, last, outage)
        yield from _lapsed(context, last, outage)
    if outage.notified:
        yield from notify(context, outage, status_changed=not last or last.status != outage.status)
    if outage.advise:
        yield from advise_of(context, outage)


def _stale(last: Outage, revision: ReviseOutage) -> Iterator[Event]:
    yield Stale(reason=f"Outage {last.outage} is already at revision {last.revision}.")
    same_number = (revision.revision, revision.amendment) == (last.revision, last.amendment)
    period = (
        Period(revision.start, revision.end) if revision.start and revision.end else last.period
    )
    if same_number and (revision.status, period) != (last.status, last.period):
        yield Flag(
            concern="revision_clash",
            outage=last.outage,
            reason=f"A second revision {last.revision} of outage {last.outage} says something else "
            f"({revision.status}), and was ignored as stale. Its sender may think that it counted.",
        )


def _revised(
    context: Context, last: Outage | None, revision: ReviseOutage, asked: dict[str, Limits]
) -> Outage:
    now, actor, status = context.now, context.actor, revision.status
    base = last or Outage(outage=revision.outage, revision=0, status="submitted", changed_at=now)
    given = Period(revision.start, revision.end) if revision.start and revision.end else None
    entered = status if status != base.status else None
    # A rejection or withdrawal need not repeat the details, so the last ones stay on record.
    final = status in FINAL
    # A revision that only restates the mistake, as an approval does, must not undo its correction.
    kept = {
        code: limits
        for code, limits in base.corrected.items()
        if not final and asked.get(code) == base.asked.get(code)
    }
    return replace(
        base,
        revision=revision.revision,
        amendment=revision.amendment,
        status=status,
        changed_at=now,
        operator=base.operator or (actor.name if actor.role is Role.NETWORK_OPERATOR else None),
        kind=revision.kind or base.kind,
        period=(base.period or given) if final else given,
        equipment=revision.equipment or (base.equipment if final else ()),
        description=revision.description or (base.description if final else ""),
        accepted_at=now if entered == "accepted" else base.accepted_at,
        approved_at=now if entered == "approved" else base.approved_at,
        asked=asked,
        corrected=kept,
        advise=base.advise or revision.advise,
        listing=Listing(**vars(revision.listing)) if revision.listing else base.listing,
        named=base.named | asked | {code: base.named[code] for code in kept},
    )


def check_status(
    context: Context,
    last: Outage | FacilityOutage | None,
    revision: ReviseOutage | ReviseFacilityOutage,
) -> None:
    if last and last.status in FINAL:
        raise Refusal(
            f"outage: {last.outage} is {last.status}, which is final. "
            "New work needs a new outage (§4.1.2)."
        )
    if last and last.kind:
        if revision.kind not in (None, last.kind):
            raise Refusal(
                f"kind: outage {last.outage} is {last.kind}, and that cannot change. "
                "A planned outage that overruns is a new forced outage (§4.1.2)."
            )
        if problem := status_problem(last.kind, revision.status):
            raise Refusal(problem)
    # A revision is the whole state, so its sender repeats the status that it was given.
    changes_status = not last or last.status != revision.status
    if (
        changes_status
        and revision.status in SYSTEM_MANAGEMENT_ONLY
        and context.actor.role is not Role.SYSTEM_MANAGEMENT
    ):
        raise Refusal(
            f"status: only System Management can make an outage {revision.status} (§4.1.1).",
            "forbidden",
        )


def _check_start(context: Context, last: Outage, outage: Outage) -> None:
    if not (last.approved_at and last.period and outage.period):
        return
    was, asked = last.period.start, outage.period.start
    if asked != was and context.now > min(was, asked):
        raise Refusal(
            f"start: {wording.when(min(was, asked), context.zone)} has passed, and the start of "
            "an approved outage cannot be moved after the fact (§4.1.2)."
        )


def _check_shrinks(context: Context, last: Outage, outage: Outage) -> None:
    if context.profile.planned_revisions == "any" or not (last.accepted_at or last.approved_at):
        return
    assert last.period
    assert outage.period
    zone = context.zone
    problems = []
    if outage.period.start < last.period.start:
        problems.append(f"start: is earlier than {wording.when(last.period.start, zone)}")
    if outage.period.end > last.period.end:
        problems.append(f"end: is later than {wording.when(last.period.end, zone)}")
    for code, limits in outage.asked.items():
        if code in last.named and (extra := stricter(limits, than=last.named[code])):
            problems.append(f"impacts: {code} would newly be held to {wording.limits(extra, zone)}")
    if problems:
        raise Refusal(
            f"{wording.listed(problems)}. Once accepted or approved, a planned outage may only "
            f"shrink. Anything more needs a new outage ({context.clause('planned_revisions')})."
        )


def _retrospective(context: Context, last: Outage, outage: Outage) -> Iterator[Flag]:
    if not (last.approved_at and last.period and outage.period):
        return
    if outage.status in FINAL:
        change, moment = f"was {outage.status} after its start", last.period.start
    elif outage.period.end < last.period.end:
        change, moment = "was reported as finished early after that finish", outage.period.end
    else:
        return
    if context.now > moment:
        yield Flag(
            to=Role.ERA,
            concern="retrospective",
            outage=outage.outage,
            reason=f"Approved outage {outage.outage} {change}, "
            f"{wording.when(moment, context.zone)}. The change is retrospective, and was applied "
            "because it can free open intervals (§4.1.2).",
        )


def _lapsed(context: Context, last: Outage, outage: Outage) -> Iterator[Flag]:
    by_operator = context.actor.role is not Role.SYSTEM_MANAGEMENT
    if by_operator and outage.status == "submitted" != last.status:
        yield Flag(
            concern="awaiting_approval",
            outage=outage.outage,
            reason=f"Outage {outage.outage} was {last.status}, and its Network Operator has "
            "submitted it again. Its constraints stay published until it is decided (§4.1.1).",
        )
