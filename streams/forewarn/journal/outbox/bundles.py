"""Which of a subscriber's deliveries go as one mail, and which wait for its daily digest."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import Connection, exists, select

from forewarn.journal.entries import Entry
from forewarn.journal.outbox.recipients import Subscriber
from forewarn.journal.storage import schema
from forewarn.rules.market.periods import NEVER, Span
from forewarn.rules.market.profile import Profile
from forewarn.rules.vocabulary.advisories import GeneralAdvisory, Notice
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.housekeeping import AccessChanged
from forewarn.rules.vocabulary.network_outages import Constraint

DIGEST = "digest"

_own = schema.deliveries.c


def bundling(
    entry: Entry, event: Event, to: Subscriber, profile: Profile, gate: timedelta
) -> dict[str, Any]:
    """The outbox's columns that say so. `gate` is the facility's own gate closure."""
    if isinstance(event, Flag) and event.concern in ("submitted", "unacknowledged", "proposal"):
        return {"bundle": event.concern}  # A schedule, or a storm, gives hundreds at once.
    if to.mail == "each" or isinstance(event, AccessChanged):
        return {}
    if to.mail == "daily" and isinstance(event, Notice | GeneralAdvisory):
        margin = timedelta(minutes=profile.gate_closure_minutes)
        due = profile.time.after_day(profile.time.trading_day(entry.clock))
        if _can_wait(event, due + max(timedelta(), gate - margin), profile):
            return {"bundle": f"{DIGEST} {due.timestamp():.0f}", "status": "waiting", "due": due}
    return {"bundle": f"entry {entry.seq}"}


def _can_wait(advisory: Notice | GeneralAdvisory, until: datetime, profile: Profile) -> bool:
    if advisory.reach.states != ("normal",):
        return False
    if not isinstance(advisory, Notice):
        return not (advisory.required_actions and advisory.start < until)
    # Nor one that changes an interval that would lock before the digest went.
    was, now = (
        advisory.previous.constraint if advisory.previous else Constraint(),
        advisory.constraint,
    )
    parts: tuple[Sequence[Span], ...] = *now.beyond(was), *was.beyond(now)
    changed = (steps[0].start for steps in parts if steps)
    return min(changed, default=NEVER) >= profile.first_open(until)


def is_a_digest_due(connection: Connection, now: datetime) -> bool:
    return bool(
        connection.scalar(select(exists().where(_own.status == "waiting", _own.due <= now)))
    )


def release_digests(connection: Connection, now: datetime) -> None:
    due = schema.deliveries.update().where(_own.status == "waiting", _own.due <= now)
    connection.execute(due.values(status="pending", due=None, queued=now))
