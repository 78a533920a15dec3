"""The ERA's pages. System Management can read them too."""

import json
from collections import Counter
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Annotated, Any, Literal

from fastapi import APIRouter, HTTPException, Response
from sqlalchemy import Connection

from forewarn.audit import keys, log
from forewarn.audit.notes import Checkpoint
from forewarn.audit.report import compliance_report
from forewarn.journal.entries import Entry
from forewarn.journal.upkeep.deliveries import deliveries_of
from forewarn.journal.views import queries
from forewarn.journal.views.stories import Search, search_back, story_of
from forewarn.rendering.renderer import url
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import Period
from forewarn.rules.vocabulary.advisories import Acknowledgement, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.web.api.audit import export_response, report_response
from forewarn.web.forms.fields import Field
from forewarn.web.forms.filters import WINDOW, filter_fields
from forewarn.web.forms.form import Form
from forewarn.web.pages.frame import page, query_form
from forewarn.web.sessions import Visit, only
from forewarn.web.site import Cursor, Number

router = APIRouter(prefix="/audit", include_in_schema=False)

Reader = Annotated[Visit, only(Role.ERA, Role.SYSTEM_MANAGEMENT)]

_PAGE = 50
_SEARCH = (
    Field("outage", "Outage"),
    Field("facility", "Facility code"),
    Field("participant", "Participant"),
    Field("actor", "Actor", hint="A user's or a token's name."),
    *WINDOW,
    Field("with", "Also", "several", choices={"deliveries": "Delivery outcomes"}),
)


@router.get("")
def search(visit: Reader, before: Cursor = None) -> Response:
    form = query_form(visit, _SEARCH)
    values = form.values()
    named = {name: value for name, value in values.items() if name != "with"}
    with visit.site.recorder.store.snapshot() as connection:
        found = search_back(
            connection, Search(**named, deliveries="with" in values), before, _PAGE + 1
        )
        note, public = (
            log.latest_checkpoint(connection),
            list(keys.public_keys(connection).values()),
        )
    return page(
        visit,
        "audit",
        form=form,
        entries=found[:_PAGE],
        older=url(f"{visit.site.renderer.root}/audit", **values, before=found[_PAGE - 1].seq)
        if len(found) > _PAGE
        else None,
        checkpoint=Checkpoint.parse(note) if note else None,
        key=public[-1] if public else None,
    )


@router.get("/entries/{number}")
def entry(visit: Reader, number: Number) -> Response:
    with visit.site.recorder.store.snapshot() as connection:
        found = queries.entries_after(connection, number - 1, 1)
        if not found:
            raise HTTPException(404, f"There is no entry {number}.")
        [whole] = log.documents(connection, number - 1, number)
        sent = _delivery_counts(connection, found)
    stored = json.dumps(whole, indent=2, ensure_ascii=False)
    return page(
        visit, "audit-entries", title=f"Entry {number}", entries=found, sent=sent, stored=stored
    )


@router.get("/outages/{reference:path}")
def story(visit: Reader, reference: str) -> Response:
    with visit.site.recorder.store.snapshot() as connection:
        found = story_of(connection, "outage", reference)
        found = found or story_of(
            connection, "outage", queries.as_spelt(connection, Outage, reference)
        )
        if not found:
            raise HTTPException(404, "No entry is about an outage with that reference.")
        sent = _delivery_counts(connection, found)
    return page(
        visit, "audit-entries", title=f"The story of outage {reference}", entries=found, sent=sent
    )


@router.get("/told")
def told(visit: Reader) -> Response:
    owners = Field(
        "participant", "Participant", "choice", choices=filter_fields(visit.site)[1].choices
    )
    form = query_form(visit, (owners, Field("known_at", "At", "time", hint="Leave empty for now.")))
    values = form.values()
    participant, at = values.get("participant"), values.get("known_at", visit.now)
    with visit.site.recorder.store.snapshot() as connection:
        rows = _told(connection, participant, at) if participant else []
    return page(
        visit,
        "told",
        known_at=values.get("known_at"),
        form=form,
        participant=participant,
        rows=rows,
    )


@router.get("/report")
def report(visit: Reader, format: Literal["csv", "json"] | None = None) -> Response:
    form, period = _period(visit)
    if format and not form.errors:
        return report_response(visit.site, period, format)
    with visit.site.recorder.store.snapshot() as connection:
        result = None if form.errors else compliance_report(connection, period)
    return page(
        visit, "report", form=form, report=result, query={"start": period.start, "end": period.end}
    )


@router.get("/report/entries")
def behind_a_figure(visit: Reader, figure: str, skip: Cursor = None) -> Response:
    (_, period), first = _period(visit), skip or 0
    with visit.site.recorder.store.snapshot() as connection:
        found = [
            each for each in compliance_report(connection, period).figures if each.id == figure
        ]
        if not found:
            raise HTTPException(404, "The report has no such figure for that period.")
        numbers = found[0].entries
        entries = [
            queries.entries_after(connection, n - 1, 1)[0] for n in numbers[first : first + _PAGE]
        ]
        sent = _delivery_counts(connection, entries)
    more = url(
        f"{visit.site.renderer.root}/audit/report/entries",
        figure=figure,
        start=period.start,
        end=period.end,
        skip=first + _PAGE,
    )
    return page(
        visit,
        "audit-entries",
        title=found[0].name,
        entries=entries,
        sent=sent,
        more=more if len(numbers) > first + _PAGE else None,
    )


@router.get("/export")
def download(visit: Reader) -> Response:
    return export_response(visit.site)


def _period(visit: Visit) -> tuple[Form, Period]:
    """By default, the last 30 days."""
    form = query_form(visit, WINDOW)
    values = form.values()
    end = values.get("end") or visit.now.replace(second=0, microsecond=0) + timedelta(minutes=1)
    period = Period(values.get("start") or end - timedelta(days=30), end)
    if period.end <= period.start:
        form.errors["end"] = "must be after the start"
    return form, period


def _delivery_counts(
    connection: Connection, entries: Sequence[Entry]
) -> dict[tuple[int, int], str]:
    found = deliveries_of(connection, (entry.seq for entry in entries))
    counts = {place: Counter(row.status for row in rows) for place, rows in found.items()}
    return {
        place: ", ".join(f"{n} {status}" for status, n in sorted(own.items()))
        for place, own in counts.items()
    }


def _told(connection: Connection, participant: str, at: datetime) -> list[dict[str, Any]]:
    """For each constraint and claim, what was published by then, and what had reached a contact."""
    story = story_of(connection, "participant", participant, at)
    deliveries = deliveries_of(connection, (entry.seq for entry in story))
    rows: dict[object, dict[str, Any]] = {}
    for entry in story:
        for item, event in enumerate(entry.events):
            is_own = getattr(event, "participant", None) == participant
            if (
                is_own
                and isinstance(event, Acknowledgement)
                and (row := rows.get(("notice", event.key[:2])))
            ):
                row["acknowledged"] = event
            if isinstance(event, Notice | Claim) and (
                is_own or participant in getattr(event, "owners", ())
            ):
                row = rows.setdefault(
                    (event.type, event.key), dict.fromkeys(("reached", "acknowledged"))
                )
                row |= {"entry": entry.seq, "latest": event}
                own = (d for d in deliveries.get((entry.seq, item), ()) if d.to_contact)
                if times := [
                    d.delivered_at for d in own if d.delivered_at and d.delivered_at <= at
                ]:
                    row["reached"] = (event, min(times))
    return sorted(rows.values(), key=lambda row: -row["entry"])
