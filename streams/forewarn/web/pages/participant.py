"""A participant's own facilities, notices and claims."""

from collections.abc import Iterator
from datetime import timedelta
from itertools import count, islice
from typing import Annotated, NamedTuple
from uuid import uuid4

from fastapi import APIRouter, HTTPException, Response

from forewarn.journal.views import advisories, queries
from forewarn.journal.views.archive import ViewArchive
from forewarn.journal.views.stories import claim_name, story_of
from forewarn.rules.claims.claimable import room_under
from forewarn.rules.claims.time_limits import first_day_in_time
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import NEVER, Period, between, extent
from forewarn.rules.state.context import Context
from forewarn.rules.state.market_state import MarketState
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.claims import Claim, Portion
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from forewarn.web.api.audit import claim_receipt
from forewarn.web.pages.charts import Axis, facility_rows
from forewarn.web.pages.frame import page
from forewarn.web.sessions import Visit, only
from forewarn.web.site import Cursor

router = APIRouter(include_in_schema=False)


class OwnNotice(NamedTuple):
    notice: Notice
    acknowledged: bool
    #: What is left to claim, each part with a reference that is free.
    claimable: list[tuple[str, Portion]]


@router.get("/mine")
def mine(visit: Annotated[Visit, only(Role.PARTICIPANT)]) -> Response:
    recorder, now, participant = visit.site.recorder, visit.now, visit.user.participant
    profile = recorder.profiles.at(now)
    start = profile.time.floor(now - timedelta(hours=2))
    since = now - timedelta(days=profile.claim_deadline_days + 1)
    with recorder.store.snapshot() as connection:
        fleet = [
            unit
            for unit in queries.facilities(connection)
            if participant in unit.owners(Period(since, NEVER))
        ]
        codes = tuple(unit.facility for unit in fleet)
        wants = AdvisoryFilter(facility=codes, type=("notice",), start=since)
        versions = (
            [advisory for _, advisory in advisories.whole_threads(connection, wants)]
            if codes
            else []
        )
        latest = list(
            {notice.number: notice for notice in advisories.notices_in(versions)}.values()
        )
        context = Context(MarketState(ViewArchive(connection)), visit.user, now, profile)
        claims = queries.claims(connection, participant=participant)
        own = [
            _own(context, notice, claims, queries.is_acknowledged(connection, notice, participant))
            for notice in latest
            if _concerns(context, notice)
        ]
        ahead = [
            n
            for n in advisories.notices_in(advisories.standing(connection, Period(start, NEVER)))
            if n.facility in codes and _concerns(context, n)
        ]
        rows = facility_rows(connection, ahead, profile, now)
    return page(
        visit,
        "mine",
        fleet=fleet,
        rows=rows,
        axis=Axis(Period(start, profile.time.ceil(now + timedelta(days=1))), profile.time_zone),
        notices=sorted(
            own, key=lambda each: (each.acknowledged, -each.notice.issued_at.timestamp())
        ),
        claims=sorted(claims, key=lambda claim: claim.decided_at, reverse=True),
        new_id=lambda: f"web-{uuid4()}",
    )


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
    references = [claim, *islice(_free_references(claim, taken), len(versions[-1].offer))]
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


def _concerns(context: Context, notice: Notice) -> bool:
    owners = context.registered(notice.facility).owners(Period(notice.start, notice.end or NEVER))
    return context.actor.participant in (*notice.owners, *owners)


def _own(context: Context, notice: Notice, claims: list[Claim], acknowledged: bool) -> OwnNotice:
    room = room_under(context, context.facility(notice.facility, notice.start), notice)
    in_time = between(room.limits, context.time.start_of(first_day_in_time(context)))
    owners = context.registered(notice.facility).owners(extent(in_time)) if in_time else {}
    days = owners.get(context.actor.participant or "", [])
    left = [part for span in days for part in room.over(span) if part.mw]
    references = _free_references(f"DA{notice.number}", claims)
    return OwnNotice(notice, acknowledged, list(zip(references, left, strict=False)))


def _free_references(stem: str, claims: list[Claim]) -> Iterator[str]:
    taken = {claim.claim for claim in claims}
    return (name for n in count(1) if (name := f"{stem[:190]}-{n}") not in taken)
