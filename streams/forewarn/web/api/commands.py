"""Sending a command over HTTP, and looking its decision up again."""

from typing import Any

from fastapi import APIRouter, HTTPException, Request
from fastapi.responses import JSONResponse

from forewarn.intake.envelopes import STRUCTURED, event_schema, http_attributes
from forewarn.intake.intake import Decision, Submission, scoped
from forewarn.journal.entries import Entry, as_json
from forewarn.journal.views import queries
from forewarn.rules.market.actors import Actor
from forewarn.rules.vocabulary.events import may_see
from forewarn.rules.vocabulary.findings import Cause
from forewarn.rules.vocabulary.json_schema import command_schema
from forewarn.web.site import Caller, Site, ThisSite

router = APIRouter(prefix="/api", tags=["Commands"])

_STATUS: dict[Cause, int] = {
    "forbidden": 403,
    "id_reused": 409,
    "too_large": 413,
    "invalid": 422,
    "rule": 422,
    "fault": 500,
}


@router.post(
    "/commands",
    summary="Decide one command",
    responses={status: {"description": f"Refused: {cause}"} for cause, status in _STATUS.items()},
    openapi_extra={
        "requestBody": {
            "required": True,
            "content": {
                "application/json": {"schema": command_schema()},
                STRUCTURED: {"schema": event_schema({"type": "object"})},
            },
        }
    },
)
async def send_command(request: Request, site: ThisSite, caller: Caller) -> JSONResponse:
    """Answers once the decision is durable. A refusal is a decision too, and is recorded."""
    message = await read_body(request, site.recorder.limits.command_bytes)
    now, attributes = site.recorder.clock(), http_attributes(request.headers.items())
    submission = Submission(message, caller, "http", received=now, attributes=attributes)
    return answer(site, caller, await site.channel.submit(submission))


def answer(site: Site, caller: Actor, decision: Decision) -> JSONResponse:
    refusal = decision.entry.refusal
    return JSONResponse(
        decision_document(site, caller, decision.entry) | {"repeat": decision.repeat},
        _STATUS[refusal.cause] if refusal else 200,
    )


@router.get("/commands/{command_id:path}", summary="The decision on one of your own commands")
async def find_command(command_id: str, site: ThisSite, caller: Caller) -> dict[str, Any]:
    """Also for commands that went through Kafka, which gives its producers no answer."""
    scoped_id = scoped(caller, command_id)
    entry = None
    if command_id.isprintable():
        entry = await site.recorder.store.read(queries.entry_with_id, scoped_id)
    if not entry:
        raise HTTPException(404, "No command of yours with that id has been decided.")
    return decision_document(site, caller, entry)


def decision_document(site: Site, reader: Actor, entry: Entry) -> dict[str, Any]:
    zone = site.renderer.zone(entry.clock)
    return {
        "id": entry.command_id,
        "entry": entry.seq,
        "outcome": entry.outcome,
        "decided_at": entry.clock.astimezone(zone).isoformat(),
        "profile": entry.profile,
        "results": [as_json(event, zone) for event in entry.events if may_see(reader, event)],
    }


async def read_body(request: Request, limit: int) -> bytes:
    """No more than it takes to know that the limit has been passed."""
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            break
    return bytes(body)
