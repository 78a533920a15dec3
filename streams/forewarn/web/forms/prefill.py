"""What a command's form starts with: the record as it stands, under what the link asks for."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from sqlalchemy import Connection

from forewarn.journal.views.archive import ViewArchive
from forewarn.journal.views.queries import as_spelt, find
from forewarn.journal.views.stories import last_sent
from forewarn.proposals.proposal import accepting
from forewarn.proposals.waiting import find_proposal
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.vocabulary.advisories import GeneralAdvisory, Notice
from forewarn.rules.vocabulary.base import folded
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.network_outages import Constraint, Outage
from forewarn.rules.vocabulary.outage_book import FacilityOutage
from forewarn.rules.vocabulary.registers import Facility
from forewarn.web.forms.catalogue import FORMS


def prefill(
    connection: Connection, kind: str, link: Mapping[str, str], actor: Actor
) -> dict[str, Any]:
    def named(*names: str) -> list[str]:
        return [link.get(name, "") for name in names]

    values: dict[str, Any] = {}
    match kind:
        case "network_outage" if "proposal" in link and actor.role is Role.SYSTEM_MANAGEMENT:
            if (proposal := find_proposal(connection, link["proposal"])) and proposal.facilities:
                values = accepting(connection, proposal)
        case "network_outage" | "facility_outage":
            outage = _outage(connection, kind, link, actor)
            sent = _as_it_stands(connection, outage) if outage else {}
            # A new one starts below any number that its owner's own system may come to use.
            values = {"revision": 0} | sent | {"amendment": sent.get("amendment", 0) + bool(sent)}
            values |= {"late_reason": "", "learned_at": None}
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
                values = {
                    name: [asdict(step) for step in getattr(notice, name)]
                    for name in Constraint._fields
                }
        case "claim":
            owner = actor.participant or link.get("participant", "")
            if claim := find(connection, Claim, owner, *named("claim")):
                values = vars(claim)
        case "facility":
            if facility := find(connection, Facility, *named("facility")):
                values = vars(facility)
    plain = {field.name for field in FORMS[kind].fields if not field.columns}
    return values | {name: value for name, value in link.items() if name in plain}


def _outage(
    connection: Connection, kind: str, link: Mapping[str, str], actor: Actor
) -> Outage | FacilityOutage | None:
    """The one that the link names, if it is the actor's to revise."""
    reference = link.get("outage", "")
    if kind == "network_outage":
        outage = find(connection, Outage, as_spelt(connection, Outage, reference))
        is_own = outage and (actor.sees_everything or actor.is_operator(outage.operator_code))
        return outage if is_own else None
    whose = actor.participant or link.get("participant")
    alike = (
        ViewArchive(connection).alike(FacilityOutage, folded(reference))
        if reference.isprintable()
        else ()
    )
    own = [each for each in alike if whose in (None, each.participant)]
    own = [each for each in own if each.outage == reference] or own
    return own[0] if len(own) == 1 else None


def _as_it_stands(connection: Connection, outage: Outage | FacilityOutage) -> dict[str, Any]:
    if not (sent := last_sent(connection, outage)):
        return {}
    whose = {"participant": outage.participant} if isinstance(outage, FacilityOutage) else {}
    return sent | whose | {"outage": outage.outage, "status": outage.status, "operator": None}
