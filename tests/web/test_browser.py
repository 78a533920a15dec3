"""Each role's main task, in Chromium. The browser's own zone is not the market's."""

import pytest
from playwright.sync_api import expect

from tests.support import eventually
from tests.support.commands import claim, outage, perth, withdrawal
from tests.support.live import running
from tests.support.mail import text_of
from tests.support.pages import follow, press, sign_in
from tests.support.store import entries
from tests.support.timeline import ERA, NETWORK_OPERATOR, SYSTEM_MANAGEMENT, WINDCO


def test_a_trader_sees_the_limit_to_bid_change_without_reloading(live, clock, page):
    clock.set(perth("08:15"))
    live.post(outage())
    live.post(outage("o2", outage="N-2", impacts=[{"facility": "WIND", "limit_mw": 35}]))
    page.goto(live.url)
    to_bid = page.locator('.track [data-label="To bid"]')
    expect(to_bid).to_have_text("0 MW for 10:30 AWST")
    assert [page.locator(f".bar.{kind}").count() for kind in ("open", "locked", "held")] == [
        1,
        1,
        0,
    ]

    live.post(withdrawal())
    expect(page.locator(".bar.held")).to_have_count(1)
    expect(to_bid).to_have_text("0 MW for 10:30 AWST")
    held, lock = (
        page.locator(".bar.held rect").bounding_box(),
        page.locator(".track .lock-line").bounding_box(),
    )
    assert held["x"] + held["width"] == pytest.approx(lock["x"], abs=4)

    clock.set(perth("08:31"))
    page.reload()
    expect(to_bid).to_have_text("35 MW for 11:00 AWST")

    follow(page, "WIND still limited to 0 MW")
    expect(page.locator("#v2 tr.changed").first.locator("td")).to_have_text(
        ["0 MW for 4 Mar 2020 09:00 to 11:00 AWST", "0 MW for 4 Mar 2020 09:00 to 17:00 AWST"]
    )
    follow(page, "Effective limit on WIND")
    expect(page.locator(".grid .mw")).to_have_text(["0 MW", "35 MW"])


def test_the_board_can_be_seen_as_it_was_known(live, clock, page):
    live.post(outage())
    clock.set(perth("08:15"))
    live.post(withdrawal())
    clock.set(perth("20:00"))
    page.goto(live.url)
    expect(page.get_by_text("No facility is limited")).to_be_visible()

    page.get_by_text("Filter, or see").click()
    for time, bars, held in [("08:14", 2, 0), ("08:15", 1, 1)]:
        page.get_by_label("As known at").fill(f"2020-03-04T{time}")
        press(page, "Show")
        expect(page.locator("#clock")).to_contain_text(f"As known at 4 Mar 2020 {time} AWST")
        assert page.locator(".bar").count() == bars
        assert page.locator(".bar.held").count() == held


def test_a_board_that_has_lost_the_service_says_so(recorder, page):
    with running(recorder) as live:
        page.goto(live.url)
        expect(page.get_by_text("may be out of date")).to_be_hidden()

    expect(page.get_by_text("may be out of date")).to_be_visible()


def test_a_controller_at_06_25_sees_what_can_change_and_is_not_caught_by_the_lock(
    live, clock, page
):
    live.post(outage())
    live.post(claim(), WINDCO)
    clock.set(perth("06:25"))
    sign_in(page, live, SYSTEM_MANAGEMENT)
    expect(page.locator("main")).to_contain_text(
        "Every limit. The first locks at 06:30 AWST (in 4 min"
    )

    follow(page, "Revise N-1")
    page.locator("#start").fill("2020-03-04T10:00")
    page.keyboard.press("Enter")
    preview = page.locator("#preview")
    expect(preview).to_contain_text("0 MW for 4 Mar 2020 10:00 to 17:00 AWST")
    expect(preview).to_contain_text("Claim C-1 of WINDCO will be rejected")

    clock.set(perth("06:31"))
    before = len(entries(live.recorder.store))
    press(page, "Send")
    expect(preview).to_contain_text("Nothing was sent")
    expect(preview).to_contain_text("The lock will hold WIND")
    assert len(entries(live.recorder.store)) == before

    press(page, "Send")
    expect(page.get_by_role("status")).to_contain_text(
        "Notices issued: 0. Changes held by the lock: 1"
    )
    assert entries(live.recorder.store)[-1].actor.name == "user:desk"


