"""System Management's page for users, tokens and registered contacts."""

from typing import Any, Literal

from fastapi import APIRouter, Response

from forewarn.access import subscribers, tokens, users
from forewarn.errors import UnusableInput
from forewarn.journal.outbox.recipients import SubscriberList
from forewarn.rendering.facts import MAIL_MODES
from forewarn.rules.market.actors import USER, Actor, Role
from forewarn.web.forms.fields import Field
from forewarn.web.forms.filters import filter_fields
from forewarn.web.pages.frame import done, form, page, pager
from forewarn.web.sessions import Desk, Posted, Typed, Visit

router = APIRouter(prefix="/desk/access", include_in_schema=False)

Kind = Literal["user", "token", "contact"]

_ROLES = {
    "system_management": "System Management",
    "network_operator": "Network Operator",
    "participant": "Participant",
    "era": "ERA",
}


@router.get("")
def access(visit: Desk) -> Response:
    return _page(visit, _forms(visit))


@router.post("/{kind}")
def add(visit: Desk, kind: Kind, typed: Posted) -> Response:
    recorder, forms = visit.site.recorder, _forms(visit, kind, typed)
    values = forms[kind].values()
    if forms[kind].errors:
        return _page(visit, forms)
    role, participant = (
        Role(values["role"]) if "role" in values else None,
        values.get("participant"),
    )
    with forms[kind].catching():
        if kind == "contact":
            facilities = values.get("facility", ())
            subscribers.subscribe(
                recorder,
                visit.user,
                values["address"],
                role,
                participant,
                facilities,
                values.get("operator"),
                mail=values.get("mail"),
                second_contact_for=values.get("second", ()),
            )
            return done(visit, "The contact is saved.", "/desk/access")
        holder = Actor(values["name"], Role(values["role"]), participant, values.get("operator"))
        if kind == "token":
            # On this page only: a redirect would have to carry it in the cookie.
            return _page(visit, _forms(visit), tokens.issue_token(recorder, visit.user, holder))
        password, subject = values.get("password"), values.get("oidc_subject")
        users.add_user(recorder, visit.user, holder, password=password, oidc_subject=subject)
        return done(visit, f"{holder.name} can sign in.", "/desk/access")
    return _page(visit, forms)


@router.post("/{kind}/remove")
def remove(visit: Desk, kind: Kind, typed: Posted) -> Response:
    recorder, name = visit.site.recorder, typed.get("name", "")
    if not name.isprintable() or (kind, USER + name) == ("user", visit.user.name):
        raise UnusableInput(
            "You cannot remove that one. Ask a colleague to remove your own account."
        )
    if kind == "user":
        users.remove_user(recorder, visit.user, name)
    elif kind == "token":
        tokens.revoke_token(recorder, visit.user, name)
    else:
        subscribers.remove_subscriber(recorder, visit.user, name)
    return done(visit, "Removed.", "/desk/access")


def _forms(visit: Visit, posted: Kind | None = None, typed: Typed | None = None) -> dict[str, Any]:
    facility, owners, *_ = filter_fields(visit.site)
    participant = Field("participant", "Participant", "choice", choices=owners.choices)
    operator = Field("operator", "Operator's code", hint="Empty for the default Network Operator.")
    holder = (
        Field("name", "Name", required=True),
        Field("role", "Role", "choice", True, choices=_ROLES),
        participant,
        operator,
    )
    fields = {
        "user": (
            *holder,
            Field(
                "password",
                "Password",
                "password",
                hint=f"At least {users.SHORTEST_PASSWORD} characters.",
            ),
            Field("oidc_subject", "Or OpenID Connect subject"),
        ),
        "token": holder,
        "contact": (
            Field("address", "E-mail address", "email", required=True),
            Field("role", "Also gets the private mail of", "choice", choices=_ROLES),
            participant,
            operator,
            Field("facility", "Registered contact for", "several", choices=facility.choices),
            Field("second", "Second contact for", "several", choices=facility.choices),
            Field("mail", "How often", "choice", choices=MAIL_MODES),
        ),
    }
    return {
        kind: form(visit, own, typed if kind == posted else None) for kind, own in fields.items()
    }


def _page(visit: Visit, forms: dict[str, Any], token: str | None = None) -> Response:
    with visit.site.recorder.store.snapshot() as connection:
        return page(
            visit,
            "access",
            **{f"{kind}_form": each for kind, each in forms.items()},
            users=users.list_users(connection),
            tokens=tokens.token_holders(connection),
            search=(search := visit.request.query_params.get("search", "")[:200]),
            subscribers=pager(visit).read(connection, SubscriberList(search), "subscribers"),
            roles=_ROLES,
            token=token,
        )
