"""A market of a real size around the demo's story: 68 facilities and 300 outages, all made up."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from random import Random
from typing import Any

from forewarn.demo.story import CONTROL_ROOM, GAS_PLANT, NETWORK, Scene, period_from
from forewarn.rules.market.actors import Actor
from forewarn.rules.market.market_time import MarketTime

PEAK_LOAD_MW = 2200

_PLANTS = """Banksia Boronia Brolga Bustard Corella Currawong Dryandra Dunnart Echidna Grevillea
Hakea Jarrah Kestrel Mallee Marri Mulga Numbat Osprey Pelican Quandong Quokka Saltbush Sheoak
Spinifex Tingle Tuart Wandoo Wattle Woylie Yate Zamia Ibis Egret""".split()  # noqa: SIM905
_OWNERS = ("KARRI",) * 3 + ("SANDPLAIN", "HARBOUR", "REDGUM", "WESTERLY", "SALTLAKE", "IRONSTONE")
#: A code's ending, the plant's, its kind, its sizes and its share of Capacity Credits.
_KINDS = (
    ("GT", "Gas Turbine", "scheduled", (40, 105, 120, 160), 0.92),
    ("WF", "Wind Farm", "intermittent", (55, 80, 130, 180), 0.2),
    ("G", "Power Station", "scheduled", (110, 195, 215), 0.95),
    ("PV", "Solar Farm", "intermittent", (10, 40, 100), 0.15),
)
_WORK = ("Insulator replacement", "Protection testing", "Pole replacement", "Breaker service")
_FAULTS = ("Lightning strike", "Pole-top fire", "Tree on the line", "Transformer trip")


def tell(now: datetime, time: MarketTime, outages: int = 296) -> tuple[list[Scene], list[Scene]]:
    """The standing data, and then the outages. With the story's own, they make those numbers."""
    random, fleet = Random(2020), dict(_fleet())
    register = dict(_register(random, fleet))
    items = [name for name in register if name != BACKBONE]
    scenes: list[Scene] = []

    def scene(minutes_ago: int, actor: Actor, command: dict[str, Any]) -> None:
        at = now.replace(second=0, microsecond=0) - timedelta(minutes=minutes_ago)
        scenes.append(Scene(at, actor, {"id": f"market-{len(scenes) + 1}"} | command))

    for code, standing in fleet.items():
        scene(3000, CONTROL_ROOM, {"type": "facility", "facility": code} | standing)
    for name, limits in register.items():
        for code, limit in limits.items():
            row = {"equipment": name, "facility": code, "limit_mw": limit}
            scene(3000, CONTROL_ROOM, {"type": "impact"} | row)
    setup = len(scenes)

    for number in range(outages):
        start = random.uniform(*random.choice(((-12, 24), (0, 100), (0, 330), (0, 330))))
        start = round(2 * start) / 2
        end = max(start, 0) + random.choice((3, 6, 8, 8, 10, 30))
        outage = {"type": "network_outage", "outage": f"N-{1001 + number}", "revision": 1}
        name = BACKBONE if number == 40 else random.choice(items)
        # One in forty is mistyped, and so reaches nobody.
        outage |= {"equipment": [name.replace(" ", "  X") if number % 40 == 7 else name]}
        ago = random.randrange(1500, 2800)
        if number % 25 == 3:
            fault = {"kind": "forced", "status": "reported", "description": random.choice(_FAULTS)}
            began = period_from(now, time, -1 - number % 4, 1)["start"]
            scene(random.randrange(6, 28), NETWORK, outage | fault | {"start": began})
            continue
        outage |= {"kind": "planned", "description": random.choice(_WORK)}
        outage |= period_from(now, time, start, end)
        scene(ago, NETWORK, outage | {"status": "submitted"})
        if start < 3 or number % 8:
            status = "accepted" if start > 48 and number % 5 == 0 else "approved"
            scene(ago - 60, CONTROL_ROOM, outage | {"status": status, "amendment": 1})
    for number, code in enumerate([c for c in fleet if fleet[c]["participant"] == "KARRI"][:3]):
        request = {"type": "facility_outage", "outage": f"KG-{20 + number}", "revision": 1}
        request |= {"kind": "planned", "status": "submitted", "facility": code, "mw": 10}
        scene(200, GAS_PLANT, request | period_from(now, time, 72 + 24 * number, 80 + 24 * number))
    return scenes[:setup], scenes[setup:]


#: It limits sixty facilities at once.
BACKBONE = "NORTH-SOUTH 91"


def codes() -> list[str]:
    return [code for code, _ in _fleet()]


def _fleet() -> Iterator[tuple[str, dict[str, Any]]]:
    for number in range(65):
        plant = _PLANTS[number % len(_PLANTS)]
        ending, what, kind, sizes, credited = _KINDS[number % len(_KINDS)]
        size = sizes[number // len(_KINDS) % len(sizes)]
        yield (
            f"{plant.upper()}_{ending}{1 + number // len(_PLANTS)}",
            {
                "name": f"{plant} {what}",
                "participant": _OWNERS[number % len(_OWNERS)],
                "kind": kind,
                "max_sent_out_mw": size,
                "capacity_credits": round(size * credited),
            }
            | ({"gate_closure_minutes": 240} if number % 9 == 2 else {}),
        )


def _register(
    random: Random, fleet: dict[str, dict[str, Any]]
) -> Iterator[tuple[str, dict[str, int]]]:
    def limits(number: int, shares: tuple[float, ...]) -> dict[str, int]:
        chosen = random.sample(sorted(fleet), number)
        return {c: round(fleet[c]["max_sent_out_mw"] * random.choice(shares)) for c in chosen}

    yield BACKBONE, limits(60, (0.9,))
    for number in range(120):
        near, far = (plant[:3].upper() for plant in random.sample(_PLANTS, 2))
        name = f"{near}-{far} {81 + number % 2}" if number % 4 else f"{near} T{1 + number % 3}"
        yield name, limits(random.choice((1, 1, 2, 3, 4)), (0, 0.3, 0.5, 0.6, 0.8))
