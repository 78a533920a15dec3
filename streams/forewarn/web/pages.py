"""The public pages."""

from datetime import timedelta
from typing import Any

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from forewarn.journal import queries
from forewarn.rules.periods import Period
from forewarn.web.public_api import advisories_page, facility_named, versions_of
from forewarn.web.site import Cursor, Number, PageSize, Site, ThisSite

router = APIRouter(include_in_schema=False)

_EVER = timedelta(days=1000 * 366)


def page(site: Site, name: str, **values: Any) -> HTMLResponse:
    now = site.recorder.clock()
    profile = site.recorder.profiles.at(now)
    common = {"now": now, "zone": profile.time_zone, "first_open": profile.first_open(now)}
    return HTMLResponse(site.renderer.render(f"pages/{name}.html", **common, **values))


@router.get("/")
async def board(site: ThisSite, before: Cursor = None, limit: PageSize = 25) -> Response:
    current = await site.recorder.store.read(queries.current_advisories, site.recorder.clock())
    issued, older = await advisories_page(site, "/", before, limit)
    return page(site, "board", current=current, issued=issued, older=older, paged=bool(before))


@router.get("/advisories/{number}")
async def advisory(site: ThisSite, number: Number) -> Response:
    return page(site, "advisory", versions=await versions_of(site, number))


@router.get("/facilities/{code:path}")
async def facility(site: ThisSite, code: str) -> Response:
    found = await facility_named(site, code)
    start = site.recorder.profile().time.floor(site.recorder.clock())
    ahead = Period(start, start + _EVER)
    limits, notices = await site.recorder.store.read(queries.effective_limits, code, ahead)
    return page(site, "facility", facility=found, limits=limits, notices=notices)


@router.get("/static/style.css")
async def style(site: ThisSite) -> Response:
    return Response(site.renderer.render("static/style.css"), media_type="text/css")
