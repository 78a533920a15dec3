"""Sending a command from a form, with a preview of what will follow."""

import uuid
from collections.abc import Sequence

from fastapi import APIRouter, HTTPException, Response

from forewarn.journal.views import queries
from forewarn.rules.decide import senders
from forewarn.rules.vocabulary.commands import COMMANDS
from forewarn.rules.vocabulary.events import Event
from forewarn.web.forms.catalogue import FORMS
from forewarn.web.forms.form import Form
from forewarn.web.forms.prefill import prefill
from forewarn.web.pages.frame import form, page
from forewarn.web.pages.previews import (
    NotSent,
    Preview,
    as_message,
    outcome_of,
    preview_of,
    problem_in,
    send_as_seen,
)
from forewarn.web.sessions import Anybody, Posted, Visit

router = APIRouter(include_in_schema=False)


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


def _attempt(visit: Visit, kind: str, filled: Form) -> Response:
    typed, previewed = filled.typed, FORMS[kind].previewed
    if typed.get("action") == "rows":
        return _show(visit, kind, filled)
    values = filled.values()
    if kind == "impact":
        values.setdefault("limit_mw", None)
    if values.get("status") == "rejected" and "reason" not in values:
        filled.errors["reason"] = "is required for a rejection"
    if filled.errors:
        return _show(visit, kind, filled)
    message = as_message({"id": typed.get("id", ""), "type": kind} | values)
    events: Sequence[Event]
    if previewed and typed.get("action") != "send":
        events = visit.site.intake.preview(message, visit.user)
    else:
        seen = typed.get("seen", "") if previewed else None
        try:
            sent = send_as_seen(visit, [message], seen, confirmed="confirmed" in typed)
            return outcome_of(visit, sent)
        except NotSent as stopped:
            events = stopped.events
    if problem := problem_in(events):
        filled.refuse(problem)
    return _show(visit, kind, filled, None if problem else preview_of(visit, events))


def _check(visit: Visit, kind: str) -> None:
    if kind not in FORMS:
        raise HTTPException(404, "There is no such form.")
    visit.require(*senders(COMMANDS[kind]))


def _show(visit: Visit, kind: str, filled: Form, preview: Preview | None = None) -> Response:
    with visit.site.recorder.store.reading() as connection:
        fleet = [
            unit
            for unit in queries.facilities(connection)
            if visit.user.participant in (None, *unit.owners())
        ]
        names_equipment = any(field.name == "equipment" for field in filled.fields)
        register = queries.impact_register(connection) if names_equipment else []
    return page(
        visit,
        "send",
        kind=kind,
        about=FORMS[kind],
        form=filled,
        fleet=fleet,
        register=register,
        command_id=f"web-{uuid.uuid4()}",
        preview=preview,
        was_seen=filled.typed.get("seen", "") if filled.typed.get("action") == "send" else None,
    )
