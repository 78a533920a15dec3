"""The JSON that needs a token: claims, what needs attention, and the journal."""

from typing import Annotated, Any

from fastapi import APIRouter, Query

from forewarn.journal.entries import Entry, as_json
from forewarn.journal.views import queries
from forewarn.journal.views.stories import Search, search
from forewarn.rules.market.actors import Actor
from forewarn.rules.market.values import Instant
from forewarn.rules.vocabulary.claims import ClaimStatus
from forewarn.web.api.commands import decision_document
from forewarn.web.api.paging import next_page
from forewarn.web.site import ClaimsReader, Cursor, Overseer, PageSize, Site, ThisSite

router = APIRouter(prefix="/api", tags=["With a token"])

# A tab is in no reference, so it can join the two halves of a claim's key.
ClaimCursor = Annotated[str | None, Query(pattern=r"^[^\x00-\x1f]+\t[^\x00-\x1f]+$")]


@router.get("/claims", summary="Claims, by participant and reference")
async def list_claims(
    site: ThisSite,
    caller: ClaimsReader,
    status: ClaimStatus | None = None,
    after: ClaimCursor = None,
    limit: PageSize = 100,
) -> dict[str, Any]:
    """A participant gets its own. System Management and the ERA get all."""
    claims = await site.recorder.store.read(
        queries.claims,
        participant=caller.participant,
        status=status,
        after=tuple(after.split("\t")) if after else None,
        limit=limit + 1,
    )
    claims, link = next_page(
        site, "/api/claims", claims, limit, lambda c: {"after": "\t".join(c.key), "status": status}
    )
    return {"claims": [as_json(c, site.renderer.zone(c.decided_at)) for c in claims], "next": link}


@router.get("/attention", summary="Entries with a refusal or a flag, newest first")
async def list_attention(
    site: ThisSite, caller: Overseer, before: Cursor = None, limit: PageSize = 100
) -> dict[str, Any]:
    entries = await site.recorder.store.read(queries.needing_attention, before, limit + 1)
    entries, link = next_page(site, "/api/attention", entries, limit, lambda e: {"before": e.seq})
    return {"entries": [entry_document(site, caller, entry) for entry in entries], "next": link}


@router.get("/journal", summary="Every entry, oldest first")
async def list_entries(
    site: ThisSite,
    caller: Overseer,
    outage: str | None = None,
    facility: str | None = None,
    participant: str | None = None,
    actor: str | None = None,
    start: Instant | None = None,
    end: Instant | None = None,
    after: Cursor = None,
    limit: PageSize = 100,
) -> dict[str, Any]:
    wanted = Search(
        outage=outage, facility=facility, participant=participant, actor=actor, start=start, end=end
    )
    entries = await site.recorder.store.read(search, wanted, after or 0, limit + 1)
    query = vars(wanted) | {"deliveries": None}
    entries, link = next_page(
        site, "/api/journal", entries, limit, lambda e: query | {"after": e.seq}
    )
    return {"entries": [entry_document(site, caller, entry) for entry in entries], "next": link}


def entry_document(site: Site, reader: Actor, entry: Entry) -> dict[str, Any]:
    source = {"actor": vars(entry.actor), "origin": entry.origin, "command": entry.command}
    return decision_document(site, reader, entry) | source
