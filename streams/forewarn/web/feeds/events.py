"""Server-sent events. An event's id is its position, so a reader resumes without a gap."""

import json
from collections.abc import AsyncIterator
from contextlib import suppress
from typing import Annotated

from fastapi import APIRouter, Header, Request
from fastapi.responses import StreamingResponse
from sqlalchemy.exc import SQLAlchemyError

from forewarn.delivery.documents import advisory_document
from forewarn.journal.views import advisories
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from forewarn.web.site import Cursor, Site, ThisSite
from forewarn.web.wanted import Wanted

router = APIRouter(tags=["Public"])

_KEEP_ALIVE_SECONDS = 15


@router.get("/api/events", summary="Each new advisory, as a server-sent event")
async def events(
    request: Request,
    site: ThisSite,
    wanted: Wanted,
    after: Cursor = None,
    last_event_id: Annotated[int | None, Header(ge=0, lt=2**63)] = None,
) -> StreamingResponse:
    """Starts after `Last-Event-ID`, or after the position `after`, or else now."""
    newest = await site.recorder.store.read(advisories.last_position)
    # A position past the end is from before a restore, and waiting for it would skip advisories.
    start = min(newest, next(p for p in (last_event_id, after, newest) if p is not None))
    stream = _stream(site, wanted.wants, start, follow=not request.scope.get("head_only"))
    return StreamingResponse(
        stream, headers={"X-Accel-Buffering": "no"}, media_type="text/event-stream"
    )


async def _stream(
    site: Site, wants: AdvisoryFilter, position: int, *, follow: bool
) -> AsyncIterator[str]:
    # An id without data gives a reader a place to resume from before its first event.
    yield f"retry: 2000\nid: {position}\n\n"
    # If the store fails the stream ends, and the reader comes back with its last id.
    with suppress(SQLAlchemyError):
        while follow and not site.news.closed:
            if not await site.news.arrives(position, _KEEP_ALIVE_SECONDS):
                yield f"id: {position}\n\n"
                continue
            for found in await site.recorder.store.read(advisories.after, position, 200):
                position = found.position
                if wants.matches(found.advisory):
                    data = {"position": position} | advisory_document(site.renderer, found.advisory)
                    yield f"id: {position}\ndata: {json.dumps(data)}\n\n"
