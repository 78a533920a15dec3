"""The table of network outages, which the public and the Desk both filter, sort and download."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal, NamedTuple, get_args

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from forewarn.errors import UnusableInput
from forewarn.journal.views import advisories, queries
from forewarn.journal.views.outage_list import Order, OutageList
from forewarn.rendering.constraints import in_short, lowest_limit
from forewarn.rendering.figures import as_csv, plain
from forewarn.rules.market.periods import BEGINNING
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.statuses import FINAL, OutageKind, OutageStatus
from forewarn.web.forms.fields import Field
from forewarn.web.forms.filters import WINDOW
from forewarn.web.forms.form import Form
from forewarn.web.pages.frame import page, pager, query_form
from forewarn.web.pages.paging import PAGE, Page
from forewarn.web.pages.timeline import held_in
from forewarn.web.sessions import Anybody, Visit
from forewarn.web.site import attachment

router = APIRouter(include_in_schema=False)

Download = Literal["csv"] | None

_ORDERS = {
    "lock": "Locks soonest",
    "start": "Starts first",
    "end": "Ends first",
    "changed": "Changed last",
    "reference": "Reference",
}
_COLUMNS = ("outage", "kind", "status", "start", "end", "equipment", "limits", "description")


class OutageRow(NamedTuple):
    outage: Outage
    #: Those that limit something, the lowest first.
    notices: list[Notice]
    unacknowledged: list[Notice]
    is_held: bool


@router.get("/outages")
def outages(visit: Anybody, format: Download = None) -> Response:
    with visit.site.recorder.store.snapshot() as connection:
        form, wanted = chosen(visit, connection, WINDOW, order="start")
        values = form.values()
        since = values.get("start") or (BEGINNING if "end" in values else wanted.live_at)
        wanted = replace(wanted, published=True, live_at=since, starting_before=values.get("end"))
        if format:
            return download(visit, connection, form, wanted)
        return page(visit, "outages", form=form, rows=rows_of(visit, connection, wanted))


def chosen(
    visit: Visit, connection: Connection, more: Sequence[Field] = (), order: Order = "lock"
) -> tuple[Form, OutageList]:
    """The filter in the page's URL. Unless it asks for ended outages, it gives the live ones."""
    fleet, now = queries.facilities(connection), visit.now
    profile = visit.site.recorder.profiles.at(now)

    def choice(name: str, label: str, choices: Mapping[str, str]) -> Field:
        return Field(name, label, "choice", choices=choices)

    fields = (
        Field("search", "Search"),
        choice("facility", "Facility", {unit.facility: unit.on(now).label for unit in fleet}),
        choice("kind", "Kind", {kind: kind.capitalize() for kind in get_args(OutageKind)}),
        choice("status", "Status", {each: each.capitalize() for each in get_args(OutageStatus)}),
        *more,
        choice("sort", "Sort by", _ORDERS),
    )
    form = query_form(visit, fields)
    values = form.values()
    if len(values.get("search", "")) > 200:
        form.errors["search"] = "must have at most 200 characters"
    status = values.get("status")
    return form, OutageList(
        live_at=None if status in FINAL else profile.time.floor(now),
        status=[status] if status else [],
        kind=values.get("kind"),
        facility=values.get("facility"),
        search=values.get("search", "")[:200],
        fleet=fleet,
        order=values.get("sort", "changed" if status in FINAL else order),
        first_open=profile.first_open(now),
    )


def rows_of(
    visit: Visit, connection: Connection, wanted: OutageList, key: str = "page", size: int = PAGE
) -> Page:
    found = pager(visit).read(connection, wanted, key, size)
    return replace(found, items=_rows(connection, found.items))


def download(visit: Visit, connection: Connection, form: Form, wanted: OutageList) -> Response:
    """Every page of it."""
    for name, error in form.errors.items():
        raise UnusableInput(f"{name}: {error}")
    zone = visit.site.renderer.zone(visit.now)

    def cells(row: OutageRow) -> dict[str, Any]:
        outage, period = row.outage, row.outage.period
        limits = (f"{n.facility} {in_short(n.constraint)}" for n in row.notices)
        return {
            name: getattr(outage, name) for name in ("outage", "kind", "status", "description")
        } | {
            "start": period and period.start,
            "end": None if outage.open_ended else period and period.end,
            "equipment": "; ".join(outage.equipment),
            "limits": "; ".join(limits),
        }

    rows = plain([cells(row) for row in _rows(connection, wanted.read(connection))], zone)
    return Response(
        as_csv(rows, _COLUMNS), headers=attachment("outages.csv"), media_type="text/csv"
    )


def _rows(connection: Connection, outages: Sequence[Outage]) -> list[OutageRow]:
    notices = advisories.notices_of(connection, (outage.outage for outage in outages))
    seen = queries.acknowledged(connection, notices)
    limiting: dict[str, list[Notice]] = defaultdict(list)
    for notice in sorted((each for each in notices if each.limited), key=lowest_limit):
        limiting[notice.outage].append(notice)

    def row(outage: Outage, own: list[Notice]) -> OutageRow:
        unseen = [notice for notice in own if notice.number not in seen]
        return OutageRow(outage, own, unseen, any(any(held_in(notice, outage)) for notice in own))

    return [row(outage, limiting[outage.outage]) for outage in outages]
