"""What every page has around it."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from fastapi import Request
from fastapi.responses import HTMLResponse, RedirectResponse

from forewarn.journal.views.archive import ViewArchive
from forewarn.rules.notices.general_advisories import most_severe_state
from forewarn.rules.vocabulary.advisories import GeneralAdvisory
from forewarn.web.forms.fields import Field
from forewarn.web.forms.form import Form
from forewarn.web.pages.paging import Pager
from forewarn.web.sessions import Typed, Visit


def page(
    visit: Visit, name: str, *, known_at: datetime | None = None, **values: Any
) -> HTMLResponse:
    """With `known_at`, the page's present is that time."""
    site, now = visit.site, known_at or visit.now
    profile = site.recorder.profiles.at(now)
    first_open = profile.first_open(now)
    is_refresh = visit.request.headers.get("X-Refresh")
    session = {} if is_refresh else visit.request.scope.get("session", {})
    frame = {
        "now": now,
        "known_at": known_at,
        "zone": profile.time_zone,
        "first_open": first_open,
        "next_lock": first_open - profile.lock_lead(),
        "lock_lead": profile.lock_lead(),
        "path": site.renderer.root + visit.request.url.path,
        "role": visit.actor.role if visit.actor else None,
        "actor": visit.actor,
        "csrf": visit.csrf,
        "message": session.pop("message") if "message" in session else None,
        "tone": session.pop("tone") if "tone" in session else "",
        "pages": pager(visit),
        "alert": _alert(visit),
        "template_faults": site.renderer.faults,
    }
    failed = any(isinstance(value, Form) and value.errors for value in values.values())
    html = site.renderer.render_page(f"pages/{name}.html", **frame | values)
    return HTMLResponse(html, 422 if failed else 200, {"Cache-Control": "no-store"})


def pager(visit: Visit) -> Pager:
    return Pager(visit.request, visit.site.renderer.root)


def _alert(visit: Visit) -> GeneralAdvisory | None:
    """The advisory that declares the present operating state, unless that is Normal."""
    if getattr(visit.request.state, "store_failed", False):
        return None
    with visit.site.recorder.store.reading() as connection:
        raised = [a for a in ViewArchive(connection).raised_states() if a.in_force(visit.now)]
    state = most_severe_state(raised, visit.now)
    return next((advisory for advisory in raised if advisory.operating_state == state), None)


def error_page(request: Request, status: int, detail: str) -> HTMLResponse:
    site = request.app.state.site
    visit = getattr(request.state, "visit", None) or Visit(
        request, site, site.recorder.clock(), None
    )
    request.state.store_failed = status == 503
    response = page(visit, "problem", detail=detail)
    response.status_code = status
    return response


def done(visit: Visit, message: str, where: str, *, warn: bool = False) -> RedirectResponse:
    """A redirect after a change, so that reloading does not repeat it."""
    visit.request.session["message"] = message[:600]
    visit.request.session["tone"] = "warn" if warn else ""
    return RedirectResponse(where, 303)


def form(visit: Visit, fields: Sequence[Field], typed: Typed | None = None) -> Form:
    return Form(fields, visit.site.renderer.zone(visit.now), typed)


def query_form(visit: Visit, fields: Sequence[Field]) -> Form:
    """A form in the page's own URL. Links give times with an offset, and people without."""
    query = visit.request.query_params
    values = {
        f.name: query.getlist(f.name) if f.kind == "several" else query.get(f.name) for f in fields
    }
    filled = Form.filled(fields, visit.site.renderer.zone(visit.now), values)
    filled.now = visit.now
    return filled
