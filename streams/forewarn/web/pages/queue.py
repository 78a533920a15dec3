"""The Queue: what waits for System Management, and closing what needs no more than a look."""

import re
from collections import Counter
from dataclasses import replace
from datetime import timedelta

from fastapi import APIRouter, Response
from sqlalchemy import Connection, select

from forewarn.journal.storage import schema
from forewarn.journal.views.advisories import latest
from forewarn.journal.views.unacknowledged import unacknowledged
from forewarn.proposals.waiting import dismiss
from forewarn.rules.market.periods import Period
from forewarn.rules.vocabulary.housekeeping import DeadLetterClosed, Noted
from forewarn.web.pages.frame import done, page, pager
from forewarn.web.pages.margin import beside
from forewarn.web.pages.paging import Page
from forewarn.web.pages.panel import panel_for
from forewarn.web.sessions import Desk, Posted, Visit
from forewarn.web.site import Number, Words
from forewarn.web.waiting import waiting

router = APIRouter(prefix="/desk/queue", include_in_schema=False)

# Few, to keep the Queue quick. The margin's own page has the rest.
_RESERVE_WEEKS = 4


@router.get("")
def queue(visit: Desk, kind: Words = "") -> Response:
    drafts, panel = beside(visit, lambda reserve: reserve.drafts(_RESERVE_WEEKS)), panel_for(visit)
    profile = visit.site.recorder.profiles.at(visit.now)
    with visit.site.recorder.store.snapshot() as connection:
        items = waiting(connection, visit.now, profile, drafts.result or ())
        unseen = unseen_near_the_lock(visit, connection)
    counts: Counter[str] = Counter()
    for item in items:
        counts[item.kind] += len(item.lines)
    return page(
        visit,
        "queue",
        panel=panel,
        items=[item for item in items if kind in ("", item.kind)],
        counts=counts,
        kind=kind,
        unseen=unseen,
        drafts=drafts,
    )


@router.post("")
def close(visit: Desk, typed: Posted) -> Response:
    ticked = " ".join(typed.getlist("entries")).split()
    numbers = {int(each) for each in ticked if re.fullmatch(r"[0-9]{1,18}", each)}
    keys = {each[1:] for each in ticked if each.startswith("#")}
    return _close(visit, numbers, keys, typed.get("reason", "").strip())


@router.post("/{entry}")
def note(visit: Desk, entry: Number, _: Posted) -> Response:
    return _close(visit, {entry}, set(), "")


def unseen_near_the_lock(visit: Visit, connection: Connection) -> Page:
    """The unacknowledged notices that lock within the warning time, or have only just begun."""
    now, profile = visit.now, visit.site.recorder.profiles.at(visit.now)
    warning = timedelta(minutes=profile.approval_warning_minutes)
    near = Period(now - warning, now + profile.lock_lead() + warning)
    part = pager(visit).of(unacknowledged(connection, near, profile.first_open(now)), "unseen", 5)
    whole = {each.number: each for each in latest(connection, (x.number for x in part.items))}
    return replace(part, items=[(whole[number], start) for number, start in part.items])


def _close(visit: Visit, chosen: set[int], proposals: set[str], reason: str) -> Response:
    attention = schema.attention.c
    with visit.site.recorder.noting(visit.user) as (connection, events):
        letters = chosen.intersection(connection.scalars(select(schema.dead_letters.c.seq)))
        findings = chosen.intersection(
            connection.scalars(select(attention.seq).where(attention.waiting))
        )
        if (letters or proposals) and not (reason and reason.isprintable()):
            problem = (
                "Nothing was closed. A dead letter or a proposal is let go only with a reason."
            )
            return done(visit, problem, "/desk/queue", warn=True)
        events += dismiss(connection, proposals, reason, visit.site.renderer.zone(visit.now))
        events += (Noted(entry=seq) for seq in sorted(findings))
        events += (
            DeadLetterClosed(entry=seq, resubmitted_as=None, reason=reason)
            for seq in sorted(letters)
        )
    return done(visit, f"Closed: {len(events)}.", "/desk/queue", warn=not events)
