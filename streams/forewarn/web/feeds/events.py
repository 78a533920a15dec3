"""Server-sent events. An event's id is its position, so a reader resumes without a gap."""

import json
from collections.abc import AsyncIterator
from contextlib import suppress
from typing import Annotated

from fastapi import APIRouter, Header, Request, Response
from fastapi.responses import StreamingResponse
from sqlalchemy.exc import SQLAlchemyError

from forewarn.delivery.documents import advisory_document
from forewarn.journal.views import advisories
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from forewarn.web.site import Cursor, Site, ThisSite
from forewarn.web.wanted import Wanted

router = APIRouter(tags=["Public"])

_KEEP_ALIVE_SECONDS = 15
_RETRY = "retry: 2000\n"
PATH = "/api/events"


def come_back_later() -> Response:
    """In place of a 503, after which a browser would never ask again."""
    return Response(f"{_RETRY}: The store is not available.\n\n", media_type="text/event-stream")


@router.get(PATH, summary="Each new advisory, as a server-sent event")
async def events(
    request: Request,
    site: ThisSite,
    wanted: Wanted,
    after: Cursor = None,
    last_event_id: Annotated[int | None, Header(ge=0, lt=2**63)] = None,
) -> StreamingResponse:
    """Starts after `Last-Event-ID`, or after the position `after`, or else now."""
    asked = after if last_event_id is None else last_event_id
    start = await site.recorder.store.read(advisories.last_position, asked)
    is_lost, follow = asked not in (None, start), not request.scope.get("head_only")
    stream = _stream(site, wanted.wants, start, is_lost=is_lost, follow=follow)
    return StreamingResponse(
        stream, headers={"X-Accel-Buffering": "no"}, media_type="text/event-stream"
    )


async def _stream(
    site: Site, wants: AdvisoryFilter, position: int, *, is_lost: bool, follow: bool
) -> AsyncIterator[str]:
    # An id without data gives a reader a place to resume from before its first event.
    # One that this journal never gave is from before a restore: the reader has seen what is lost.
    reset = f'event: reset\ndata: {{"position": {position}}}\n' if is_lost else ""
    yield f"{_RETRY}id: {position}\n{reset}\n"
    # If the store fails the stream ends, and the reader comes back with its last id.
    with suppress(SQLAlchemyError):
        while follow and not site.news.closed:
            if not await site.news.arrives(position, _KEEP_ALIVE_SECONDS):
                yield f"id: {position}\n\n"
                continue
            for found in await site.recorder.store.read(advisories.after, position, 200):
                position = found.position
                if wants.matches(found.advisory) and not getattr(found.advisory, "imported", None):
                    data = {"position": position} | advisory_document(site.renderer, found.advisory)
                    yield f"id: {position}\ndata: {json.dumps(data)}\n\n"
