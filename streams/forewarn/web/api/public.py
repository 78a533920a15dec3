"""The JSON that anybody can read: advisories and effective limits."""

from dataclasses import asdict
from datetime import datetime, timedelta
from typing import Any, Literal

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import JSONResponse

from forewarn.delivery.documents import advisory_document, topic_schemas
from forewarn.errors import UnusableInput
from forewarn.journal.views import advisories, queries
from forewarn.rendering.figures import as_csv, plain
from forewarn.rules.market.periods import Limits, Period, overlap
from forewarn.rules.market.values import Instant
from forewarn.rules.vocabulary.advisories import AnyAdvisory, Notice
from forewarn.rules.vocabulary.network_outages import Constraint
from forewarn.rules.vocabulary.registers import Facility
from forewarn.web.site import Cursor, Number, PageSize, Site, ThisSite, attachment
from forewarn.web.wanted import Wanted

router = APIRouter(prefix="/api", tags=["Public"])

_LONGEST_WINDOW = timedelta(days=31)


@router.get("/advisories", summary="Every version of every advisory, newest first")
def list_advisories(
    site: ThisSite, wanted: Wanted, before: Cursor = None, limit: PageSize = 100
) -> dict[str, Any]:
    found, link = wanted.page(site, "/api/advisories", before, limit)
    documents = [{"position": n} | advisory_document(site.renderer, a) for n, a in found]
    return {"advisories": documents, "next": link}


@router.get("/advisories/{number}", summary="One advisory's versions, newest first")
def show_advisory(
    site: ThisSite, number: Number, known_at: Instant | None = None
) -> dict[str, Any]:
    versions = versions_of(site, number, known_at)
    return {"versions": [advisory_document(site.renderer, version) for version in versions]}


@router.get("/facilities/{code:path}/limits", summary="A facility's effective limit by interval")
def show_limits(
    site: ThisSite,
    code: str,
    start: Instant | None = None,
    end: Instant | None = None,
    known_at: Instant | None = None,
    format: Literal["json", "csv"] = "json",
) -> Response:
    """The lowest of its constraints, or null for none. By default, for the next 24 hours."""
    facility = facility_named(site, code)
    code = facility.facility
    window, notices, limits = limits_on(site, code, start, end, known_at)
    time = site.recorder.profiles.at(window.start).time
    columns = {"limit_mw": limits.periods}
    if facility.can_withdraw or limits.withdrawal_periods:
        columns["withdrawal_limit_mw"] = limits.withdrawal_periods
    rows = [
        {
            "start": interval.start.astimezone(time.zone).isoformat(),
            "end": interval.end.astimezone(time.zone).isoformat(),
        }
        | {name: _least_in(interval, steps) for name, steps in columns.items()}
        for interval in time.intervals(window)
    ]
    if format == "json":
        numbers = sorted(notice.number for notice in notices)
        shared = plain(list(map(asdict, limits.shared)), time.zone)
        return JSONResponse(
            {"facility": code, "advisories": numbers, "intervals": rows, "shared": shared}
        )
    table = as_csv(
        ({"facility": code, **row} for row in rows), ["facility", "start", "end", *columns]
    )
    return Response(table, headers=attachment("limits.csv"), media_type="text/csv")


def _least_in(interval: Period, limits: Limits) -> float | None:
    return min((float(x.limit_mw) for x in limits if overlap(x, interval)), default=None)


@router.get("/schemas/{name}.json", summary="The JSON Schema of a Kafka topic's messages")
async def show_schema(name: Literal["command", "advisory", "recalculation"]) -> dict[str, Any]:
    return topic_schemas()[name]


def limits_on(
    site: Site, code: str, start: datetime | None, end: datetime | None, known_at: datetime | None
) -> tuple[Period, list[Notice], Constraint]:
    start = start or known_at or site.recorder.now()
    end = end or start + timedelta(days=1)
    if not start < end <= start + _LONGEST_WINDOW:
        raise UnusableInput(f"end: must be after start, by {_LONGEST_WINDOW.days} days at most")
    window = site.recorder.profiles.at(start).time.cover(Period(start, end))
    with site.recorder.store.reading() as connection:
        notices = advisories.notices_in(advisories.standing(connection, window, known_at, code))
    return window, notices, advisories.effective_limits(notices, window)


def versions_of(site: Site, number: int, known_at: datetime | None = None) -> list[AnyAdvisory]:
    with site.recorder.store.reading() as connection:
        if versions := advisories.versions(connection, number, known_at):
            return versions
    raise HTTPException(404, f"There {'was' if known_at else 'is'} no advisory {number}.")


def facility_named(site: Site, code: str) -> Facility:
    with site.recorder.store.reading() as connection:
        if facility := queries.find(
            connection, Facility, queries.as_spelt(connection, Facility, code)
        ):
            return facility
    raise HTTPException(404, "There is no facility with that code.")
