"""The public pages, in Chromium."""

import pytest

from tests.support.commands import advisory, outage, perth, withdrawal


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 375, "height": 700})
    errors = []
    page.on("console", lambda message: errors.append(message.text))
    yield page
    page.close()
    assert [error for error in errors if "404" not in error] == []


def test_a_reader_goes_from_the_board_to_what_changed_to_the_effective_limit(live, clock, page):
    live.post(outage())
    live.post(outage("o2", outage="N-2", impacts=[{"facility": "WIND", "limit_mw": 35}]))
    clock.set(perth("08:15"))
    live.post(withdrawal())

    page.goto(live.url)
    page.get_by_role("link", name="WIND still limited to 0 MW").first.click()
    assert page.locator("#v2 tr.changed").first.locator("td").all_inner_texts() == [
        "0 MW for 4 Mar 2020 09:00 to 11:00 AWST",
        "0 MW for 4 Mar 2020 09:00 to 17:00 AWST",
    ]
    assert page.evaluate("document.documentElement.scrollWidth") == 375

    page.get_by_role("link", name="effective limit on WIND").click()
    assert page.locator(".rows").first.inner_text().split("\n") == [
        "0 MW",
        "4 Mar 2020 09:00 to 11:00 AWST",
        "35 MW",
        "4 Mar 2020 11:00 to 17:00 AWST",
    ]


def test_an_advisory_leaves_the_board_when_it_ends_and_stays_in_the_list(live, clock, page):
    live.post(outage())
    for now, times_shown in [("16:59", 2), ("17:00", 1)]:
        clock.set(perth(now))
        page.goto(live.url)
        assert page.get_by_role("link", name="WIND limited").count() == times_shown


def test_users_text_stays_text(live, page):
    markup = "<em id='planted'>Storms</em>"
    live.post(advisory(details=markup, advisory=markup))
    for path in ("/", "/advisories/1"):
        page.goto(live.url + path)
        assert markup in page.inner_text("main")
        assert page.locator("#planted").count() == 0


def test_a_missing_page_says_so(live, page):
    assert page.goto(f"{live.url}/advisories/9").status == 404
    assert "There is no advisory 9." in page.inner_text("main")
