"""The JSON that anybody can read: advisories and effective limits."""

from datetime import datetime, timedelta
from typing import Any, Literal

from fastapi import APIRouter, HTTPException

from forewarn.delivery.documents import advisory_document, topic_schemas
from forewarn.journal import queries
from forewarn.journal.queries import AnyAdvisory, Published
from forewarn.rules.periods import Period, between
from forewarn.rules.records import Facility
from forewarn.rules.values import Instant
from forewarn.web.paging import next_page
from forewarn.web.site import Cursor, Number, PageSize, Site, ThisSite

router = APIRouter(prefix="/api", tags=["Public"])

_LONGEST_WINDOW = timedelta(days=31)


@router.get("/advisories", summary="Every version of every advisory, newest first")
async def list_advisories(
    site: ThisSite, before: Cursor = None, limit: PageSize = 100
) -> dict[str, Any]:
    found, link = await advisories_page(site, "/api/advisories", before, limit)
    documents = [{"position": n} | advisory_document(site.renderer, a) for n, a in found]
    return {"advisories": documents, "next": link}


@router.get("/advisories/{number}", summary="One advisory's versions, newest first")
async def show_advisory(site: ThisSite, number: Number) -> dict[str, Any]:
    versions = await versions_of(site, number)
    return {"versions": [advisory_document(site.renderer, version) for version in versions]}


@router.get("/facilities/{code:path}/limits", summary="A facility's effective limit by interval")
async def show_limits(
    site: ThisSite, code: str, start: Instant | None = None, end: Instant | None = None
) -> dict[str, Any]:
    """The lowest of its constraints, or null for none. By default, for the next 24 hours."""
    await facility_named(site, code)
    start = start or site.recorder.clock()
    end = end or start + timedelta(days=1)
    if not start < end <= start + _LONGEST_WINDOW:
        raise HTTPException(
            422, f"end: must be after start, by {_LONGEST_WINDOW.days} days at most"
        )
    time = site.recorder.profiles.at(start).time
    window = time.cover(Period(start, end))
    limits, notices = await site.recorder.store.read(queries.effective_limits, code, window)

    def local(moment: datetime) -> str:
        return moment.astimezone(time.zone).isoformat()

    intervals = [
        {
            "start": local(interval.start),
            "end": local(interval.end),
            "limit_mw": min(
                (float(x.limit_mw) for x in between(limits, interval.start, interval.end)),
                default=None,
            ),
        }
        for interval in time.intervals(window)
    ]
    return {"facility": code, "advisories": [n.number for n in notices], "intervals": intervals}


@router.get("/schemas/{name}.json", summary="The JSON Schema of a Kafka topic's messages")
async def show_schema(name: Literal["command", "advisory"]) -> dict[str, Any]:
    return topic_schemas()[name]


async def advisories_page(
    site: Site, path: str, before: int | None, limit: int
) -> tuple[list[Published], str | None]:
    found = await site.recorder.store.read(queries.advisories_before, before, limit + 1)
    return next_page(site, path, found, limit, lambda last: {"before": last.position})


async def versions_of(site: Site, number: int) -> list[AnyAdvisory]:
    if versions := await site.recorder.store.read(queries.advisory_versions, number):
        return versions
    raise HTTPException(404, f"There is no advisory {number}.")


async def facility_named(site: Site, code: str) -> Facility:
    if facility := await site.recorder.store.read(queries.find_facility, code):
        return facility
    raise HTTPException(404, "There is no facility with that code.")
