"""System Management's pages: what can still be changed, and what is waiting for a person."""

from dataclasses import replace
from datetime import timedelta

from fastapi import APIRouter, Response

from forewarn.journal.views import advisories, queries
from forewarn.journal.views.outage_list import OutageList, facilities_with
from forewarn.rules.notices.open_ends import prompt_due
from forewarn.rules.vocabulary.filters import has_words, words_of
from forewarn.web.pages.frame import page, pager
from forewarn.web.pages.outage_table import Download, chosen, download, rows_of
from forewarn.web.pages.panel import Sender, panel_for
from forewarn.web.pages.queue import unseen_near_the_lock
from forewarn.web.sessions import Desk
from forewarn.web.site import Words
from forewarn.web.waiting import count_waiting

router = APIRouter(prefix="/desk", include_in_schema=False)

_ROWS = 25
_FEW = 5
_REJECTIONS_SHOWN = timedelta(days=7)


@router.get("")
def outages(visit: Sender, format: Download = None) -> Response:
    now, user = visit.now, visit.user
    profile, panel = visit.site.recorder.profiles.at(now), panel_for(visit)
    with visit.site.recorder.store.snapshot() as connection:
        form, wanted = chosen(visit, connection)
        wanted = replace(wanted, sender=None if user.sees_everything else user)
        if format:
            return download(visit, connection, form, wanted)
        own = OutageList(sender=wanted.sender, order="changed")
        tripped = replace(
            own,
            live_at=now,
            status=["reported"],
            not_ended=True,
            search=wanted.search,
            fleet=wanted.fleet,
        )
        rejected = replace(own, status=["rejected"], changed_since=now - _REJECTIONS_SHOWN)
        return page(
            visit,
            "desk",
            panel=panel,
            form=form,
            rows=rows_of(visit, connection, wanted, size=_ROWS),
            tripped=rows_of(visit, connection, tripped, "tripped", _FEW),
            rejected=pager(visit).read(connection, rejected, "rejected", _FEW),
            unseen=unseen_near_the_lock(visit, connection),
            is_ending=lambda outage: (due := prompt_due(outage, profile)) and due <= now,
            general=advisories.general_standing(connection, now),
            register=queries.impact_register(connection),
            waiting=count_waiting(connection, now),
        )


@router.get("/standing")
def standing_data(visit: Desk, search: Words = "") -> Response:
    with visit.site.recorder.store.snapshot() as connection:
        fleet, register = queries.facilities(connection), queries.impact_register(connection)
    words = words_of(search)
    rows = [
        item
        for item in register
        if (codes := [code for row in item.rows for code in row.facilities])
        and has_words(" ".join((item.equipment, *codes)), words)
    ]
    return page(
        visit, "standing", fleet=facilities_with(fleet, words), register=rows, search=search
    )
