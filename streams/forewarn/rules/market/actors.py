"""Who sends a command."""

from dataclasses import dataclass
from enum import StrEnum

#: Begins the name of an actor who has signed in.
USER = "user:"
#: Stands for the Network Operator that has no code, where one must be named.
DEFAULT_OPERATOR = "default"
#: It ends a Kafka topic's name.
OPERATOR_CODE = r"[A-Za-z0-9][A-Za-z0-9_-]{0,49}"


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


def party_of(role: Role, code: str | None = None) -> str:
    """One name for everybody who acts for the same participant, operator or authority."""
    return f"{role}:{code}" if code else str(role)


def operator_code(given: str | None) -> str | None:
    return None if given and given.casefold() == DEFAULT_OPERATOR else given


def is_same_operator(one: str | None, other: str | None) -> bool:
    return (one or "").casefold() == (other or "").casefold()


def operator_name(code: str | None) -> str:
    return f"Network Operator {code}" if code else "the default Network Operator"


@dataclass(frozen=True)
class Actor:
    name: str
    role: Role
    participant: str | None = None
    #: A Network Operator's code. The default operator has none.
    operator: str | None = None

    @property
    def party(self) -> str:
        return party_of(self.role, self.participant or self.operator)

    def is_operator(self, code: str | None) -> bool:
        return self.role is Role.NETWORK_OPERATOR and is_same_operator(self.operator, code)

    @property
    def sees_everything(self) -> bool:
        return self.role in (Role.SYSTEM_MANAGEMENT, Role.ERA)
