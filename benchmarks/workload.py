"""The fleet and the events that the service benchmarks share."""

import json
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from itertools import islice

from forewarn.intake.intake import Intake, Submission
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.store import Store
from forewarn.profiles import load_profiles
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.vocabulary.reading import InputLimits

DESK = Actor("benchmark", Role.SYSTEM_MANAGEMENT)
FLEET = [
    {"facility": f"G{n}", "participant": f"P{n % 20}", "kind": "scheduled"}
    | {"max_sent_out_mw": 110, "capacity_credits": 100}
    for n in range(70)
]
_APART = 250


def event(number, start):
    """Each gives one advisory. Half are new outages, and half shorten the one 250 events back."""
    block, place = divmod(number, _APART)
    outage, revision = block // 2 * _APART + place, block % 2 + 1
    start += timedelta(minutes=10 * outage)
    return {
        "id": f"event-{number}",
        "type": "network_outage",
        "outage": f"N-{outage}",
        "revision": revision,
        "kind": "planned",
        "status": "approved",
        "start": start.isoformat(),
        "end": (start + timedelta(hours=10 - 2 * revision)).isoformat(),
        "impacts": [{"facility": f"G{outage % len(FLEET)}", "limit_mw": outage % 90}],
        "description": "Replace insulators",
    }


def next_week():
    return datetime.now(UTC).replace(minute=0, second=0, microsecond=0) + timedelta(weeks=1)


@contextmanager
def new_store(folder, url=None, fleet=FLEET):
    with Store.open(folder, url, create="live") as store:
        recorder = Recorder(store, load_profiles(), InputLimits())
        record(recorder, ({"id": unit["facility"], "type": "facility"} | unit for unit in fleet))
        yield recorder


def record(recorder, commands, at=None):
    commands = iter(commands)
    while batch := list(islice(commands, 500)):
        sent = [Submission(json.dumps(each).encode(), DESK, "benchmark", at=at) for each in batch]
        assert {each.entry.outcome for each in Intake(recorder).decide(sent)} == {"applied"}
