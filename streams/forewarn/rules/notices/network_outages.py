"""Which revisions of a network outage are applied, and what follows (§4.1.1 to §4.1.3)."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from forewarn.rules.market import wording
from forewarn.rules.market.actors import Role, is_same_operator, operator_code, operator_name
from forewarn.rules.market.periods import Period
from forewarn.rules.notices.asking import asking
from forewarn.rules.notices.decisions import reason_for, rejected, submitted
from forewarn.rules.notices.impacts import asked_by, terms_of
from forewarn.rules.notices.open_ends import period_of
from forewarn.rules.notices.operator_deadlines import missed_by_operator
from forewarn.rules.notices.publishing import publish
from forewarn.rules.notices.repeats import digest_of, says_the_same
from forewarn.rules.notices.revisions import check_status, ended_unseen, is_stale, stale
from forewarn.rules.notices.shrinking import check_shrinks
from forewarn.rules.notices.time_keeping import not_before
from forewarn.rules.state.context import Context
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refusal
from forewarn.rules.vocabulary.network_outages import Listing, Outage, ReviseOutage, Terms
from forewarn.rules.vocabulary.statuses import FINAL


def revise_outage(context: Context, revision: ReviseOutage) -> Iterator[Event]:
    last = context.state.get(Outage, revision.outage)
    _check_operator(context, last, revision)
    if last and is_stale(last, revision):
        yield from stale(context, last, revision, partial(says_the_same, context, revision))
        yield from () if context.has(Ruling.STALE_FLAGGED) else _clash_in_rules_1(last, revision)
        return
    if last:
        context = not_before(context, last)
    check_status(context, last, revision)
    if revision.advise and context.actor.role is not Role.SYSTEM_MANAGEMENT:
        raise Refusal("advise: only System Management can publish an advisory.", "forbidden")
    if revision.carried_over:
        context.check_may_carry_over(is_new=True)

    terms, flags = terms_of(context, revision)
    outage = _revised(context, last, revision, terms)
    if last and outage.status not in FINAL:
        _check_start(context, last, outage)
        check_shrinks(context, last, outage)

    yield from publish(context, last, outage, _findings(context, last, outage, revision), flags)


def _check_operator(context: Context, last: Outage | None, revision: ReviseOutage) -> None:
    actor = context.actor
    if actor.role is not Role.NETWORK_OPERATOR:
        return
    if last and not actor.is_operator(last.operator_code):
        raise Refusal(
            f"outage: {last.outage} is another Network Operator's reference, so this revision "
            f"from {operator_name(actor.operator)} was not applied. Send it under a reference of "
            "its own, such as one that starts with the operator's code.",
            "forbidden",
        )
    if revision.operator and not actor.is_operator(operator_code(revision.operator)):
        raise Refusal("operator: only System Management can name another operator.", "forbidden")


def _clash_in_rules_1(last: Outage, revision: ReviseOutage) -> Iterator[Event]:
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


def _revised(context: Context, last: Outage | None, revision: ReviseOutage, terms: Terms) -> Outage:
    now, actor, status = context.now, context.actor, revision.status
    base = last or Outage(
        outage=revision.outage,
        revision=0,
        status="submitted",
        changed_at=now,
        operator_code=actor.operator,
    )
    if revision.operator and not is_same_operator(
        operator_code(revision.operator), base.operator_code
    ):
        base = replace(base, operator_code=operator_code(revision.operator), operator=None)
    entered = status if status != base.status else None
    # A rejection or withdrawal need not repeat the details, so the last ones stay on record.
    final, given = status in FINAL, period_of(context, base, revision)
    details = {
        name: getattr(revision, name) or getattr(base if final else revision, name)
        for name in ("equipment", "description", "cause", "cause_detail", "daily")
    }
    asked = asked_by(context, terms, None if final else given, revision.daily)
    return replace(
        base,
        **details,
        **asking(base, asked, final=final),
        revision=revision.revision,
        amendment=revision.amendment,
        status=status,
        changed_at=now,
        operator=base.operator or (actor.name if actor.role is Role.NETWORK_OPERATOR else None),
        kind=revision.kind or base.kind,
        period=(base.period or given) if final else given,
        open_ended=None if final or revision.end else terms,
        said=digest_of(revision) if context.has(Ruling.STALE_FLAGGED) else None,
        reason=reason_for(revision),
        late_reason=revision.late_reason,
        provisional_from=None if final else revision.provisional_from,
        accepted_at=now if entered == "accepted" else base.accepted_at,
        approved_at=now if entered == "approved" else base.approved_at,
        advise=base.advise or revision.advise,
        listing=Listing(**vars(revision.listing)) if revision.listing else base.listing,
    )


def _findings(
    context: Context, last: Outage | None, outage: Outage, revision: ReviseOutage
) -> Iterator[Flag]:
    yield from ended_unseen(context, last, outage)
    if last:
        yield from _retrospective(context, last, outage)
    lapsed = list(_lapsed(context, last, outage)) if last else []
    yield from lapsed or submitted(context, outage)
    yield from rejected(outage)
    if context.has(Ruling.OPERATOR_DEADLINES) and not revision.carried_over:
        yield from missed_by_operator(context, last, outage, revision.learned_at)


def _check_start(context: Context, last: Outage, outage: Outage) -> None:
    if not (last.approved_at and last.period and outage.period):
        return
    was, asked = last.period.start, outage.period.start
    if asked != was and context.now > min(was, asked):
        raise Refusal(
            f"start: {wording.when(min(was, asked), context.zone)} has passed, and the start of "
            "an approved outage cannot be moved after the fact (§4.1.2)."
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
