"""How much mail a subscriber gets, what its subject says, and acknowledging it."""

import asyncio
import re
from datetime import timedelta

import pytest
from playwright.sync_api import expect

from forewarn.access.subscribers import remove_subscriber, subscribe
from forewarn.delivery.timers import MailTimers
from forewarn.journal.outbox.recipients import list_subscribers
from forewarn.rules.market.actors import Role
from tests.support import both_backends
from tests.support.commands import advisory, claim, outage, own_outage, perth, record, withdrawal
from tests.support.live import hidden, running
from tests.support.mail import text_of
from tests.support.pages import follow, press
from tests.support.store import entries
from tests.support.timeline import GASCO, NETWORK_OPERATOR, SYSTEM_MANAGEMENT, WINDCO

BOTH = [{"facility": "WIND", "limit_mw": 0}, {"facility": "GAS", "limit_mw": 20}]
READER = "reader@market.example"


@pytest.fixture
def live(recorder, mailbox):
    with running(recorder, mail=mailbox.start().settings()) as live:
        yield live


@pytest.fixture
def subjects(live, mailbox):
    def subjects(address=READER):
        live.wait_for_outbox()
        return [message["Subject"] for message in mailbox.to(address)]

    return subjects


def link_in(message):
    return re.search(r"http\S+/acknowledge/\S+", text_of(message))[0]


@both_backends
def test_by_outage_is_one_mail_for_each_change_and_each_is_one_for_each_notice(
    live, mailbox, subjects
):
    subscribe(live.recorder, SYSTEM_MANAGEMENT, READER, mail="outage")
    subscribe(live.recorder, SYSTEM_MANAGEMENT, "each@market.example")
    live.post(outage(impacts=BOTH))
    assert subjects() == ["2 limits from 4 Mar 09:00 (N-1)"]
    live.post(withdrawal())

    assert subjects()[1:] == ["2 limits lifted from 4 Mar 09:00 (N-1)"]
    assert subjects("each@market.example")[2:] == [
        "GAS limit lifted, 4 Mar 09:00-17:00 (DA 1 v2)",
        "WIND limit lifted, 4 Mar 09:00-17:00 (DA 2 v2)",
    ]
    for part in ("plain", "html"):
        text = text_of(mailbox.to(READER)[0], part)
        assert ("GAS limited to 20 MW" in text, "WIND limited to 0 MW" in text) == (True, True)
    assert live.deliveries() == {"delivered": 8, "pending": 0, "failed": 0}


@both_backends
def test_a_digest_has_the_latest_of_what_could_wait_and_the_rest_goes_at_once(
    live, clock, mailbox, subjects
):
    subscribe(live.recorder, SYSTEM_MANAGEMENT, READER, mail="daily")
    live.post(outage(impacts=BOTH))
    live.post(outage("shorter", revision=2, impacts=BOTH, end=perth("12:00")))
    live.post(advisory())
    live.post(advisory("later", advisory="A-2"))
    assert (subjects(), live.deliveries()["waiting"]) == ([], 6)

    today = {"start": "2020-03-01T11:00+08:00", "end": "2020-03-01T12:00+08:00"}
    tonight = {"start": "2020-03-01T22:00+08:00", "end": "2020-03-01T23:00+08:00"}
    live.post(outage("short notice", outage="N-2", **today))
    live.post(outage("over before the digest", outage="N-3", **tonight))
    live.post(advisory("worse", advisory="A-2", revision=2, operating_state="high_risk"))
    assert subjects() == [
        "WIND 0 MW, 1 Mar 11:00-12:00 (DA 5 v1)",
        "WIND 0 MW, 1 Mar 22:00-23:00 (DA 6 v1)",
        "HIGH RISK: Storms are forecast. (DA 4 v2)",
    ]

    clock.set("2020-03-02T08:00:00+08:00")
    digest = mailbox.wait_for(READER, 4)[-1]
    assert digest["Subject"] == "Daily digest: 3 advisories"
    assert re.findall(r"Advisory (\d v\d)", text_of(digest)) == ["1 v2", "2 v2", "3 v1"]


def test_an_emergency_is_in_every_subject_until_it_ends(live, subjects):
    subscribe(live.recorder, SYSTEM_MANAGEMENT, READER, Role.PARTICIPANT, "WINDCO")
    live.post(advisory(start="2020-03-01T09:00+08:00", operating_state="emergency"))
    live.post(outage())
    live.post(claim(), WINDCO)
    assert [each.partition(": ")[0] for each in subjects()] == ["EMERGENCY"] * 3
    live.post(advisory("over", revision=2, status="withdrawn"))
    live.post(withdrawal())
    assert not any("EMERGENCY" in each for each in subjects()[3:])


def test_a_submission_reaches_the_desk_and_a_rejection_s_reason_its_sender(live, mailbox, subjects):
    subscribe(live.recorder, SYSTEM_MANAGEMENT, READER, Role.SYSTEM_MANAGEMENT)
    subscribe(live.recorder, SYSTEM_MANAGEMENT, "grid@a.example", Role.NETWORK_OPERATOR)
    subscribe(live.recorder, SYSTEM_MANAGEMENT, "gas@a.example", Role.PARTICIPANT, "GASCO")
    live.post(outage(status="submitted"), NETWORK_OPERATOR)
    assert subjects() == ["Outage N-1 is submitted"]
    live.post(own_outage(kind="planned", status="submitted"), GASCO)
    assert subjects()[1:] == ["Outage G-1 is submitted"]
    many = (outage(str(n), outage=f"S-{n}", status="submitted") for n in range(40))
    record(live.recorder, *many, by=NETWORK_OPERATOR)
    assert subjects()[2:] == ["40 outages are submitted"]
    assert "Decide N-1" in live.visitor(SYSTEM_MANAGEMENT).get("/desk/queue").text

    live.post(withdrawal(status="rejected", reason="The margin is too thin"))
    live.post(own_outage("no", kind="planned", status="rejected", revision=2, reason="Too long"))
    assert subjects("grid@a.example")[0] == "Outage N-1 is rejected"
    assert "The margin is too thin" in text_of(mailbox.to("grid@a.example")[0])
    assert "Too long" in text_of(mailbox.to("gas@a.example")[-1])


