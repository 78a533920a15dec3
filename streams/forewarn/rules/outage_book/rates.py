"""Equivalent outage hours and outage rates (§4.4, Appendix C)."""

from collections.abc import Iterable
from typing import NamedTuple

from forewarn.rules.outage_book.quantities import Step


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
        if facility.retired or not (facility.commercial_operation and facility.capacity_credits):
            continue
        hours = (step.end - step.start).total_seconds() / 3600
        eligible += hours
        if not (step.ufo or step.upo or step.imported):
            continue
        (out_forced, out_planned, _), of = step.adjusted(), facility.capacity_credits
        if facility.kind == "intermittent":
            out_forced, out_planned = max(out_forced, step.ufo), max(out_planned, step.upo)
            of = facility.max_sent_out_mw or of
        # Imported quantities may be of a year with more Capacity Credits than are on record.
        out_forced = min(out_forced, of)
        forced += hours * float(out_forced / of)
        planned += hours * float(min(out_planned, of - out_forced) / of)
    return Hours(eligible, planned, forced)
