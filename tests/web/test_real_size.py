"""The control room's and the trading desk's tasks, with 68 facilities and 300 outages."""

import csv
import io
import re
import shutil
from datetime import datetime, timedelta
from itertools import chain

import pytest
from playwright.sync_api import expect

from forewarn.config.parts import Part
from forewarn.demo import script, story
from forewarn.intake.intake import Intake, Submission
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.store import Store
from forewarn.journal.views import queries
from forewarn.journal.views.outage_list import OutageList
from forewarn.profiles import load_profiles
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.vocabulary.reading import InputLimits
from tests.support.commands import advisory, message, perth
from tests.support.live import running
from tests.support.pages import follow, press, sign_in

NOW = perth("08:15")
MOST_ROWS = (
    "Math.max(...[...document.querySelectorAll('tbody, ul.rows')].map(l => l.children.length))"
)


@pytest.fixture(scope="module")
def real_store(tmp_path_factory):
    now = datetime.fromisoformat(NOW)
    with Store.open(folder := tmp_path_factory.mktemp("real"), create="live") as store:
        recorder = Recorder(store, load_profiles(), InputLimits(), lambda: now - timedelta(days=9))
        scenes = chain(*script(now, recorder.profile().time, real_size=True))
        Intake(recorder).decide(
            [Submission(message(s.command), s.actor, "demo", at=s.at) for s in scenes]
        )
    return folder


@pytest.fixture
def live(real_store, tmp_path, clock):
    clock.set(NOW)
    with (
        Store.open(shutil.copytree(real_store, tmp_path / "real")) as store,
        running(Recorder(store, load_profiles(), InputLimits(), clock), {Part.WEB}) as live,
    ):
        yield live


@pytest.fixture(params=[1440, 375])
def screen(request, page):
    page.set_viewport_size({"width": request.param, "height": 800})
    return page


def is_tidy(page):
    fits = page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    return fits and page.evaluate(MOST_ROWS) <= 50


def are_in_order(countdowns):
    times = countdowns.evaluate_all("all => all.map(each => Date.parse(each.dataset.until))")
    return len(times) > 5 and times == sorted(times)


def said(page, text):
    expect(page.get_by_role("status")).to_contain_text(text)


def rows_in(response):
    return list(csv.DictReader(io.StringIO(response.text)))


def test_the_market_is_of_a_real_size_and_its_table_is_public_only_once_notified(live):
    with live.recorder.store.reading() as connection:
        assert (len(queries.facilities(connection)), OutageList().count(connection)) == (68, 300)
    desk = live.visitor(story.CONTROL_ROOM)
    every, public = (
        rows_in(desk.get("/desk?format=csv")),
        rows_in(live.get("/outages", format="csv")),
    )
    assert {row["outage"] for row in public} == {row["outage"] for row in every if row["limits"]}
    assert len(every) == 300
    assert "submitted" in {row["status"] for row in every} - {row["status"] for row in public}
    by_plant = rows_in(live.get("/outages", format="csv", search="quokka gas"))
    assert by_plant == [row for row in public if "QUOKKA_GT1" in row["limits"]] != []
    assert live.get("/outages", format="csv", status="nonsense").status_code == 422
    operator = live.visitor(Actor("other", Role.NETWORK_OPERATOR, operator="OTHER"))
    assert rows_in(operator.get("/desk?format=csv")) == []


def test_search_finds_a_number_a_retyped_reference_and_a_plant(live):
    def found(words):
        return live.get("/api/advisories", search=words, limit=500).json()["advisories"]

    assert {each["outage"] for each in found("n1041")} == {"N-1041"}
    assert {each["number"] for each in found("DA 417")} == {417}
    assert {each["facility"] for each in found("Quokka Gas")} == {"QUOKKA_GT1"}
    assert "With that number" in live.get("/advisories", search="#417").text
    assert 'href="/facilities/QUOKKA_GT1"' in live.get("/advisories", search="quokka").text


