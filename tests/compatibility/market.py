"""A market's life that uses every type of command, for the store that a release leaves behind.

It has the untidy cases too, since those are what later rules are likeliest to decide otherwise.
"""

from forewarn.access import subscribers, tokens, users
from forewarn.intake.intake import Intake, Submission
from forewarn.journal.views.advisories import EVERYTHING
from forewarn.rules.market.actors import Actor, Role
from tests.support.commands import advisory, claim, outage, own_outage, perth, record, withdrawal
from tests.support.live import PASSWORD
from tests.support.timeline import ERA, GASCO, NETWORK_OPERATOR, STANDING, SYSTEM_MANAGEMENT, WINDCO

DESK = SYSTEM_MANAGEMENT
SECOND_NETWORK = Actor("network-2", Role.NETWORK_OPERATOR)
CAST = (DESK, NETWORK_OPERATOR, SECOND_NETWORK, WINDCO, GASCO, ERA)

#: In force from 5 March, so that there is a forced outage to choose a notice for.
THRESHOLDS = """\
name = "thresholds"
based_on = "wem-2020"
effective_from = 2020-03-05

[parameters]
forced_notice_mw = { value = 10, clause = "§4.1.3" }
"""


def _day(day, time):
    return f"2020-03-{day:02}T{time}:00+08:00"


def _on(day, start="09:00", end="17:00"):
    return {"start": _day(day, start), "end": _day(day, end)}


def _command(kind, name="", /, **fields):
    return {"id": f"{kind}{name}", "type": kind} | fields


def _gas(mw):
    return {"impacts": [{"facility": "GAS", "limit_mw": mw}]}


_TRIP = {"kind": "forced", "status": "reported"}
_PAST = {"start": "2020-01-10T09:00:00+08:00", "end": "2020-01-10T17:00:00+08:00"}
_GAS = {"capacity_credits": 90, "sent_out_41c_mw": 100, "sent_out_45c_mw": 95, "loss_factor": 0.99}
_WHOSE = {"claim": "C-2", "participant": "WINDCO"}

