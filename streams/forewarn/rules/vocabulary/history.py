"""Imported history: its commands and records."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Literal

from pydantic import Field, StrictBool

from forewarn.rules.market.periods import Period
from forewarn.rules.market.values import MW, Day, Instant, Reference, Revision, Text, Time
from forewarn.rules.vocabulary.base import Command, Key, Part

PastKind = Literal["planned", "forced", "consequential"]


class HistoryRow(Part):
    kind: PastKind
    start: Instant
    end: Instant
    mw: MW
    ex_ante_mw: MW = Decimal(0)
    description: Text = ""


class AddHistoryPart(Command):
    """Past outages of one facility. They count once a `history` command names their batch."""

    type: Literal["history_part"]
    history: Reference
    batch: Reference
    part: Revision
    facility: Reference
    adjusted: StrictBool = False
    outages: tuple[HistoryRow, ...] = Field(min_length=1)


class CloseHistory(Command):
    """Puts a batch of parts in place of the last. A null batch withdraws the history."""

    type: Literal["history"]
    history: Reference
    batch: Reference | None
    rows: Revision = 0


class SetBookStart(Command):
    """States that the book is complete from a day before its records begin. Null takes it back."""

    type: Literal["book_start"]
    trading_day: Day | None


@dataclass(frozen=True, kw_only=True)
class BookStart:
    type: Literal["book_start"] = "book_start"
    trading_day: date | None

    @property
    def key(self) -> Key:
        return (self.type,)


@dataclass(frozen=True, slots=True)
class PastOutage:
    kind: PastKind
    start: Time
    end: Time
    mw: MW
    ex_ante_mw: MW
    description: str


@dataclass(frozen=True, kw_only=True)
class HistoryPart:
    """No decision reads it, so it is not among the records."""

    type: Literal["history_part"] = "history_part"
    history: str
    batch: str
    part: int
    facility: str
    #: Its MW are capacity-adjusted already.
    adjusted: bool
    outages: tuple[PastOutage, ...]

    @property
    def period(self) -> Period:
        return Period(min(o.start for o in self.outages), max(o.end for o in self.outages))


@dataclass(frozen=True, kw_only=True)
class History:
    """Which batch of imported parts counts under a name. None once it is withdrawn."""

    type: Literal["history"] = "history"
    history: str
    batch: str | None
    rows: int
    at: Time

    @property
    def key(self) -> Key:
        return (self.history,)
