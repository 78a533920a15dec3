"""The one way past the lock: a correction by System Management (§4.1.2, footnote 8)."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count

from forewarn.rules.claims.claimable import with_allowance
from forewarn.rules.claims.reassessment import recheck_claims
from forewarn.rules.market import wording
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import Limit, Limits, lowest
from forewarn.rules.market.shared_limits import as_shared, by_members
from forewarn.rules.notices.issuing import draft, published_shared
from forewarn.rules.notices.shared_corrections import corrected_sharing
from forewarn.rules.notices.time_keeping import not_before
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.advisories import CorrectConstraint, Notice, Step
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refusal
from forewarn.rules.vocabulary.network_outages import (
    Constraint,
    Limiting,
    Outage,
    Sharing,
    Withdrawal,
)

_GROUNDS = {
    "mistaken_entry": "a mistaken entry",
    "high_risk": "a High Risk Operating State",
    "emergency": "an Emergency Operating State",
}


def correct_constraint(context: Context, correction: CorrectConstraint) -> Iterator[Event]:
    outage = context.outage(correction.outage)
    facility = context.facility(correction.facility)
    if not outage.notified:
        raise Refusal(
            f"outage: nothing has been published for {outage.outage}, so there is nothing to "
            "correct. Revise the outage instead (§4.1.2)."
        )
    context = not_before(context, outage)
    code = facility.facility
    last = context.state.get(Notice, outage.outage, code)
    published, allowance = (
        (last.constraint, last.gate_closure_allowance) if last else (Constraint(), ())
    )
    periods, withdrawal = _covered(context, correction.periods), published.withdrawal_periods
    if correction.withdrawal_periods is not None:
        withdrawal = _covered(context, correction.withdrawal_periods)
        if withdrawal and not facility.can_withdraw:
            raise Refusal(f"withdrawal_periods: {code} is not a storage facility.")
    results = corrected_sharing(context, outage, correction, periods)
    results[code] = results[code]._replace(withdrawal_periods=withdrawal)
    # An allowance that came from a mistaken entry is part of the mistake.
    is_mistake = correction.ground == "mistaken_entry"
    if results == {code: published} and not (is_mistake and allowance):
        raise Refusal("periods: this is what is published already (§4.1.2).")
    outage = _corrected(context, outage, results, code)
    yield outage
    why = f"Corrected for {_GROUNDS[correction.ground]} (§4.1.2, footnote 8): {correction.reason}"
    numbers = count(context.state.last_advisory_number + 1)
    for code, result in results.items():
        last = context.state.get(Notice, outage.outage, code)
        number = last.number if last else next(numbers)
        notice = replace(
            draft(context, outage, context.facility(code), result, number), correction=why
        )
        notice = with_allowance(
            context, notice, () if is_mistake else notice.gate_closure_allowance
        )
        if correction.ground != "mistaken_entry" and notice.operating_state != "emergency":
            notice = replace(notice, operating_state=correction.ground)
        yield notice
        if code == facility.facility:
            yield Flag(
                to=Role.ERA,
                concern="correction",
                outage=outage.outage,
                reason=f"System Management replaced the constraint on "
                f"{wording.together(list(results))} from outage {outage.outage}. {why}",
            )
        yield from recheck_claims(context, last, notice)


def _covered(context: Context, steps: Iterable[Step]) -> Limits:
    return context.time.cover_limits(Limit(step.start, step.end, step.limit_mw) for step in steps)


def _corrected(
    context: Context, outage: Outage, results: dict[str, Constraint], code: str
) -> Outage:
    last = context.state.get(Notice, outage.outage, code)
    published, result = last.constraint if last else Constraint(), results[code]
    outage = replace(outage, changed_at=context.now)
    if result.withdrawal_periods != published.withdrawal_periods:
        withdrawal = _with(outage.withdrawal or Withdrawal(), {code: result.withdrawal_periods})
        outage = replace(outage, withdrawal=withdrawal)
        if results == {code: published._replace(withdrawal_periods=result.withdrawal_periods)}:
            # What it sends out is as it was, and stays the outage's to say.
            return replace(outage, named={code: ()} | outage.named)
    if len(results) > 1 or result.shared != published.shared:
        sharing = outage.sharing or Sharing()
        # Only the groups that the correction has touched stop being what the outage wants.
        was = by_members(published_shared(context, outage))
        now = by_members({step for each in results.values() for step in each.shared})
        changed = {m: limits for m, limits in now.items() if code in m or limits != was.get(m)}
        rest = {m: limits for m, limits in by_members(sharing.wanted).items() if code not in m}
        corrected = as_shared(rest | changed)
        named = tuple(dict.fromkeys((*sharing.named, *corrected)))
        outage = replace(outage, sharing=replace(sharing, corrected=corrected, named=named))
    return _with(outage, {each: result.periods for each, result in results.items()})


def _with(last: Limiting, corrected: dict[str, Limits]) -> Limiting:
    # A later revision may restate either the corrected limits or the original ones.
    allowed = {code: lowest(last.named.get(code, ()), limits) for code, limits in corrected.items()}
    return replace(last, named=last.named | allowed, corrected=last.corrected | corrected)
