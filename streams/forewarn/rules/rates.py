"""Equivalent outage hours and outage rates (§4.4, Appendix C)."""

from collections.abc import Iterable
from typing import NamedTuple

from forewarn.rules.quantities import Step


class Hours(NamedTuple):
    #: Those in Commercial Operation and with Capacity Credits.
    eligible: float
    planned: float
    forced: float

    def rate(self, hours: float) -> float:
        return 100 * hours / self.eligible if self.eligible else 0.0


def equivalent_hours(steps: Iterable[Step]) -> Hours:
    eligible = planned = forced = 0.0
    for step in steps:
        facility = step.facility
        if not (facility.commercial_operation and facility.capacity_credits):
            continue
        hours = (step.end - step.start).total_seconds() / 3600
        eligible += hours
        if not (step.ufo or step.upo):
            continue
        if facility.kind == "intermittent":
            out_forced, out_planned, of = step.ufo, step.upo, facility.max_sent_out_mw
        else:
            (out_forced, out_planned, _), of = step.adjusted(), facility.capacity_credits
        forced += hours * float(out_forced / of)
        planned += hours * float(out_planned / of)
    return Hours(eligible, planned, forced)
