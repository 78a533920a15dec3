"""System Management's other tasks, through the forms."""

import json
import re
from dataclasses import replace
from html import unescape

import pytest

from forewarn.intake.intake import Intake, Submission
from forewarn.profiles import load_profiles
from tests.support import DATA, both_backends
from tests.support.commands import claim, message, outage, perth, withdrawal
from tests.support.live import PASSWORD, filled, hidden, running
from tests.support.store import entries
from tests.support.timeline import NETWORK_OPERATOR, SYSTEM_MANAGEMENT

PLANNED = {
    "outage": "N-1",
    "kind": "planned",
    "status": "approved",
    "start": "2020-03-04T09:00",
    "end": "2020-03-04T17:00",
}


@pytest.fixture
def desk(live):
    return live.visitor(SYSTEM_MANAGEMENT)


def at_fault(response):
    assert response.status_code == 422
    return re.findall(r'name="([\w.]+)"[^>]*aria-invalid', response.text)


def latest(live):
    return live.get("/api/advisories").json()["advisories"][0]


def test_an_advisory_is_written_updated_and_withdrawn(live, desk):
    new = {
        "advisory": "A-1",
        "operating_state": "high_risk",
        "start": "2020-03-01T09:00",
        "details": "Fire\r\nnearby",
    }
    desk.send_command("advisory", **filled(desk.get("/send/advisory")) | new)
    assert "High Risk</span>" in live.get("/").text
    desk.send_command(
        "advisory",
        **filled(desk.get("/send/advisory?advisory=A-1")) | {"required_actions": "Stand by"},
    )
    assert (latest(live)["details"], latest(live)["required_actions"]) == (
        "Fire\nnearby",
        "Stand by",
    )

    desk.send_command(
        "advisory", **filled(desk.get("/send/advisory?advisory=A-1&status=withdrawn"))
    )
    assert [latest(live)[name] for name in ("version", "withdrawn", "required_actions")] == [
        3,
        True,
        "",
    ]
    assert "Normal</span>" in live.get("/").text


def test_a_revision_left_as_it_was_filled_in_changes_nothing_at_all(live, desk, clock):
    impacts = [{"facility": "WIND", "limit_mw": 12.345678, "end": perth("15:00")}]
    restorations = [{"start": perth("12:00"), "end": perth("13:00")}]
    live.post(
        outage(
            start="2020-03-04T01:00:07.250Z",
            impacts=impacts,
            restorations=restorations,
            equipment=["A", "B"],
        )
    )
    sent = entries(live.recorder.store)[-1].events[0]
    desk.send_command("network_outage", **filled(desk.get("/send/network_outage?outage=N-1")))

    assert entries(live.recorder.store)[-1].events == (replace(sent, amendment=1),)


def test_a_second_click_sends_nothing_more_and_a_form_opened_too_early_is_stale(live, desk):
    fields = PLANNED | {"revision": "1", "equipment": "Line 1", "confirmed": "yes"}
    preview = desk.submit("/send/network_outage", id="x", action="preview", **fields)
    click = fields | {
        "action": "send",
        "id": hidden(preview, "id"),
        "seen": hidden(preview, "seen"),
    }
    assert [desk.submit("/send/network_outage", **click).status_code for _ in range(2)] == [
        303,
        303,
    ]
    assert (
        sum(entry.origin == "web" and bool(entry.command) for entry in entries(live.recorder.store))
        == 1
    )

    assert "already at revision 1" in desk.submit("/send/network_outage", id="y", **fields).text


