"""The demo's invented fleet, and what happened to it in the last two days."""

from datetime import date, datetime, timedelta
from math import cos, pi
from typing import Any, NamedTuple

from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.market.periods import Period

CONTROL_ROOM = Actor("system-management", Role.SYSTEM_MANAGEMENT)
NETWORK = Actor("network-operator", Role.NETWORK_OPERATOR)
WIND_FARM = Actor("sandplain-wind", Role.PARTICIPANT, "SANDPLAIN")
GAS_PLANT = Actor("karri-power", Role.PARTICIPANT, "KARRI")
CAST = (CONTROL_ROOM, NETWORK, WIND_FARM, GAS_PLANT, Actor("era", Role.ERA))

#: The usual formula would ask for more than a fleet of three has.
PLANNING_MARGIN_MW = 60
PEAK_LOAD_MW = 190

SUBSCRIBERS = {
    "desk@system-management.example": CONTROL_ROOM,
    "trading@sandplain.example": WIND_FARM,
    "trading@karri.example": GAS_PLANT,
}

SUMMARY = """\
The story so far
  N-2201 was approved, which limits SANDPLAIN_WF1 to 0 MW, and its claim was approved at once.
  Twenty minutes ago the crew delayed the start. That was too late, so the change was held.
  N-2202 was withdrawn five minutes ago. KARRI_GT1 keeps its locked intervals, and its claim
  was rejected with an offer trimmed to them."""

_FLEET = {
    "SANDPLAIN_WF1": ("SANDPLAIN", "intermittent", 90, 22, {}),
    "KARRI_GT1": ("KARRI", "scheduled", 120, 105, {"restart_minutes": 40}),
    "HARBOUR_G2": ("HARBOUR", "scheduled", 210, 195, {"gate_closure_minutes": 240}),
}
_REGISTER = {"SPN-TS 81": ("SANDPLAIN_WF1", 0), "KRI T2": ("KARRI_GT1", 45)}


class Scene(NamedTuple):
    at: datetime
    actor: Actor
    command: dict[str, Any]


def facilities_of(actor: Actor) -> tuple[str, ...]:
    return tuple(code for code, unit in _FLEET.items() if unit[0] == actor.participant)


