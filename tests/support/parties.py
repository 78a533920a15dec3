"""Several operators and participants, who reuse and retype each other's references."""

from datetime import datetime, timedelta
from random import Random

from forewarn.rules.market.actors import Actor, Role
from tests.support.timeline import GASCO, NETWORK_OPERATOR, SYSTEM_MANAGEMENT, WINDCO

NORTH = Actor("north", Role.NETWORK_OPERATOR, operator="North")
SOUTH = Actor("south", Role.NETWORK_OPERATOR, operator="SOUTH")

_DAY = datetime.fromisoformat("2020-03-04T08:00:00+08:00")
_OWN = {WINDCO: "WIND", GASCO: "GAS"}


def untidy_market(seed, count):
    """Clocks, senders and commands. Some are sent twice, under the same id or a new one."""
    random, now, sent = Random(seed), _DAY - timedelta(days=1), []
    for number in range(count):
        now += timedelta(minutes=random.choice([0, 1, 20, 45, 180] * 6 + [60 * 24 * 16]))
        if sent and random.random() < 0.12:
            actor, command = random.choice(sent[-10:])
            command = command | random.choice([{}, {"id": f"again-{number}"}])
        else:
            make = random.choice([_network] * 5 + [_own_outage] * 3 + [_claim] * 3 + [_other])
            actor, command = make(random, now, number // 25)
            command = {"id": f"c{random.choice([number] * 30 + [1])}"} | command
        sent.append((actor, command))
        yield now, actor, command


def _retyped(random, stem, round):
    reference = f"{stem}-{random.choice([round] * 9 + [0])}{random.choice('ab')}"
    return random.choice([reference] * 4 + [reference.upper()])


def _period(random, now):
    start = now.replace(minute=0) + timedelta(hours=random.choice([-400, -3, 1, 4, 4, 4, 30]))
    end = start + timedelta(hours=random.choice([2, 8, 8, 500]))
    return {"start": start.isoformat(), "end": end.isoformat()}


def _revision(random, now):
    kind = random.choice(["planned", "forced", "forced"])
    statuses = ["reported"] if kind == "forced" else ["submitted", "accepted", "approved"]
    fields = {"revision": random.randint(1, 6), "kind": kind, "status": random.choice(statuses)}
    if random.random() < 0.08:
        return {"revision": fields["revision"], "status": "withdrawn"}
    return fields | _period(random, now) | {"description": random.choice(["", "Tower down"])}


def _network(random, now, round):
    command = {"type": "network_outage", "outage": _retyped(random, "Enar", round)}
    command |= _revision(random, now)
    if "start" in command:
        codes = random.sample(["WIND", "GAS", "gas", "NOBODY"], random.randint(1, 2))
        command["impacts"] = [{"facility": c, "limit_mw": random.choice([0, 45])} for c in codes]
        command |= random.choice(
            [{}] * 8 + [{"end": None}, {"cause": "fire"}, {"operator": "north"}]
        )
    return random.choice([NORTH, SOUTH, NETWORK_OPERATOR, SYSTEM_MANAGEMENT]), command


def _participant(random):
    actor = random.choice(list(_OWN))
    facility = random.choice([_OWN[actor]] * 4 + list(_OWN.values()))
    return random.choice([actor] * 3 + [SYSTEM_MANAGEMENT]), actor.participant, facility


def _own_outage(random, now, round):
    actor, _, facility = _participant(random)
    command = {"type": "facility_outage", "outage": _retyped(random, "G", round)}
    command |= _revision(random, now)
    if "start" in command:
        command |= {"facility": facility, "mw": random.choice([15, 70])}
        command |= random.choice([{}, {"late_reason": "Missed"}])
    return actor, command


def _claim(random, now, round):
    actor, _, facility = _participant(random)
    command = {"type": "claim", "claim": _retyped(random, "C", round), "facility": facility}
    command |= {"outage": _retyped(random, "Enar", round), "mw": random.choice([15, 35, 65])}
    return actor, command | _period(random, now) | random.choice([{}, {"late_reason": "Missed"}])


def _other(random, now, round):
    actor, participant, facility = _participant(random)
    claim = {"claim": _retyped(random, "C", round), "participant": participant}
    notice = {"outage": _retyped(random, "Enar", round), "facility": facility}
    day = (now + timedelta(days=random.choice([-20, 1]))).date().isoformat()
    change = {"type": "facility_change", "facility": facility, "effective_from": day}
    step = _period(random, now) | {"limit_mw": 20}
    choices = [
        (actor, {"type": "claim_withdrawal"} | claim),
        (actor, {"type": "acknowledgement", "version": 1} | notice),
        (None, {"type": "determination", "status": "approved", "reason": "Fair"} | claim),
        (None, {"type": "determination", "status": "approved", "reason": "Fair"} | claim),
        (None, change | {"max_sent_out_mw": random.choice([75, 110])}),
        (None, change | {"participant": random.choice(["WINDCO", "GASCO"])}),
        (
            None,
            {"type": "correction", "periods": [step], "ground": "emergency", "reason": "X"}
            | notice,
        ),
    ]
    actor, command = random.choice(choices)
    return actor or SYSTEM_MANAGEMENT, command
