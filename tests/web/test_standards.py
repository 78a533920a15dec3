"""What a client that follows a standard relies on."""

import json
import re
import ssl
import threading
import time
from base64 import b64decode
from http.server import BaseHTTPRequestHandler, HTTPServer
from itertools import product

import httpx
import jsonschema
import pytest
import trustme
from icalendar import Calendar
from joserfc import jwt
from joserfc.jwk import RSAKey
from sqlalchemy import text

from forewarn.access.users import add_user
from forewarn.config.settings import OidcSettings
from tests.support.live import running
from tests.support.timeline import SYSTEM_MANAGEMENT, WINDCO


def test_with_the_store_away_an_event_source_is_told_to_come_back(live):
    with live.recorder.store.writing() as connection:
        connection.execute(text("ALTER TABLE advisories RENAME TO away"))
    answer = live.get("/api/events")
    assert (answer.status_code, answer.text[:6]) == (200, "retry:")
    assert answer.headers["Content-Type"].startswith("text/event-stream")


def test_a_calendar_with_no_event_still_has_a_component(live):
    calendar = Calendar.from_ical(live.get("/constraints.ics").content)
    assert [each.name for each in calendar.subcomponents] == ["VTIMEZONE"]


def test_every_error_has_the_shape_that_openapi_gives_it(live):
    document, seen = live.get("/openapi.json").json(), 0
    nonsense = dict.fromkeys(["limit", "start", "day", "format", "after", "status"], "?")
    for path, operations in document["paths"].items():
        for (method, operation), by in product(operations.items(), (None, SYSTEM_MANAGEMENT)):
            url = re.sub(r"\{.*?\}", "nothing", path)
            answer = live.http.request(method, url, params=nonsense, headers=live.headers(by))
            responses = operation["responses"]
            if answer.is_error:
                described = responses.get(str(answer.status_code)) or responses["default"]
                schema = described["content"]["application/json"]["schema"]
                jsonschema.validate(answer.json(), schema | {"components": document["components"]})
                seen += 1
    assert seen > 50


@pytest.fixture
def provider(recorder, tmp_path):
    """One over TLS with its own authority, whose ID token and metadata the test can spoil."""
    authority, key = trustme.CA(), RSAKey.generate_key(2048, {"kid": "k"})
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(tls)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            ends = ("authorization_endpoint", "token_endpoint", "jwks_uri")
            metadata = dict.fromkeys(ends, server.url) | {"issuer": server.claims["iss"]}
            self.give(metadata | {"keys": [key.as_dict(private=False)]})

        def do_POST(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            server.credentials = b64decode(self.headers["Authorization"].split()[1])
            token = jwt.encode({"alg": "RS256", "kid": "k"}, server.claims, key)
            self.give({"access_token": "a", "token_type": "Bearer", "id_token": token})

        def give(self, document):
            self.send_response(200)
            self.send_header("Content-Length", len(body := json.dumps(document).encode()))
            self.end_headers()
            self.wfile.write(body)

    add_user(recorder, SYSTEM_MANAGEMENT, WINDCO, oidc_subject="7")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.url, now = f"https://127.0.0.1:{server.server_port}", int(time.time())
        server.claims = {"iss": server.url, "aud": "app", "sub": "7", "iat": now, "exp": now + 600}
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        yield server
        server.shutdown()


@pytest.mark.parametrize(
    "spoilt", [{}, {"aud": ["app", "other"], "azp": "app"}, {"iss": "https://else.example"}]
)
def test_openid_connect_checks_issuer_and_audience_and_encodes_its_secret(
    recorder, provider, tmp_path, spoilt
):
    provider.claims |= spoilt
    oidc = OidcSettings(
        issuer=provider.url, client_id="app", client_secret="a+b:c", ca_file=tmp_path / "ca.pem"
    )
    with running(recorder, oidc=oidc) as live:
        visitor = live.visitor()
        there = httpx.URL(visitor.get("/sign-in/oidc").headers.get("Location", "")).params
        provider.claims["nonce"] = there.get("nonce")
        if back := there.get("redirect_uri"):
            visitor.get(back, params={"code": "c", "state": there["state"]})
            assert provider.credentials == b"app:a%2Bb%3Ac"
        assert (visitor.get("/account").status_code == 200) == (not spoilt)