@pytest.mark.parametrize(
    ("typed", "fields"),
    [
        ({"end": "2020-03-04T08:00"}, ["end"]),
        ({"start": "2020-03-04T08:00", "end": "2020-03-04T18:00"}, ["start", "end"]),
        ({"start": "31 Sep"}, ["start"]),
        ({"kind": "forced"}, ["status"]),
        ({"impacts.0.facility": "WIND", "impacts.0.limit_mw": "1,5"}, ["impacts.0.limit_mw"]),
        ({"restorations.0.start": "2020-03-04T12:00"}, ["restorations.0.end"]),
    ],
)
def test_an_error_points_at_its_field_keeps_what_was_typed_and_records_nothing(
    live, desk, typed, fields
):
    live.post(outage())
    before, typed = (
        entries(live.recorder.store),
        PLANNED | {"revision": "2", "description": "<b>\n&"} | typed,
    )
    response = desk.submit("/send/network_outage", id="x", action="send", **typed)

    assert at_fault(response) == fields
    assert typed.items() <= filled(response).items()
    assert entries(live.recorder.store) == before


def test_a_correction_starts_from_what_is_published(live, desk, clock):
    live.post(outage())
    fields = filled(desk.get("/send/correction?outage=N-1&facility=WIND"))
    desk.send_command(
        "correction",
        **fields | {"ground": "mistaken_entry", "reason": "Typo", "periods.0.limit_mw": "40"},
    )

    assert latest(live)["periods"] == [
        {"start": perth("09:00"), "end": perth("17:00"), "limit_mw": 40}
    ]
    assert "bar held" not in live.get("/?hours=168").text


@both_backends
def test_the_queue_empties_as_each_thing_is_dealt_with(recorder):
    recorder = replace(recorder, profiles=load_profiles([DATA / "five-minute.toml"]))
    small = outage(kind="forced", status="reported", impacts=[{"facility": "WIND", "limit_mw": 79}])
    small |= {"start": "2020-03-01T10:00+08:00", "end": "2020-03-01T11:00+08:00"}
    with running(recorder) as live:
        desk = live.visitor(SYSTEM_MANAGEMENT)
        live.post(small)
        refused = live.post(claim(mw=999)).json()["entry"]
        first, second = (
            d.entry.seq
            for d in Intake(recorder).decide(
                [Submission(b"{", NETWORK_OPERATOR, f"kafka:{n}") for n in (0, 1)]
            )
        )
        assert "Waiting in the queue: 4" in desk.get("/desk").text
        assert "mw: must be above 0" in desk.get("/desk/queue").text

        desk.send_command("notice_choice", outage="N-1", notify="true", reason="Prices")
        assert latest(live)["outage"] == "N-1"
        desk.submit(f"/desk/queue/{refused}")
        assert at_fault(desk.submit(f"/desk/dead-letters/{first}/resubmit", command="{{")) == [
            "command"
        ]
        mended = message(outage("m", outage="N-2", status="submitted")).decode()
        assert (
            desk.submit(f"/desk/dead-letters/{first}/resubmit", command=mended).status_code == 303
        )
        assert at_fault(desk.submit(f"/desk/dead-letters/{second}/dismiss", reason="")) == [
            "reason"
        ]
        desk.submit(f"/desk/dead-letters/{second}/dismiss", reason="A test")
        assert "Waiting in the queue: 1" in desk.get("/desk").text, "N-2, which is submitted"
        live.post(withdrawal(outage="N-2"))
        assert "Waiting in the queue" not in desk.get("/desk").text

        twice = PLANNED | {
            "revision": "1",
            "outage": "N-3",
            "start": "2020-04-05T02:30",
            "end": "2020-04-06T00:00",
        }
        assert at_fault(desk.submit("/send/network_outage", id="x", **twice)) == ["start"]


def test_standing_data_is_edited(live, desk):
    gas = filled(desk.get("/send/facility?facility=GAS"))
    gas |= {"max_sent_out_mw": "111"}
    assert (
        "replaces a facility that is registered"
        in desk.submit("/send/facility", id="a", **gas).text
    )
    desk.send_command("facility", **gas)
    desk.submit("/send/impact", id="b", equipment="Line 1", facility="GAS", limit_mw="7")
    page = desk.get("/desk/standing").text
    assert ("111 MW" in page, "45 min" in page, "GAS to 7 MW" in page) == (True, True, True)

    desk.submit("/send/impact", id="c", equipment="Line 1", facility="GAS", limit_mw="")
    assert "Line 1" not in desk.get("/desk/standing").text


