"""One facility's Trading Day, as it is known now and as it was scheduled (clause 7.3.4)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime

from forewarn.figures.results import Quantities
from forewarn.rules.market.periods import Period
from forewarn.rules.market.profile import Profile
from forewarn.rules.market.values import ZERO
from forewarn.rules.outage_book.quantities import Ledger, Step, quantities
from forewarn.rules.vocabulary.history import PastOutage
from forewarn.rules.vocabulary.outage_book import FacilityOutage


@dataclass(frozen=True)
class TradingDay:
    day: date
    span: Period
    profile: Profile
    latest: Ledger
    scheduled: Ledger

    def steps(self, ex_ante: bool) -> Iterator[tuple[datetime, Step]]:
        """By the start of each interval."""
        found: dict[datetime, Step] = {}
        for step in quantities(self.scheduled if ex_ante else self.latest, self.span, self.profile):
            for interval in self.profile.time.intervals(step):
                # What was recorded in shorter intervals covers every interval that it touches.
                other = found.get(interval.start)
                if not other or step.available < other.available:
                    found[interval.start] = step
        return iter(found.items())

    def quantities(self, ex_ante: bool) -> Iterator[Quantities]:
        for (start, step), (_, before) in zip(self.steps(ex_ante), self.steps(True), strict=True):
            _, planned, consequential = before.adjusted()
            # Clause 4.12.6: less what was scheduled as planned or consequential. None in a test.
            rcoq = ZERO if step.in_test else max(ZERO, step.acc - planned - consequential)
            yield Quantities(
                step.facility.facility,
                start,
                step.ufo,
                step.upo,
                step.uco,
                *step.adjusted(),
                step.available,
                rcoq,
                step.capped,
            )


def as_scheduled(known: Ledger, latest: Ledger) -> Ledger:
    """Planned and consequential outages that have been imported since were known at the time."""
    seen = {(each.type, each.key) for each in (*known.booked, *known.claims)}
    outages = [
        replace(each, status="approved", portions=each.carried_over)
        for each in latest.booked
        if isinstance(each, FacilityOutage) and each.kind == "planned" and each.carried_over
        if (each.type, each.key) not in seen
    ]
    claimed = (
        PastOutage("consequential", part.start, part.end, part.mw, ZERO, "")
        for each in latest.claims
        if (each.type, each.key) not in seen
        for part in each.carried_over
    )
    return replace(
        known,
        booked=[*known.booked, *outages],
        past=[*(each for each in latest.past if each.kind != "forced"), *claimed],
        past_adjusted=[replace(each, mw=each.ex_ante_mw) for each in latest.past_adjusted],
    )
