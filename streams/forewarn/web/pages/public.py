"""The pages that anybody can read."""

from fastapi import APIRouter, HTTPException, Response

from forewarn.journal.views import advisories, queries
from forewarn.journal.views.outage_list import facilities_with
from forewarn.journal.views.stories import outage_in, story_of
from forewarn.rendering.facts import Revised
from forewarn.rules.vocabulary.advisories import Held, Notice
from forewarn.rules.vocabulary.filters import AdvisoryFilter, words_of
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.web.api.public import facility_named, limits_on, versions_of
from forewarn.web.forms.fields import Field
from forewarn.web.forms.filters import KNOWN_AT, WINDOW, filter_fields, filter_from
from forewarn.web.pages.charts import Axis
from forewarn.web.pages.frame import page, query_form
from forewarn.web.pages.timeline import held_in
from forewarn.web.sessions import Anybody
from forewarn.web.site import Cursor, Number, PageSize, ThisSite, Words
from forewarn.web.wanted import Selection

router = APIRouter(include_in_schema=False)

_STATIC = {"style.css": "text/css", "live.js": "text/javascript", "icon.svg": "image/svg+xml"}


@router.get("/advisories")
def search(visit: Anybody, before: Cursor = None, limit: PageSize = 25) -> Response:
    words = Field("search", "Words", hint="A number, a reference, a plant or equipment.")
    form = query_form(visit, (words, *filter_fields(visit.site), *WINDOW, KNOWN_AT))
    values = form.values()
    if len(values.get("search", "")) > 200:
        form.errors["search"] = "must have at most 200 characters"
    wanted = Selection(filter_from(values), values.get("known_at"))
    with form.catching():
        wanted.check(visit.site)
    found, older = (
        ([], None) if form.errors else wanted.page(visit.site, "/advisories", before, limit)
    )
    with visit.site.recorder.store.reading() as connection:
        asked, number = wanted.wants.words(), wanted.wants.number()
        plants = facilities_with(queries.facilities(connection), asked) if asked else []
        numbered = advisories.versions(connection, number, wanted.known_at)[:1] if number else []
    return page(
        visit,
        "search",
        plants=plants,
        numbered=numbered,
        known_at=wanted.known_at,
        form=form,
        query=wanted.query(),
        filtered=wanted != Selection(AdvisoryFilter(search=wanted.wants.search)),
        found=[advisory for _, advisory in found],
        older=older,
    )


@router.get("/advisories/{number}")
def advisory(visit: Anybody, number: Number) -> Response:
    form = query_form(visit, (KNOWN_AT,))
    known_at = form.values().get("known_at")
    versions = versions_of(visit.site, number, known_at)
    return page(visit, "advisory", known_at=known_at, form=form, versions=versions)


@router.get("/outages/{reference:path}")
def outage(visit: Anybody, reference: str) -> Response:
    form = query_form(visit, (KNOWN_AT,))
    known_at = form.values().get("known_at")
    revisions = []
    previous: Outage | None = None
    constraints: dict[str, Notice] = {}
    with visit.site.recorder.store.snapshot() as connection:
        reference = queries.as_spelt(connection, Outage, reference)
        # Until its first notice, an outage is between its Network Operator and System Management.
        latest, actor = queries.find(connection, Outage, reference), visit.actor
        is_own = bool(actor and latest and actor.is_operator(latest.operator_code))
        is_insider = is_own or (actor and actor.sees_everything)
        for entry in story_of(connection, "outage", reference, known_at):
            notices = [e for e in entry.events if isinstance(e, Notice) and e.outage == reference]
            constraints |= {notice.facility: notice for notice in notices}
            if (record := outage_in(entry, reference)) and (constraints or is_insider):
                holds = [event for event in entry.events if isinstance(event, Held)]
                revisions.append((entry.clock, Revised(record, previous), notices, holds))
                previous = record
    if not previous:
        raise HTTPException(404, "No notice has gone out for an outage with that reference.")
    return page(
        visit,
        "outage",
        known_at=known_at,
        form=form,
        outage=previous,
        is_own=is_own,
        is_insider=is_insider,
        rows=[(notice, held_in(notice, previous)) for _, notice in sorted(constraints.items())],
        revisions=revisions[::-1],
    )


@router.get("/facilities")
def facilities(visit: Anybody, search: Words = "") -> Response:
    with visit.site.recorder.store.reading() as connection:
        fleet = facilities_with(queries.facilities(connection), words_of(search))
    return page(visit, "facilities", fleet=fleet, search=search)


@router.get("/facilities/{code:path}")
def facility(visit: Anybody, code: str) -> Response:
    site, form = visit.site, query_form(visit, (*WINDOW, KNOWN_AT))
    found, values = facility_named(site, code), form.values()
    known_at, code = values.get("known_at"), found.facility
    window, notices, limits = limits_on(site, code, None, None, known_at)
    with form.catching():
        window, notices, limits = limits_on(
            site, code, values.get("start"), values.get("end"), known_at
        )
    return page(
        visit,
        "facility",
        known_at=known_at,
        form=form,
        query={name: values.get(name) for name in ("start", "end", "known_at")},
        facility=found.on(window.start),
        axis=Axis(window, site.renderer.zone(window.start)),
        limits=limits.periods,
        constraint=limits,
        notices=notices,
    )


@router.get("/static/{name}")
def static(site: ThisSite, name: str) -> Response:
    if name not in _STATIC:
        raise HTTPException(404, "There is no such file.")
    return Response(site.renderer.render(f"static/{name}"), media_type=_STATIC[name])
