"""Mail servers that behave as their own documentation says."""

import asyncio
import json
import threading
import time
from base64 import b64decode
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs

import pytest
from aiosmtpd.smtp import AuthResult

from forewarn.access.subscribers import subscribe
from forewarn.delivery import courier
from forewarn.rules.market.actors import Role
from tests.support import eventually
from tests.support.commands import outage, record, withdrawal
from tests.support.live import running
from tests.support.store import entries
from tests.support.timeline import SYSTEM_MANAGEMENT

READER = "reader@market.example"


@pytest.fixture(autouse=True)
def _subscribed(recorder):
    subscribe(recorder, SYSTEM_MANAGEMENT, READER)


def untold(recorder):
    events = (event for entry in entries(recorder.store, deliveries=True) for event in entry.events)
    return [event for event in events if getattr(event, "concern", None) == "untold"]


@pytest.mark.parametrize("where", ["RCPT", "DATA"])
def test_recipients_that_hang_on_every_connection_hold_up_no_other(
    recorder, mailbox, monkeypatch, where
):
    monkeypatch.setattr(courier, "_SLOW_SECONDS", 0.1)
    for address in (hanging := [f"slow{n}@market.example" for n in range(4)]):
        subscribe(recorder, SYSTEM_MANAGEMENT, address)
        mailbox.replies[address] = ["hang"] * (where == "RCPT")
        mailbox.unanswered.add(address)
    with running(recorder, mail=mailbox.start().settings(connections=2)) as live:
        for number in (1, 2):
            live.post(outage(f"o{number}", outage=f"N-{number}"))
            eventually(lambda number=number: live.deliveries()["delivered"] == number)
            eventually(lambda: len(mailbox.peers) > len(hanging))
        waiting = live.get("/api/deliveries?status=pending", SYSTEM_MANAGEMENT).json()["deliveries"]
        mailbox.stop()
    assert [row["attempts"] for row in waiting] == [0] * 8


@pytest.mark.parametrize(
    "reply",
    [
        "550 5.4.5 Daily user sending limit exceeded",
        "552 5.2.2 The recipient's inbox is out of storage space",
        "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException",
        "550 5.7.26 This mail is unauthenticated",
        "552 Too many recipients",
    ],
)
def test_what_is_temporary_or_the_sender_s_fault_is_tried_again(recorder, mailbox, reply):
    mailbox.replies[READER] = [reply]
    record(recorder, outage())
    with running(recorder, mail=mailbox.start().settings()) as live:
        assert live.wait_for_outbox() == {"delivered": 1, "pending": 0, "failed": 0}


def test_a_server_that_is_slow_to_accept_gets_the_message_once(recorder, mailbox):
    mailbox.unanswered.add(READER)
    record(recorder, outage())
    with running(recorder, mail=mailbox.start().settings(timeout_seconds=0.5)) as live:
        mailbox.wait_for(READER, 1)
        time.sleep(1.5)
        mailbox.unanswered.clear()
        assert live.wait_for_outbox()["delivered"] == len(mailbox.received) == 1


def test_a_server_that_allows_three_connections_is_given_three(recorder, mailbox):
    for number in range(39):
        subscribe(recorder, SYSTEM_MANAGEMENT, f"reader{number}@market.example")
    record(recorder, outage())
    accept, allowed, refused = mailbox.handle_DATA, [], []

    async def handle(server, session, envelope):
        allowed[:] = [each for each in allowed if each.transport and each is not server]
        if len(allowed) >= 3:
            refused.append(server)
            return "432 4.3.2 Concurrent connections limit exceeded"
        allowed.append(server)
        await asyncio.sleep(0.05)
        return await accept(server, session, envelope)

    mailbox.handle_DATA = handle
    with running(recorder, mail=mailbox.start().settings(retry_seconds=600)) as live:
        assert live.wait_for_outbox()["delivered"] == len(mailbox.received) == 40
    assert 0 < len(refused) < 20


@pytest.mark.parametrize(("second", "flags"), [([], 0), (["550 5.1.1 No such user"], 1)])
def test_a_facility_whose_every_contact_has_failed_is_put_in_the_queue(
    recorder, mailbox, second, flags
):
    for address, replies in (("a@wind.example", ["550 5.1.1 Gone"]), ("b@wind.example", second)):
        subscribe(recorder, SYSTEM_MANAGEMENT, address, Role.PARTICIPANT, "WINDCO")
        mailbox.replies[address] = list(replies)
    record(recorder, outage())
    with running(recorder, mail=mailbox.start().settings()) as live:
        live.wait_for_outbox()
        queue = live.visitor(SYSTEM_MANAGEMENT).get("/desk/queue").text
    assert len(untold(recorder)) == queue.count("No contact of WIND could be reached") == flags


@pytest.mark.filterwarnings("ignore:Session.login_data")
def test_oauth_signs_in_with_a_token_and_asks_for_another_when_that_is_refused(
    recorder, mailbox, tmp_path
):
    asked = []

    class Tokens(BaseHTTPRequestHandler):
        def do_POST(self):
            asked.append(parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode()))
            self.send_response(200)
            self.end_headers()
            token = {"access_token": f"token-{len(asked)}", "token_type": "Bearer"}
            self.wfile.write(json.dumps(token | {"expires_in": 3600}).encode())

    async def sign_in(server, arguments):
        is_right = b64decode(arguments[1]) == b"user=forewarn\1auth=Bearer token-2\1\1"
        return AuthResult(success=is_right, handled=False)

    mailbox.auth_XOAUTH2 = sign_in
    mailbox.start_secured("starttls", tmp_path, "unused")
    record(recorder, outage(), withdrawal())
    with HTTPServer(("127.0.0.1", 0), Tokens) as provider:
        threading.Thread(target=provider.serve_forever, args=[0.05], daemon=True).start()
        oauth = {"client_id": "app", "client_secret": "shared", "scope": "mail"}
        oauth["token_url"] = f"http://127.0.0.1:{provider.server_port}/token"
        with running(recorder, mail=mailbox.settings(password=None, oauth=oauth)) as live:
            assert live.wait_for_outbox()["delivered"] == 2
        provider.shutdown()
    assert [(each["grant_type"], each["scope"]) for each in asked] == [
        (["client_credentials"], ["mail"])
    ] * 2
