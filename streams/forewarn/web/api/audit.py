"""The audit log over HTTP: checkpoints and proofs for anybody, the log itself for its readers."""

from collections.abc import Callable, Iterable
from typing import Annotated, Literal

from fastapi import APIRouter, HTTPException, Query, Response
from fastapi.responses import JSONResponse, PlainTextResponse, StreamingResponse
from sqlalchemy import Connection

from forewarn.audit import keys, log, proofs
from forewarn.audit.export import export
from forewarn.audit.leaves import Document
from forewarn.audit.report import compliance_report, read_period
from forewarn.journal.entries import Entry
from forewarn.journal.views import advisories, queries
from forewarn.journal.views.stories import claim_name, story_of
from forewarn.rules.market.actors import Actor
from forewarn.rules.market.periods import Period
from forewarn.rules.vocabulary.advisories import Advisory
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event
from forewarn.web.site import (
    ClaimsReader,
    Cursor,
    Number,
    Overseer,
    Site,
    ThisSite,
    attachment,
)

router = APIRouter(prefix="/api", tags=["Audit"])

_NOT_YET = "That is not covered by a checkpoint yet. Try again in a few seconds."


@router.get(
    "/audit/checkpoint", summary="The latest signed checkpoint", response_class=PlainTextResponse
)
def checkpoint(site: ThisSite) -> str:
    with site.recorder.store.reading() as connection:
        if note := log.latest_checkpoint(connection):
            return note
    raise HTTPException(503, _NOT_YET, {"Retry-After": "2"})


@router.get("/audit/keys", summary="The public keys, by the entry from which each signs")
def public_keys(site: ThisSite) -> dict[int, str]:
    with site.recorder.store.reading() as connection:
        return keys.public_keys(connection)


@router.get("/audit/consistency", summary="Proof that the log has only grown")
def consistency(site: ThisSite, since: Annotated[int, Query(ge=0, lt=2**63)]) -> Response:
    """`since` is the size of a checkpoint that you have kept."""
    return _proof(site, lambda connection: proofs.consistency(connection, since), "consistency")


@router.get("/advisories/{number}/receipt", summary="Proof that an advisory is in the log")
def advisory_receipt(site: ThisSite, number: Number, version: Cursor = None) -> Response:
    with site.recorder.store.reading() as connection:
        issued = advisories.version_of_entry(connection, number)
        wanted = [seq for seq, each in issued.items() if version in (None, each)]
        entries = queries.entries_after(connection, max(wanted) - 1, 1) if wanted else []
    return _receipt(site, entries, lambda e: isinstance(e, Advisory) and e.number == number)


@router.get("/claims/receipt", summary="Proof that a claim's outcome is in the log")
def receipt_for_claim(
    site: ThisSite, caller: ClaimsReader, participant: str, claim: str, version: Cursor = None
) -> Response:
    return claim_receipt(site, caller, participant, claim, version)


@router.get("/audit/export", summary="The log as JSON Lines, up to the latest checkpoint")
def download(site: ThisSite, caller: Overseer) -> Response:
    return export_response(site)


@router.get("/audit/report", summary="The compliance figures for a period")
def report(
    site: ThisSite, caller: Overseer, start: str, end: str, format: Literal["json", "csv"] = "json"
) -> Response:
    """`start` and `end` are times with an offset, or the first and the last Trading Day."""
    return report_response(site, read_period(start, end, site.recorder.profile().time), format)


def claim_receipt(
    site: Site, reader: Actor, participant: str, claim: str, version: int | None
) -> Response:
    entries = []
    if reader.participant in (None, participant):
        with site.recorder.store.reading() as connection:
            entries = story_of(connection, "claim", claim_name(participant, claim))

    def is_wanted(event: Event) -> bool:
        return (
            isinstance(event, Claim)
            and event.key == (participant, claim)
            and version in (None, event.version)
        )

    return _receipt(site, reversed(entries), is_wanted)


def export_response(site: Site) -> Response:
    lines = export(site.recorder.store, checkpoint(site))
    return StreamingResponse(
        lines, headers=attachment("audit.jsonl"), media_type="application/jsonl"
    )


def report_response(site: Site, period: Period, format: str) -> Response:
    with site.recorder.store.snapshot() as connection:
        result = compliance_report(connection, period)
    if format == "csv":
        return Response(
            result.as_csv(), headers=attachment("compliance.csv"), media_type="text/csv"
        )
    return JSONResponse(result.as_json(), headers=attachment("compliance.json"))


def _receipt(site: Site, entries: Iterable[Entry], is_wanted: Callable[[Event], bool]) -> Response:
    places = (
        (entry.seq, n)
        for entry in entries
        for n, event in enumerate(entry.events)
        if is_wanted(event)
    )
    if not (place := next(places, None)):
        raise HTTPException(404, "There is nothing of that name to give a receipt for.")
    return _proof(site, lambda connection: proofs.receipt(connection, *place), "receipt")


def _proof(site: Site, make: Callable[[Connection], Document], name: str) -> Response:
    try:
        with site.recorder.store.snapshot() as connection:
            return JSONResponse(make(connection), headers=attachment(f"{name}.json"))
    except proofs.NotYetSealed:
        raise HTTPException(503, _NOT_YET, {"Retry-After": "2"}) from None
