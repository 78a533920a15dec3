"""Acknowledging many notices at once: signed in, or by the link in a mail."""

import re
import uuid
from typing import Annotated

from fastapi import APIRouter, HTTPException, Response
from sqlalchemy import Connection

from forewarn.intake.intake import Submission
from forewarn.journal.outbox import owed
from forewarn.journal.outbox.recipients import find_subscriber
from forewarn.journal.views import advisories, queries
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.web.pages.frame import done, page
from forewarn.web.pages.previews import as_message
from forewarn.web.sessions import Anybody, Posted, Typed, Visit, only

router = APIRouter(include_in_schema=False)


@router.post("/mine/acknowledge")
def acknowledge_own(visit: Annotated[Visit, only(Role.PARTICIPANT)], typed: Posted) -> Response:
    versions = _versions(typed)
    with visit.site.recorder.store.reading() as connection:
        notices = advisories.notices_in(advisories.latest(connection, versions))
    return _acknowledge(visit, [(visit.user, notice) for notice in notices], versions, "/mine")


@router.get("/acknowledge/{token}")
def link_page(visit: Anybody, token: str) -> Response:
    """A link scanner opens the link, so it takes a press of the button on this page."""
    with visit.site.recorder.store.snapshot() as connection:
        own = _of_link(visit, connection, token)
        unseen = [n for by, n in own if not queries.acknowledged(connection, [n], by.participant)]
    return page(visit, "acknowledge", notices=[notice for _, notice in own], unseen=unseen)


@router.post("/acknowledge/{token}")
def acknowledge_by_link(visit: Anybody, token: str, typed: Posted) -> Response:
    with visit.site.recorder.store.snapshot() as connection:
        own = _of_link(visit, connection, token)
    return _acknowledge(visit, own, _versions(typed), f"/acknowledge/{token}")


def _versions(typed: Typed) -> dict[int, int]:
    """The version of each that the page showed, by its number. A later one has not been seen."""
    pairs = re.findall(r"([0-9]{1,15})v([0-9]{1,15})", " ".join(typed.getlist("notices")))
    return {int(number): int(version) for number, version in pairs}


def _acknowledge(
    visit: Visit, own: list[tuple[Actor, Notice]], versions: dict[int, int], back: str
) -> Response:
    def submission(by: Actor, notice: Notice) -> Submission:
        command = {"id": f"web-{uuid.uuid4()}", "type": "acknowledgement", "outage": notice.outage}
        named = {"facility": notice.facility, "version": versions[notice.number]}
        return Submission(as_message(command | named), by, "web", received=visit.now)

    chosen = [submission(by, notice) for by, notice in own if notice.number in versions]
    entries = [each.entry for each in visit.site.intake.decide(chosen)] if chosen else []
    refusals = [entry.refusal.reason for entry in entries if entry.refusal]
    message = f"Acknowledged: {len(entries) - len(refusals)}."
    if refusals:
        message += f" Refused: {len(refusals)}. {refusals[0]}"
    return done(visit, message, back, warn=bool(refusals or not entries))


def _of_link(visit: Visit, connection: Connection, token: str) -> list[tuple[Actor, Notice]]:
    """The notices in that mail as they stand now, each with whom its recipient acts for."""
    numbers = visit.site.renderer.signed_numbers("acknowledge", token)
    subscriber = find_subscriber(connection, numbers[0]) if numbers else None
    if not subscriber:
        raise HTTPException(404, "This link is incomplete, or its address has been removed.")
    sent = owed.sent_with(connection, *numbers)
    entries = queries.entries_numbered(connection, {delivery.seq for delivery in sent})
    keys = dict.fromkeys(owed.notice_key(delivery, entries[delivery.seq]) for delivery in sent)
    notices = (queries.find(connection, Notice, *key) for key in keys if key)
    role, _, own = (subscriber.party or "").partition(":")

    def acting_for(notice: Notice) -> str | None:
        if role == Role.PARTICIPANT and own in notice.owners:
            return own
        # A contact of no party speaks for the owner. Another party's never does.
        return None if subscriber.party else notice.participant

    return [
        (Actor(f"subscriber:{subscriber.id}", Role.PARTICIPANT, owner), notice)
        for notice in notices
        if notice and (owner := acting_for(notice))
    ]
