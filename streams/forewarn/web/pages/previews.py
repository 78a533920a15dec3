"""What a person is shown before sending commands, and sending only what was shown."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from difflib import get_close_matches
from typing import Any
from urllib.parse import quote

from fastapi import Response
from sqlalchemy import Connection

from forewarn.intake.intake import Decision, Submission
from forewarn.journal.entries import fingerprint
from forewarn.journal.views import queries
from forewarn.rendering.facts import Revised
from forewarn.rendering.renderer import url
from forewarn.rules.vocabulary.advisories import Acknowledgement, GeneralAdvisory, Held, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event, may_see
from forewarn.rules.vocabulary.findings import Flag, Refused, Stale
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.outage_book import FacilityOutage, FacilityPeriod, SiteTemperature
from forewarn.rules.vocabulary.registers import Facility, equipment_key
from forewarn.rules.vocabulary.statuses import FINAL
from forewarn.web.pages.frame import done
from forewarn.web.pages.margin import Beside, beside
from forewarn.web.pages.network import Checked, checked
from forewarn.web.sessions import Visit


@dataclass(frozen=True)
class Preview:
    #: Those that its sender may see.
    events: list[Event]
    #: Sent back with the command, which counts only if it still comes to the same.
    seen: str
    revised: list[Revised]
    #: The facility that it would overwrite.
    replaced: Facility | None
    margin: Beside
    model: Checked | None
    #: Why somebody may not be told. It is sent only if that is confirmed.
    untold: list[str]


class NotSent(Exception):
    def __init__(self, events: Sequence[Event]) -> None:
        self.events = events


def as_message(fields: dict[str, Any]) -> bytes:
    def text_of(value: datetime | Decimal) -> str:
        return str(value) if isinstance(value, Decimal) else value.isoformat()

    return json.dumps(fields, default=text_of).encode()


def preview_of(visit: Visit, events: Sequence[Event], *, in_full: bool = True) -> Preview:
    visible = [event for event in events if may_see(visit.user, event)]
    with visit.site.recorder.store.reading() as connection:
        revised = [
            Revised(event, queries.find(connection, Outage, event.outage))
            for event in visible
            if isinstance(event, Outage)
        ]
        replaced = [
            queries.find(connection, Facility, *e.key) for e in visible if isinstance(e, Facility)
        ]
        untold = [*_untold(visible), *_near_misses(connection, visible)]
    margin = beside(visit, lambda reserve: reserve.assess(visible)) if in_full else Beside()
    model = checked(visit, visible) if in_full else None
    return Preview(
        visible, seen_as(visit, visible), revised, next(iter(replaced), None), margin, model, untold
    )


def seen_as(visit: Visit, events: Sequence[Event]) -> str:
    return fingerprint(event for event in events if may_see(visit.user, event))


def problem_in(events: Sequence[Event]) -> str | None:
    for event in events:
        if isinstance(event, Refused | Stale):
            return f"{event.reason} {_STALE}" if isinstance(event, Stale) else event.reason
    return None


def send_as_seen(
    visit: Visit, messages: Sequence[bytes], seen: str | None, *, confirmed: bool = False
) -> list[Event]:
    """All or none. Raises `NotSent` with what they would come to now, if that is not `seen`."""

    def check(decisions: list[Decision]) -> None:
        # Inside the deciding transaction, since the lock may move while it waits for its turn.
        events = [event for decision in decisions for event in decision.entry.events]
        is_new = not all(decision.repeat for decision in decisions)
        has_moved = seen is not None and seen_as(visit, events) != seen
        if problem_in(events) or (is_new and (has_moved or (_untold(events) and not confirmed))):
            raise NotSent(events)

    submissions = [Submission(each, visit.user, "web", received=visit.now) for each in messages]
    decisions = visit.site.intake.decide(submissions, check)
    return [event for decision in decisions for event in decision.entry.events]


def outcome_of(visit: Visit, events: Sequence[Event], back: str | None = None) -> Response:
    message, where = _outcome(visit, events)
    return done(visit, message, back or where, warn=bool(_untold(events)))


_STALE = (
    "Open it again, to start from what it says now. If this is a new one, its reference is taken."
)


def _untold(events: Sequence[Event]) -> list[str]:
    outage = events[0] if events else None
    if not isinstance(outage, Outage) or outage.status in FINAL:
        return []
    concerns = {event.concern for event in events if isinstance(event, Flag)}
    is_unplaced = bool(concerns & {"no_impact", "unknown_facility"})
    if "below_threshold" in concerns or (is_unplaced and not outage.first_limit):
        return ["Nobody will be told of a limit."]
    return ["A generator may not be told."] * is_unplaced


def _near_misses(connection: Connection, events: Sequence[Event]) -> Iterator[str]:
    outage = events[0] if events else None
    is_missed = any(isinstance(e, Flag) and e.concern == "no_impact" for e in events)
    if not (isinstance(outage, Outage) and is_missed):
        return
    known = {
        each.key[0]: each.equipment for each in queries.impact_register(connection) if each.rows
    }
    for name in outage.equipment[:20]:
        key = equipment_key(name)
        if key not in known and (near := get_close_matches(key, known)):
            yield f"For {name}, did you mean {' or '.join(known[each] for each in near)}?"


def _outcome(visit: Visit, events: Sequence[Event]) -> tuple[str, str]:
    """What to say, and where to go."""
    match events[0] if events else None:
        case Outage(outage=reference, status=status):
            notices, holds = (sum(isinstance(e, kind) for e in events) for kind in (Notice, Held))
            told = f"Notices issued: {notices}. Changes held by the lock: {holds}."
            if status == "submitted" and not notices:
                told = "It waits for System Management's decision."
            if _untold(events):
                told += " A generator may be missing its notice."
            return f"Sent: {reference} is {status}. {told}", f"/outages/{quote(reference, safe='')}"
        case GeneralAdvisory(number=number, version=version):
            return f"Version {version} is published.", f"/advisories/{number}"
        case Claim(participant=participant, claim=claim) as outcome:
            where = url("/claim", participant=participant, claim=claim)
            return f"Sent: claim {claim} is {outcome.status_in_words}.", where
        case FacilityOutage(facility=str(code), outage=reference, status=status):
            return f"Sent: {reference} is {status}.", f"/book/{quote(code, safe='')}"
        case FacilityPeriod(facility=code) | SiteTemperature(facility=code):
            return "Saved.", f"/book/{quote(code, safe='')}"
        case Acknowledgement():
            return "Acknowledged.", "/mine" if visit.user.participant else "/desk"
    return "Saved.", "/mine" if visit.user.participant else "/desk/standing"