def test_users_tokens_and_contacts_are_managed(live, desk):
    trader = {"name": "trader", "role": "participant", "password": "a long enough one"}
    assert at_fault(desk.submit("/desk/access/user", **trader)) == ["participant"]
    desk.submit("/desk/access/user", participant="GASCO", **trader)
    assert live.visitor().submit("/sign-in", **trader).status_code == 303
    assert desk.submit("/desk/access/user/remove", name="desk").status_code == 422

    token = re.search(r"fw_[\w-]+", desk.submit("/desk/access/token", name="bot", role="era").text)[
        0
    ]
    headers = {"Authorization": f"Bearer {token}"}
    assert live.http.get("/api/journal", headers=headers).status_code == 200
    desk.submit("/desk/access/token/remove", name="bot")
    assert live.http.get("/api/journal", headers=headers).status_code == 401

    desk.submit("/desk/access/contact", address="shift@gas.example", facility=["GAS"])
    desk.submit("/desk/access/contact", address="shift@gas.example", facility=["COAL"])
    live.post(outage())
    assert "Registered contact for COAL, GAS" in desk.get("/desk/access").text
    assert re.search(r"shift@gas.example.*?Pending", desk.get("/desk/deliveries/1").text, re.DOTALL)


def test_a_form_survives_a_session_that_runs_out(live, desk, clock):
    typed = {"csrf": hidden(desk.get("/send/impact"), "csrf"), "id": "x", "equipment": "L1"}
    typed |= {"facility": "GAS", "limit_mw": "7"}
    clock.set(perth("09:00"))
    assert "sign in in another tab" in desk.post("/send/impact", data=typed).text

    desk.submit("/sign-in", name="desk", password=PASSWORD)
    assert desk.post("/send/impact", data=typed).status_code == 303


def test_the_desk_and_the_board_say_no_more_than_is_true(live, clock):
    live.post(outage(impacts=[{"facility": "COAL", "limit_mw": 50}]))
    clock.set(perth("08:15"))
    assert "for 12:30 AWST" in live.get("/").text, "COAL has a gate closure of its own"
    assert "matches the filter" in live.get("/?type=advisory").text
    assert at_fault(live.get("/?known_at=2020-03-09T10:00")) == ["known_at"]

    live.post(withdrawal())
    desk = live.visitor(SYSTEM_MANAGEMENT)
    assert "Nothing, but by a correction" in desk.get("/desk").text
    assert desk.get("/send/network_outage?impacts=x").status_code == 200


@pytest.mark.parametrize(("change", "mw"), [("register", 20), ("correction", 40)])
def test_restored_now_changes_the_end_and_no_limit(live, clock, change, mw):
    row = {"type": "impact", "equipment": "T1", "facility": "WIND"}
    trip = outage(kind="forced", status="reported", equipment=["T1"], impacts=[])
    steps = [{"start": perth("09:00"), "end": perth("17:00"), "limit_mw": 40}]
    later = {
        "register": row | {"limit_mw": 0},
        "correction": {"type": "correction", "outage": "N-1", "facility": "WIND"}
        | {"ground": "mistaken_entry", "reason": "Typo", "periods": steps},
    }
    clock.set(perth("09:10"))
    for command in (row | {"id": "i1", "limit_mw": 20}, trip, later[change] | {"id": "later"}):
        assert live.post(command).status_code == 200
    clock.set(perth("12:00"))

    panel = live.visitor(SYSTEM_MANAGEMENT).get("/desk?act=restore&outage=N-1").text
    [command] = re.findall(r'name="command.Send" value="([^"]*)"', panel)
    assert live.post(json.loads(unescape(command))).status_code == 200
    assert latest(live)["periods"] == [
        {"start": perth("09:00"), "end": perth("14:30"), "limit_mw": mw}
    ]