def test_a_controller_finds_decides_and_closes(live, screen):
    sign_in(page := screen, live, story.CONTROL_ROOM)
    assert is_tidy(page)
    rows = page.locator("#outages tbody tr")
    assert are_in_order(rows.filter(has_text="The first locks").locator("[data-until]"))
    expect(page.locator("#unseen tbody tr").first).to_contain_text("Locks at")
    page.locator("#outages").get_by_role("link", name="Next").click()
    expect(page.locator("#outages .pager")).to_contain_text("26 to 50 of 300")
    page.get_by_label("Status").select_option("submitted")
    page.get_by_label("Sort by").select_option("reference")
    press(page, "Show")
    expect(rows.first).to_contain_text("Submitted")
    one, other = (rows.nth(n).locator("a").first.inner_text() for n in (0, 1))
    assert one < other

    follow(page, f"Decide {one}")
    expect(page.locator("#panel")).to_contain_text("Will go out")
    assert is_tidy(page)
    press(page, "Approve")
    said(page, f"{one} is approved")
    expect(rows.first).to_contain_text(other)
    follow(page, f"Decide {other}")
    press(page, "Reject")
    expect(page.get_by_role("alert")).to_contain_text("Give a reason")
    page.get_by_label("Reason").fill("It clashes with <N-2201>")
    press(page, "Reject")
    said(page, f"{other} is rejected")
    assert "It clashes with &lt;N-2201&gt;" in live.visitor(story.NETWORK).get("/desk").text

    follow(page, "Queue")
    assert is_tidy(page)
    assert are_in_order(page.locator(".due [data-until]"))
    follow(page, "Warning 16")
    expect(page.get_by_text("1 more like it")).to_have_count(8)
    press(page, "Tick all")
    with page.expect_response(page.url):
        page.evaluate("void refresh()")
    press(page, "Close the ticked")
    said(page, "Closed: 16.")


def test_a_trip_and_its_restoration_take_two_presses_each_by_keyboard(live, clock, screen):
    def tab_to(name):
        for _ in range(60):
            page.keyboard.press("Tab")
            focused = "document.activeElement.ariaLabel ?? document.activeElement.textContent"
            if page.evaluate(focused) == name:
                return page.keyboard.press("Enter")
        return pytest.fail(f"Tab never reaches {name}")

    def trip(equipment):
        page.get_by_label("Equipment").focus()
        page.keyboard.type(equipment)
        page.keyboard.press("Enter")
        expect(page.locator("#panel")).to_be_focused()

    sign_in(page := screen, live, story.CONTROL_ROOM)
    assert page.locator("#register option[value='KRI T2']").count() == 1
    trip("KRI TT2")
    expect(page.locator("#panel")).to_contain_text(
        "Nobody will be told of a limit. For KRI TT2, did you mean KRI T2"
    )
    tab_to("Send")
    expect(page.get_by_role("alert")).to_contain_text("Nothing was sent. Confirm")
    tab_to("Cancel")

    page.wait_for_url("**/desk")
    trip("kri t2")
    tab_to("Send")
    said(page, "F-200304-1 is reported. Notices issued: 1")
    [notice] = live.get("/api/advisories", limit=1).json()["advisories"]
    assert (notice["facility"], notice["open_ended"]) == ("KARRI_GT1", True)
    assert (notice["periods"][0]["start"], notice["periods"][0]["limit_mw"]) == (perth("08:00"), 45)

    clock.set(perth("09:20"))
    page.reload()
    tab_to("Restored now F-200304-1")
    expect(page.locator("#panel")).to_be_focused()
    tab_to("Send")
    said(page, "Changes held by the lock: 1")
    [notice] = live.get("/api/advisories", limit=1).json()["advisories"]
    assert (notice["end"], notice["open_ended"]) == (perth("12:00"), False)


def test_a_trader_acknowledges_and_claims_in_bulk_and_reads_the_board(live, screen):
    sign_in(page := screen, live, story.GAS_PLANT)
    assert is_tidy(page)
    action = page.locator("#action")
    unseen = int(re.search(r"acknowledge: (\d+)", action.inner_text())[1])
    assert unseen > 200
    for box in page.get_by_role("checkbox").all()[:2]:
        box.check()
    press(page, "Acknowledge the ticked")
    said(page, "Acknowledged: 2.")
    press(page, "Acknowledge all")
    said(page, f"Acknowledged: {unseen - 2}.")
    follow(page, "Preview all claims")
    assert is_tidy(page)
    page.get_by_role("button", name="Send all").click()
    said(page, f"Claims: {unseen} approved.")
    expect(action).not_to_contain_text(re.compile("to acknowledge|left to claim"))

    follow(page, "Board")
    assert is_tidy(page)
    expect(page.locator(".timeline > .track:not(.head)")).to_have_count(68)
    row = page.locator("#at-KARRI_GT1")
    expect(row).to_contain_text("120 of 120 MW")
    expect(row).to_contain_text("Gate closes at 08:30 AWST (in 14 min")
    zero, other = (
        page.locator(bar).first.get_attribute("height") for bar in (".bar.zero", ".bar:not(.zero)")
    )
    assert int(zero) > int(other)
    row.locator(".unfold").click()
    expect(page.locator(".lane")).to_contain_text("N-2202, 45 MW")
    page.locator(".track").last.scroll_into_view_if_needed()
    expect(page.locator(".track.head")).to_be_in_viewport(ratio=1)
    live.post(advisory(start=perth("08:00"), operating_state="emergency"))
    expect(page.locator("#declared")).to_contain_text("Emergency Operating State")
    expect(page.locator("#declared")).to_be_in_viewport()
