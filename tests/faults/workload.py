"""A seeded stream of commands about outages near the present, so that the lock has work to do."""

import json
from datetime import timedelta
from typing import NamedTuple

FACILITIES = {"SANDPLAIN_WF1": 90, "KARRI_GT1": 120, "HARBOUR_G2": 210}


class Message(NamedTuple):
    role: str
    key: str
    value: bytes


def workload(random, count, clock, at_once=40):
    """`count` commands with ids of their own, and now and then a message that is not one."""
    lives = [_life(random, number, clock()) for number in range(at_once)]
    born, made = len(lives), 0
    while made < count:
        index = random.randrange(len(lives))
        if not (step := next(lives[index], None)):
            lives[index], born = _life(random, born, clock()), born + 1
            continue
        role, command = step
        made += 1
        yield Message(role, command["outage"], json.dumps({"id": f"c{made}"} | command).encode())
        if random.random() < 0.005:
            yield Message(role, command["outage"], f'{{"cut short": {made}'.encode())


def _life(random, number, now):
    outage, forced = f"N-{number}", random.random() < 0.4
    role = "network-operator" if forced else "system-management"
    start = now + timedelta(minutes=random.randrange(-60 if forced else 30, 600))
    end = start + timedelta(hours=random.randrange(6, 16))
    facility, limit = random.choice(sorted(FACILITIES)), random.choice([0, 0, 20])
    about = {"outage": outage}

    for revision in range(1, random.randrange(3, 7)):
        period = {"start": start.isoformat(), "end": end.isoformat()}
        status = "reported" if forced else "accepted" if revision == 1 else "approved"
        state = {"kind": "forced" if forced else "planned", "status": status, "revision": revision}
        impacts = [{"facility": facility, "limit_mw": limit}]
        yield role, {"type": "network_outage", "impacts": impacts} | about | state | period
        if random.random() < 0.6:
            mw = random.choice([10, 40, FACILITIES[facility] - limit])
            claim = {"claim": f"{outage}/{random.randrange(2)}", "facility": facility, "mw": mw}
            yield "system-management", {"type": "claim"} | about | claim | period
        start += timedelta(minutes=random.choice([0, 0, 30]))
        end -= timedelta(minutes=random.choice([0, 30, 45, -30]))
        limit += random.choice([0, 0, 10])
    if random.random() < 0.4:
        yield role, {"type": "network_outage", "revision": 9, "status": "withdrawn"} | about
