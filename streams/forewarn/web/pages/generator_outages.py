"""The public table of generators' own outages (clause 10.5.3)."""

from fastapi import APIRouter, Response

from forewarn.web.api.generator_outages import outages_in, window_of
from forewarn.web.forms.filters import WINDOW, filter_fields
from forewarn.web.pages.frame import page, query_form
from forewarn.web.sessions import Anybody
from forewarn.web.site import Cursor

router = APIRouter(include_in_schema=False)

_PAGE = 50


@router.get("/generator-outages")
def generator_outages(visit: Anybody, skip: Cursor = None) -> Response:
    site, first = visit.site, skip or 0
    facilities = filter_fields(site)[0]
    form = query_form(visit, (facilities, *WINDOW))
    query, found = form.values(), []
    with form.catching():
        span = window_of(site, query.get("start"), query.get("end"))
        found = outages_in(site, span, query.get("facility", ()), first, _PAGE + 1)
    return page(
        visit,
        "generator-outages",
        form=form,
        query=query,
        labels=facilities.choices,
        outages=found[:_PAGE],
        more=first + _PAGE if len(found) > _PAGE else None,
    )
