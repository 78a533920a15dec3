"""Every page that each role can reach by links, in Chromium, with axe-core."""

import re
from urllib.parse import parse_qs, urlsplit

from axe_playwright_python.sync_playwright import Axe

from forewarn.access.subscribers import subscribe
from tests.support.commands import advisory, claim, outage, perth, record
from tests.support.pages import sign_in
from tests.support.timeline import ERA, NETWORK_OPERATOR, SYSTEM_MANAGEMENT, WINDCO

MARKUP = "\"'><em id=planted>" + "x" * 60
LINKS = """[...document.querySelectorAll('a[href]')]
    .map(a => new URL(a.getAttribute('href'), location).href)"""
PROBLEMS = """[
    document.querySelector('#planted') && 'markup got through',
    document.documentElement.scrollWidth > innerWidth && 'too wide',
    !document.querySelector('#declared').innerText.match(/emergency/i) && 'the state is not shown',
    document.querySelectorAll('.top nav a').length > 6 && 'the menu is too long',
].filter(Boolean)"""
BUILD = """[...new Set([...document.querySelectorAll('main *')].map(each =>
    `${each.parentNode.tagName} ${each.tagName} ${each.getAttribute('class')}`))].join()"""
DOWNLOADS = (".atom", ".rss", ".ics", ".csv", "api", "receipt", "export", "format=", "download=")


def test_every_page_fits_a_phone_passes_axe_and_keeps_users_text_as_text(live, clock, page):
    clock.set(perth("08:00"))
    standing = {"type": "facility", "kind": "scheduled", "max_sent_out_mw": 9, "name": MARKUP}
    live.post(
        {"id": "f", "facility": MARKUP, "participant": "WINDCO", "capacity_credits": 0} | standing
    )
    named = {
        "description": MARKUP,
        "equipment": [MARKUP],
        "impacts": [{"facility": MARKUP, "limit_mw": 0}],
    }
    live.post(outage(outage=MARKUP, **named))
    live.post(outage("o2", outage="N-2", status="submitted", **named), NETWORK_OPERATOR)
    live.post(outage("o3", outage="N-3", kind="forced", status="reported", start=perth("07:00")))
    live.post(
        advisory(details=MARKUP, advisory=MARKUP, start=perth("07:00"), operating_state="emergency")
    )
    live.post(claim(claim=MARKUP, facility=MARKUP, outage=MARKUP, mw=9, end=perth("19:00")), WINDCO)
    record(live.recorder, {"id": MARKUP, MARKUP: MARKUP})
    subscribe(live.recorder, SYSTEM_MANAGEMENT, "a@b.example", contact_for=(MARKUP,))
    page.set_viewport_size({"width": 360, "height": 700})
    page.add_init_script("window.EventSource = class { close() {} addEventListener() {} }")

    axe, seen, alike, faults = Axe(), set(), set(), []
    for actor in (None, SYSTEM_MANAGEMENT, WINDCO, NETWORK_OPERATOR, ERA):
        if actor:
            sign_in(page, live, actor)
        waiting = [page.url if actor else live.url]
        while waiting:
            assert page.goto(waiting.pop()).ok, page.url
            faults += [(page.url, problem) for problem in page.evaluate(PROBLEMS)]
            # A page that another role has had already, built the same, needs no second audit.
            if (content := page.evaluate(BUILD)) not in alike:
                alike.add(content)
                found = axe.run(page).response["violations"]
                faults += [(page.url, each["id"], each["nodes"][0]["html"]) for each in found]
            for link in page.evaluate(LINKS):
                if (kind := (actor, *kind_of(link))) not in seen:
                    seen.add(kind)
                    waiting += [link] * (not any(part in link for part in DOWNLOADS))
    assert faults == []
    assert len(alike) > 35


def kind_of(link):
    parts = urlsplit(link)
    query = parse_qs(parts.query)
    path = re.sub(r"/\d+$|(?<=/facilities)/.+|(?<=/book)/.+|(?<=/outages)/.+", "/*", parts.path)
    return path, *query.get("act", ()), "open" in query
