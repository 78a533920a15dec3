"""Signing in and out, with a password or through OpenID Connect."""

import asyncio
import logging
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import RedirectResponse

from forewarn.access import attempts, users
from forewarn.config.settings import OidcSettings
from forewarn.rules.market.actors import USER, Role
from forewarn.web import oidc
from forewarn.web.forms.fields import Field
from forewarn.web.forms.form import Form
from forewarn.web.pages.frame import done, form, page
from forewarn.web.sessions import Anybody, Posted, SignedIn, Visit

router = APIRouter(include_in_schema=False)

log = logging.getLogger(__name__)

_SIGN_IN = (Field("name", "Name", required=True), Field("password", "Password", "password", True))
_NEW_PASSWORD = (
    Field("current", "Present password", "password", True),
    Field(
        "password",
        "New password",
        "password",
        True,
        f"At least {users.SHORTEST_PASSWORD} characters.",
    ),
)
_HOMES = {
    Role.SYSTEM_MANAGEMENT: "/desk",
    Role.NETWORK_OPERATOR: "/desk",
    Role.PARTICIPANT: "/mine",
    Role.ERA: "/audit",
}
# Each check takes 64 MB and a core.
_hashing = threading.Semaphore(2)


@router.get("/sign-in")
def sign_in_page(visit: Anybody, next: str = "") -> Response:
    return _page(visit, form(visit, _SIGN_IN), next)


@router.post("/sign-in")
def sign_in(visit: Anybody, typed: Posted) -> Response:
    filled = form(visit, _SIGN_IN, typed)
    values = filled.values()
    if not filled.errors:
        if _is_right(visit, values["name"], values["password"]):
            visit.sign_in(values["name"])
            return RedirectResponse(_onward(typed.get("next", "")), 303)
        filled.errors["password"] = "is wrong, or there is no such name"
    return _page(visit, filled, typed.get("next", ""))


@router.get("/home")
def home(visit: SignedIn) -> Response:
    return RedirectResponse(_HOMES[visit.user.role], 303)


@router.post("/sign-out")
def sign_out(visit: Anybody, _: Posted) -> Response:
    visit.sign_out()
    return done(visit, "You are signed out.", "/")


@router.get("/account")
def account(visit: SignedIn) -> Response:
    return page(visit, "account", form=form(visit, _NEW_PASSWORD))


@router.post("/account")
def change_password(visit: SignedIn, typed: Posted) -> Response:
    filled, name = form(visit, _NEW_PASSWORD, typed), visit.user.name.removeprefix(USER)
    values = filled.values()
    if not filled.errors and not _is_right(visit, name, values["current"]):
        filled.errors["current"] = "is wrong"
    if not filled.errors:
        with filled.catching():
            users.set_password(visit.site.recorder, visit.user, name, values["password"])
            visit.sign_in(name)
            return done(
                visit, "Your password is changed, and you are signed out elsewhere.", "/account"
            )
    return page(visit, "account", form=filled)


@router.get("/sign-in/oidc")
async def start_oidc(visit: Anybody, next: str = "") -> Response:
    visit.request.session["next"] = _onward(next)
    back = f"{visit.site.renderer.base_url}/sign-in/oidc/callback"
    with _provider(visit) as settings:
        return await oidc.to_provider(settings, visit.request, back)


@router.get("/sign-in/oidc/callback")
async def finish_oidc(visit: Anybody) -> Response:
    with _provider(visit) as settings:
        subject = await oidc.subject_from(settings, visit.request)
    store = visit.site.recorder.store
    name = await store.read(users.user_with_subject, subject) if subject.isprintable() else None
    if not name:
        raise HTTPException(
            403, f"You have no account here. Ask System Management to add the subject {subject}."
        )
    onward = visit.request.session.get("next", "/home")
    await asyncio.to_thread(visit.sign_in, name)
    return RedirectResponse(onward, 303)


@contextmanager
def _provider(visit: Visit) -> Iterator[OidcSettings]:
    if not (settings := visit.site.settings.oidc):
        raise HTTPException(404, "OpenID Connect is not set up.")
    try:
        yield settings
    except Exception as error:  # Authlib passes on those of its HTTP and JOSE libraries.
        log.warning("OpenID Connect failed: %r", error)
        raise HTTPException(
            400, "Signing in through your organisation failed. Try again."
        ) from None


def _is_right(visit: Visit, name: str, password: str) -> bool:
    store, client = visit.site.recorder.store, visit.client
    # Tightest for one name from one place, so that a stranger cannot lock a controller out.
    limits = {f"sign-in {client} {name}": 5, f"sign-in from {client}": 30}
    if not attempts.try_attempt(store, visit.now, limits):
        raise HTTPException(
            429, "Too many attempts. Try again in 15 minutes.", {"Retry-After": "900"}
        )
    with _hashing, store.reading() as connection:
        right = users.password_is_right(connection, name, password)
    if right:
        with store.writing() as connection:
            attempts.forgive(connection, visit.now, limits)
    else:
        log.warning("A sign-in failed", extra={"client": client})
    return right


def _onward(target: str) -> str:
    """Only a path on this site."""
    return target if re.fullmatch(r"/(?![/\\])[!-~]{0,1000}", target) else "/home"


def _page(visit: Visit, filled: Form, onward: str) -> Response:
    return page(visit, "sign-in", form=filled, next=onward, has_oidc=bool(visit.site.settings.oidc))
