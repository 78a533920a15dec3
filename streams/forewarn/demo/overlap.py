"""Two outages that are harmless alone. The network model proposes a limit, which is accepted."""

import asyncio
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import Connection

from forewarn.demo.story import CONTROL_ROOM, Scene, period_from
from forewarn.files import Source
from forewarn.intake.intake import Submission
from forewarn.journal.recorder import Recorder
from forewarn.network import example
from forewarn.proposals.model import import_model
from forewarn.proposals.proposal import accepting
from forewarn.proposals.waiting import open_proposals
from forewarn.rules.market.market_time import MarketTime
from forewarn.web.pages.previews import as_message

SUMMARY = """\
  N-2208 and N-2209 are harmless alone, but the network model found that together they bottle up
  HARBOUR_G2. The control room accepted its proposal, which is now the notice for FORESEEN-1."""

_SECONDS = 120


def tell(now: datetime, time: MarketTime) -> list[Scene]:
    at = now.replace(second=0, microsecond=0) - timedelta(minutes=2)
    planned = {"type": "network_outage", "revision": 1, "kind": "planned", "status": "approved"}
    return [
        Scene(
            at,
            CONTROL_ROOM,
            {"id": f"overlap-{outage}", "outage": outage, "equipment": [line], "description": work}
            | planned
            | period_from(now, time, start, end),
        )
        for outage, line, work, start, end in (
            ("N-2208", "HBR-TS 81", "Replace insulators", 26, 34),
            ("N-2209", "HBR-CTY 81", "Clear vegetation", 29, 38),
        )
    ]


async def accepted_proposal(recorder: Recorder) -> Submission:
    """Imports the example network, and waits for the service to find the overlap."""
    files = example.NETWORK, example.EQUIPMENT, example.GENERATORS
    sources = (Source(file.name, file.read_bytes()) for file in files)
    await asyncio.to_thread(import_model, recorder, CONTROL_ROOM, *sources)
    async with asyncio.timeout(_SECONDS):
        while not (command := await recorder.store.read(_acceptance)):
            await asyncio.sleep(0.1)
    return Submission(as_message({"id": "overlap-accepted"} | command), CONTROL_ROOM, "demo")


def _acceptance(connection: Connection) -> dict[str, Any] | None:
    found = (each for each in open_proposals(connection) if "N-2209" in each.outages)
    return next((accepting(connection, each) for each in found if each.kind == "limit"), None)
