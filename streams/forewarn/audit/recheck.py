"""Decides every command of an export again, and says where the results differ."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal
from zoneinfo import ZoneInfo

from forewarn.audit.leaves import Document
from forewarn.audit.verify import reading
from forewarn.journal.entries import decode
from forewarn.rules.actors import Actor, Role
from forewarn.rules.book import Book
from forewarn.rules.commands import Command
from forewarn.rules.context import Context
from forewarn.rules.decide import RULES_VERSION, decide
from forewarn.rules.events import Event, Housekeeping, Refused
from forewarn.rules.profile import Profile
from forewarn.rules.reading import InputLimits, read_command

Finding = Literal["differs", "rules_corrected", "would_change", "clock_went_back"]

# The operator's limits are not in the log, so whatever was accepted is read again without any.
_NO_LIMITS = InputLimits(command_bytes=2**31, period_years=100, impacts=2**31)
_SUBSTANCE = ("type", "outage", "facility", "claim", "participant", "status", "periods", "concern")
_CLOCK_SLACK_SECONDS = 5


@dataclass(frozen=True)
class Difference:
    entry: int
    command: str | None
    zone: ZoneInfo
    finding: Finding
    rules: int
    #: Only the results that the other side lacks.
    recorded: Sequence[Event] = ()
    rechecked: Sequence[Event] = ()


class Recheck:
    def __init__(self, instead: Profile | None = None) -> None:
        """With `instead`, it follows what that profile would have led to from its date on."""
        self.commands = 0
        self._instead = instead
        self._book = Book()
        self._profiles: dict[str, Profile] = {}
        self._used_ids: set[tuple[str, str]] = set()
        self._latest: datetime | None = None

    def differences(self, entries: Iterable[Document]) -> Iterator[Difference]:
        for entry in entries:
            with reading(f"Entry {entry['entry']} is not one that this release can read"):
                context = self._context(entry)
                recorded: list[Event] = [decode(json.dumps(event)) for event in entry["events"]]
                sender, rules = entry["sender"], int(entry["rules"])
                command = self._command(sender, recorded)
            about = entry["entry"], sender["id"], context.zone
            # A clock that is put back would open locked intervals, with every result in order.
            if self._latest and (self._latest - context.now).total_seconds() > _CLOCK_SLACK_SECONDS:
                yield Difference(*about, "clock_went_back", rules)
            self._latest = context.now

            if isinstance(command, Command):
                rechecked = self._decide(context, command, recorded)
            else:
                rechecked = command
            # Going on from the record judges each entry alone. A what-if must follow its own path.
            for event in rechecked if self._instead else recorded:
                self._book.evolve(event)
            is_exact = not self._instead and rules == RULES_VERSION
            was, now = (
                events if is_exact else list(map(_substance, events))
                for events in (recorded, rechecked)
            )
            if was != now:
                finding: Finding = "differs" if rules >= RULES_VERSION else "rules_corrected"
                yield Difference(
                    *about,
                    "would_change" if self._instead else finding,
                    rules,
                    [event for event, gist in zip(recorded, was, strict=True) if gist not in now],
                    [event for event, gist in zip(rechecked, now, strict=True) if gist not in was],
                )

    def _context(self, entry: Document) -> Context:
        if entry["adopts"]:
            self._profiles[entry["profile"]] = Profile.model_validate(entry["adopts"])
            if self._profiles[entry["profile"]].id != entry["profile"]:
                raise ValueError("the profile's values are not those that its id stands for")
        who, now = entry["sender"]["actor"], datetime.fromisoformat(entry["clock"])
        profile, instead = self._profiles[entry["profile"]], self._instead
        if instead and instead.applies_at(now):
            profile = instead
        return Context(
            self._book, Actor(who["name"], Role(who["role"]), who["participant"]), now, profile
        )

    def _command(self, sender: Document, recorded: list[Event]) -> Command | list[Event]:
        """The command to decide, or else the results that the entry should have without one."""
        if sender["command"] is None:
            return [event for event in recorded if isinstance(event, Housekeeping)]
        self.commands += 1
        refusal = recorded[0] if len(recorded) == 1 and isinstance(recorded[0], Refused) else None
        unread = refusal is not None and refusal.cause in ("invalid", "too_large")
        if (
            refusal
            and unread
            and sender["origin"].startswith("replay:")
            and refusal.reason.startswith("at:")
        ):
            return recorded
        # By the standard limits, so that a good command cannot be passed off as malformed.
        result = read_command(
            sender["command"].encode(), InputLimits() if unread else _NO_LIMITS
        ).result
        if isinstance(result, Refused):
            return recorded if unread else [result]
        return result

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


def _substance(event: Event) -> object:
    """Without wording and numbering, which follow from any change at all."""
    return [getattr(event, name, None) for name in _SUBSTANCE]
