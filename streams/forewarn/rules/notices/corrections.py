"""The one way past the lock: a correction by System Management (§4.1.2, footnote 8)."""

from collections.abc import Iterator
from dataclasses import replace

from forewarn.rules.claims.claimable import with_allowance
from forewarn.rules.claims.reassessment import recheck_claims
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import Limit, lowest
from forewarn.rules.notices.issuing import draft
from forewarn.rules.notices.time_keeping import not_before
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.advisories import CorrectConstraint, Notice
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refusal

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
    periods = context.time.cover_limits(
        Limit(step.start, step.end, step.limit_mw) for step in correction.periods
    )
    published, allowance = (last.periods, last.gate_closure_allowance) if last else ((), ())
    # An allowance that came from a mistaken entry is part of the mistake.
    kept = () if correction.ground == "mistaken_entry" else allowance
    if (periods, kept) == (published, allowance):
        raise Refusal("periods: this is what is published already (§4.1.2).")

    # A later revision may restate either the corrected limits or the original ones.
    allowed = lowest(outage.named.get(code, ()), periods)
    yield replace(
        outage,
        changed_at=context.now,
        named=outage.named | {code: allowed},
        corrected=outage.corrected | {code: periods},
    )

    why = f"Corrected for {_GROUNDS[correction.ground]} (§4.1.2, footnote 8): {correction.reason}"
    number = last.number if last else context.state.last_advisory_number + 1
    notice = replace(draft(context, outage, facility, periods, number), correction=why)
    notice = with_allowance(context, notice, kept)
    if correction.ground != "mistaken_entry" and notice.operating_state != "emergency":
        notice = replace(notice, operating_state=correction.ground)
    yield notice
    yield Flag(
        to=Role.ERA,
        concern="correction",
        outage=outage.outage,
        reason=f"System Management replaced the constraint on {code} from outage "
        f"{outage.outage}. {why}",
    )
    yield from recheck_claims(context, last, notice)
