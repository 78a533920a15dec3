"""What is journalled without a command, and so without the rules."""

from dataclasses import dataclass
from typing import Literal

from forewarn.rules.vocabulary.filters import AdvisoryFilter

#: Waiting means for its recipient's daily digest.
DeliveryStatus = Literal["pending", "delivered", "failed", "waiting"]
#: A mail for each event, for each change of an outage, or for each day.
MailMode = Literal["each", "outage", "daily"]


@dataclass(frozen=True, kw_only=True)
class AccessChanged:
    """A token, a user or a subscriber came, changed or went. It holds no secret or address."""

    type: Literal["access"] = "access"
    change: Literal[
        "operator_added",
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
    second_contact_for: tuple[str, ...] = ()
    mail: MailMode | None = None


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


@dataclass(frozen=True, kw_only=True)
class ModelChanged:
    """A network model is in use from now on, or none is. It is confidential, so this names it."""

    type: Literal["network_model"] = "network_model"
    name: str | None
    #: SHA-256 of the case's file, and of the case together with its two tables.
    case_hash: str | None
    hash: str | None


@dataclass(frozen=True, kw_only=True)
class ProposalDismissed:
    type: Literal["proposal_dismissed"] = "proposal_dismissed"
    proposal: str
    reason: str


Housekeeping = (
    AccessChanged
    | Noted
    | DeadLetterClosed
    | DeliveryOutcome
    | TopicPublished
    | KeyRotated
    | ModelChanged
    | ProposalDismissed
)
