"""Everything that a decision can produce: the records, and the findings that change no state."""

from dataclasses import dataclass
from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.market.periods import Limits
from forewarn.rules.market.values import Time
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from forewarn.rules.vocabulary.records import (
    Acknowledgement,
    Claim,
    FacilityOutage,
    PastOutage,
    Record,
)

Cause = Literal["invalid", "too_large", "forbidden", "id_reused", "rule", "fault"]
Concern = Literal[
    "unknown_facility",
    "no_impact",
    "revision_clash",
    "below_threshold",
    "awaiting_approval",
    "retrospective",
    "correction",
    "correction_replaced",
    "claim_review",
    "deadline_missed",
    "over_capacity",
    "determination_replaced",
]
DeliveryStatus = Literal["pending", "delivered", "failed"]


@dataclass(frozen=True, kw_only=True)
class Held:
    """The lock kept a constraint different from what the outage now implies."""

    type: Literal["held"] = "held"
    outage: str
    facility: str
    asked: Limits
    periods: Limits
    reason: str
    #: The energy that this change would have freed, and that was not being held already.
    mwh: float = 0
    operator: str | None = None


@dataclass(frozen=True, kw_only=True)
class Stale:
    type: Literal["stale"] = "stale"
    reason: str


@dataclass(frozen=True, kw_only=True)
class Refused:
    type: Literal["refused"] = "refused"
    cause: Cause
    reason: str

    @property
    def undecided(self) -> bool:
        """The rules never ruled on it, so its id is still free."""
        return self.cause in ("invalid", "too_large", "fault")


@dataclass(frozen=True, kw_only=True)
class Flag:
    """Something that a person at System Management or the ERA should look at."""

    type: Literal["flag"] = "flag"
    to: Role = Role.SYSTEM_MANAGEMENT
    concern: Concern
    outage: str | None = None
    claim: str | None = None
    facility: str | None = None
    reason: str


@dataclass(frozen=True, kw_only=True)
class Reminder:
    type: Literal["reminder"] = "reminder"
    facility: str
    participant: str
    outage: str
    due: Time
    reason: str


@dataclass(frozen=True, kw_only=True)
class Recalculation:
    """Figures have changed for Trading Days whose deadline had passed (§4.6)."""

    type: Literal["recalculation"] = "recalculation"
    facility: str
    participant: str
    first_day: date
    last_day: date
    reason: str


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


@dataclass(frozen=True, kw_only=True)
class AccessChanged:
    """A token, a user or a subscriber came, changed or went. It holds no secret or address."""

    type: Literal["access"] = "access"
    change: Literal[
        "token_issued",
        "token_revoked",
        "user_added",
        "user_removed",
        "password_changed",
        "subscription_requested",
        "subscribed",
        "unsubscribed",
    ]
    subject: str
    party: str | None
    #: For a subscriber: the advisories that it chose, and the facilities that it must hear of.
    wants: AdvisoryFilter | None = None
    contact_for: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Noted:
    """System Management has seen an entry's refusal or flags."""

    type: Literal["noted"] = "noted"
    entry: int


@dataclass(frozen=True, kw_only=True)
class DeadLetterClosed:
    type: Literal["dead_letter_closed"] = "dead_letter_closed"
    entry: int
    #: The entry that decided it when it was sent again, unless it was dismissed.
    resubmitted_as: int | None
    reason: str


@dataclass(frozen=True, kw_only=True)
class DeliveryOutcome:
    """Pending means that it was put off for the first time, or is to be tried again."""

    type: Literal["delivery"] = "delivery"
    entry: int
    item: int
    subscriber: int
    status: DeliveryStatus
    reason: str = ""


@dataclass(frozen=True, kw_only=True)
class TopicPublished:
    type: Literal["topic"] = "topic"
    topic: str
    first_position: int
    last_position: int


@dataclass(frozen=True, kw_only=True)
class KeyRotated:
    type: Literal["key"] = "key"
    key: str
    #: Whether the old key signs this entry's checkpoint too.
    endorsed: bool


#: What is journalled without a command, and so without the rules.
Housekeeping = (
    AccessChanged | Noted | DeadLetterClosed | DeliveryOutcome | TopicPublished | KeyRotated
)

Event = Annotated[
    Record | Held | Stale | Refused | Flag | Reminder | Recalculation | HistoryPart | Housekeeping,
    Field(discriminator="type"),
]


class Refusal(Exception):
    """Raised anywhere in a decision, so that a refusal can never come with other events."""

    def __init__(self, reason: str, cause: Cause = "rule") -> None:
        super().__init__(reason)
        self.event = Refused(cause=cause, reason=reason)


def may_see(actor: Actor, event: Event) -> bool:
    """A revision can decide claims, but its sender must not learn of them."""
    if actor.sees_everything:
        return True
    if isinstance(event, Claim | Acknowledgement | FacilityOutage | Reminder | Recalculation):
        return event.participant == actor.participant
    return not (isinstance(event, Flag) and event.claim)
