"""What a decision says of any command without changing a record: stale, refused or flagged."""

from dataclasses import dataclass
from typing import Literal

from forewarn.rules.market.actors import Role

Cause = Literal["invalid", "too_large", "forbidden", "id_reused", "rule", "fault"]
#: What the service finds by itself, without a command.
ServiceConcern = Literal[
    "clock_behind",
    "restored",
    "untold",
    "topic_remade",
    "commands_lost",
    "too_large",
    "unacknowledged",
    "proposal",
]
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
    "unknown_outage",
    "estimated_end",
    "final_details",
    "change_of_owner",
    "own_outage_overlap",
    "waited",
    "clock_reset",
    "submitted",
    "rejected",
    ServiceConcern,
]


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
    """Something that a person at System Management, the ERA or an operator should look at."""

    type: Literal["flag"] = "flag"
    to: Role = Role.SYSTEM_MANAGEMENT
    concern: Concern
    outage: str | None = None
    claim: str | None = None
    facility: str | None = None
    #: The party that it concerns, which sees it too.
    participant: str | None = None
    operator: str | None = None
    reason: str


class Refusal(Exception):
    """Raised anywhere in a decision, so that a refusal can never come with other events."""

    def __init__(self, reason: str, cause: Cause = "rule") -> None:
        super().__init__(reason)
        self.event = Refused(cause=cause, reason=reason)
