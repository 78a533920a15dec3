"""What a command's form starts with: the record as it stands, under what the link asks for."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import Connection

from forewarn.journal.history import history, outage_in
from forewarn.journal.queries import find
from forewarn.rules.actors import Actor
from forewarn.rules.records import Claim, Facility, GeneralAdvisory, Notice
from forewarn.web.forms.catalogue import FORMS


def prefill(
    connection: Connection, kind: str, link: Mapping[str, str], actor: Actor
) -> dict[str, Any]:
    def named(*names: str) -> list[str]:
        return [link.get(name, "") for name in names]

    values: dict[str, Any] = {}
    match kind:
        case "network_outage":
            values = _last_revision(connection, link.get("outage", ""))
        case "advisory":
            last = find(connection, GeneralAdvisory, *named("advisory"))
            values = {"operating_state": "normal"} | (vars(last) if last else {})
            values |= {"status": "issued", "revision": last.revision + 1 if last else 1}
            if link.get("status") == "withdrawn":
                # What it asked of the market ends with it.
                ended = ("system_management_actions", "required_actions", "optional_actions")
                values |= dict.fromkeys(ended) | {"operating_state": "normal"}
        case "correction":
            if notice := find(connection, Notice, *named("outage", "facility")):
                steps = (
                    {"start": x.start, "end": x.end, "limit_mw": x.limit_mw} for x in notice.periods
                )
                values = {"periods": list(steps)}
        case "claim":
            owner = actor.participant or link.get("participant", "")
            if claim := find(connection, Claim, owner, *named("claim")):
                values = vars(claim)
        case "facility":
            if facility := find(connection, Facility, *named("facility")):
                values = vars(facility)
    plain = {field.name for field in FORMS[kind].fields if not field.columns}
    return values | {name: value for name, value in link.items() if name in plain}


def _last_revision(connection: Connection, reference: str) -> dict[str, Any]:
    """As it was sent, since the record holds only the limits that it came to."""
    for entry in reversed(history(connection, "outage", reference)):
        sent = entry.fields() if outage_in(entry, reference) else {}
        if sent.get("type") == "network_outage":
            return sent | {"amendment": sent.get("amendment", 0) + 1}
    # Below any number that its Network Operator's own system may come to use.
    return {"revision": 0, "amendment": 0}