def tell(
    now: datetime, time: MarketTime, peak_mw: int = PEAK_LOAD_MW, near: float = 1
) -> tuple[list[Scene], list[Scene]]:
    """The standing data, and then the story. What starts in `near` hours is inside the lock."""
    scenes: list[Scene] = []

    def scene(minutes_ago: int, actor: Actor, kind: str, /, **fields: Any) -> None:
        at = now.replace(second=0, microsecond=0) - timedelta(minutes=minutes_ago)
        scenes.append(Scene(at, actor, {"id": f"demo-{len(scenes) + 1}", "type": kind} | fields))

    def hours(start: float, end: float) -> dict[str, str]:
        return period_from(now, time, start, end)

    for code, (participant, kind, capacity, credits, more) in _FLEET.items():
        standing = {"max_sent_out_mw": capacity, "capacity_credits": credits, "kind": kind} | more
        scene(3000, CONTROL_ROOM, "facility", **standing, facility=code, participant=participant)
    for item, (code, limit) in _REGISTER.items():
        scene(3000, CONTROL_ROOM, "impact", equipment=item, facility=code, limit_mw=limit)
    for day in (time.trading_day(now) + timedelta(days=n) for n in range(-2, 21)):
        scene(
            3000, CONTROL_ROOM, "load_forecast", trading_day=str(day), mw=_load(day, time, peak_mw)
        )
    setup = len(scenes)

    def outage(minutes_ago: int, actor: Actor, revision: int, status: str, **fields: Any) -> None:
        fields |= {"kind": "planned", "revision": revision, "status": status}
        scene(minutes_ago, actor, "network_outage", **fields)

    line = {"outage": "N-2201", "equipment": ["SPN-TS 81"], "description": "Replace crossarms"}
    outage(2880, NETWORK, 1, "submitted", **line, **hours(near, 9))
    outage(2700, CONTROL_ROOM, 2, "accepted", **line, **hours(near, 9))
    outage(1500, CONTROL_ROOM, 3, "approved", **line, **hours(near, 9))
    wind = {"claim": "SP-14", "facility": "SANDPLAIN_WF1", "outage": "N-2201", "mw": 90}
    scene(1440, WIND_FARM, "claim", **wind, **hours(near, 9))

    transformer = {
        "outage": "N-2202",
        "equipment": ["KRI T2"],
        "description": "Tap changer service",
    }
    outage(1380, CONTROL_ROOM, 1, "approved", **transformer, **hours(near / 2, 8))
    gas = {"claim": "K-3", "facility": "KARRI_GT1", "outage": "N-2202", "mw": 75}
    scene(1320, GAS_PLANT, "claim", **gas, **hours(near / 2, 8))

    steps = [
        {"facility": "HARBOUR_G2", "limit_mw": 140},
        {"facility": "HARBOUR_G2", "limit_mw": 60} | hours(15, 18),
    ]
    busbar = {"outage": "N-2203", "impacts": steps, "description": "Busbar protection upgrade"}
    outage(300, CONTROL_ROOM, 1, "approved", **busbar, **hours(12, 22))
    scene(
        90,
        CONTROL_ROOM,
        "advisory",
        advisory="FIRE-7",
        revision=1,
        details="A bushfire is burning near the northern 132 kV lines.",
        system_management_actions="Automatic reclosing is off on the lines at risk.",
        required_actions="Generators in the north must be ready to reduce output.",
        **hours(-2, 6),
    )

    fault = {"outage": "N-2205", "revision": 1, "kind": "forced", "status": "reported"}
    derating = {
        "impacts": [{"facility": "HARBOUR_G2", "limit_mw": 170}],
        "description": "Hot joint",
    }
    scene(45, NETWORK, "network_outage", **fault, **derating, **hours(-1.5, 5))
    uncited = {"claim": "K-2", "facility": "KARRI_GT1", "mw": 30, "description": "Feeder trip"}
    scene(40, GAS_PLANT, "claim", **uncited, **hours(-30, -28))

    own = {"facility": "KARRI_GT1", "revision": 1}
    trip = {"outage": "KG-8", "kind": "forced", "status": "reported", "mw": 120}
    scene(35, GAS_PLANT, "facility_outage", **own, **trip, **hours(-50, -44))
    service = {"outage": "KG-9", "kind": "planned", "status": "approved", "mw": 50}
    scene(30, CONTROL_ROOM, "facility_outage", **own, **service, **hours(10, 20))

    outage(20, NETWORK, 4, "approved", **line, **hours(3, 9))
    outage(5, NETWORK, 2, "withdrawn", outage="N-2202")
    return scenes[:setup], scenes[setup:]


def next_command(now: datetime, time: MarketTime) -> dict[str, Any]:
    """One for the reader to send."""
    trip = {"outage": "N-2204", "revision": 1, "kind": "forced", "status": "reported"}
    fields = trip | {"equipment": ["KRI T2"]} | period_from(now, time, 0, 4)
    return {"id": "try-1", "type": "network_outage"} | fields


def _load(day: date, time: MarketTime, peak_mw: int) -> list[int]:
    """An evening peak, which is lower at weekends."""
    peak = peak_mw if day.weekday() < 5 else peak_mw * 16 / 19
    intervals = time.intervals(Period(time.start_of(day), time.after_day(day)))
    starts = (interval.start.astimezone(time.zone) for interval in intervals)
    hours = (start.hour + start.minute / 60 for start in starts)
    return [round(peak * (0.8 + 0.2 * cos(pi * (hour - 18) / 12))) for hour in hours]


def period_from(now: datetime, time: MarketTime, start: float, end: float) -> dict[str, str]:
    """In hours from the start of the next interval."""
    return {
        name: (time.ceil(now) + timedelta(hours=hours)).astimezone(time.zone).isoformat()
        for name, hours in (("start", start), ("end", end))
    }
