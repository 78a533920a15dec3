"""A market to tell stories in. A time without a date is on 4 March 2020, in the market's zone."""

import json
from datetime import datetime
from itertools import count
from pathlib import Path

from dateutil import parser

from forewarn.profiles import load_profiles
from forewarn.rules.decide import decide
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.market.values import read_instant
from forewarn.rules.state.context import Context
from forewarn.rules.state.market_state import MarketState
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.findings import Refused
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.reading import InputLimits, read_command

SYSTEM_MANAGEMENT = Actor("desk", Role.SYSTEM_MANAGEMENT)
NETWORK_OPERATOR = Actor("network", Role.NETWORK_OPERATOR)
WINDCO = Actor("windco", Role.PARTICIPANT, "WINDCO")
GASCO = Actor("gasco", Role.PARTICIPANT, "GASCO")
ERA = Actor("regulator", Role.ERA)

FLEET = [
    {"facility": "WIND", "participant": "WINDCO", "kind": "intermittent", "max_sent_out_mw": 80},
    {"facility": "GAS", "participant": "GASCO", "max_sent_out_mw": 110, "restart_minutes": 45},
    {"facility": "COAL", "participant": "BIG", "max_sent_out_mw": 200, "gate_closure_minutes": 240},
]
STANDING = [
    {
        "id": f"set-{unit['facility']}",
        "type": "facility",
        "kind": "scheduled",
        "capacity_credits": 0,
    }
    | unit
    for unit in FLEET
]
BATTERY = {
    "id": "set-BESS",
    "type": "facility",
    "facility": "BESS",
    "participant": "WINDCO",
    "kind": "storage",
    "max_sent_out_mw": 50,
    "max_withdrawal_mw": 40,
    "capacity_credits": 0,
}

_DAY = datetime.fromisoformat("2020-03-04")
_TIMES = ("start", "end", "provisional_from", "meter_data_at", "learned_at")


class Result:
    def __init__(self, events):
        self.events = events

    def of(self, kind):
        return [event for event in self.events if event.type == kind]

    @property
    def notice(self):
        [notice] = self.of("notice")
        return notice

    @property
    def claim(self):
        [claim] = self.of("claim")
        return claim

    @property
    def claims(self):
        return {claim.claim: claim.status for claim in self.of("claim")}

    @property
    def refusal(self):
        [refused] = self.events
        assert refused.type == "refused"
        return refused.reason

    @property
    def flags(self):
        return [flag.concern for flag in self.of("flag")]

    @property
    def types(self):
        """Those that outside programs are told of."""
        return [e.type for e in self.events if e.type not in ("outage", "flag")]


class Market:
    def __init__(self, *profile_files):
        self.profiles = load_profiles(map(Path, profile_files))
        self.zone = self.profiles.first.time_zone
        self.state = MarketState()
        self._ids = count(1)
        self._revisions = count(1)
        self.at("1 Mar 10:00")
        for command in STANDING:
            self.send(**command)

    def time(self, text):
        moment = text if isinstance(text, datetime) else parser.parse(text, default=_DAY)
        return read_instant(moment if moment.tzinfo else moment.replace(tzinfo=self.zone))

    def at(self, text):
        self.now = self.time(text)
        return self

    def send(self, type, by=SYSTEM_MANAGEMENT, **fields):
        command = self._spelt_out({"id": str(next(self._ids)), "type": type} | fields)
        result = read_command(json.dumps(command).encode(), InputLimits()).result
        if isinstance(result, Refused):
            return Result([result])
        events = decide(self.context(by), result)
        for event in events:
            self.state.evolve(event)
        return Result(events)

    def context(self, by=SYSTEM_MANAGEMENT):
        return Context(self.state, by, self.now, self.profiles.at(self.now))

    def outage(self, status, start="09:00", end="17:00", limits=None, **fields):
        limits = {"WIND": 0} if limits is None else limits
        defaults = {
            "outage": "N-1",
            "revision": next(self._revisions),
            "kind": "forced" if status == "reported" else "planned",
            "impacts": [{"facility": code, "limit_mw": mw} for code, mw in limits.items()],
        }
        return self.send("network_outage", status=status, start=start, end=end, **defaults | fields)

    def sharing(self, status, members, mw, *more, **fields):
        """`members` are joined by spaces, and `more` are further impacts."""
        impacts = [{"facilities": members.split(), "limit_mw": mw}, *more]
        return self.outage(status, impacts=impacts, **fields)

    def with_battery(self):
        self.send(**BATTERY)
        return self

    def withdraw(self, **fields):
        defaults = {"outage": "N-1", "revision": next(self._revisions), "status": "withdrawn"}
        return self.send("network_outage", **defaults | fields)

    def claim(self, mw, start="09:00", end="17:00", **fields):
        defaults = {"claim": "C-1", "facility": "WIND", "outage": "N-1"}
        return self.send("claim", mw=mw, start=start, end=end, **defaults | fields)

    def own_outage(self, status="reported", start="09:00", end="17:00", **fields):
        defaults = {
            "outage": "G-1",
            "facility": "GAS",
            "revision": next(self._revisions),
            "kind": "forced" if status == "reported" else "planned",
        }
        defaults |= {} if "metered_mwh" in fields else {"mw": 50}
        return self.send(
            "facility_outage", status=status, start=start, end=end, **defaults | fields
        )

    def determine(self, status, claim="C-1", participant="WINDCO", **fields):
        fields = {"status": status, "reason": "Checked against SCADA"} | fields
        return self.send("determination", claim=claim, participant=participant, **fields)

    def correct(self, *steps, **fields):
        periods = [{"start": start, "end": end, "limit_mw": mw} for start, end, mw in steps]
        defaults = {
            "outage": "N-1",
            "facility": "WIND",
            "ground": "mistaken_entry",
            "reason": "Typo",
        }
        return self.send("correction", periods=periods, **defaults | fields)

    def published(self, facility="WIND", outage="N-1"):
        return self.show(self.state.get(Notice, outage, facility).periods)

    def shared(self, facility="WIND", outage="N-1"):
        steps = self.state.get(Notice, outage, facility).shared
        return [f"{' '.join(step.facilities)}: {self.show([step])}" for step in steps]

    def charging(self, outage="N-1"):
        return self.show(self.state.get(Notice, outage, "BESS").withdrawal_periods)

    def record(self, outage="N-1"):
        return self.state.get(Outage, outage)

    def status(self, claim="C-1", participant="WINDCO"):
        return self.state.get(Claim, participant, claim).status

    def show(self, steps):
        return ", ".join(
            f"{self._show(step.start)} to {self._show(step.end)} at "
            f"{float(step.mw if hasattr(step, 'mw') else step.limit_mw):g} MW"
            for step in steps
        )

    def _show(self, moment):
        local = moment.astimezone(self.zone)
        day = "" if local.date() == _DAY.date() else f"{local.day} {local:%b} "
        return f"{day}{local:%H:%M}"

    def _spelt_out(self, value):
        if isinstance(value, list):
            return [self._spelt_out(item) for item in value]
        if not isinstance(value, dict):
            return value
        return {
            name: self.time(item).isoformat() if name in _TIMES and item else self._spelt_out(item)
            for name, item in value.items()
        }
