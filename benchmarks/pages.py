"""The board and the Desk, with 3,000 outages in force and with 300."""

import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.measuring import serving, show
from forewarn.access.users import add_user
from forewarn.demo import market, story
from forewarn.intake.intake import Intake, Submission
from forewarn.journal.recorder import Recorder, system_clock
from forewarn.journal.storage.store import Store
from forewarn.profiles import load_profiles
from forewarn.rules.vocabulary.reading import InputLimits
from tests.support.commands import message
from tests.support.live import PASSWORD, PLAIN_HTTP, Visitor

REQUESTS = 40


def fill(folder, outages):
    """The demo's fleet and register. Every outage has begun, or does so within the day."""
    now = system_clock()
    with Store.open(folder, create="live") as store:
        recorder = Recorder(store, load_profiles(), InputLimits())
        setup = market.tell(now, market_time := recorder.profile().time, 0)[0]
        items = sorted({s.command["equipment"] for s in setup if s.command["type"] == "impact"})
        items.remove(market.BACKBONE)
        commands = [scene.command for scene in setup] + [
            {"id": f"o{n}", "type": "network_outage", "outage": f"N-{n}", "revision": 1}
            | {"kind": "planned", "status": "approved", "equipment": [items[n % len(items)]]}
            | story.period_from(now, market_time, n % 37 / 2 - 12, 7 + n % 43 / 2)
            for n in range(outages)
        ]
        Intake(recorder).decide(
            [Submission(message(c), story.CONTROL_ROOM, "bench") for c in commands]
        )
        add_user(recorder, story.CONTROL_ROOM, story.CONTROL_ROOM, password=PASSWORD)
    return folder


def milliseconds(visitor, page):
    began = time.perf_counter()
    assert " MW" in visitor.get(page).raise_for_status().text
    return (time.perf_counter() - began) * 1000


def main():
    with tempfile.TemporaryDirectory() as scratch:
        small, large = (fill(Path(scratch, str(size)), size) for size in (300, 3000))
        with serving(small) as (_, few), serving(large) as (_, many):
            visitors = [Visitor(base_url=url, **PLAIN_HTTP) for url in (few, many)]
            for visitor in visitors:
                visitor.submit("/sign-in", name=story.CONTROL_ROOM.name, password=PASSWORD)
            for name, page in (("The board", "/"), ("The Desk", "/desk")):
                turns = [[milliseconds(each, page) for each in visitors] for _ in range(REQUESTS)]
                before, after = map(median, zip(*turns, strict=True))
                show(f"{name}, 300 outages", before, "ms")
                show(f"{name}, 3,000 outages", after, "ms", against=before, at_most=2)


if __name__ == "__main__":
    main()
