"""Steps in the browser."""

from playwright.sync_api import expect

from tests.support.live import PASSWORD

expect.set_options(timeout=30_000)


def sign_in(page, live, actor):
    live.account(actor)
    page.goto(f"{live.url}/sign-in")
    page.get_by_label("Name").fill(actor.name)
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.wait_for_url(lambda url: not url.endswith("/sign-in"))
    expect(page.get_by_role("button", name="Sign out")).to_be_visible()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()
