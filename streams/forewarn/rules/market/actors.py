"""Who sends a command."""

from dataclasses import dataclass
from enum import StrEnum

#: Begins the name of an actor who has signed in.
USER = "user:"


class Role(StrEnum):
    SYSTEM_MANAGEMENT = "system_management"
    NETWORK_OPERATOR = "network_operator"
    PARTICIPANT = "participant"
    ERA = "era"
    #: Somebody who has not signed in. No account or token has this role.
    PUBLIC = "public"

    @property
    def label(self) -> str:
        return _LABELS[self]


_LABELS = {
    Role.SYSTEM_MANAGEMENT: "System Management",
    Role.NETWORK_OPERATOR: "a Network Operator",
    Role.PARTICIPANT: "a participant",
    Role.ERA: "the ERA",
    Role.PUBLIC: "the public",
}


def party_of(role: Role, participant: str | None = None) -> str:
    """One name for everybody who acts for the same side of the market."""
    return f"{role}:{participant}" if participant else str(role)


@dataclass(frozen=True)
class Actor:
    name: str
    role: Role
    participant: str | None = None

    @property
    def party(self) -> str:
        return party_of(self.role, self.participant)

    @property
    def sees_everything(self) -> bool:
        return self.role in (Role.SYSTEM_MANAGEMENT, Role.ERA)
