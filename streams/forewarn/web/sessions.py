"""The browser's cookie: who is signed in, and the token that proves a form is our own."""

import secrets
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Annotated, Any
from urllib.parse import parse_qsl, urlsplit

from fastapi import Depends, FastAPI, HTTPException, Request
from starlette.datastructures import ImmutableMultiDict
from starlette.middleware.sessions import SessionMiddleware

from forewarn.access import users
from forewarn.rendering.renderer import url
from forewarn.rules.market.actors import Actor, Role
from forewarn.web.api.commands import read_body
from forewarn.web.site import Site, ThisSite

Typed = ImmutableMultiDict[str, str]

_MOST_FORM_BYTES = 4_000_000


def add_sessions(app: FastAPI, site: Site) -> None:
    where, root = urlsplit(site.renderer.base_url), site.renderer.root
    secure = where.scheme == "https" or where.hostname not in ("127.0.0.1", "localhost", "::1")
    app.add_middleware(
        SessionMiddleware,
        secret_key=site.recorder.store.secret,
        # __Host- stops a neighbouring host from planting the cookie, but allows no sub-path.
        session_cookie=f"__{'Secure' if root else 'Host'}-forewarn" if secure else "forewarn",
        path=root or "/",
        max_age=None,
        same_site="lax",
        https_only=secure,
    )


@dataclass
class Visit:
    request: Request
    site: Site
    now: datetime
    actor: Actor | None

    @property
    def user(self) -> Actor:
        assert self.actor, "the route has not asked for a role"
        return self.actor

    @property
    def client(self) -> str:
        return self.request.client.host if self.request.client else ""

    def csrf(self) -> str:
        session = self.request.session
        if "csrf" not in session:
            session["csrf"] = secrets.token_urlsafe(32)
        return str(session["csrf"])

    def require(self, *roles: Role) -> None:
        if not self.actor and self.request.method == "POST" and "id" in self.request.session:
            raise HTTPException(
                401,
                "Your session has ended, and nothing was done. To keep what you typed, sign in "
                "in another tab and then reload this one.",
            )
        if not self.actor:
            here = self.request.url
            back = f"{here.path}?{here.query}".rstrip("?") if self.request.method == "GET" else None
            raise HTTPException(303, headers={"Location": url("/sign-in", next=back)})
        if self.actor.role not in roles:
            raise HTTPException(403, f"This page is not for {self.actor.role.label}.")

    def sign_in(self, name: str) -> None:
        until = self.now + timedelta(hours=self.site.settings.web.session_hours)
        session = self.request.session
        # Forms that are open when a session runs out stay good. A stranger's token does not.
        kept = {"csrf": session["csrf"]} if "id" in session and "csrf" in session else {}
        self.sign_out()
        session.update(kept)
        with self.site.recorder.store.writing() as connection:
            self.request.session["id"] = users.start_session(connection, name, self.now, until)

    def sign_out(self) -> None:
        if session := self.request.session.get("id"):
            with self.site.recorder.store.writing() as connection:
                users.end_session(connection, session)
        self.request.session.clear()


def _visit(request: Request, site: ThisSite) -> Visit:
    visit = Visit(request, site, site.recorder.now(), None)
    if session := request.session.get("id"):
        with site.recorder.store.reading() as connection:
            visit.actor = users.session_holder(connection, session, visit.now)
    request.state.visit = visit
    return visit


Anybody = Annotated[Visit, Depends(_visit)]


def only(*roles: Role) -> Any:
    async def check(visit: Anybody) -> Visit:
        visit.require(*roles)
        return visit

    return Depends(check)


Desk = Annotated[Visit, only(Role.SYSTEM_MANAGEMENT)]
SignedIn = Annotated[Visit, only(*Role)]


async def _posted(request: Request) -> Typed:
    body = await read_body(request, _MOST_FORM_BYTES)
    if len(body) > _MOST_FORM_BYTES:
        raise HTTPException(413, "The form is too large.")
    fields = Typed(parse_qsl(body.decode(errors="replace"), keep_blank_values=True))
    check_token(request, fields)
    return fields


def check_token(request: Request, fields: Typed) -> None:
    expected = request.session.get("csrf")
    if not expected or not secrets.compare_digest(
        fields.get("csrf", "").encode(), expected.encode()
    ):
        raise HTTPException(
            403, "This form has expired, or is not Forewarn's. Go back and reload it."
        )


#: A form's fields. There is no way to them but through the check of its token.
Posted = Annotated[Typed, Depends(_posted)]
