"""The constraint board."""

from dataclasses import replace
from datetime import timedelta
from typing import Annotated

from fastapi import APIRouter, Query, Response

from forewarn.journal.views import queries
from forewarn.journal.views.advisories import EVERYTHING
from forewarn.journal.views.briefs import Brief, Standing
from forewarn.rules.market.periods import Period
from forewarn.rules.notices.general_advisories import most_severe_state
from forewarn.rules.vocabulary.advisories import GeneralAdvisory
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from forewarn.rules.vocabulary.registers import Facility
from forewarn.web.forms.filters import KNOWN_AT, filter_fields, filter_from
from forewarn.web.pages.charts import Axis
from forewarn.web.pages.frame import page, pager, query_form
from forewarn.web.pages.paging import Page
from forewarn.web.pages.timeline import Timeline, drawn_in
from forewarn.web.sessions import Anybody
from forewarn.web.wanted import Selection

router = APIRouter(include_in_schema=False)

_LISTED = 10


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
        standing = Standing(connection, start, wanted.known_at)
        fleet = queries.facilities(connection)
        found = _matching(standing.briefs, wanted.wants, fleet, axis.window)
        # A filter picks facilities. It must not hide one of the constraints on a facility shown.
        limited = {brief.facility for brief in drawn_in(found, axis.window)}
        shown = [unit for unit in fleet if unit.facility in limited]
        if participant := visit.actor and visit.actor.participant:
            shown.sort(key=lambda unit: unit.on(now).participant != participant)
        moment = now.timestamp()
        # General advisories first, and then the newest or the soonest.
        in_force = [b for b in found if b.start <= moment and (b.end is None or moment < b.end)]
        in_force.sort(key=lambda brief: (brief.facility is not None, -brief.number))
        coming = [brief for brief in found if brief.start > moment]
        coming.sort(key=lambda brief: (brief.facility is not None, brief.start, brief.number))

        def listed(briefs: list[Brief], key: str) -> Page:
            part = pager(visit).of(briefs, key, _LISTED)
            return replace(part, items=standing.whole(part.items))

        general = standing.whole([brief for brief in standing.briefs if not brief.facility])
        return page(
            visit,
            "board",
            known_at=wanted.known_at,
            form=form,
            query=wanted.query(),
            hours=hours,
            filtered=wanted.wants != EVERYTHING,
            axis=axis,
            rows=Timeline(visit, connection, standing, axis.window, wanted.known_at).rows(shown),
            state=most_severe_state((a for a in general if isinstance(a, GeneralAdvisory)), now),
            in_force=listed(in_force, "now"),
            coming=listed(coming, "coming"),
        )


def _matching(
    briefs: list[Brief], wants: AdvisoryFilter, fleet: list[Facility], window: Period
) -> list[Brief]:
    if wants.facility or wants.participant:
        # By who owns each then, since a facility may have changed hands after its notice.
        owned = (u.facility for u in fleet if u.owners(window).keys() & set(wants.participant))
        codes = {None, *wants.facility, *owned}
        briefs = [brief for brief in briefs if brief.facility in codes]
    if wants.type:
        briefs = [b for b in briefs if ("notice" if b.facility else "advisory") in wants.type]
    if wants.state:
        briefs = [brief for brief in briefs if set(brief.states) & set(wants.state)]
    return briefs
