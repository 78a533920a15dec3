"""What each version of the rules changed.

An audit decides an old entry again under the rules of its time, to the letter. So where a decision
has changed, the rule asks `context.has(...)` and keeps the earlier way beside the new one.
"""

from enum import Enum
from typing import Any

#: Raise it with any change that could decide a released command differently, wording included.
RULES_VERSION = 2


class Ruling(Enum):
    OWN_REFERENCES = 2, "An outage belongs to its operator, and a generator's to its participant"
    ANY_CASE = 2, "References match in any letter case"
    STALE_FLAGGED = 2, "A revision that may have missed its outage is flagged"
    REWORDING_NOTIFIED = 2, "A new description, cause or equipment gives a notice"
    APPROVAL_KEPT = 2, "A generator's approved outage is not undone by submitting it again"
    OPERATOR_DEADLINES = 2, "A Network Operator's late report is flagged"
    APPROVAL_OUTLASTS = 2, "An approved claim keeps its closed days, and can always be trimmed"
    MW_FOR_MW = 2, "A claim supersedes only its own MW, and its overlap with an outage is flagged"
    HISTORY_RECALCULATED = 2, "A history that comes or goes gives recalculations"
    WAIT_FLAGGED = 2, "A command that waited past a lock or a deadline is flagged"
    SUBMISSION_FLAGGED = 2, "An outage that its sender submits is put to System Management"
    ALLOWANCE_IN_MW = 2, "A notice says how many MW its gate-closure allowance lets be claimed"

    def __init__(self, since: int, what: str) -> None:
        self.since = since


_BY_FUEL = "liquid_sent_out_mw acknowledged_liquid_mw acknowledged_non_liquid_mw"
_OF_AN_IMPACT = "facilities split withdrawal_limit_mw"
#: The fields that each version added, by type of command. `type` means the whole command.
_ADDED = {
    2: {
        "network_outage": "daily cause cause_detail operator late_reason provisional_from "
        "learned_at carried_over reason",
        "facility_outage": "cause cause_detail participant carried_over reason",
        "claim": "follow replaces carried_over",
        "facility": f"name runs_on max_withdrawal_mw {_BY_FUEL}",
        "facility_change": f"participant retired code name max_withdrawal_mw {_BY_FUEL}",
        "impact": _OF_AN_IMPACT,
        "correction": "shared withdrawal_periods",
        "advisory": "imported",
        "book_start": "type",
        "clock_reset": "type",
        "outage_extension": "type",
        "outage_check": "type",
    }
}


def first_to_read(fields: dict[str, Any]) -> int:
    """The first version that did not refuse this well-formed command as malformed."""
    if fields.get("status") == "reported" and fields.get("end") is None:
        return 2
    impacts = fields.get("impacts") or ()
    if fields.get("kind") == "storage" or any(x.keys() & _OF_AN_IMPACT.split() for x in impacts):
        return 2
    added = ((n, by_type.get(fields["type"], "").split()) for n, by_type in _ADDED.items())
    return max((version for version, names in added if fields.keys() & names), default=1)
