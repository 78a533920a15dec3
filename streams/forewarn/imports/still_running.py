"""The rows of a history that have not ended. They go into the book, where they can be revised."""

from collections import Counter
from datetime import UTC, datetime
from decimal import Decimal
from functools import cache
from typing import Any

from forewarn.imports.history_rows import Past
from forewarn.imports.plan import Plan
from forewarn.imports.sending import Rows
from forewarn.rules.market.periods import BEGINNING, NEVER, Period
from forewarn.rules.vocabulary.base import folded
from forewarn.rules.vocabulary.claims import Portion
from forewarn.rules.vocabulary.outage_book import FacilityOutage
from forewarn.rules.vocabulary.registers import Facility
from forewarn.tables.tally import Tally

_EVER = Period(BEGINNING, NEVER)


class StillRunning:
    def __init__(self, plan: Plan, tally: Tally) -> None:
        self._plan, self._tally = plan, tally
        self._now = plan.trial.time.ceil(plan.trial.now).timestamp()
        self._carried = cache(self._carried_over)
        self._uses: Counter[tuple[str, str]] = Counter()
        self._taken: set[str] = set()

    def take(self, past: Past, where: str, reference: str) -> Past:
        """Sends it if it is running and new. The result is what the history is to hold of it."""
        carried = self._carried(past.facility)
        if not (carried or past.end > self._now):
            return past
        reference, period = self._named(past, reference), _period(past)
        place = f"{self._tally.name}{where}"
        if first := carried.get(folded(reference)):
            # It stays the book's when it has ended, or the row would undo its revisions.
            whole = self._plan.trial.time.cover(period)
            if first != (Portion(whole.start, whole.end, Decimal(past.mw)),):
                self._plan.doubts.append(
                    f"{place}: differs from {reference} as it was imported, and is not sent. "
                    "Revise that in the book."
                )
        elif past.end > self._now:
            self._plan.propose("new", Rows(place, self._tally), _command(past, period, reference))
            self._plan.doubts.append(f"{place}: is still running, so it comes in as {reference}.")
        else:
            return past
        self._taken.add(where)
        return self.as_history(past, where)

    def as_history(self, past: Past, where: str) -> Past:
        """Of one that is in the book, just a mark of 0 MW, so that rates cover its days."""
        return past._replace(end=past.start + 1, mw="0") if where in self._taken else past

    def _named(self, past: Past, given: str) -> str:
        start = _period(past).start.astimezone(self._plan.trial.zone)
        reference = given or f"{past.facility}-{past.kind}-{start:%Y%m%d-%H%M}"
        self._uses[key := (past.facility, reference)] += 1
        return reference if self._uses[key] == 1 else f"{reference}-{self._uses[key]}"

    def _carried_over(self, code: str) -> dict[str, tuple[Portion, ...]]:
        if not (facility := self._plan.known(Facility, code)):
            return {}
        state, code = self._plan.trial.state, facility.facility
        outages = (o for o in state.booked_on(code, _EVER) if isinstance(o, FacilityOutage))
        return {folded(o.outage): o.carried_over for o in outages if o.carried_over} | {
            folded(c.claim): c.carried_over
            for c in state.records_on(code, _EVER)[1]
            if c.carried_over
        }


def _period(past: Past) -> Period:
    return Period(*(datetime.fromtimestamp(seconds, UTC) for seconds in (past.start, past.end)))


def _command(past: Past, period: Period, reference: str) -> dict[str, Any]:
    fields = {"facility": past.facility, "start": period.start, "end": period.end, "mw": past.mw}
    fields |= {"description": past.description, "carried_over": "history"}
    if past.kind == "consequential":
        return fields | {"type": "claim", "claim": reference}
    # Revision 0 leaves every number free for its participant's own system.
    status = "reported" if past.kind == "forced" else "approved"
    own = {"outage": reference, "revision": 0, "kind": past.kind, "status": status}
    return fields | {"type": "facility_outage"} | own
