"""The pages that anybody can read."""

from dataclasses import replace
from datetime import timedelta
from typing import Annotated

from fastapi import APIRouter, HTTPException, Query, Response

from forewarn.journal.views import advisories, queries
from forewarn.journal.views.advisories import EVERYTHING
from forewarn.journal.views.stories import outage_in, story_of
from forewarn.rendering.facts import Revised
from forewarn.rules.market.periods import NEVER, Period, overlap
from forewarn.rules.notices.general_advisories import most_severe_state
from forewarn.rules.vocabulary.advisories import GeneralAdvisory, Held, Notice
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.web.api.public import facility_named, limits_on, versions_of
from forewarn.web.forms.fields import Field
from forewarn.web.forms.filters import KNOWN_AT, WINDOW, filter_fields, filter_from
from forewarn.web.pages.charts import Axis, facility_rows
from forewarn.web.pages.frame import page, query_form
from forewarn.web.sessions import Anybody
from forewarn.web.site import Cursor, Number, PageSize, ThisSite
from forewarn.web.wanted import Selection

router = APIRouter(include_in_schema=False)

_STATIC = {"style.css": "text/css", "live.js": "text/javascript", "icon.svg": "image/svg+xml"}


@router.get("/")
def board(visit: Anybody, hours: Annotated[int, Query(ge=3, le=744)] = 24) -> Response:
    site, form = visit.site, query_form(visit, (*filter_fields(visit.site), KNOWN_AT))
    values = form.values()
    wanted = Selection(filter_from(values), values.get("known_at"))
    now = wanted.known_at or visit.now
    profile = site.recorder.profiles.at(now)
    start = profile.time.floor(now - timedelta(hours=hours) / 12)
    axis = Axis(Period(start, start + timedelta(hours=hours)), profile.time_zone)
    with site.recorder.store.snapshot() as connection:
        everything = advisories.standing(connection, Period(start, NEVER), wanted.known_at)
        # A facility may have changed hands since its notice.
        owned = (
            u.facility
            for u in queries.facilities(connection)
            if any(owner in wanted.wants.participant for owner in u.owners(axis.window))
        )
        wants = replace(wanted.wants, facility=(*wanted.wants.facility, *owned))
        found = [advisory for advisory in everything if wants.matches(advisory)]
        # A filter picks facilities. It must not hide one of the constraints on a facility shown.
        shown = {
            n.facility
            for n in advisories.notices_in(found)
            if any(overlap(x, axis.window) for x in n.periods)
        }
        notices = [n for n in advisories.notices_in(everything) if n.facility in shown]
        rows = facility_rows(connection, notices, profile, now, wanted.known_at)
    return page(
        visit,
        "board",
        known_at=wanted.known_at,
        form=form,
        query=wanted.query(),
        hours=hours,
        filtered=wants != EVERYTHING,
        axis=axis,
        rows=rows,
        state=most_severe_state((a for a in everything if isinstance(a, GeneralAdvisory)), now),
        in_force=[advisory for advisory in found if advisory.in_force(now)],
        coming=[advisory for advisory in found if advisory.start > now],
    )


@router.get("/advisories")
def search(visit: Anybody, before: Cursor = None, limit: PageSize = 25) -> Response:
    words = Field("search", "Words", hint="In the reference, equipment or description.")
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
    return page(
        visit,
        "search",
        known_at=wanted.known_at,
        form=form,
        query=wanted.query(),
        filtered=wanted != Selection(EVERYTHING),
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
    now = known_at or visit.now
    profile = visit.site.recorder.profiles.at(now)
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
        rows = facility_rows(connection, list(constraints.values()), profile, now, known_at)
    if not previous:
        raise HTTPException(404, "No notice has gone out for an outage with that reference.")
    return page(
        visit,
        "outage",
        known_at=known_at,
        form=form,
        outage=previous,
        is_own=is_own,
        rows=rows,
        revisions=revisions[::-1],
    )


@router.get("/facilities")
def facilities(visit: Anybody) -> Response:
    with visit.site.recorder.store.reading() as connection:
        return page(visit, "facilities", fleet=queries.facilities(connection))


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
        limits=limits,
        notices=notices,
    )


@router.get("/static/{name}")
def static(site: ThisSite, name: str) -> Response:
    if name not in _STATIC:
        raise HTTPException(404, "There is no such file.")
    return Response(site.renderer.render(f"static/{name}"), media_type=_STATIC[name])
