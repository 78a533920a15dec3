"""A participant's own facilities, notices and claims."""

from collections import Counter
from datetime import timedelta
from itertools import islice
from typing import Annotated

from fastapi import APIRouter, HTTPException, Response

from forewarn.journal.views import queries
from forewarn.journal.views.briefs import Standing
from forewarn.journal.views.stories import claim_name, story_of
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import Period
from forewarn.rules.vocabulary.base import folded
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event, may_see
from forewarn.rules.vocabulary.findings import Flag, Refused
from forewarn.web.api.audit import claim_receipt
from forewarn.web.pages.charts import Axis
from forewarn.web.pages.frame import done, page
from forewarn.web.pages.previews import NotSent, seen_as, send_as_seen
from forewarn.web.pages.timeline import Timeline
from forewarn.web.sessions import Posted, Visit, only
from forewarn.web.site import Cursor
from forewarn.web.trading_desk import TradingDesk, free_references

router = APIRouter(include_in_schema=False)


Participant = Annotated[Visit, only(Role.PARTICIPANT)]


@router.get("/mine")
def mine(visit: Participant, advisory: Cursor = None) -> Response:
    now, profile = visit.now, visit.site.recorder.profiles.at(visit.now)
    start = profile.time.floor(now - timedelta(hours=2))
    window = Period(start, profile.time.ceil(now + timedelta(days=1)))
    with visit.site.recorder.store.snapshot() as connection:
        book = TradingDesk(connection, visit.user, now, profile)
        timeline = Timeline(visit, connection, Standing(connection, start, None), window)
        # A seller sees its own notices, and the line only of what it still owns.
        owned = [unit for unit in book.fleet if visit.user.participant in unit.owners(window)]
        rows, shared = timeline.rows(owned), timeline.shared_rows(owned)
        notices = book.notices()
    return page(
        visit,
        "mine",
        fleet=book.fleet,
        rows=rows,
        shared=shared,
        axis=Axis(window, profile.time_zone),
        notices=[own for own in notices if advisory in (None, own.notice.number)],
        is_narrowed=advisory is not None,
        unseen=[own.notice for own in notices if not own.acknowledged],
        claimable=sum(len(own.claimable) for own in notices),
        claims=sorted(book.claims, key=lambda c: (bool(c.offer), c.decided_at), reverse=True),
    )


@router.get("/mine/claims")
def preview_claims(visit: Participant) -> Response:
    return _claims_page(visit)


@router.post("/mine/claims")
def claim_all(visit: Participant, typed: Posted) -> Response:
    messages, _ = _all_claims(visit)
    if not messages:
        return done(visit, "Nothing is left to claim.", "/mine")
    try:
        events = send_as_seen(visit, messages, typed.get("seen", ""))
    except NotSent:
        return _claims_page(visit, has_moved=True)
    outcomes = Counter(event.status_in_words for event in events if isinstance(event, Claim))
    said = ", ".join(f"{number} {status}" for status, number in outcomes.items())
    return done(visit, f"Claims: {said}.", "/mine", warn=set(outcomes) != {"approved"})


def _claims_page(visit: Visit, *, has_moved: bool = False) -> Response:
    _, events = _all_claims(visit)
    visible = [event for event in events if may_see(visit.user, event)]
    return page(
        visit,
        "claim-all",
        claims=[event for event in visible if isinstance(event, Claim)],
        remarks=[event.reason for event in visible if isinstance(event, Flag | Refused)],
        seen=seen_as(visit, events),
        has_moved=has_moved,
    )


def _all_claims(visit: Visit) -> tuple[list[bytes], list[Event]]:
    recorder = visit.site.recorder
    with recorder.store.snapshot() as connection:
        book = TradingDesk(connection, visit.user, visit.now, recorder.profiles.at(visit.now))
        return book.claim_all(recorder.limits)


@router.get("/claim")
def claim(
    visit: Annotated[Visit, only(Role.PARTICIPANT, Role.SYSTEM_MANAGEMENT, Role.ERA)],
    participant: str,
    claim: str,
) -> Response:
    versions, taken = [], []
    if visit.user.participant in (None, participant):
        with visit.site.recorder.store.snapshot() as connection:
            story = story_of(connection, "claim", claim_name(participant, claim))
            events = (event for entry in story for event in entry.events)
            versions = [e for e in events if isinstance(e, Claim) and e.key == (participant, claim)]
            taken = queries.claims(connection, participant=participant) if versions else []
    if not versions:
        raise HTTPException(404, "There is no such claim of yours.")
    # The first part of an offer revises the claim, and each further one needs a reference.
    references = [
        claim,
        *islice(
            free_references(claim, {folded(each.claim) for each in taken}), len(versions[-1].offer)
        ),
    ]
    offer = list(zip(references, versions[-1].offer, strict=False))
    return page(visit, "claim", versions=versions[::-1], offer=offer)


@router.get("/claim/receipt")
def receipt(
    visit: Annotated[Visit, only(Role.PARTICIPANT, Role.SYSTEM_MANAGEMENT, Role.ERA)],
    participant: str,
    claim: str,
    version: Cursor = None,
) -> Response:
    return claim_receipt(visit.site, visit.user, participant, claim, version)
