"""The network model, which only System Management and the ERA see, and what it proposes."""

import logging
from collections.abc import Sequence
from dataclasses import asdict
from hashlib import sha256
from time import monotonic
from typing import Annotated, Any, NamedTuple

from fastapi import APIRouter, Response
from fastapi.concurrency import run_in_threadpool
from sqlalchemy import Connection

from forewarn.errors import UnusableInput
from forewarn.network.foresight import UPPER_BOUND
from forewarn.proposals.comparison import Comparison
from forewarn.proposals.model import import_model, remove_model
from forewarn.proposals.proposal import Proposal, accepting
from forewarn.proposals.waiting import open_proposals
from forewarn.rendering.figures import plain
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import NEVER, Limit
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.web import uploads
from forewarn.web.pages.frame import done, page
from forewarn.web.sessions import Desk, Posted, Visit, only
from forewarn.web.site import Overseer, ThisSite

log = logging.getLogger(__name__)
router = APIRouter()

#: A person who is about to send a notice waits no longer for the model.
_PREVIEW_SECONDS = 1.5
_FILES = ("case", "equipment", "generators")


class Checked(NamedTuple):
    proposals: list[Proposal]
    #: Why that is not all.
    caveat: str = ""


def checked(visit: Visit, events: Sequence[Event]) -> Checked | None:
    """A previewed outage against the model, with all that overlap it."""
    outage = events[0] if events else None
    if not (isinstance(outage, Outage) and outage.equipment and visit.user.sees_everything):
        return None
    profile = visit.site.recorder.profiles.at(visit.now)
    try:
        with visit.site.recorder.store.snapshot() as connection:
            if not (solver := visit.site.solvers.current(connection)):
                return None
            comparison = Comparison(connection, solver, visit.now, profile, events)
        found = comparison.proposals(monotonic() + _PREVIEW_SECONDS)
    except Exception:
        log.exception("Could not compare an outage with the network model")
        return Checked([], "The network model could not be consulted. The log says why.")
    slow = "The network model is still solving. What it finds will be in the Queue."
    return Checked(found, "" if comparison.is_whole else slow)


@router.get("/network", include_in_schema=False)
def network(visit: Annotated[Visit, only(Role.SYSTEM_MANAGEMENT, Role.ERA)]) -> Response:
    return _page(visit)


@router.post("/desk/network", include_in_schema=False)
async def upload(visit: Desk) -> Response:
    _, files = await uploads.receive(visit)
    try:
        if missing := [name for name in _FILES if name not in files]:
            raise UnusableInput(f"Choose all three files. This lacks: {', '.join(missing)}")
        sources = (files[name][0] for name in _FILES)
        model = await run_in_threadpool(import_model, visit.site.recorder, visit.user, *sources)
    except UnusableInput as error:
        response = await run_in_threadpool(_page, visit, str(error))
        response.status_code = 422
        return response
    return done(visit, f"{model.name} is in use. What it finds will be in the Queue.", "/network")


@router.post("/desk/network/remove", include_in_schema=False)
def remove(visit: Desk, _: Posted) -> Response:
    remove_model(visit.site.recorder, visit.user)
    return done(visit, "No network model is in use.", "/network")


@router.get("/api/proposals", tags=["With a token"], summary="What the network model proposes")
async def list_proposals(site: ThisSite, _: Overseer) -> dict[str, Any]:
    """A `limit` or a `lift` has the `command` that accepts it, which needs only an `id`."""
    zone = site.recorder.profile().time_zone

    def read(connection: Connection) -> list[dict[str, Any]]:
        return [
            vars(each)
            | {"told": each.told(zone), "periods": list(map(_step, each.periods))}
            | ({"command": accepting(connection, each, place)} if each.facilities else {})
            for place, each in enumerate(open_proposals(connection))
        ]

    return {"proposals": plain(await site.recorder.store.read(read), zone), "note": UPPER_BOUND}


def _step(step: Limit) -> dict[str, Any]:
    return asdict(step) | ({"end": None} if step.end == NEVER else {})


def _page(visit: Visit, error: str | None = None) -> Response:
    with visit.site.recorder.store.snapshot() as connection:
        solver, found = visit.site.solvers.current(connection), open_proposals(connection)
    case_hash = solver and sha256(solver.model.case).hexdigest()
    model = solver and solver.model
    return page(visit, "network", model=model, case_hash=case_hash, proposals=found, error=error)
