"""Served at https://host/forewarn/, by a proxy that keeps the path or one that takes it off."""

import html
import re

import pytest
from playwright.sync_api import expect

from tests.support.commands import claim, outage, record
from tests.support.live import PASSWORD, hidden, running
from tests.support.pages import sign_in
from tests.support.timeline import SYSTEM_MANAGEMENT


@pytest.mark.parametrize("kept", ["/forewarn", ""])
def test_every_link_form_redirect_and_cookie_stays_under_the_path(recorder, kept):
    record(recorder, outage(), claim())
    with running(recorder, base_url="http://127.0.0.1/forewarn/") as live:
        live.account(SYSTEM_MANAGEMENT)
        browser = live.visitor()

        def send(method, path, **options):
            """The client would not send a cookie for /forewarn to a path without it."""
            cookies = {"Cookie": "; ".join(f"{k}={v}" for k, v in browser.cookies.items())}
            return browser.request(method, kept + path, headers=cookies, **options)

        form = send("GET", "/sign-in")
        assert "path=/forewarn;" in form.headers["set-cookie"]
        typed = {"csrf": hidden(form, "csrf"), "name": "desk", "password": PASSWORD}
        assert send("POST", "/sign-in", data=typed).headers["location"] == "/forewarn/home"
        assert send("GET", "/desk/").headers["location"] == "/forewarn/desk"

        waiting, seen = ["/"], set()
        while waiting:
            page = send("GET", waiting.pop())
            assert page.status_code < 400, page.url
            for link in re.findall(r'(?:href|src|action)="([^"#][^"]*)"', page.text):
                path = html.unescape(link).removeprefix("http://127.0.0.1")
                assert path.startswith("/forewarn/"), (page.url, link)
                is_page = f'action="{link}"' not in page.text and not re.search(
                    "receipt|export", link
                )
                if is_page and (kind := path.partition("?")[0]) not in seen:
                    seen.add(kind)
                    waiting.append(path.removeprefix("/forewarn"))
        assert len(seen) > 40
        assert send("GET", "/openapi.json").json()["servers"] == [{"url": "/forewarn"}]


def test_a_secure_cookie_is_one_that_a_browser_takes_for_a_path(recorder):
    with running(recorder, base_url="https://market.example/forewarn") as live:
        assert live.get("/forewarn/sign-in").headers["set-cookie"].startswith("__Secure-forewarn=")


def test_a_page_under_the_path_signs_in_and_stays_live(recorder, page):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    with running(recorder, base_url="http://127.0.0.1/forewarn") as live:
        live.url += "/forewarn"
        sign_in(page, live, SYSTEM_MANAGEMENT)
        live.post(outage())
        expect(page.get_by_role("link", name="N-1", exact=True)).to_be_visible()

    assert f"{live.url}/api/events" in asked
    assert all(url.startswith(f"{live.url}/") for url in asked)
