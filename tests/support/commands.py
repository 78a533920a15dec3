"""Commands as a sender writes them, for tests that go through the journal."""

import json
from datetime import datetime

from forewarn.intake.intake import Intake, Submission
from tests.support.timeline import SYSTEM_MANAGEMENT


def perth(text):
    return f"2020-03-04T{text}:00+08:00"


def at(time):
    return datetime.fromisoformat(perth(time))


class SetClock:
    def __init__(self):
        self.set("2020-03-01T10:00:00+08:00")

    def set(self, text):
        self._now = datetime.fromisoformat(text)

    def __call__(self):
        return self._now


def outage(id="o1", **fields):
    return {
        "id": id,
        "type": "network_outage",
        "outage": "N-1",
        "revision": 1,
        "kind": "planned",
        "status": "approved",
        "start": perth("09:00"),
        "end": perth("17:00"),
        "impacts": [{"facility": "WIND", "limit_mw": 0}],
    } | fields


def withdrawal(id="w1", **fields):
    fixed = {"type": "network_outage", "outage": "N-1", "revision": 2, "status": "withdrawn"}
    return {"id": id} | fixed | fields


def claim(id="c1", **fields):
    return {
        "id": id,
        "type": "claim",
        "claim": "C-1",
        "facility": "WIND",
        "outage": "N-1",
        "start": perth("09:00"),
        "end": perth("17:00"),
        "mw": 80,
    } | fields


def own_outage(id="g1", **fields):
    return {
        "id": id,
        "type": "facility_outage",
        "outage": "G-1",
        "facility": "GAS",
        "revision": 1,
        "kind": "forced",
        "status": "reported",
        "start": perth("09:00"),
        "end": perth("17:00"),
        "mw": 50,
    } | fields


def advisory(id="a1", **fields):
    fixed = {"type": "advisory", "advisory": "A-1", "revision": 1, "start": perth("09:00")}
    return {"id": id, "details": "Storms are forecast."} | fixed | fields


def message(command):
    return command if isinstance(command, bytes) else json.dumps(command).encode()


def record(recorder, *commands, by=SYSTEM_MANAGEMENT):
    return Intake(recorder).decide(
        [Submission(message(command), by, "test") for command in commands]
    )
