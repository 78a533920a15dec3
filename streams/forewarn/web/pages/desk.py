"""System Management's pages: what can still be changed, and what is waiting for a person."""

from collections import Counter, defaultdict
from datetime import datetime
from typing import Annotated, Any

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from forewarn.intake import dead_letters
from forewarn.journal.upkeep import deliveries
from forewarn.journal.views import advisories, ledgers, queries
from forewarn.journal.views.writer import is_for_the_queue
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import NEVER, Period
from forewarn.rules.notices.open_ends import prompt_due
from forewarn.rules.vocabulary.advisories import GeneralAdvisory, Notice
from forewarn.rules.vocabulary.housekeeping import Noted
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.web.api.public import versions_of
from forewarn.web.forms.fields import Field
from forewarn.web.forms.form import Form
from forewarn.web.pages.charts import lane
from forewarn.web.pages.frame import done, form, page
from forewarn.web.pages.margin import Beside, beside
from forewarn.web.sessions import Desk, Posted, Visit, only
from forewarn.web.site import Number

router = APIRouter(prefix="/desk", include_in_schema=False)

_QUEUE = 50
# Few, to keep the Desk quick. The margin's own page has the rest.
_RESERVE_WEEKS = 4
_MESSAGE = (Field("command", "The message", "area", required=True, hint="Mend it, and resubmit."),)
_DISMISSAL = (Field("reason", "Why it needs no decision", required=True),)


@router.get("")
def outages(
    visit: Annotated[Visit, only(Role.SYSTEM_MANAGEMENT, Role.NETWORK_OPERATOR)],
) -> Response:
    drafts = _drafts(visit).result or ()
    first_open = visit.site.recorder.profiles.at(visit.now).first_open(visit.now)
    with visit.site.recorder.store.snapshot() as connection:
        standing = advisories.standing(connection, Period(visit.now, NEVER))
        lanes = defaultdict(list)
        for notice in advisories.notices_in(standing):
            acknowledged = queries.is_acknowledged(connection, notice)
            lanes[notice.outage].append((lane(connection, notice, first_open), acknowledged))
        live = queries.live_outages(connection, visit.now)
        # One that has ended or been withdrawn stays while the lock keeps its limits.
        held = sorted(lanes.keys() - {outage.outage for outage in live})
        ended = filter(None, (queries.find(connection, Outage, reference) for reference in held))
        user, profile = visit.user, visit.site.recorder.profiles.at(visit.now)
        own = [
            o for o in (*live, *ended) if user.sees_everything or user.is_operator(o.operator_code)
        ]
        return page(
            visit,
            "desk",
            outages=own,
            ending=[o for o in live if (due := prompt_due(o, profile)) and due <= visit.now],
            lanes=lanes,
            general=[advisory for advisory in standing if isinstance(advisory, GeneralAdvisory)],
            waiting=sum(map(len, (drafts, *_queues(connection, visit.now).values()))),
        )


@router.get("/queue")
def queue(visit: Desk) -> Response:
    drafts = _drafts(visit)
    with visit.site.recorder.store.snapshot() as connection:
        return page(
            visit,
            "queue",
            **_queues(connection, visit.now),
            is_for_the_queue=is_for_the_queue,
            drafts=drafts,
            most=_QUEUE,
        )


@router.post("/queue/{entry}")
def note(visit: Desk, entry: Number, _: Posted) -> Response:
    with visit.site.recorder.noting(visit.user) as (connection, events):
        found = (
            queries.needing_attention(connection, entry + 1, 1, waiting=True)
            if entry < 2**62
            else []
        )
        events += (Noted(entry=entry) for each in found if each.seq == entry)
    return done(visit, f"Entry {entry} is noted.", "/desk/queue")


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


@router.get("/standing")
def standing_data(visit: Desk) -> Response:
    with visit.site.recorder.store.snapshot() as connection:
        fleet, register = queries.facilities(connection), queries.impact_register(connection)
    return page(visit, "standing", fleet=fleet, register=register)


def _drafts(visit: Visit) -> Beside:
    return beside(visit, lambda reserve: reserve.drafts(_RESERVE_WEEKS))


def _queues(connection: Connection, now: datetime) -> dict[str, Any]:
    return {
        "letters": dead_letters.open_dead_letters(connection, 0, _QUEUE),
        "choices": queries.outages_awaiting_choice(connection),
        "requests": ledgers.awaiting_approval(connection, now),
        "claims": queries.claims(connection, status="review", limit=_QUEUE),
        "findings": queries.needing_attention(connection, None, _QUEUE, waiting=True),
        "failures": deliveries.list_deliveries(
            connection, "failed", None, _QUEUE, only_retriable=True
        ),
    }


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
