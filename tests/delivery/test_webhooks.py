import asyncio
import re
import socket
import ssl

import httpx
import pytest
import trustme
from standardwebhooks import Webhook, WebhookVerificationError

from forewarn.access.subscribers import add_webhook
from forewarn.config.settings import WebhookSettings
from forewarn.delivery.carrier import NotDelivered, Parcel
from forewarn.delivery.webhooks import Webhooks
from forewarn.journal.outbox.owed import Delivery
from forewarn.journal.views.advisories import EVERYTHING
from forewarn.rendering.renderer import Renderer
from tests.support import eventually
from tests.support.commands import claim, outage, record, withdrawal
from tests.support.hooks import LOOPBACK_ALLOWED, receiver
from tests.support.live import running
from tests.support.store import entries
from tests.support.timeline import GASCO, SYSTEM_MANAGEMENT, WINDCO


def test_a_webhook_is_signed_retried_in_order_and_never_redirected(recorder):
    with receiver() as server, running(recorder, webhooks=LOOPBACK_ALLOWED) as live:
        owner = live.visitor(WINDCO)
        secret = re.search(
            r"whsec_[^<]+", owner.submit("/webhooks", url=f"{server.url}/in?k=1").text
        )[0]
        server.replies += [503, 307]
        record(recorder, outage(), claim(), withdrawal())
        assert live.wait_for_outbox() == {"delivered": 2, "pending": 0, "failed": 0}

        server.replies.append(410)
        record(recorder, outage("o2", outage="N-2"))
        assert live.wait_for_outbox()["failed"] == 1
        assert live.metric("deliveries_failed") == 0
        record(recorder, outage("o3", outage="N-3"))
        assert live.deliveries() == {"delivered": 2, "pending": 0, "failed": 1}
        assert "You have no webhook" in owner.get("/webhooks").text
        owner.submit("/webhooks", url=server.url)
        assert "0 delivered, 0 pending, 0 failed" in owner.get("/webhooks").text
        owner.submit("/webhooks/2/remove")
        assert "You have no webhook" in owner.get("/webhooks").text

    payloads = [Webhook(secret).verify(body, headers) for _, headers, body in server.received]
    assert [(p["type"], p["data"]["version"]) for p in payloads[:4]] == [
        ("notice.issued", v) for v in (1, 1, 1, 2)
    ]
    assert len({headers["webhook-id"] for _, headers, _ in server.received}) == 3
    assert {path for path, _, _ in server.received} == {"/in?k=1"}
    _, headers, body = server.received[0]
    with pytest.raises(WebhookVerificationError):
        Webhook(secret).verify(body + b" ", headers)
    assert secret not in repr(entries(recorder.store))


@pytest.mark.parametrize(
    "url",
    [
        "http://hooks.example/",
        "https://127.0.0.1/",
        "https://[::1]/",
        "ftp://x/",
        "https://u:p@hooks.example/",
        "https://",
        "https://[x",
    ],
)
def test_the_form_refuses_what_it_can_tell_is_wrong(live, url):
    response = live.visitor(WINDCO).submit("/webhooks", url=url)

    assert (response.status_code, "whsec_" in response.text) == (422, False)


@pytest.fixture
def send(recorder):
    """Sends one webhook, with the answers of a stub resolver."""
    [decision] = record(recorder, outage())
    store = recorder.store
    renderer = Renderer(store.id, store.secret, recorder.profiles, "http://127.0.0.1")

    def send(url, answers, *, transport=None, settings=None, tls=None):
        async def resolver(host):
            return answers.pop(0)

        carrier = Webhooks(
            renderer, settings or WebhookSettings(), tls or ssl.create_default_context(), resolver
        )
        carrier.transport = transport or carrier.transport
        delivery = Delivery(decision.entry.seq, 1, 1, url, "whsec_c2VjcmV0", "thread", 0)
        asyncio.run(carrier.send(Parcel([(delivery, decision.entry)])))

    return send


class NoNetwork(httpx.MockTransport):
    """Takes the place of the network, so that no test here opens a connection."""

    def __init__(self):
        self.requests = []
        super().__init__(lambda request: self.requests.append(request) or httpx.Response(204))


PUBLIC = "93.184.216.34"


@pytest.mark.parametrize(
    "address",
    [
        *("127.0.0.1", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.1.1", "100.64.0.1"),
        *("0.0.0.0", "224.0.0.1", "::1", "fe80::1", "fd00::1"),
        *("::ffff:10.0.0.1", "64:ff9b::a00:1", "2002:a00:1::"),
    ],
)
def test_a_name_that_resolves_to_anything_private_is_refused(send, address):
    network = NoNetwork()
    with pytest.raises(NotDelivered, match="not a public address"):
        send("https://hooks.example/", [[PUBLIC, address]], transport=network)

    assert network.requests == []


def test_the_address_that_was_checked_is_the_one_that_is_used(send):
    network = NoNetwork()
    send("https://hooks.example:8443/in", [[PUBLIC], ["127.0.0.1"]], transport=network)

    [request] = network.requests
    assert (request.url.host, request.headers["Host"]) == (PUBLIC, "hooks.example:8443")


def test_the_certificate_must_be_for_the_name_and_not_the_address(send):
    authority = trustme.CA()
    served, trusted = (
        ssl.create_default_context(ssl.Purpose.CLIENT_AUTH),
        ssl.create_default_context(),
    )
    authority.issue_cert("hooks.example").configure_cert(served)
    authority.configure_trust(trusted)
    with receiver(served) as server:
        options = {"settings": LOOPBACK_ALLOWED, "tls": trusted}
        send(f"https://hooks.example:{server.server_port}/", [["127.0.0.1"]], **options)
        with pytest.raises(NotDelivered, match="ConnectError"):
            send(f"https://other.example:{server.server_port}/", [["127.0.0.1"]], **options)

    assert len(server.received) == 1


def test_a_receiver_that_hangs_holds_up_nobody_else(recorder):
    with receiver() as healthy, socket.create_server(("127.0.0.1", 0)) as silent:
        add_webhook(recorder, GASCO, f"http://127.0.0.1:{silent.getsockname()[1]}/", EVERYTHING)
        add_webhook(recorder, WINDCO, healthy.url, EVERYTHING)
        with running(recorder, webhooks=LOOPBACK_ALLOWED) as live:
            for number in (1, 2):
                live.post(outage(f"o{number}", outage=f"N-{number}"))
                eventually(lambda number=number: len(healthy.received) == number)
            waiting = live.get("/api/deliveries?status=pending", SYSTEM_MANAGEMENT).json()[
                "deliveries"
            ]
            silent.close()

    assert [row["attempts"] for row in waiting if row["subscriber"] == 1] == [0, 0]
