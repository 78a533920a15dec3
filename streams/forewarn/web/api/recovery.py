"""What has gone wrong, and putting it right: dead letters and failed deliveries."""

import asyncio
from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response

from forewarn.intake import dead_letters
from forewarn.journal.upkeep import deliveries
from forewarn.rules.vocabulary.housekeeping import DeliveryStatus
from forewarn.web.api.commands import answer, read_body
from forewarn.web.api.paging import next_page
from forewarn.web.api.private import entry_document
from forewarn.web.site import Controller, Cursor, Number, Overseer, PageSize, ThisSite

router = APIRouter(prefix="/api", tags=["Recovery"])

DeliveryCursor = Annotated[str | None, Query(pattern=r"^[0-9]{1,18}(\.[0-9]{1,18}){2}$")]


@router.get("/dead-letters", summary="Messages that could not be decided, oldest first")
async def list_dead_letters(
    site: ThisSite, caller: Overseer, after: Cursor = None, limit: PageSize = 100
) -> dict[str, Any]:
    found = await site.recorder.store.read(dead_letters.open_dead_letters, after or 0, limit + 1)
    found, link = next_page(site, "/api/dead-letters", found, limit, lambda e: {"after": e.seq})
    return {"entries": [entry_document(site, caller, entry) for entry in found], "next": link}


@router.post("/dead-letters/{entry}/resubmit", summary="Decide a dead letter now")
async def resubmit(request: Request, site: ThisSite, caller: Controller, entry: Number) -> Response:
    """The body is the mended command. Without one, it is sent as it was."""
    mended = await read_body(request, site.recorder.limits.command_bytes)
    decision = await asyncio.to_thread(dead_letters.resubmit, site.intake, caller, entry, mended)
    return answer(site, caller, decision)


@router.post("/dead-letters/{entry}/dismiss", summary="Close it undecided", status_code=204)
def dismiss(site: ThisSite, caller: Controller, entry: Number, reason: str) -> None:
    dead_letters.dismiss(site.recorder, caller, entry, reason)


@router.get("/deliveries", summary="The outbox's counts, and the deliveries with one status")
async def list_deliveries(
    site: ThisSite,
    caller: Controller,
    status: DeliveryStatus = "failed",
    after: DeliveryCursor = None,
    limit: PageSize = 100,
) -> dict[str, Any]:
    def cursor(row: dict[str, Any]) -> dict[str, object]:
        return {"after": "{entry}.{item}.{subscriber}".format(**row), "status": status}

    store = site.recorder.store
    key = tuple(map(int, after.split("."))) if after else None
    rows = await store.read(deliveries.list_deliveries, status, key, limit + 1)
    rows, link = next_page(site, "/api/deliveries", rows, limit, cursor)
    counts = await store.read(deliveries.count_deliveries)
    return {"total": sum(counts.values()), **counts, "deliveries": rows, "next": link}


@router.post("/deliveries/retry", summary="Try the failed deliveries again")
def retry(site: ThisSite, caller: Controller, subscriber: Cursor = None) -> dict[str, int]:
    return {"retried": deliveries.retry_failed(site.recorder, caller, subscriber)}
