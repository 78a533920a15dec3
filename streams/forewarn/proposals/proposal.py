"""One thing that the model finds amiss, in words, and as the command that would mend it."""

import re
from dataclasses import dataclass
from datetime import tzinfo
from hashlib import sha256
from itertools import count, islice
from typing import Any, Literal

from sqlalchemy import Connection

from forewarn.journal.views.archive import ViewArchive
from forewarn.network.foresight import UPPER_BOUND
from forewarn.rules.market import wording
from forewarn.rules.market.periods import NEVER, Limits, Span
from forewarn.rules.market.values import Time
from forewarn.rules.state.market_state import MarketState
from forewarn.rules.vocabulary.network_outages import Outage

#: Begins the reference of an outage that an accepted proposal has made. A limit of its own outlasts
#: an operator's next revision, which would otherwise drop it.
FORESEEN = "FORESEEN-"
_FROM = "Foreseen from outage "


@dataclass(frozen=True, kw_only=True)
class Proposal:
    #: A limit is missing or too high, one is now too low, or there is no answer.
    kind: Literal["limit", "lift", "unmapped", "failed"]
    facilities: tuple[str, ...] = ()
    #: What is proposed. For a lift, what would be left of the limit.
    periods: Limits = ()
    #: Those that bring it about, or the one to be lifted.
    outages: tuple[str, ...] = ()
    is_forced: bool = False
    #: The line that binds, the equipment that is not mapped, or the solver's reason.
    cause: str = ""
    #: When it first matters.
    start: Time

    @property
    def key(self) -> str:
        mw = [float(x.limit_mw) for x in self.periods[:1] if self.kind == "limit"]
        about = [self.cause] if self.kind in ("unmapped", "failed") else self.outages
        return sha256(repr((self.kind, self.facilities, mw, about)).encode()).hexdigest()[:16]

    def told(self, zone: tzinfo) -> str:
        outages, who = wording.listed(self.outages), " and ".join(self.facilities)
        match self.kind:
            case "limit":
                shared = " between them" * (len(self.facilities) > 1)
                return (
                    f"With {' and '.join(self.outages)} out, the network model holds {who} to "
                    f"{_limits(self.periods, zone)}{shared} ({self.cause}). No notice is that low. "
                    f"{UPPER_BOUND}"
                )
            case "lift":
                left = f"only {_limits(self.periods, zone)}" if self.periods else "no limit"
                return (
                    f"Of {outages} on {who}, the network model now calls for {left}. {UPPER_BOUND}"
                )
            case "unmapped":
                return f"The network model has no {self.cause}, so it leaves that out of {outages}."
        since = wording.when(self.start, zone)
        return f"The network model has no answer from {since}, with {outages} out: {self.cause}"


def causes_of(foreseen: Outage) -> set[str]:
    """The outages that it was proposed for, unless a person has reworded it."""
    found = re.match(rf"{_FROM}(.+)\. {re.escape(UPPER_BOUND)}", foreseen.description)
    return set(found[1].split(" with ")) if found else set()


def accepting(connection: Connection, proposal: Proposal, place: int = 0) -> dict[str, Any]:
    """The fields of a `network_outage` command. Each `place` in a list has its own reference."""
    state, periods = MarketState(ViewArchive(connection)), proposal.periods
    if proposal.kind == "lift":
        outage = state.get(Outage, proposal.outages[0])
        assert outage
        assert outage.period
        command = {
            name: getattr(outage, name)
            for name in ("outage", "revision", "kind", "status", "description")
        }
        command |= {"amendment": outage.amendment + 1, "start": outage.period.start}
        if not periods:
            command["status"] = "withdrawn"
    else:
        references = (f"{FORESEEN}{number}" for number in count(1))
        free = (each for each in references if not state.alike(Outage, each))
        command = {
            "outage": next(islice(free, place, None)),
            "revision": 0,
            "kind": "forced" if proposal.is_forced else "planned",
            "status": "reported" if proposal.is_forced else "approved",
            "start": periods[0].start,
            "description": f"{_FROM}{' with '.join(proposal.outages)}. {UPPER_BOUND}",
        }
    one, *more = proposal.facilities
    who = {"facilities": proposal.facilities} if more else {"facility": one}
    impacts = [who | {"limit_mw": x.limit_mw, "start": x.start} | _end(x) for x in periods]
    last = _end(periods[-1]) if periods else {"start": None}
    return {"type": "network_outage"} | command | last | {"impacts": impacts}


def _end(span: Span) -> dict[str, Any]:
    return {} if span.end == NEVER else {"end": span.end}


def _limits(limits: Limits, zone: tzinfo) -> str:
    return wording.listed(
        [
            f"{wording.mw(x.limit_mw)} from {wording.when(x.start, zone)}"
            if x.end == NEVER
            else wording.limits((x,), zone)
            for x in limits
        ]
    )
