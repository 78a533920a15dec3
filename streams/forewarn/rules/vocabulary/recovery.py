"""The two breaks that a journal can have: a clock that was set back, and a restore."""

from dataclasses import dataclass
from typing import Literal

from forewarn.rules.market.values import Reason, Time
from forewarn.rules.vocabulary.base import Command, Key


class ResetClock(Command):
    """Takes the journal's time back to the clock's, after the clock had leapt ahead."""

    type: Literal["clock_reset"]
    reason: Reason


@dataclass(frozen=True, kw_only=True)
class ClockReset:
    type: Literal["clock_reset"] = "clock_reset"
    at: Time
    reason: str

    @property
    def key(self) -> Key:
        return (self.type,)


@dataclass(frozen=True, kw_only=True)
class Restored:
    """What went out after the backup is not known, so numbering goes on beyond its reach."""

    type: Literal["restore"] = "restore"
    #: The backup's last entry, and its last advisory.
    entry: int
    entry_at: Time
    last_number: int
    #: New advisories, later versions of old ones, and positions go on from these.
    numbers_after: int
    versions_after: int
    positions_after: int

    @property
    def key(self) -> Key:
        return (self.type,)