def test_an_operator_enters_an_outage_and_a_controller_accepts_and_approves_it(live, page):
    sign_in(page, live, NETWORK_OPERATOR)
    follow(page, "New outage")
    page.get_by_label("Reference").fill("N/7")
    page.get_by_label("Kind").select_option("planned")
    page.get_by_label("Status").select_option("submitted")
    page.locator("#start").fill("2020-03-04T09:00")
    page.locator("#end").fill("2020-03-04T17:00")
    press(page, "More rows")
    page.locator('[name="restorations.0.start"]').press_sequentially("0304")
    press(page, "Preview")
    expect(page.locator(":invalid[name]")).to_be_focused()  # Half a time is not dropped in silence.
    page.locator('[name="restorations.0.start"]').fill("2020-03-04T12:00")
    page.locator('[name="restorations.0.start"]').fill("")
    page.locator('[name="impacts.1.facility"]').fill("GAS")
    page.locator('[name="impacts.1.limit_mw"]').fill("-5")
    press(page, "Preview")

    limit = page.locator('[aria-invalid="true"]')
    expect(limit).to_have_attribute("name", "impacts.1.limit_mw")
    expect(limit).to_have_value("-5")
    expect(page.get_by_role("alert")).to_be_focused()
    limit.fill("20.5")
    press(page, "Preview")
    expect(page.locator("#preview")).to_contain_text("No notice will go out")
    press(page, "Send")
    expect(page.locator("h1")).to_have_text("Outage N/7")
    assert live.get("/outages/N%2F7").status_code == 404, "not public while only submitted"

    sign_in(page, live, SYSTEM_MANAGEMENT)
    for step in ("Accept", "Approve"):
        follow(page, "Desk")
        follow(page, "Decide N/7")
        press(page, step)
        expect(page.get_by_role("status")).to_contain_text("Notices issued: 1")
    latest = live.get("/api/advisories").json()["advisories"][0]
    assert latest["status"] == "approved"
    assert latest["periods"] == [{"start": perth("09:00"), "end": perth("17:00"), "limit_mw": 20.5}]


def test_a_participant_acknowledges_claims_and_takes_the_trimmed_claim(live, clock, page):
    clock.set(perth("05:00"))
    live.post(outage())
    sign_in(page, live, WINDCO)
    press(page, "Acknowledge all")
    expect(page.locator(".tag.good")).to_have_text("Acknowledged")
    assert (
        "windco acknowledged version 1 of 1"
        in live.visitor(SYSTEM_MANAGEMENT).get("/desk/deliveries/1").text
    )

    def claim_80_mw():
        follow(page, "Claim 80 MW")
        press(page, "Preview")
        press(page, "Send")
        expect(page.locator(".heading .tag").first).to_have_text("Approved")

    claim_80_mw()
    clock.set(perth("08:15"))
    live.post(withdrawal())
    follow(page, "My facilities")
    expect(page.get_by_role("button", name="Acknowledge all")).to_be_visible()
    follow(page, "See the trimmed claim")
    expect(page.locator("main")).to_contain_text("It no longer matches")
    claim_80_mw()

    [only] = live.get("/api/claims", WINDCO).json()["claims"]
    assert (only["end"], only["version"]) == (perth("11:00"), 3)


def test_a_controller_determines_a_claim_from_the_queue_and_the_era_reads_it(live, clock, page):
    clock.set(perth("18:00"))
    live.post(claim(outage=None), WINDCO)
    sign_in(page, live, SYSTEM_MANAGEMENT)
    for link in ("Waiting in the queue: 1", "Details", "Approve"):
        follow(page, link)
    page.get_by_label("Reason").fill("Confirmed by the network's log")
    press(page, "Preview")
    expect(page.locator("#preview")).to_contain_text("WIND, 80 MW for 4 Mar 2020 09:00")
    press(page, "Send")
    expect(page.locator(".heading .tag").first).to_have_text("Approved")
    where = page.url

    sign_in(page, live, ERA)
    page.goto(where)
    expect(page.locator("main")).to_contain_text("Confirmed by the network's log")
    assert page.locator("main").locator(".button, form[method=post]").count() == 0


def test_a_member_of_the_public_subscribes_by_keyboard(recorder, mailbox, page):
    with running(recorder, mail=mailbox.start().settings()) as live:
        page.goto(f"{live.url}/subscribe")
        for key in ("Tab", "Enter", "Tab"):  # The first stop skips the navigation.
            page.keyboard.press(key)
        page.keyboard.type("reader@market.example")
        for key in ("Tab", "Tab", "Space", "Enter"):
            page.keyboard.press(key)
        expect(page.get_by_role("status")).to_contain_text("Check your mail")
        [mail] = mailbox.wait_for("reader@market.example", 1)
        page.goto(next(line for line in text_of(mail).splitlines() if line.startswith("http")))
        expect(page.locator("main")).to_contain_text("Notices for COAL and general advisories")
        press(page, "Confirm")
        expect(page.get_by_role("status")).to_have_text("You are subscribed.")

        live.post(outage(impacts=[{"facility": "COAL", "limit_mw": 0}]))
        eventually(lambda: len(mailbox.received) == 2)


def test_a_refresh_in_the_middle_of_a_click_does_not_swallow_it(live, page):
    live.post(outage())
    page.goto(live.url)
    page.locator("#live a[href^='/advisories/']").first.hover()
    page.mouse.down()
    with page.expect_response(live.url + "/"):
        page.evaluate("void refresh()")
    page.wait_for_timeout(200)
    page.mouse.up()

    page.wait_for_url("**/advisories/1*")
