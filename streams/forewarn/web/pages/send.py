"""Sending a command from a form, with a preview of what will follow."""

import json
import uuid
from collections.abc import Sequence
from typing import Any
from urllib.parse import quote

from fastapi import APIRouter, HTTPException, Response

from forewarn.intake.intake import Decision, Submission
from forewarn.journal.entries import fingerprint
from forewarn.journal.views import queries
from forewarn.rendering.facts import Revised
from forewarn.rendering.renderer import url
from forewarn.rules.decide import senders
from forewarn.rules.vocabulary.advisories import Acknowledgement, GeneralAdvisory, Held, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.commands import COMMANDS
from forewarn.rules.vocabulary.events import Event, may_see
from forewarn.rules.vocabulary.findings import Refused, Stale
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.outage_book import FacilityOutage, FacilityPeriod, SiteTemperature
from forewarn.rules.vocabulary.registers import Facility
from forewarn.web.forms.catalogue import FORMS
from forewarn.web.forms.form import Form
from forewarn.web.forms.prefill import prefill
from forewarn.web.pages.frame import done, form, page
from forewarn.web.pages.margin import beside
from forewarn.web.sessions import Anybody, Posted, Visit

router = APIRouter(include_in_schema=False)

_STALE = (
    "Open it again, to start from what it says now. If this is a new one, its reference is taken."
)


@router.get("/send/{kind}")
def start(visit: Anybody, kind: str) -> Response:
    _check(visit, kind)
    with visit.site.recorder.store.reading() as connection:
        values = prefill(connection, kind, visit.request.query_params, visit.user)
    return _show(
        visit, kind, Form.filled(FORMS[kind].fields, visit.site.renderer.zone(visit.now), values)
    )


@router.post("/send/{kind}")
def send(visit: Anybody, kind: str, typed: Posted) -> Response:
    _check(visit, kind)
    return _attempt(visit, kind, form(visit, FORMS[kind].fields, typed))


class _NotSent(Exception):
    def __init__(self, events: Sequence[Event]) -> None:
        self.events = events


def _attempt(visit: Visit, kind: str, filled: Form) -> Response:
    intake, typed, previewed = visit.site.intake, filled.typed, FORMS[kind].previewed
    if typed.get("action") == "rows":
        return _show(visit, kind, filled)
    message = _command(kind, typed.get("id", ""), filled.values())
    if filled.errors:
        return _show(visit, kind, filled)

    def is_as_previewed(decisions: list[Decision]) -> None:
        # Inside the deciding transaction, since the lock may move while it waits for its turn.
        events = decisions[0].entry.events
        has_moved = (
            previewed
            and not decisions[0].repeat
            and _fingerprint(visit, events) != typed.get("seen")
        )
        if has_moved or _problem(events):
            raise _NotSent(events)

    events: Sequence[Event]
    if previewed and typed.get("action") != "send":
        events = intake.preview(message, visit.user)
    else:
        try:
            sent = intake.decide(
                [Submission(message, visit.user, "web", received=visit.now)], is_as_previewed
            )
            return done(visit, *_outcome(visit, sent[0].entry.events))
        except _NotSent as stopped:
            events = stopped.events
    if problem := _problem(events):
        filled.refuse(problem)
    return _show(visit, kind, filled, None if problem else events)


def _check(visit: Visit, kind: str) -> None:
    if kind not in FORMS:
        raise HTTPException(404, "There is no such form.")
    visit.require(*senders(COMMANDS[kind]))


def _command(kind: str, command_id: str, values: dict[str, Any]) -> bytes:
    if kind == "impact":
        values.setdefault("limit_mw", None)
    return json.dumps(
        {"id": command_id, "type": kind} | values, default=lambda time: time.isoformat()
    ).encode()


def _problem(events: Sequence[Event]) -> str | None:
    for event in events:
        if isinstance(event, Refused | Stale):
            return f"{event.reason} {_STALE}" if isinstance(event, Stale) else event.reason
    return None


def _fingerprint(visit: Visit, events: Sequence[Event]) -> str:
    return fingerprint(event for event in events if may_see(visit.user, event))


def _show(visit: Visit, kind: str, filled: Form, events: Sequence[Event] | None = None) -> Response:
    visible = [event for event in events or () if may_see(visit.user, event)]
    with visit.site.recorder.store.reading() as connection:
        fleet = [
            u
            for u in queries.facilities(connection)
            if visit.user.participant in (None, *u.owners())
        ]
        revised = [
            Revised(event, queries.find(connection, Outage, event.outage))
            for event in visible
            if isinstance(event, Outage)
        ]
        replaced = [
            queries.find(connection, Facility, *e.key) for e in visible if isinstance(e, Facility)
        ]
    return page(
        visit,
        "send",
        replaced=next(iter(replaced), None),
        kind=kind,
        about=FORMS[kind],
        form=filled,
        fleet=fleet,
        command_id=f"web-{uuid.uuid4()}",
        preview=None if events is None else visible,
        revised=revised,
        margin=beside(visit, lambda reserve: reserve.assess(visible)),
        seen=_fingerprint(visit, visible),
        has_moved=events is not None and filled.typed.get("action") == "send",
    )


def _outcome(visit: Visit, events: Sequence[Event]) -> tuple[str, str]:
    """What to say, and where to go."""
    match events[0] if events else None:
        case Outage(outage=reference):
            notices, holds = (sum(isinstance(e, kind) for e in events) for kind in (Notice, Held))
            message = f"Sent. Notices issued: {notices}. Changes held by the lock: {holds}."
            return message, f"/outages/{quote(reference, safe='')}"
        case GeneralAdvisory(number=number, version=version):
            return f"Version {version} is published.", f"/advisories/{number}"
        case Claim(participant=participant, claim=claim):
            return "Sent. This is the outcome.", url("/claim", participant=participant, claim=claim)
        case (
            FacilityOutage(facility=str(code))
            | FacilityPeriod(facility=code)
            | SiteTemperature(facility=code)
        ):
            return "Saved.", f"/book/{quote(code, safe='')}"
        case Acknowledgement():
            return "Acknowledged.", "/mine" if visit.user.participant else "/desk"
    return "Saved.", "/mine" if visit.user.participant else "/desk/standing"
