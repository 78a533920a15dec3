"""What can be done from a list in one step: each choice is a whole command, ready to send."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta, tzinfo
from itertools import count
from typing import Any

from fastapi import HTTPException
from sqlalchemy import Connection

from forewarn.journal.views.archive import ViewArchive
from forewarn.journal.views.outage_list import OutageList
from forewarn.journal.views.queries import find
from forewarn.proposals.proposal import accepting
from forewarn.proposals.waiting import find_proposal
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.market.periods import Limits, between
from forewarn.rules.market.shared_limits import by_members
from forewarn.rules.market.values import read_instant
from forewarn.rules.state.market_state import MarketState
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.registers import Equipment, equipment_key
from forewarn.web.forms.prefill import prefill

_MINUTE = timedelta(minutes=1)

#: What a link gives, to say which step it means.
NAMES = ("act", "outage", "participant", "claim", "equipment", "proposal")

#: Of the last revision, these were about that sending alone.
_NOT_REPEATED = ("id", "at", "carried_over", "listing", "advise", "reason")


@dataclass(frozen=True)
class Choice:
    label: str
    command: dict[str, Any]
    needs_reason: bool = False


@dataclass(frozen=True)
class Step:
    title: str
    choices: list[Choice]
    warning: str = ""


def step_for(
    connection: Connection, link: Mapping[str, str], actor: Actor, now: datetime, zone: tzinfo
) -> Step:
    minute = now.replace(second=0, microsecond=0)
    match link.get("act"):
        case "trip":
            return _trip(
                connection, link.get("equipment", "").strip(), minute.astimezone(zone), actor
            )
        case "restore":
            revision = _next_revision(connection, "network_outage", link, actor)
            return _restored(_as_published(connection, revision), minute)
        case "decide" if actor.role is Role.SYSTEM_MANAGEMENT:
            kind = "facility_outage" if link.get("participant") else "network_outage"
            return _decision(_next_revision(connection, kind, link, actor))
        case "accept" if actor.role is Role.SYSTEM_MANAGEMENT:
            if not (
                (proposal := find_proposal(connection, link.get("proposal", "")))
                and proposal.facilities
            ):
                raise HTTPException(404, "The network model no longer proposes that.")
            choice = Choice("Accept", accepting(connection, proposal))
            return Step("A proposal from the network model", [choice], proposal.told(zone))
        case "determine" if actor.role is Role.SYSTEM_MANAGEMENT:
            key = link.get("participant", ""), link.get("claim", "")
            if claim := find(connection, Claim, *key):
                return _determination(claim)
    raise HTTPException(404, "There is no such thing to do.")


def _trip(connection: Connection, typed: str, now: datetime, actor: Actor) -> Step:
    item = find(connection, Equipment, equipment_key(typed))
    name = item.equipment if item else typed
    references = (f"F-{now:%y%m%d}-{n}" for n in count(1))
    state = MarketState(ViewArchive(connection))
    command = {
        "type": "network_outage",
        "outage": next(each for each in references if not state.alike(Outage, each)),
        "revision": 0,
        "kind": "forced",
        "status": "reported",
        "start": now,
        "equipment": [name],
        "description": f"{name} has tripped",
    }
    running = OutageList(
        live_at=now, starting_before=now + _MINUTE, status=["reported"], search=name
    )
    already = [
        outage.outage
        for outage in running.read(connection)
        if equipment_key(name) in map(equipment_key, outage.equipment)
        and (actor.sees_everything or outage.notified or actor.is_operator(outage.operator_code))
        and outage.period
        and outage.period.end > now
    ]
    warning = f"It is out already, under {', '.join(already)}." if already else ""
    return Step(f"{name} has tripped", [Choice("Send", command)], warning)


def _as_published(connection: Connection, revision: dict[str, Any]) -> dict[str, Any]:
    """Sent as it was, it would undo a correction, and read a register that may have changed."""
    outage = find(connection, Outage, revision["outage"])
    assert outage
    if not outage.period or (revision.get("impacts") and not outage.is_corrected):
        return revision
    period, impacts = outage.period, []

    def add(fields: dict[str, Any], name: str, limits: Limits) -> None:
        for step in between(limits, period.start, period.end):
            # One that runs as far as the outage does goes on to whatever end that is given.
            end = {"end": step.end.isoformat()} if step.end < period.end else {}
            impacts.append(fields | {name: step.limit_mw, "start": step.start.isoformat()} | end)

    for code in outage.named:
        wanted = outage.wanted_of(code)
        add({"facility": code}, "limit_mw", wanted.own)
        add({"facility": code}, "withdrawal_limit_mw", wanted.withdrawal_periods)
    for members, limits in by_members(outage.sharing.wanted if outage.sharing else ()).items():
        add({"facilities": members}, "limit_mw", limits)
    if not impacts and outage.is_corrected:
        raise HTTPException(422, "Its limits have been corrected away, so withdraw it instead.")
    return revision | {"impacts": impacts}


def _restored(revision: dict[str, Any], now: datetime) -> Step:
    start = read_instant(revision["start"]) if "start" in revision else now
    end = max(now, start + _MINUTE)

    def cut_short(parts: list[dict[str, Any]]) -> list[dict[str, Any]]:
        return [
            part | {"end": min(end, read_instant(part["end"]))} if part.get("end") else part
            for part in parts
            if not part.get("start") or read_instant(part["start"]) < end
        ]

    command = revision | {
        name: cut_short(revision.get(name, [])) for name in ("impacts", "restorations")
    }
    if revision.get("impacts") and not command["impacts"]:
        # With none left, the register's limits would be published in their place.
        raise HTTPException(422, "None of its limits has begun, so withdraw it instead.")
    if revision.get("end") and read_instant(revision["end"]) <= end:
        raise HTTPException(422, "It has ended already. To change its end, revise it.")
    return Step(f"{revision['outage']} is restored", [Choice("Send", command | {"end": end})])


def _decision(revision: dict[str, Any]) -> Step:
    ahead = {"submitted": ("approved", "accepted"), "accepted": ("approved",)}
    labels = {"approved": "Approve", "accepted": "Accept", "rejected": "Reject"}
    return Step(
        f"Decide {revision['outage']}",
        [
            Choice(labels[status], revision | {"status": status}, status == "rejected")
            for status in (*ahead.get(revision["status"], ()), "rejected")
        ],
    )


def _determination(claim: Claim) -> Step:
    named = {name: getattr(claim, name) for name in ("claim", "participant", "version")}
    return Step(
        f"Decide claim {claim.claim} of {claim.participant}",
        [
            Choice(label, {"type": "determination", "status": status} | named, needs_reason=True)
            for label, status in (("Approve", "approved"), ("Reject", "rejected"))
        ],
        claim.reason,
    )


def _next_revision(
    connection: Connection, kind: str, link: Mapping[str, str], actor: Actor
) -> dict[str, Any]:
    named = {name: link[name] for name in ("outage", "participant") if name in link}
    values = prefill(connection, kind, named, actor)
    if "type" not in values:
        raise HTTPException(404, "There is no such outage of yours.")
    return {k: v for k, v in values.items() if v is not None and k not in _NOT_REPEATED}
