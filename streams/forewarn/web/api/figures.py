"""The outage book over HTTP. It shows claims' outcomes, so a participant reads only its own."""

import asyncio
import json
from collections.abc import Sequence
from typing import Any, Literal

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import JSONResponse

from forewarn.figures.outage_book import OutageBook
from forewarn.figures.results import (
    AffectedInterval,
    Capability,
    FacilityCapability,
    Figures,
    LoadWatch,
    Quantities,
    Rates,
)
from forewarn.figures.shortfall import SHORTFALL_COLUMNS, shortfall_of, shortfall_rows
from forewarn.files import Source
from forewarn.journal.views import queries
from forewarn.rendering.figures import as_csv, names_of, plain
from forewarn.reserve.margins import Margin, WeeklyMargin
from forewarn.rules.market.actors import Actor
from forewarn.rules.market.values import Day, Instant
from forewarn.rules.outage_book.reporting_duties import Duty
from forewarn.rules.outage_book.shortfall import Formula
from forewarn.web.api.commands import read_body
from forewarn.web.api.paging import next_page
from forewarn.web.site import (
    ClaimsReader,
    Cursor,
    Overseer,
    PageSize,
    Site,
    ThisSite,
    attachment,
)

router = APIRouter(prefix="/api", tags=["Outage book"])

Format = Literal["json", "csv"]

_MOST_TABLE_BYTES = 4_000_000
_MOST_HEADER_BYTES = 1500


@router.get("/quantities", summary="Outage quantities and the RCOQ, by interval")
def quantities(
    site: ThisSite,
    caller: ClaimsReader,
    day: Day,
    last_day: Day | None = None,
    facility: str | None = None,
    ex_ante: bool = False,
    format: Format = "json",
) -> Response:
    return table(
        site,
        book_for(site, caller).quantities(day, last_day, facility=facility, ex_ante=ex_ante),
        Quantities,
        format,
    )


@router.get("/rates", summary="Equivalent outage hours and outage rates")
def rates(
    site: ThisSite,
    caller: ClaimsReader,
    first_day: Day | None = None,
    last_day: Day | None = None,
    facility: str | None = None,
    format: Format = "json",
) -> Response:
    return table(
        site, book_for(site, caller).rates(first_day, last_day, facility=facility), Rates, format
    )


@router.get("/capability", summary="Maximum Supply Capability and scheduled outages (6.3A)")
def capability(
    site: ThisSite,
    caller: ClaimsReader,
    day: Day,
    last_day: Day | None = None,
    by: Literal["participant", "facility"] = "participant",
    format: Format = "json",
) -> Response:
    book = book_for(site, caller)
    if by == "facility":
        return table(site, book.facility_capability(day, last_day), FacilityCapability, format)
    return table(site, book.capability(day, last_day), Capability, format)


@router.get("/load-watch", summary="Outages and available capacity on each Business Day of a week")
def load_watch(
    site: ThisSite, caller: Overseer, day: Day, dsm_mw: float = 0, format: Format = "json"
) -> Response:
    return table(site, book_for(site, caller).load_watch(day, dsm_mw=dsm_mw), LoadWatch, format)


@router.get("/relevant-level", summary="The intervals whose output the Relevant Level estimates")
def relevant_level(
    site: ThisSite,
    caller: ClaimsReader,
    day: Day,
    last_day: Day | None = None,
    facility: str | None = None,
    format: Format = "json",
) -> Response:
    rows = book_for(site, caller).relevant_level(day, last_day, facility=facility)
    return table(site, rows, AffectedInterval, format)


@router.get("/margin", summary="The reserve margin and expected unserved energy")
def margin(
    site: ThisSite,
    _: Overseer,
    day: Day | None = None,
    last_day: Day | None = None,
    by: Literal["week", "interval"] = "week",
    format: Format = "json",
) -> Response:
    if by == "week":
        return table(site, site.reserve.by_week(day, last_day), WeeklyMargin, format)
    return table(site, site.reserve.by_interval(day, last_day), Margin, format)


@router.get("/capacity-test", summary="Whether a Reserve Capacity Test is allowed, or void")
def capacity_test(
    site: ThisSite, caller: ClaimsReader, facility: str, start: Instant, end: Instant
) -> Any:
    return plain(
        book_for(site, caller).capacity_test(facility, start, end),
        site.recorder.profile().time_zone,
    )


@router.get("/excuse", summary="Whether a notified outage excuses a dispatch shortfall")
def excuse(
    site: ThisSite,
    caller: ClaimsReader,
    facility: str,
    interval: Instant,
    dispatched_mw: float,
    sent_out_mw: float,
    tolerance_mw: float = 0,
) -> Any:
    answer = book_for(site, caller).excuse(
        facility, interval, dispatched_mw, sent_out_mw, tolerance_mw
    )
    return plain(answer, site.recorder.profile().time_zone)


@router.get("/deadlines", summary="What is still to be claimed or reported")
def deadlines(
    site: ThisSite, caller: ClaimsReader, facility: str | None = None, format: Format = "json"
) -> Response:
    return table(site, book_for(site, caller).deadlines(facility=facility), Duty, format)


@router.get("/recalculations", summary="The Trading Days that late changes have touched")
def recalculations(
    site: ThisSite, caller: ClaimsReader, after: Cursor = None, limit: PageSize = 100
) -> dict[str, Any]:
    with site.recorder.store.reading() as connection:
        found = queries.recalculations(connection, after or 0, limit + 1, caller.participant)
    found, link = next_page(
        site, "/api/recalculations", found, limit, lambda last: {"after": last["position"]}
    )
    return {"recalculations": found, "next": link}


@router.post("/shortfall", summary="Net STEM Shortfall, from a CSV body. Nothing is stored")
async def shortfall(
    request: Request,
    site: ThisSite,
    caller: ClaimsReader,
    formula: Formula = "facility",
    explain: bool = False,
    format: Format = "json",
) -> Response:
    book = book_for(site, caller)
    body = await read_body(request, _MOST_TABLE_BYTES)
    if len(body) > _MOST_TABLE_BYTES:
        raise HTTPException(413, f"The table is over {_MOST_TABLE_BYTES:,} bytes.")
    results = await asyncio.to_thread(shortfall_of, Source("The table", body), formula, book)
    return table(site, shortfall_rows(results, explain), SHORTFALL_COLUMNS[explain], format)


def book_for(site: Site, reader: Actor) -> OutageBook:
    return OutageBook(
        site.recorder.store, site.recorder.profiles, site.recorder.clock, reader.participant
    )


def table(site: Site, results: Sequence[Any], columns: Any, format: str) -> Response:
    rows = plain(list(results), site.recorder.profile().time_zone)
    headers = _remarks(results) if isinstance(results, Figures) else {}
    if format == "json":
        return JSONResponse(rows, headers=headers)
    headers |= attachment("figures.csv")
    return Response(as_csv(rows, names_of(columns)), headers=headers, media_type="text/csv")


def _remarks(results: Figures[Any]) -> dict[str, str]:
    """In headers, since the body is a plain list. A proxy may allow all of them only 4 kB."""
    headers = {}
    for name, texts in (("Left-Out", results.left_out), ("Warnings", results.warnings)):
        shown = len(texts[:20])
        while len(json.dumps(texts[:shown])) > _MOST_HEADER_BYTES:
            shown -= 1
        if texts:
            more = [f"and {len(texts) - shown} more"] * (shown < len(texts))
            headers[f"Forewarn-{name}"] = json.dumps(texts[:shown] + more)
    return headers
