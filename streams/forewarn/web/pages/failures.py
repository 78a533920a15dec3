"""System Management's pages for what did not get through: dead letters and deliveries."""

from collections import Counter

from fastapi import APIRouter, Response

from forewarn.intake import dead_letters
from forewarn.journal.upkeep import deliveries
from forewarn.journal.views import advisories, queries
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.web.api.public import versions_of
from forewarn.web.forms.fields import Field
from forewarn.web.forms.form import Form
from forewarn.web.pages.frame import done, form, page
from forewarn.web.sessions import Desk, Posted, Visit
from forewarn.web.site import Number

router = APIRouter(prefix="/desk", include_in_schema=False)

_MESSAGE = (Field("command", "The message", "area", required=True, hint="Mend it, and resubmit."),)
_DISMISSAL = (Field("reason", "Why it needs no decision", required=True),)


@router.get("/dead-letters/{entry}")
def dead_letter(visit: Desk, entry: Number) -> Response:
    return _dead_letter_page(visit, entry)


@router.post("/dead-letters/{entry}/resubmit")
def resubmit(visit: Desk, entry: Number, typed: Posted) -> Response:
    mended = form(visit, _MESSAGE, typed)
    values = mended.values()
    if not mended.errors:
        decided = dead_letters.resubmit(
            visit.site.intake, visit.user, entry, values["command"].encode()
        ).entry
        refusal = decided.refusal
        if not refusal or decided.is_dead_letter:
            why = f" {refusal.reason}" if refusal else ""
            return done(visit, f"Entry {decided.seq}: {decided.outcome}.{why}", "/desk/queue")
        mended.errors["command"] = refusal.reason
    return _dead_letter_page(visit, entry, mended=mended)


@router.post("/dead-letters/{entry}/dismiss")
def dismiss(visit: Desk, entry: Number, typed: Posted) -> Response:
    dismissal = form(visit, _DISMISSAL, typed)
    with dismissal.catching():
        dead_letters.dismiss(visit.site.recorder, visit.user, entry, typed.get("reason", ""))
        return done(visit, f"Entry {entry} is dismissed.", "/desk/queue")
    return _dead_letter_page(visit, entry, dismissal=dismissal)


@router.get("/deliveries/{number}")
def delivery_status(visit: Desk, number: Number) -> Response:
    latest = versions_of(visit.site, number)[0]
    with visit.site.recorder.store.snapshot() as connection:
        versions = advisories.version_of_entry(connection, number)
        rows = deliveries.list_deliveries(connection, None, advisory=number)
        owners = queries.acknowledgements(connection, latest) if isinstance(latest, Notice) else []
        seen = max(owners, key=lambda each: each.version, default=None)
    counts: dict[int, Counter[str]] = {
        v: Counter() for v in sorted(versions.values(), reverse=True)
    }
    for row in rows:
        row["version"] = versions[row["entry"]]
        counts[row["version"]][row["status"]] += 1
    rows.sort(key=lambda row: (row["status"] == "delivered", -row["version"]))
    return page(visit, "deliveries", latest=latest, counts=counts, rows=rows, seen=seen)


@router.post("/deliveries")
def retry(visit: Desk, _: Posted) -> Response:
    count = deliveries.retry_failed(visit.site.recorder, visit.user)
    return done(visit, f"Deliveries to be tried again: {count}.", "/desk/queue")


def _dead_letter_page(
    visit: Visit, entry: int, mended: Form | None = None, dismissal: Form | None = None
) -> Response:
    with visit.site.recorder.store.reading() as connection:
        letter = dead_letters.find_dead_letter(connection, entry)
    zone = visit.site.renderer.zone(visit.now)
    return page(
        visit,
        "dead-letter",
        letter=letter,
        mended=mended or Form.filled(_MESSAGE, zone, {"command": letter.command}),
        dismissal=dismissal or form(visit, _DISMISSAL),
    )
