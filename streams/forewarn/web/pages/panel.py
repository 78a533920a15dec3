"""Deciding in place: a panel beside the Desk or the Queue, with each choice and its preview."""

import json
import re
import uuid
from collections.abc import Mapping
from typing import Annotated, NamedTuple

from fastapi import APIRouter, HTTPException, Response

from forewarn.rules.market.actors import Role
from forewarn.web.forms.choices import NAMES, Choice, Step, step_for
from forewarn.web.pages.frame import page, pager
from forewarn.web.pages.previews import (
    NotSent,
    Preview,
    as_message,
    outcome_of,
    preview_of,
    problem_in,
    seen_as,
    send_as_seen,
)
from forewarn.web.sessions import Posted, Visit, only

router = APIRouter(include_in_schema=False)

Sender = Annotated[Visit, only(Role.SYSTEM_MANAGEMENT, Role.NETWORK_OPERATOR)]


class Option(NamedTuple):
    choice: Choice
    #: The command as JSON, so that a second press repeats it exactly.
    message: str
    #: One of these two is set.
    preview: Preview | None
    problem: str | None


class Panel(NamedTuple):
    step: Step
    options: list[Option]
    link: dict[str, str]
    back: str


def panel_for(visit: Visit) -> Panel | None:
    """The one that the page's URL asks for."""
    query = visit.request.query_params
    if "act" not in query or visit.request.headers.get("X-Refresh"):
        return None
    here = pager(visit).here(**dict.fromkeys(NAMES))
    return _panel(visit, query, here.removeprefix(visit.site.renderer.root))


@router.post("/desk/act")
def act(visit: Sender, typed: Posted) -> Response:
    label, back = typed.get("choice", ""), typed.get("back", "")
    back = back if re.fullmatch(r"/desk(/queue)?(\?[!-~]*)?", back) else "/desk"
    try:
        command = dict(json.loads(typed.get(f"command.{label}", "")))
    except (ValueError, TypeError, RecursionError):
        raise HTTPException(422, "This form is incomplete. Go back and reload it.") from None
    reason, seen = typed.get("reason", "").strip(), typed.get(f"seen.{label}", "")
    if "reason" in command and not reason:
        error = "Give a reason. Its sender will see it."
    else:
        message = as_message(command | {"reason": reason} if "reason" in command else command)
        try:
            sent = send_as_seen(visit, [message], seen, confirmed="confirmed" in typed)
            return outcome_of(visit, sent, back)
        except NotSent as stopped:
            has_moved = seen_as(visit, stopped.events) != seen
            error = problem_in(stopped.events) or (
                "The result is no longer the one that you previewed. This is the new one."
                if has_moved
                else "Confirm that it is to go although somebody may not be told."
            )
    response = page(visit, "act", panel=_panel(visit, typed, back), error=error, reason=reason)
    response.status_code = 422
    return response


def _panel(visit: Visit, asked: Mapping[str, str], back: str) -> Panel:
    link = {name: asked[name] for name in NAMES if asked.get(name)}
    zone = visit.site.renderer.zone(visit.now)
    with visit.site.recorder.store.reading() as connection:
        step = step_for(connection, link, visit.user, visit.now, zone)
    options: list[Option] = []
    for choice in step.choices:
        # What was seen is known without its wording, so any reason can stand in for the real one.
        reason = {"reason": "(your reason)"} if choice.needs_reason else {}
        message = as_message({"id": f"web-{uuid.uuid4()}"} | choice.command | reason)
        events = visit.site.intake.preview(message, visit.user)
        problem = problem_in(events)
        preview = None if problem else preview_of(visit, events, in_full=not options)
        options.append(Option(choice, message.decode(), preview, problem))
    return Panel(step, options, link, back)