STORY = {
    _day(1, "10:00"): [
        *((DESK, each) for each in STANDING),
        (DESK, STANDING[1] | _GAS | {"id": "credits"}),
        (DESK, _command("impact", equipment="Line 81", facility="GAS", limit_mw=45)),
        (DESK, _command("load_forecast", trading_day="2020-03-04", mw=[150] * 48)),
        (
            DESK,
            _command(
                "history_part",
                history="past",
                batch="b",
                part=1,
                facility="GAS",
                outages=[{"kind": "planned", "mw": 60} | _PAST],
            ),
        ),
        (DESK, _command("history", history="past", batch="b", rows=1)),
        (NETWORK_OPERATOR, outage("submitted", status="submitted")),
        (DESK, outage("approved", amendment=1)),
        (SECOND_NETWORK, outage("reworded", revision=2, description="Tower down")),
        (NETWORK_OPERATOR, outage("clash", revision=2, **_gas(5))),
        (NETWORK_OPERATOR, outage("longer", revision=3, end=perth("18:00"))),
        (DESK, outage("Enar", outage="Enar-52", impacts=[], equipment=["line 81"], **_on(10))),
        (DESK, outage("ENAR", outage="ENAR-52", **_on(11))),
        (DESK, withdrawal("enar", outage="enar-52")),
        (DESK, outage("accepted", outage="N-2", status="accepted", **_gas(0))),
        (WINDCO, claim()),
        (WINDCO, claim("lower", claim="c-1", outage="ENAR-52", **_on(11))),
        (WINDCO, claim("miscited", claim="C-9", outage="n-1")),
        (WINDCO, claim("too much", claim="C-2", mw=10)),
        (GASCO, claim("gas", facility="GAS", outage="Enar-52", mw=65, **_on(10))),
        (WINDCO, _command("acknowledgement", outage="N-1", facility="WIND", version=1)),
        (DESK, _command("determination", status="approved", reason="Metered", **_WHOSE)),
        (WINDCO, _command("claim_withdrawal", **_WHOSE)),
        (GASCO, own_outage("asked", outage="1", kind="planned", status="submitted", **_on(12))),
        (
            DESK,
            own_outage("ok", outage="1", kind="planned", status="approved", revision=2, **_on(12)),
        ),
        (WINDCO, own_outage("taken", outage="1", facility="WIND")),
        (DESK, withdrawal("unseen", type="facility_outage", outage="G-unseen")),
        (DESK, advisory(operating_state="high_risk", end=perth("12:00"))),
        (DESK, advisory("a2", advisory="a-1")),
        (
            DESK,
            _command(
                "facility_change", facility="GAS", effective_from="2020-03-10", max_sent_out_mw=95
            ),
        ),
        (
            DESK,
            _command(
                "facility_period",
                facility="COAL",
                reference="T-1",
                kind="commissioning_test",
                **_on(6),
            ),
        ),
    ],
    perth("05:00"): [(DESK, _command("approval_check", outage="N-2"))],
    perth("08:15"): [
        (NETWORK_OPERATOR, withdrawal(revision=4)),
        (
            DESK,
            _command(
                "correction",
                outage="N-2",
                facility="GAS",
                periods=[{"limit_mw": 20} | _on(4)],
                ground="mistaken_entry",
                reason="Typo",
            ),
        ),
    ],
    _day(5, "10:00"): [
        (GASCO, own_outage(mw=70, provisional_from=perth("09:00"))),
        (GASCO, own_outage("g-lower", outage="g-1", mw=5, **_on(3))),
        (GASCO, own_outage("g-stale", mw=71)),
        (
            GASCO,
            own_outage(
                "more",
                outage="1",
                kind="planned",
                status="submitted",
                revision=3,
                **_on(12, end="20:00"),
            ),
        ),
        (
            DESK,
            _command("site_temperature", facility="GAS", trading_day="2020-03-04", max_celsius=43),
        ),
        (NETWORK_OPERATOR, outage("small", outage="N-3", **_TRIP, **_on(5), **_gas(105))),
        (DESK, _command("notice_choice", outage="N-3", notify=True, reason="It matters")),
        (NETWORK_OPERATOR, outage("late", outage="N-4", **_TRIP, **_on(2), **_gas(0))),
    ],
    _day(19, "10:00"): [
        (DESK, _command("deadline_check", facility="GAS", outage="G-1", duty="final_details"))
    ],
    _day(29, "10:00"): [
        (
            GASCO,
            claim("late", claim="C-3", facility="GAS", outage=None, mw=15, late_reason="Missed"),
        ),
        (
            DESK,
            _command(
                "determination",
                "-late",
                claim="C-3",
                participant="GASCO",
                status="approved",
                reason="Fair",
            ),
        ),
        (DESK, outage("early", outage="Enar-52", revision=2, **_gas(45), **_on(10, end="15:00"))),
        (DESK, outage("to come", outage="N-5", start=_day(30, "09:00"), end=_day(31, "17:00"))),
    ],
}


def play(recorder, clock):
    """Gives each actor's token."""
    for number, (time, scenes) in enumerate(STORY.items()):
        clock.set(time)
        for place, (actor, command) in enumerate(scenes):
            record(recorder, command, by=actor)
            if (number, place) == (0, len(STANDING)):
                held = _let_in(recorder)
    topic = "forewarn.commands.network-operator"
    sender = Actor(f"kafka:{topic}", Role.NETWORK_OPERATOR)
    Intake(recorder).decide([Submission(b"{not JSON", sender, f"kafka:{topic}:0:0")])
    return held


def _let_in(recorder):
    for actor in CAST:
        users.add_user(recorder, DESK, actor, password=PASSWORD)
        address = f"{actor.name}@example.org"
        subscribers.subscribe(recorder, DESK, address, actor.role, actor.participant)
    subscribers.subscribe(recorder, DESK, "site@example.org", contact_for=("GAS",))
    subscribers.add_webhook(recorder, NETWORK_OPERATOR, "https://hooks.invalid/", EVERYTHING)
    return {actor.name: tokens.issue_token(recorder, DESK, actor) for actor in CAST}
