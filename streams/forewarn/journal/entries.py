"""A journal entry, and its form as a row and as JSON."""

import json
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from hashlib import sha256
from typing import Any, Literal, Self
from zoneinfo import ZoneInfo

import orjson
from pydantic import TypeAdapter
from sqlalchemy import Row

from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refused, Stale
from forewarn.rules.vocabulary.network_outages import Outage

Outcome = Literal["applied", "stale", "refused"]

DELIVERY_ORIGIN = "delivery"

_TICKING = re.compile(r"(.*_)?at|reason|held|number")
_EVENT: TypeAdapter[Event] = TypeAdapter(Event)
_EVENTS: TypeAdapter[tuple[Event, ...]] = TypeAdapter(tuple[Event, ...])


def encode(event: Event) -> str:
    if isinstance(event, Outage | Notice):
        # Most of a journal. orjson gives the same bytes in a fifth of the time, or else refuses.
        with suppress(orjson.JSONEncodeError):
            return orjson.dumps(event, default=Decimal.__float__).decode()
    return _EVENT.dump_json(event).decode()


def decode(body: str) -> Any:
    return _EVENT.validate_json(body)


def as_json(event: Event, zone: ZoneInfo) -> dict[str, Any]:
    """For outside programs, with times in the market's zone."""
    fields: dict[str, Any] = _EVENT.dump_python(event, mode="json", context={"zone": zone})
    return {"type": event.type} | fields


def fingerprint(events: Iterable[Event]) -> str:
    """What they come to, without the times and wording that change with every second."""
    gists = [_gist(as_json(event, ZoneInfo("UTC"))) for event in events]
    return sha256(json.dumps(gists).encode()).hexdigest()


def _gist(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    return {name: _gist(each) for name, each in value.items() if not _TICKING.fullmatch(name)}


@dataclass(frozen=True)
class Entry:
    seq: int
    clock: datetime
    received: datetime | None
    actor: Actor
    #: Where it came from: `http`, `cli`, a line of a replay, or a Kafka topic and offset.
    origin: str
    profile: str
    command_id: str | None
    command: str | None
    events: tuple[Event, ...]

    @classmethod
    def from_row(cls, row: Row[*tuple[Any, ...]]) -> Self:
        return cls(
            seq=row.seq,
            clock=row.clock,
            received=row.received,
            actor=Actor(row.actor, Role(row.role), row.participant, row.operator),
            origin=row.origin,
            profile=row.profile,
            command_id=row.command_id,
            command=row.command,
            events=_EVENTS.validate_json(row.events),
        )

    def fields(self) -> dict[str, Any]:
        """The command as it was sent, if it can be read at all."""
        with suppress(ValueError, RecursionError):
            if isinstance(fields := json.loads(self.command or ""), dict):
                return fields
        return {}

    @property
    def refusal(self) -> Refused | None:
        return next((event for event in self.events if isinstance(event, Refused)), None)

    @property
    def undecided(self) -> bool:
        return self.refusal is not None and self.refusal.undecided

    @property
    def is_dead_letter(self) -> bool:
        """Undecided, and either its sender got no answer or the fault was Forewarn's."""
        refusal = self.refusal
        if not refusal or not refusal.undecided:
            return False
        return refusal.cause == "fault" or self.origin.startswith("kafka:")

    @property
    def outcome(self) -> Outcome:
        if self.refusal:
            return "refused"
        return "stale" if any(isinstance(event, Stale) for event in self.events) else "applied"
