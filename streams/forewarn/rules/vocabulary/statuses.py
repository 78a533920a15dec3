"""The kinds, statuses and causes that network outages and generators' own outages share."""

from typing import Literal

OutageKind = Literal["planned", "forced"]
OutageStatus = Literal["submitted", "accepted", "approved", "rejected", "reported", "withdrawn"]
#: Clause 3.21.4B(c).
OutageCause = Literal[
    "maintenance",
    "construction",
    "testing",
    "equipment_failure",
    "protection",
    "weather",
    "fire",
    "fuel",
    "third_party",
    "under_investigation",
    "other",
]
#: How a record came from another system: as a row of a history, or by itself.
CarriedOver = Literal["history", "conversion"]
FINAL = ("rejected", "withdrawn")
SYSTEM_MANAGEMENT_ONLY = ("accepted", "approved", "rejected")
_STATUSES = {
    "planned": ("submitted", "accepted", "approved", "rejected", "withdrawn"),
    "forced": ("reported", "withdrawn"),
}


def status_problem(kind: OutageKind, status: OutageStatus) -> str | None:
    if status in _STATUSES[kind]:
        return None
    return f"status: a {kind} outage cannot be {status}, only {', '.join(_STATUSES[kind])}"