def test_opening_the_link_acknowledges_nothing_and_its_button_only_what_was_shown(live, mailbox):
    subscribe(live.recorder, SYSTEM_MANAGEMENT, READER, contact_for=("WIND",), mail="outage")
    subscribe(live.recorder, SYSTEM_MANAGEMENT, "public@market.example")
    live.post(outage(impacts=BOTH))
    link, visitor = link_in(mailbox.wait_for(READER, 1)[0]), live.visitor()
    assert "/acknowledge/" not in text_of(mailbox.wait_for("public@market.example", 1)[0])

    def acknowledged():
        events = (e for entry in entries(live.recorder.store) for e in entry.events)
        return [(e.facility, e.version, e.by) for e in events if e.type == "acknowledgement"]

    shown = hidden(visitor.get(link), "notices")
    assert live.http.post(link, data={"notices": shown}).status_code == 403
    assert visitor.get(link[:-2]).status_code == 404
    assert acknowledged() == []
    live.post(outage("shorter", revision=2, impacts=BOTH, end=perth("12:00")))
    visitor.submit(link, notices=f"{shown} 1v1")
    assert acknowledged() == [("WIND", 1, "subscriber:1")]
    remove_subscriber(live.recorder, SYSTEM_MANAGEMENT, READER)
    assert visitor.get(link).status_code == 404


@both_backends
def test_a_second_contact_hears_once_of_what_is_not_acknowledged_in_time(
    live, clock, mailbox, subjects
):
    subscribe(live.recorder, SYSTEM_MANAGEMENT, READER, second_contact_for=("WIND", "GAS"))
    live.post(outage(impacts=BOTH))
    live.post(
        {"id": "a", "type": "acknowledgement", "outage": "N-1", "facility": "GAS", "version": 1},
        GASCO,
    )
    timers = MailTimers(live.recorder, timedelta(minutes=30))
    for time, expected in (("10:29", 0), ("10:30", 1), ("11:30", 1)):
        clock.set(f"2020-03-01T{time}:00+08:00")
        asyncio.run(timers.step(lambda: False))
        assert subjects() == ["Not acknowledged: WIND, outage N-1"] * expected

    link, visitor = link_in(mailbox.to(READER)[0]), live.visitor()
    visitor.submit(link, notices=hidden(visitor.get(link), "notices"))
    assert "Nothing more is needed" in visitor.get(link).text


def test_the_mode_is_chosen_on_the_page_and_counts_once_it_is_confirmed(live, mailbox):
    visitor = live.visitor()
    visitor.submit("/subscribe", address=READER, mail="daily")
    visitor.submit(re.search(r"http\S+", text_of(mailbox.wait_for(READER, 1)[0]))[0])
    with live.recorder.store.reading() as connection:
        assert [each.mail for each in list_subscribers(connection)] == ["daily"]


def test_a_mail_fits_a_phone_and_is_acknowledged_from_it(live, mailbox, page):
    subscribe(live.recorder, SYSTEM_MANAGEMENT, READER, Role.PARTICIPANT, "WINDCO")
    live.post(outage(description="x" * 200))
    live.post(outage("shorter", revision=2, end=perth("12:00")))
    page.set_viewport_size({"width": 375, "height": 700})
    page.set_content(text_of(mailbox.wait_for(READER, 2)[1], "html"))
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    follow(page, "Acknowledge")
    press(page, "Acknowledge")
    expect(page.get_by_role("status")).to_have_text("Acknowledged: 1.")


def test_no_digest_holds_what_an_own_gate_closure_or_a_required_action_needs_sooner(live, subjects):
    subscribe(live.recorder, SYSTEM_MANAGEMENT, READER, mail="daily")
    tomorrow = {"start": "2020-03-02T11:00+08:00", "end": "2020-03-02T12:00+08:00"}
    live.post(outage(impacts=[{"facility": c, "limit_mw": 0} for c in ("COAL", "GAS")], **tomorrow))
    live.post(advisory(start="2020-03-01T11:00+08:00", required_actions="Stand by"))
    assert [subject.split()[0] for subject in subjects()] == ["COAL", "Storms"]


def test_the_desk_lists_a_running_outage_whose_new_step_is_near_the_lock(live, clock):
    def limits(*steps, **fields):
        fault = {"kind": "forced", "status": "reported", "start": "2020-03-01T10:00+08:00"}
        live.post(outage(impacts=[{"facility": "WIND", "limit_mw": 60}, *steps], **fault | fields))
        return "near the lock" in desk.get("/desk").text

    clock.set(perth("08:00"))
    desk = live.visitor(SYSTEM_MANAGEMENT)
    assert not limits()
    assert limits({"facility": "WIND", "limit_mw": 0, "start": perth("11:00")}, id="o2", revision=2)
    assert live.visitor(NETWORK_OPERATOR).get("/desk?act=decide&outage=N-1").status_code == 404
