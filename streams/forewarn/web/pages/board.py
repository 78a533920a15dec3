"""The constraint board."""

from dataclasses import replace
from datetime import timedelta
from itertools import chain
from math import inf
from operator import attrgetter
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
from forewarn.web.pages.timeline import Timeline, is_drawn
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
        shown = [u for u in fleet if is_drawn(found.get(u.facility, ()), axis.window)]
        if participant := visit.actor and visit.actor.participant:
            shown.sort(key=lambda unit: unit.on(now).participant != participant)
        moment, general = now.timestamp(), found.pop(None, [])
        # General advisories first, and then the newest or the soonest.
        notices = sorted(chain(*found.values()), key=attrgetter("number"), reverse=True)
        in_force = [b for b in general + notices if b.start <= moment < (b.end or inf)]
        coming = [
            brief
            for part in (general, notices)
            for brief in sorted([b for b in part if b.start > moment], key=attrgetter("start"))
        ]

        def listed(briefs: list[Brief], key: str) -> Page:
            part = pager(visit).of(briefs, key, _LISTED)
            return replace(part, items=standing.whole(part.items))

        declared = standing.whole(standing.briefs[None])
        timeline = Timeline(visit, connection, standing, axis.window, wanted.known_at)
        return page(
            visit,
            "board",
            known_at=wanted.known_at,
            form=form,
            query=wanted.query(),
            hours=hours,
            filtered=wanted.wants != EVERYTHING,
            axis=axis,
            rows=timeline.rows(shown),
            shared=timeline.shared_rows(shown),
            state=most_severe_state((a for a in declared if isinstance(a, GeneralAdvisory)), now),
            in_force=listed(in_force, "now"),
            coming=listed(coming, "coming"),
        )


def _matching(
    briefs: dict[str | None, list[Brief]],
    wants: AdvisoryFilter,
    fleet: list[Facility],
    window: Period,
) -> dict[str | None, list[Brief]]:
    codes = set(briefs)
    if wants.facility or wants.participant:
        # By who owns each then, since a facility may have changed hands after its notice.
        owned = (u.facility for u in fleet if u.owners(window).keys() & set(wants.participant))
        codes &= {None, *wants.facility, *owned}
    if wants.type:
        codes = {code for code in codes if ("notice" if code else "advisory") in wants.type}
    if states := set(wants.state):
        return {code: [b for b in briefs[code] if states.intersection(b.states)] for code in codes}
    return {code: briefs[code] for code in codes}
