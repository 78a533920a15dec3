import re

import httpx
import pytest

from forewarn.access.subscribers import subscribe
from forewarn.rules.market.actors import Role
from tests.support import both_backends
from tests.support.commands import advisory, claim, outage
from tests.support.live import running
from tests.support.mail import advisory_in, text_of
from tests.support.store import contents
from tests.support.timeline import SYSTEM_MANAGEMENT

pytestmark = both_backends

READER = "reader@market.example"
GAS = [{"facility": "GAS", "limit_mw": 0}]
LONG_URL = "https://dispatch-advisories.system-management.wholesale-electricity-market.example"


@pytest.fixture
def live(recorder, mailbox):
    with running(recorder, mail=mailbox.start().settings()) as live:
        yield live


def ask(live, mailbox, address=READER, **wants):
    """The link that comes by mail."""
    live.wait_for_outbox()
    assert live.visitor().submit("/subscribe", address=address, **wants).status_code == 303
    live.wait_for_outbox()
    return re.search(r"http\S+", text_of(mailbox.to(address)[-1]))[0]


def advisories(live, mailbox):
    live.wait_for_outbox()
    return [int(name.split()[0]) for name in map(advisory_in, mailbox.to(READER)) if name]


def test_nothing_is_sent_until_the_link_is_confirmed_and_opening_it_confirms_nothing(live, mailbox):
    link = ask(live, mailbox, facility=["GAS"], type=["notice"])
    assert live.get(link).status_code == 200
    live.post(outage(impacts=GAS))
    assert [live.visitor().submit(link).status_code for _ in range(2)] == [303, 404]
    for command in (
        outage("o2", outage="N-2", impacts=GAS),
        outage("o3", outage="N-3"),
        advisory(),
    ):
        live.post(command)

    assert advisories(live, mailbox) == [2]


def test_a_stranger_s_request_changes_nobody_s_subscription(live, mailbox):
    subscribe(live.recorder, SYSTEM_MANAGEMENT, READER)
    ask(live, mailbox, facility=["GAS"])
    live.post(outage())

    assert advisories(live, mailbox) == [1]


def test_a_link_that_is_altered_or_too_old_fails_and_the_address_is_erased(live, mailbox, clock):
    link = ask(live, mailbox)
    assert live.visitor().submit(link.replace("/confirm/", "/confirm/1")).status_code == 404
    assert live.http.post(link.replace("/confirm/", "/unsubscribe/")).status_code == 404
    clock.set("2020-03-03T10:00:01+08:00")
    assert live.visitor().submit(link).status_code == 404

    ask(live, mailbox, "other@market.example")
    assert READER not in repr(contents(live.recorder.store))


def test_requests_are_limited_by_address_and_by_place(live):
    def status(address):
        return live.visitor().submit("/subscribe", address=address).status_code

    assert status("not an address") == 422
    assert [status(READER.upper() if n % 2 else READER) for n in range(4)] == [303] * 3 + [429]
    assert [status(f"{n}@market.example") for n in range(8)] == [303] * 7 + [429]


def test_one_click_unsubscribe_follows_rfc_8058(recorder, mailbox):
    subscribe(recorder, SYSTEM_MANAGEMENT, READER)
    with running(recorder, base_url=LONG_URL, mail=mailbox.start().settings()) as live:
        live.post(outage())
        live.wait_for_outbox()
        [raw] = mailbox.raw
        link = re.search(rb"\r\nList-Unsubscribe: <(https://[^\s>]+)>\r\n", raw)[1].decode()
        assert b"\r\nList-Unsubscribe-Post: List-Unsubscribe=One-Click\r\n" in raw
        assert all(link in text_of(mailbox.to(READER)[0], part) for part in ("plain", "html"))

        here = link.replace(LONG_URL, live.url)
        assert live.get(here).status_code == live.http.head(here).status_code == 200
        live.post(outage("o2", outage="N-2"))
        assert advisories(live, mailbox) == [1, 2]
        for _ in range(2):
            one_click = httpx.post(here, data={"List-Unsubscribe": "One-Click"}, trust_env=False)
            assert one_click.status_code == 200
        live.post(outage("o3", outage="N-3"))

        assert advisories(live, mailbox) == [1, 2]
    assert READER not in repr(contents(recorder.store))


@pytest.mark.parametrize("escape", ["a narrow filter", "unsubscribing"])
def test_a_registered_contact_always_gets_its_facility_s_notices(live, mailbox, escape):
    contact = subscribe(
        live.recorder, SYSTEM_MANAGEMENT, READER, Role.PARTICIPANT, "WINDCO", ("WIND",)
    )
    if escape == "unsubscribing":
        answer = live.http.post(live.service.renderer.signed_link("unsubscribe", contact.id))
        assert "keeps getting" in answer.text
    else:
        live.visitor().submit(ask(live, mailbox, type=["advisory"], state=["emergency"]))
    for command in (outage("o2", outage="N-2", impacts=GAS), outage(), advisory(), claim()):
        live.post(command)

    assert advisories(live, mailbox) == [2]
    assert mailbox.to(READER)[-1]["Subject"] == "Consequential Outage C-1: approved"
