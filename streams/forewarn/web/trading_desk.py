"""What one participant has to acknowledge, and what it has left to claim."""

import json
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import count
from typing import NamedTuple
from uuid import uuid4

from sqlalchemy import Connection

from forewarn.journal.views import advisories, queries
from forewarn.journal.views.archive import ViewArchive
from forewarn.rules.claims.claimable import room_under
from forewarn.rules.claims.time_limits import first_day_in_time
from forewarn.rules.decide import decide
from forewarn.rules.market.actors import Actor
from forewarn.rules.market.periods import NEVER, Period, between, extent
from forewarn.rules.market.profile import Profile
from forewarn.rules.state.context import Context
from forewarn.rules.state.market_state import MarketState
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.base import folded
from forewarn.rules.vocabulary.claims import Portion
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from forewarn.rules.vocabulary.findings import Refused
from forewarn.rules.vocabulary.reading import InputLimits, read_command


class OwnNotice(NamedTuple):
    notice: Notice
    acknowledged: bool
    #: What is left to claim, each part with a reference that is free.
    claimable: list[tuple[str, Portion]]


class TradingDesk:
    def __init__(
        self, connection: Connection, actor: Actor, now: datetime, profile: Profile
    ) -> None:
        self._connection, self._archive = connection, ViewArchive(connection)
        self._context = Context(MarketState(self._archive), actor, now, profile)
        self._since = now - timedelta(days=profile.claim_deadline_days + 1)
        self.fleet = [
            unit
            for unit in queries.facilities(connection)
            if actor.participant in unit.owners(Period(self._since, NEVER))
        ]
        self.claims = queries.claims(connection, participant=actor.participant)

    def notices(self) -> list[OwnNotice]:
        """Those that need action first, and of those the ones that lock soonest."""
        codes, now = tuple(unit.facility for unit in self.fleet), self._context.now
        wants = AdvisoryFilter(facility=codes, type=("notice",), start=self._since)
        threads = advisories.whole_threads(self._connection, wants) if codes else []
        latest = {n.number: n for n in advisories.notices_in(each.advisory for each in threads)}
        notices = list(filter(self._concerns, latest.values()))
        self._archive.read_ahead({notice.outage for notice in notices})
        seen = queries.acknowledged(self._connection, notices, self._context.actor.participant)
        taken = {folded(claim.claim) for claim in self.claims}
        own = [OwnNotice(n, n.number in seen, self._claimable(n, taken)) for n in notices]
        return sorted(
            own,
            key=lambda each: (
                each.acknowledged,
                each.acknowledged and not each.claimable,
                (each.notice.end or NEVER) <= now,
                each.notice.start,
            ),
        )

    def claim_all(self, limits: InputLimits) -> tuple[list[bytes], list[Event]]:
        """The claims for all that is left, and what they would come to, one after another."""
        messages: list[bytes] = []
        events: list[Event] = []
        for own in sorted(self.notices(), key=lambda each: each.notice.number):
            for reference, part in own.claimable:
                fields = {
                    "id": f"web-{uuid4()}",
                    "type": "claim",
                    "claim": reference,
                    "follow": True,
                }
                fields |= {"facility": own.notice.facility, "outage": own.notice.outage}
                fields |= {"start": part.start.isoformat(), "end": part.end.isoformat()}
                messages.append(json.dumps(fields | {"mw": str(part.mw)}).encode())
                command = read_command(messages[-1], limits).result
                decided = (
                    [command] if isinstance(command, Refused) else decide(self._context, command)
                )
                for event in decided:
                    self._context.state.evolve(event)
                events += decided
        return messages, events

    def _concerns(self, notice: Notice) -> bool:
        facility = self._context.registered(notice.facility)
        owners = facility.owners(Period(notice.start, notice.end or NEVER))
        return self._context.actor.participant in (*notice.owners, *owners)

    def _claimable(self, notice: Notice, taken: set[str]) -> list[tuple[str, Portion]]:
        context = self._context
        room = room_under(context, context.facility(notice.facility, notice.start), notice)
        since = context.time.start_of(first_day_in_time(context))
        in_time = between(room.limits, since, context.profile.claims_until)
        owners = context.registered(notice.facility).owners(extent(in_time)) if in_time else {}
        days = owners.get(context.actor.participant or "", [])
        left = [part for span in days for part in room.over(span) if part.mw]
        return list(zip(free_references(f"DA{notice.number}", taken), left, strict=False))


def free_references(stem: str, taken: set[str]) -> Iterator[str]:
    """`taken` is in one letter case, as references are matched."""
    return (name for n in count(1) if folded(name := f"{stem[:190]}-{n}") not in taken)
