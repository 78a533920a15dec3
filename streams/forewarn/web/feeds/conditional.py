"""Conditional GET, answered before anything is rendered."""

from collections.abc import Callable, Sequence
from datetime import UTC, timedelta
from email.utils import format_datetime
from hashlib import sha256

from fastapi import Request, Response

from forewarn import __version__
from forewarn.journal.views.advisories import Published
from forewarn.web.site import Site


def if_changed(
    request: Request, site: Site, found: Sequence[Published], render: Callable[[], Response]
) -> Response:
    # A published version never changes, so which ones there are says everything.
    versions = [(position, advisory.issued_at) for position, advisory in found]
    state = repr((__version__, site.renderer.base_url, site.recorder.store.id, versions))
    tag = f'"{sha256(state.encode()).hexdigest()[:32]}"'
    headers = {"ETag": f"W/{tag}"}
    newest = max((issued for _, issued in versions), default=None)
    # Dates have whole seconds, so one is given only when no later version can share it.
    if newest and site.recorder.clock() - newest > timedelta(seconds=2):
        headers["Last-Modified"] = format_datetime(newest.astimezone(UTC), usegmt=True)

    if (tags := request.headers.get("If-None-Match")) is not None:
        unchanged = tag in tags or tags.strip() == "*"
    else:
        unchanged = request.headers.get("If-Modified-Since", "") == headers.get("Last-Modified")
    response = Response(status_code=304) if unchanged else render()
    response.headers.update(headers)
    return response
