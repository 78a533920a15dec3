"""Sending a command from a form, with a preview of what will follow."""

import asyncio
import json
import re
import uuid
from collections.abc import Sequence
from datetime import datetime
from hashlib import sha256
from typing import Any
from urllib.parse import quote

from fastapi import APIRouter, HTTPException, Response

from forewarn.journal import queries
from forewarn.journal.recorder import Submission, receipt_for
from forewarn.rendering.facts import Revised
from forewarn.rendering.renderer import url
from forewarn.rules.commands import COMMANDS
from forewarn.rules.decide import senders
from forewarn.rules.events import Event, Held, Refused, Stale, may_see
from forewarn.rules.records import Acknowledgement, Claim, GeneralAdvisory, Notice, Outage
from forewarn.web.forms.catalogue import FORMS
from forewarn.web.forms.form import Form
from forewarn.web.forms.prefill import prefill
from forewarn.web.pages.frame import done, form, page
from forewarn.web.sessions import Anybody, Posted, Visit

router = APIRouter(include_in_schema=False)

_TICKING = re.compile(r".*_at|reason|held|number")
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
async def send(visit: Anybody, kind: str, typed: Posted) -> Response:
    _check(visit, kind)
    site, filled = visit.site, form(visit, FORMS[kind].fields, typed)
    if typed.get("action") == "rows":
        return await asyncio.to_thread(_show, visit, kind, filled)
    message = _command(kind, typed.get("id", ""), filled.values())
    if filled.errors:
        return await asyncio.to_thread(_show, visit, kind, filled)

    events = await asyncio.to_thread(site.recorder.preview, message, visit.user)
    # The lock moves and others act, so only what has been previewed is sent.
    sending = typed.get("action") == "send"
    as_seen = sending and typed.get("seen") == _fingerprint(visit, events)
    is_ready = not _problem(events) and (as_seen or not FORMS[kind].previewed)
    if is_ready or (sending and await _was_sent(visit, typed.get("id", ""))):
        submission = Submission(message, visit.user, "web", received=visit.now)
        events = list((await site.intake.submit(submission)).entry.events)
        if not _problem(events):
            return done(visit, *_outcome(visit, events))
    if problem := _problem(events):
        filled.refuse(problem)
        return await asyncio.to_thread(_show, visit, kind, filled)
    return await asyncio.to_thread(_show, visit, kind, filled, events)


def _check(visit: Visit, kind: str) -> None:
    if kind not in FORMS:
        raise HTTPException(404, "There is no such form.")
    visit.require(*senders(COMMANDS[kind]))


async def _was_sent(visit: Visit, command_id: str) -> bool:
    """A second click must get the first one's answer, not be told that it is stale."""
    receipt, store = receipt_for(visit.user, command_id), visit.site.recorder.store
    return command_id.isprintable() and bool(await store.read(queries.entry_with_receipt, receipt))


def _command(kind: str, command_id: str, values: dict[str, Any]) -> bytes:
    if kind == "impact":
        values.setdefault("limit_mw", None)
    if "notify" in values:
        values["notify"] = values["notify"] == "true"
    return json.dumps(
        {"id": command_id, "type": kind} | values, default=datetime.isoformat
    ).encode()


def _problem(events: Sequence[Event]) -> str | None:
    for event in events:
        if isinstance(event, Refused | Stale):
            return f"{event.reason} {_STALE}" if isinstance(event, Stale) else event.reason
    return None


def _fingerprint(visit: Visit, events: Sequence[Event]) -> str:
    """What will follow, without the times and wording that change with every second."""
    gist = [
        {name: value for name, value in vars(event).items() if not _TICKING.fullmatch(name)}
        for event in events
        if may_see(visit.user, event)
    ]
    return sha256(repr(gist).encode()).hexdigest()


def _show(visit: Visit, kind: str, filled: Form, events: Sequence[Event] | None = None) -> Response:
    visible = [event for event in events or () if may_see(visit.user, event)]
    with visit.site.recorder.store.reading() as connection:
        fleet = [
            u
            for u in queries.facilities(connection)
            if visit.user.participant in (None, u.participant)
        ]
        revised = [
            Revised(event, queries.find(connection, Outage, event.outage))
            for event in visible
            if isinstance(event, Outage)
        ]
    return page(
        visit,
        "send",
        kind=kind,
        about=FORMS[kind],
        form=filled,
        fleet=fleet,
        command_id=f"web-{uuid.uuid4()}",
        preview=None if events is None else visible,
        revised=revised,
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
        case Acknowledgement():
            return "Acknowledged.", "/mine" if visit.user.participant else "/desk"
    return "Saved.", "/mine" if visit.user.participant else "/desk/standing"
