import httpx
import pytest
from oidc_provider_mock import run_server_in_thread

from forewarn.access.users import add_user, remove_user
from forewarn.config.settings import OidcSettings
from tests.support import both_backends
from tests.support.live import PASSWORD, hidden, running
from tests.support.store import contents
from tests.support.timeline import SYSTEM_MANAGEMENT, WINDCO


def is_signed_in(visitor):
    return visitor.get("/account").status_code == 200


def test_a_new_store_has_no_account_and_a_password_is_kept_as_argon2(live):
    assert contents(live.recorder.store)["users"] == []
    live.account(WINDCO)

    stored = repr(contents(live.recorder.store))
    assert ("$argon2id$" in stored, PASSWORD in stored) == (True, False)


def test_a_wrong_password_and_a_wrong_name_look_the_same_and_keep_the_name(live):
    live.account(WINDCO)
    for name in ("windco", "nobody"):
        response = live.visitor().submit("/sign-in", name=name, password="not the password")
        assert (response.status_code, "there is no such name" in response.text) == (422, True)
        assert f'value="{name}"' in response.text
        assert "not the password" not in response.text


@both_backends
def test_guessing_is_limited_by_name_and_place_for_a_quarter_of_an_hour(live, clock):
    live.account(WINDCO)
    guesser, owner = live.visitor(), live.visitor()
    guesser.headers["X-Forwarded-For"] = "192.0.2.1"

    def attempt(visitor, password):
        return visitor.submit("/sign-in", name="windco", password=password).status_code

    assert [attempt(guesser, "guess") for _ in range(6)] == [422] * 5 + [429]
    assert attempt(guesser, PASSWORD) == 429
    assert [attempt(owner, PASSWORD) for _ in range(6)] == [303] * 6
    clock.set("2020-03-01T10:15:00+08:00")
    assert attempt(guesser, PASSWORD) == 303


@both_backends
@pytest.mark.parametrize("ending", ["sign out", "expiry", "removal", "new password"])
def test_a_copy_of_the_cookie_dies_with_the_session(live, clock, ending):
    visitor, copy = live.visitor(WINDCO), live.visitor()
    copy.cookies.update(visitor.cookies)
    assert is_signed_in(copy)

    if ending == "sign out":
        visitor.submit("/sign-out")
    elif ending == "expiry":
        clock.set("2020-03-01T22:00:00+08:00")
    elif ending == "removal":
        remove_user(live.recorder, SYSTEM_MANAGEMENT, "windco")
    else:
        assert visitor.submit("/account", current="wrong", password="x" * 12).status_code == 422
        visitor.submit("/account", current=PASSWORD, password="x" * 12)
        assert is_signed_in(visitor)
    assert not is_signed_in(copy)


@pytest.mark.parametrize(
    ("asked", "onward"),
    [
        ("/mine?x=1", "/mine?x=1"),
        ("//else.example", "/home"),
        ("/\\else.example", "/home"),
        ("https://else.example", "/home"),
    ],
)
def test_signing_in_leads_on_only_within_the_site(live, asked, onward):
    live.account(WINDCO)
    response = live.visitor().submit("/sign-in", name="windco", password=PASSWORD, next=asked)

    assert response.headers["Location"] == onward


def test_another_visitor_s_form_token_is_refused(live):
    theirs = hidden(live.visitor().get("/sign-in"), "csrf")

    assert live.visitor(WINDCO).submit("/sign-out", csrf=theirs).status_code == 403


def test_the_cookie_and_the_policy_are_strict_and_the_board_sets_no_cookie(recorder):
    with running(recorder, base_url="https://advisories.example") as live:
        cookie, board = live.get("/sign-in").headers["Set-Cookie"].lower(), live.get("/")

    assert cookie.startswith("__host-")
    assert {"secure", "httponly", "samesite=lax"} <= set(cookie.split("; "))
    assert "Set-Cookie" not in board.headers
    policy = board.headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'")
    assert "unsafe" not in policy


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_openid_connect_against_a_local_provider(recorder):
    add_user(recorder, SYSTEM_MANAGEMENT, WINDCO, oidc_subject="subject-7")
    with run_server_in_thread(require_nonce=True) as provider:
        issuer = f"http://localhost:{provider.server_port}"
        settings = OidcSettings(issuer=issuer, client_id="forewarn", client_secret="shared")
        with running(recorder, oidc=settings) as live:

            def callback(visitor, subject):
                there = visitor.get("/sign-in/oidc?next=/mine").headers["Location"]
                assert "code_challenge=" in there
                return httpx.post(there, data={"sub": subject}, trust_env=False).headers["Location"]

            member, stranger = live.visitor(), live.visitor()
            back = callback(member, "subject-7")
            assert stranger.get(back).status_code == 400, "another browser began this"
            assert member.get(back).headers["Location"] == "/mine"
            assert "WINDCO" in member.get("/mine").text

            assert stranger.get(callback(stranger, "subject-8")).status_code == 403
            assert stranger.submit("/sign-in", name="windco", password=PASSWORD).status_code == 422
            assert not is_signed_in(stranger)
