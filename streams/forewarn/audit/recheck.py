"""Decides every command of an export again, and says where the results differ."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, get_args
from zoneinfo import ZoneInfo

from forewarn.audit.leaves import Document
from forewarn.audit.verify import reading
from forewarn.intake.envelopes import BAD_ENVELOPE
from forewarn.journal.entries import decode
from forewarn.rules.decide import decide
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.market.profile import Profile
from forewarn.rules.state.context import Context
from forewarn.rules.state.market_state import MarketState
from forewarn.rules.state.versions import RULES_VERSION, first_to_read
from forewarn.rules.vocabulary.base import Command
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refused, ServiceConcern
from forewarn.rules.vocabulary.housekeeping import Housekeeping
from forewarn.rules.vocabulary.reading import InputLimits, read_command, read_object
from forewarn.rules.vocabulary.recovery import ClockReset, Restored

Finding = Literal["differs", "not_in_force", "would_change", "clock_went_back", "unconfirmed"]

# The operator's limits are not in the log, so whatever was accepted is read again without any.
_NO_LIMITS = InputLimits(command_bytes=2**31, period_years=100, impacts=2**31)
#: Wording and numbering, which follow from any change at all.
_INCIDENTAL = frozenset(
    {"reason", "details", "system_management_actions", "required_actions", "optional_actions"}
    | {"number", "version", "place", "previous", "earlier_reach"}
)
_CLOCK_SLACK_SECONDS = 5


@dataclass(frozen=True)
class Difference:
    entry: int
    command: str | None
    zone: ZoneInfo
    rules: int
    finding: Finding
    #: Only the results that the other side lacks.
    recorded: Sequence[Event] = ()
    rechecked: Sequence[Event] = ()

    @property
    def fields(self) -> list[str]:
        """Where the two sides have the same kinds of result, the fields that differ."""
        if list(map(type, self.recorded)) != list(map(type, self.rechecked)):
            return []
        pairs = zip(self.recorded, self.rechecked, strict=True)
        return sorted({k for a, b in pairs for k, value in vars(a).items() if value != vars(b)[k]})


class Recheck:
    def __init__(self, instead: Profile | None = None) -> None:
        """With `instead`, it follows what that profile would have led to from its date on."""
        self.commands = 0
        #: The name of each profile, by the entry that adopted it.
        self.adopted: dict[int, str] = {}
        self._rules = 1
        self._instead = instead
        self._state = MarketState()
        self._profiles: dict[str, Profile] = {}
        self._used_ids: set[tuple[str, str]] = set()
        self._latest: datetime | None = None

    def differences(self, entries: Iterable[Document]) -> Iterator[Difference]:
        for entry in entries:
            with reading(f"Entry {entry['entry']} is not one that this release can read"):
                # An entry cannot excuse itself with rules older than those of an earlier one.
                self._rules = max(self._rules, int(entry["rules"]))
                context = self._context(entry)
                recorded: list[Event] = [decode(json.dumps(event)) for event in entry["events"]]
                about = entry["entry"], entry["sender"]["id"], context.zone, self._rules
                command = self._command(entry["sender"], recorded)
            if self._went_back(context.now) and not any(
                isinstance(e, ClockReset) for e in recorded
            ):
                yield Difference(*about, "clock_went_back")
            if not self._profiles[entry["profile"]].applies_at(context.now):
                yield Difference(*about, "not_in_force")
            if command is None:
                yield Difference(*about, "unconfirmed", recorded)
                continue

            if isinstance(command, Command):
                rechecked = self._decide(context, command, recorded)
            else:
                rechecked = command
            # Going on from the record judges each entry alone. A what-if must follow its own path.
            for event in rechecked if self._instead else recorded:
                self._state.evolve(event)
            was, now = (
                list(map(_substance, events)) if self._instead else events
                for events in (recorded, rechecked)
            )
            if was != now:
                yield Difference(
                    *about,
                    "would_change" if self._instead else "differs",
                    [event for event, gist in zip(recorded, was, strict=True) if gist not in now],
                    [event for event, gist in zip(rechecked, now, strict=True) if gist not in was],
                )

    def _went_back(self, now: datetime) -> bool:
        """A clock that is put back would open locked intervals, with every result in order."""
        latest = max(self._latest or now, now)
        went_back = (latest - now).total_seconds() > _CLOCK_SLACK_SECONDS
        self._latest = now if went_back else latest
        return went_back

    def _context(self, entry: Document) -> Context:
        if entry["adopts"]:
            self._profiles[entry["profile"]] = Profile.model_validate(entry["adopts"])
            if self._profiles[entry["profile"]].id != entry["profile"]:
                raise ValueError("the profile's values are not those that its id stands for")
            self.adopted[entry["entry"]] = self._profiles[entry["profile"]].name
        who, now = entry["sender"]["actor"], datetime.fromisoformat(entry["clock"])
        if now.tzinfo is None:
            raise ValueError("the clock has no offset")
        profile, instead = self._profiles[entry["profile"]], self._instead
        if instead and instead.applies_at(now):
            profile = instead
        actor = Actor(who["name"], Role(who["role"]), who["participant"], who.get("operator"))
        received = entry["received"] and datetime.fromisoformat(entry["received"])
        return Context(self._state, actor, now, profile, self._rules, received)

    def _command(self, sender: Document, recorded: list[Event]) -> Command | list[Event] | None:
        """The command to decide, or else the results that the entry should have without one.

        None if it was refused for a cause that the log does not hold.
        """
        if sender["command"] is None:
            return [event for event in recorded if _needs_no_command(event)]
        self.commands += 1
        message = sender["command"].encode()
        match recorded:
            case [Refused(cause="invalid" | "too_large") as refusal]:
                # By the standard limits, so that a good command cannot be passed off as malformed.
                result = read_command(message, InputLimits()).result
                if isinstance(result, Refused) or self._came_later(message):
                    return recorded
                by_door = _is_by_its_door(sender["origin"], refusal)
                return None if by_door or _is_by_lower_limits(message, refusal) else result
        result = read_command(message, _NO_LIMITS).result
        if not isinstance(result, Refused) and self._came_later(message):
            result = Refused(cause="invalid", reason=f"command: is not one of rules {self._rules}.")
        return [result] if isinstance(result, Refused) else result

    def _came_later(self, message: bytes) -> bool:
        """Whether it is well-formed only under rules later than its entry's."""
        return self._rules < RULES_VERSION and first_to_read(read_object(message)) > self._rules

    def _decide(self, context: Context, command: Command, recorded: list[Event]) -> list[Event]:
        refusal = next((event for event in recorded if isinstance(event, Refused)), None)
        used = (context.actor.party, command.id)
        if used in self._used_ids:
            reused = Refused(cause="id_reused", reason="id: has been decided before.")
            return [refusal if refusal and refusal.cause == "id_reused" else reused]
        if not (refusal and refusal.undecided):
            self._used_ids.add(used)
        try:
            return decide(context, command)
        except Exception as error:
            failed = Refused(
                cause="fault", reason=f"command: the rules fail on it ({type(error).__name__})."
            )
            return [refusal if refusal and refusal.cause == "fault" else failed]


def _needs_no_command(event: Event) -> bool:
    if isinstance(event, Flag):
        return event.concern in get_args(ServiceConcern)
    return isinstance(event, Housekeeping | Restored)


def _is_by_its_door(origin: str, refusal: Refused) -> bool:
    """For a replay file's clock, or for headers, neither of which the log holds."""
    if origin.startswith("replay:"):
        return refusal.reason.startswith("at:")
    return origin.startswith(("kafka:", "http")) and refusal.reason.startswith(BAD_ENVELOPE)


def _is_by_lower_limits(message: bytes, refusal: Refused) -> bool:
    """Whether the limit that the refusal names would lead to this very refusal."""
    named = re.search(r"(?:over|limit of) ([1-9][\d,]{0,12})(?: bytes| years)?$", refusal.reason)
    if not named:
        return False
    value = int(named[1].replace(",", ""))
    lowered = (_NO_LIMITS.model_copy(update={name: value}) for name in InputLimits.model_fields)
    return any(
        read_command(message, limits).result == refusal
        for limits in lowered
        if limits.period_years <= _NO_LIMITS.period_years
    )


def _substance(event: Event) -> object:
    return type(event), {k: value for k, value in vars(event).items() if k not in _INCIDENTAL}
