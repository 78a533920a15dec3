"""What the story gains under wem-2023: a battery, and a limit that facilities share."""

from datetime import datetime, timedelta
from typing import Any

from forewarn.demo import market
from forewarn.demo.story import CONTROL_ROOM, NETWORK, WIND_FARM, Scene, period_from
from forewarn.rules.market.actors import Actor
from forewarn.rules.market.market_time import MarketTime

SUMMARY = """\
  N-2206 holds SANDPLAIN_WF1, KARRI_GT1 and the battery KARRI_ESR1 to 170 MW between them. The wind
  farm's claim for part of that is in review. Under N-2207, a trip, the battery may not charge."""
_BATTERY = {
    "facility": "KARRI_ESR1",
    "name": "Karri Battery",
    "participant": "KARRI",
    "kind": "storage",
    "max_sent_out_mw": 50,
    "max_withdrawal_mw": 50,
    "capacity_credits": 40,
}


def tell(now: datetime, time: MarketTime, *, real_size: bool) -> tuple[list[Scene], list[Scene]]:
    """The standing data, and then the story."""
    scenes: list[Scene] = []

    def scene(minutes_ago: int, actor: Actor, kind: str, /, **fields: Any) -> None:
        at = now.replace(second=0, microsecond=0) - timedelta(minutes=minutes_ago)
        scenes.append(Scene(at, actor, {"id": f"today-{len(scenes) + 1}", "type": kind} | fields))

    def approve(outage: str, start: float, end: float, **fields: Any) -> None:
        fields |= {"outage": outage, "revision": 1, "kind": "planned", "status": "approved"}
        scene(600, CONTROL_ROOM, "network_outage", **fields, **period_from(now, time, start, end))

    members = ["SANDPLAIN_WF1", "KARRI_GT1", "KARRI_ESR1"]
    scene(3000, CONTROL_ROOM, "facility", **_BATTERY)
    scene(3000, CONTROL_ROOM, "impact", equipment="KRI-NT 91", facilities=members, limit_mw=170)
    scene(
        3000,
        CONTROL_ROOM,
        "impact",
        equipment="KRI T3",
        facility="KARRI_ESR1",
        withdrawal_limit_mw=0,
    )
    setup = len(scenes)

    approve("N-2206", 10, 18, equipment=["KRI-NT 91"], description="Restring the line")
    claim = {"claim": "SP-15", "facility": "SANDPLAIN_WF1", "outage": "N-2206", "mw": 30}
    scene(500, WIND_FARM, "claim", **claim, **period_from(now, time, 10, 18))
    trip = {"outage": "N-2207", "revision": 1, "kind": "forced", "status": "reported"}
    trip |= {"equipment": ["KRI T3"], "description": "Transformer trip"}
    scene(25, NETWORK, "network_outage", **trip, **period_from(now, time, -0.5, 4))
    codes = market.codes() if real_size else []
    for number, first in enumerate(range(0, len(codes) // 4, 4)):
        # Each has a member of the next, as limits on one corridor do.
        impact = {"facilities": codes[first : first + 5], "limit_mw": 170 + 40 * number}
        approve(f"N-{2301 + number}", 3 * number - 1, 3 * number + 9, impacts=[impact])
    return scenes[:setup], scenes[setup:]
