"""Subscribing by e-mail and by webhook. Link scanners follow links, so no GET changes anything."""

from typing import Annotated

from fastapi import APIRouter, HTTPException, Response

from forewarn.access import attempts, subscribers
from forewarn.delivery.targets import ForbiddenTarget, read_target
from forewarn.journal.outbox.recipients import Subscriber, find_subscriber
from forewarn.journal.upkeep.deliveries import count_deliveries
from forewarn.rendering.facts import MAIL_MODES
from forewarn.rules.market.actors import Role
from forewarn.web.forms.fields import Field
from forewarn.web.forms.filters import filter_fields, filter_from
from forewarn.web.forms.form import Form
from forewarn.web.pages.frame import done, form, page, query_form
from forewarn.web.sessions import Anybody, Posted, Visit, only
from forewarn.web.site import Number

router = APIRouter(include_in_schema=False)

Owner = Annotated[Visit, only(Role.SYSTEM_MANAGEMENT, Role.NETWORK_OPERATOR, Role.PARTICIPANT)]

_ADDRESS = Field("address", "E-mail address", "email", required=True)
_MAIL = Field("mail", "How often", "choice", hint="Empty leaves it as it is.", choices=MAIL_MODES)
_URL = Field("url", "URL", required=True, hint="Public, and https.")


@router.get("/subscribe")
def subscribe_page(visit: Anybody) -> Response:
    return page(
        visit, "subscribe", form=query_form(visit, (_ADDRESS, _MAIL, *filter_fields(visit.site)))
    )


@router.post("/subscribe")
def subscribe(visit: Anybody, typed: Posted) -> Response:
    recorder = visit.site.recorder
    filled = form(visit, (_ADDRESS, _MAIL, *filter_fields(visit.site)), typed)
    values = filled.values()
    if not filled.errors:
        with filled.catching():
            address = subscribers.checked_address(values["address"])
            limits = {f"subscribe {address.lower()}": 3, f"subscribe from {visit.client}": 10}
            if not attempts.try_attempt(recorder.store, visit.now, limits):
                raise HTTPException(
                    429, "Too many requests. Try again in 15 minutes.", {"Retry-After": "900"}
                )
            subscribers.request_subscription(
                recorder, address, filter_from(values), values.get("mail")
            )
            return done(
                visit,
                "Check your mail for a link. Nothing changes until you confirm.",
                "/subscribe",
            )
    return page(visit, "subscribe", form=filled)


@router.get("/confirm/{token}")
def confirm_page(visit: Anybody, token: str) -> Response:
    return page(visit, "confirm", wish=_request(visit, token)[1])


@router.post("/confirm/{token}")
def confirm(visit: Anybody, token: str, _: Posted) -> Response:
    subscribers.confirm_subscription(visit.site.recorder, _request(visit, token)[0])
    return done(visit, "You are subscribed.", "/")


@router.get("/unsubscribe/{token}")
def unsubscribe_page(visit: Anybody, token: str) -> Response:
    with visit.site.recorder.store.reading() as connection:
        return page(
            visit, "unsubscribe", subscriber=find_subscriber(connection, _subscriber(visit, token))
        )


@router.post("/unsubscribe/{token}")
def unsubscribe(visit: Anybody, token: str) -> Response:
    """The link is the only proof, and there is no redirect: RFC 8058 allows neither more."""
    subscribers.unsubscribe(visit.site.recorder, _subscriber(visit, token))
    return unsubscribe_page(visit, token)


@router.get("/webhooks")
def webhooks(visit: Owner) -> Response:
    return _webhooks_page(visit, form(visit, (_URL, *filter_fields(visit.site))))


@router.post("/webhooks")
def add_webhook(visit: Owner, typed: Posted) -> Response:
    site = visit.site
    filled = form(visit, (_URL, *filter_fields(site)), typed)
    values = filled.values()
    try:
        target = read_target(values.get("url", ""), site.settings.webhooks.allowed_networks)
    except ForbiddenTarget as error:
        filled.errors["url"] = str(error)
    if not filled.errors:
        with filled.catching():
            secret = subscribers.add_webhook(site.recorder, visit.user, target, filter_from(values))
            return _webhooks_page(visit, form(visit, filled.fields), secret)
    return _webhooks_page(visit, filled)


@router.post("/webhooks/{number}/remove")
def remove_webhook(visit: Owner, number: Number, _: Posted) -> Response:
    subscribers.remove_subscriber(visit.site.recorder, visit.user, number)
    return done(visit, "The webhook is removed.", "/webhooks")


def _webhooks_page(visit: Visit, filled: Form, secret: str | None = None) -> Response:
    with visit.site.recorder.store.reading() as connection:
        own = subscribers.webhooks_of(connection, visit.user)
        hooks = [(hook, count_deliveries(connection, hook.id)) for hook in own]
    return page(visit, "webhooks", form=filled, hooks=hooks, secret=secret)


def _request(visit: Visit, token: str) -> tuple[int, Subscriber]:
    recorder = visit.site.recorder
    for seq in visit.site.renderer.signed_numbers("confirm", token):
        with recorder.store.reading() as connection:
            if wish := subscribers.requested(connection, recorder, seq):
                return seq, wish
    raise HTTPException(
        404, "This link is used, out of date or incomplete. Subscribe again for a new one."
    )


def _subscriber(visit: Visit, token: str) -> int:
    for number in visit.site.renderer.signed_numbers("unsubscribe", token):
        return number
    raise HTTPException(404, "This link is incomplete. Copy all of it from the message.")
