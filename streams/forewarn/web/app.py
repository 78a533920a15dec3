"""The FastAPI application."""

import logging
from functools import cache, partial

from fastapi import FastAPI, HTTPException, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from sqlalchemy.exc import SQLAlchemyError
from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException as RoutingError
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from forewarn import __version__
from forewarn.errors import UnusableInput
from forewarn.journal.storage.store import cause_of
from forewarn.web import probes
from forewarn.web.api import (
    asyncapi,
    audit,
    commands,
    figures,
    generator_outages,
    private,
    public,
    recovery,
)
from forewarn.web.api.openapi import with_true_errors
from forewarn.web.feeds import calendar, events, syndication
from forewarn.web.pages import (
    access,
    acknowledging,
    board,
    desk,
    failures,
    imports,
    margin,
    network,
    outage_book,
    outage_table,
    panel,
    participant,
    queue,
    regulator,
    send,
    sign_in,
    subscriptions,
)
from forewarn.web.pages import generator_outages as generator_outage_pages
from forewarn.web.pages import public as public_pages
from forewarn.web.pages.frame import error_page
from forewarn.web.sessions import add_sessions
from forewarn.web.site import Caller, Site
from forewarn.web.sub_path import SubPath

log = logging.getLogger(__name__)

ROUTERS = [
    module.router
    for group in (
        (asyncapi, audit, figures, commands, private, public, recovery, generator_outages),
        (calendar, events, syndication),
        (
            public_pages,
            generator_outage_pages,
            sign_in,
            subscriptions,
            send,
            board,
            outage_table,
            desk,
            queue,
            panel,
            failures,
            network,
            acknowledging,
            imports,
            access,
            participant,
            outage_book,
            margin,
            regulator,
        ),
    )
    for module in group
]
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; script-src 'self'; "
    "img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    # The links in mail hold tokens.
    "Referrer-Policy": "same-origin",
    # A limit from a cache is a wrong limit.
    "Cache-Control": "private, no-cache",
}


def create_app(site: Site, *, probes_only: bool = False) -> FastAPI:
    # FastAPI's own documentation pages load scripts from a CDN.
    app = FastAPI(title="Forewarn", version=__version__, docs_url=None, redoc_url=None)
    app.state.site = site
    app.add_middleware(_StandardHeaders)
    app.include_router(probes.router)
    if not probes_only:
        add_sessions(app, site)
        for router in ROUTERS:
            app.include_router(router)
        writes = ["POST", "PUT", "PATCH", "DELETE"]
        app.add_api_route("/api/{_:path}", _other_write, methods=writes, include_in_schema=False)

    app.openapi = cache(partial(with_true_errors, app.openapi))  # type: ignore[method-assign]
    if root := site.renderer.root:
        app.servers = [{"url": root}]
        app.add_middleware(SubPath, root=root)

    @app.exception_handler(SQLAlchemyError)
    async def store_failed(request: Request, error: SQLAlchemyError) -> Response:
        log.error("The store failed: %s", cause_of(error))
        if request.url.path == events.PATH:
            return events.come_back_later()
        detail = "The store is not available. Send the same request again: it cannot count twice."
        return _problem(request, 503, detail, {"Retry-After": "5"})

    @app.exception_handler(UnusableInput)
    async def unusable(request: Request, error: UnusableInput) -> Response:
        return _problem(request, 422, str(error))

    @app.exception_handler(RequestValidationError)
    async def bad_parameter(request: Request, error: RequestValidationError) -> Response:
        problems = (
            f"{problem['loc'][-1]}: {problem['msg'].removeprefix('Value error, ')}"
            for problem in error.errors()
        )
        return _problem(request, 422, "; ".join(problems))

    @app.exception_handler(RoutingError)
    async def turned_away(request: Request, error: RoutingError) -> Response:
        return _problem(request, error.status_code, error.detail, dict(error.headers or {}))

    return app


async def _other_write(caller: Caller) -> None:
    """So that a write without a token gets 401 whatever its path."""
    raise HTTPException(404, "There is nothing to write to here. See /openapi.json.")


def _problem(
    request: Request, status: int, detail: str, headers: dict[str, str] | None = None
) -> Response:
    if status == 303:
        return Response(status_code=status, headers=headers)
    if request.url.path.startswith("/api/") or "text/html" not in request.headers.get("accept", ""):
        return JSONResponse({"detail": detail}, status, headers)
    response = error_page(request, status, detail)
    response.headers.update(headers or {})
    return response


class _StandardHeaders:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        # Monitors and feed readers ask with HEAD. The server leaves the body out.
        if scope.get("method") == "HEAD":
            scope = {**scope, "method": "GET", "head_only": True}
        await self._app(scope, receive, send_with_headers)
