"""Generators' own outages, for anybody (clause 10.5.3)."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response
from fastapi.responses import JSONResponse

from forewarn.access.names import check_known, first_codes
from forewarn.errors import UnusableInput
from forewarn.journal.views.published_outages import PublishedOutage, published_outages
from forewarn.rendering.figures import names_of, plain
from forewarn.rules.market.periods import NEVER, Period
from forewarn.rules.market.values import Instant
from forewarn.web.api.figures import table
from forewarn.web.api.paging import next_page
from forewarn.web.site import Cursor, PageSize, Site, ThisSite

router = APIRouter(prefix="/api", tags=["Public"])

_PATH = "/api/generator-outages"
_COLUMNS = [name for name in names_of(PublishedOutage) if name != "periods"]


@router.get("/generator-outages", summary="Generators' planned, forced and consequential outages")
def list_generator_outages(
    site: ThisSite,
    facility: Annotated[tuple[str, ...], Query()] = (),
    start: Instant | None = None,
    end: Instant | None = None,
    format: Literal["json", "csv"] = "json",
    skip: Cursor = None,
    limit: PageSize = 100,
) -> Response:
    """By their start. By default, those that have not ended or ended in the last week."""
    span = window_of(site, start, end)
    if format == "csv":
        return table(site, outages_in(site, span, facility, 0, None), _COLUMNS, "csv")
    query = {"facility": facility, "start": span.start, "end": end, "skip": (skip or 0) + limit}
    found = outages_in(site, span, facility, skip or 0, limit + 1)
    found, link = next_page(site, _PATH, found, limit, lambda _: dict(query))
    return JSONResponse({"outages": plain(found, site.recorder.profile().time_zone), "next": link})


def window_of(site: Site, start: datetime | None, end: datetime | None) -> Period:
    start = start or min(site.recorder.clock(), end or NEVER) - timedelta(days=7)
    if end and end <= start:
        raise UnusableInput("end: must be after start")
    return Period(start, end or NEVER)


def outages_in(
    site: Site, span: Period, facilities: Sequence[str], skip: int, limit: int | None
) -> list[PublishedOutage]:
    with site.recorder.store.reading() as connection:
        check_known(connection, codes := first_codes(connection, facilities))
        return published_outages(connection, span, codes, skip, limit)
