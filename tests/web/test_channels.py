"""Every channel takes the same filters, and agrees with the pages."""

import csv
import json
import re
from dataclasses import replace
from datetime import datetime

import feedparser
import pytest
from icalendar import Calendar

from forewarn.access.subscribers import add_webhook, confirm_subscription, request_subscription
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from tests.support import both_backends
from tests.support.commands import advisory, outage, perth, record, withdrawal
from tests.support.hooks import LOOPBACK_ALLOWED, receiver
from tests.support.live import running
from tests.support.mail import advisory_in
from tests.support.store import entries
from tests.support.timeline import WINDCO

STORY = [
    outage(description="100% of the Straße line"),  # 1.1, WIND, 09:00 to 17:00
    outage(
        "o2",
        outage="N-2",
        start=perth("18:00"),
        end=perth("22:00"),
        impacts=[{"facility": "GAS", "limit_mw": 5}],
    ),  # 2.1
    advisory(
        start="2020-03-01T09:00+08:00", end=perth("08:00"), operating_state="emergency"
    ),  # 3.1
    outage("o3", revision=2, end=perth("12:00")),  # 1.2, issued in the emergency
    advisory("a2", revision=2, status="withdrawn"),  # 3.2
    withdrawal(revision=3),  # 1.3
]
CASES = [
    ({}, "1.1 2.1 3.1 1.2 3.2 1.3"),
    ({"facility": ("GAS",)}, "2.1 3.1 3.2"),
    ({"participant": ("WINDCO",), "type": ("notice",)}, "1.1 1.2 1.3"),
    ({"facility": ("GAS",), "participant": ("WINDCO",), "type": ("notice",)}, "1.1 2.1 1.2 1.3"),
    ({"type": ("advisory",)}, "3.1 3.2"),
    ({"state": ("emergency",)}, "3.1 1.2 3.2 1.3"),
    # Windows that an outage straddles on both sides, on one, and not at all.
    ({"start": perth("14:00"), "end": perth("15:00")}, "1.1 1.2 1.3"),
    ({"start": perth("16:59"), "end": perth("18:01")}, "1.1 2.1 1.2 1.3"),
    ({"start": perth("17:00"), "end": perth("18:00")}, ""),
    ({"search": "STRASSE 100%"}, "1.1"),
    ({"search": "_"}, ""),
]


def in_titles(titles):
    return [
        ".".join(re.match(r"Dispatch Advisory (\d+) v(\d+)", title).groups()) for title in titles
    ]


def events(live, count, path="/api/events", **options):
    """Each event's id and data."""
    found, last_id = [], None
    with live.http.stream("GET", path, **options) as response:
        lines = response.iter_lines()
        while len(found) < count:
            name, _, value = next(lines).partition(": ")
            last_id = value if name == "id" else last_id
            found += [(last_id, json.loads(value))] if name == "data" else []
    return found


def calendar(live, **query):
    return Calendar.from_ical(live.get("/constraints.ics", **query).content).events


@both_backends
def test_every_channel_gives_the_same_advisories_for_the_same_filter(recorder, mailbox):
    with receiver() as hooks:
        for number, (query, _) in enumerate(CASES):
            times = {
                name: datetime.fromisoformat(query[name])
                for name in ("start", "end")
                if name in query
            }
            wants = AdvisoryFilter(**query | times)
            add_webhook(
                recorder, replace(WINDCO, participant=str(number)), f"{hooks.url}/{number}", wants
            )
            request_subscription(recorder, f"{number}@market.example", wants)
            confirm_subscription(recorder, entries(recorder.store)[-1].seq)
        record(recorder, *STORY)
        with running(recorder, mail=mailbox.start().settings(), webhooks=LOOPBACK_ALLOWED) as live:
            live.wait_for_outbox()
            for number, (query, expected) in enumerate(CASES):
                expected = expected.split()
                pulled = {
                    "page": [
                        f"{n}.{v}"
                        for n, v in re.findall(
                            r"/advisories/(\d+)#v(\d+)", live.get("/advisories", **query).text
                        )
                    ],
                    "json": in_titles(
                        a["title"]
                        for a in live.get("/api/advisories", **query).json()["advisories"]
                    ),
                    "atom": in_titles(e.title for e in paged(live, "/advisories.atom", query)),
                    "rss": in_titles(e.title for e in paged(live, "/advisories.rss", query)),
                }
                assert pulled == dict.fromkeys(pulled, expected[::-1]), query
                pushed = {
                    "events": in_titles(
                        d["title"]
                        for _, d in events(live, len(expected), params=query | {"after": 0})
                    ),
                    "mail": in_titles(
                        f"Dispatch Advisory {advisory_in(m)}"
                        for m in mailbox.to(f"{number}@market.example")[1:]
                    ),
                    "webhook": in_titles(
                        json.loads(b)["data"]["title"]
                        for path, _, b in hooks.received
                        if path == f"/{number}"
                    ),
                }
                # Only the versions of one advisory are pushed in order.
                assert {name: sorted(got) for name, got in pushed.items()} == dict.fromkeys(
                    pushed, sorted(expected)
                ), query
                in_calendar = {
                    re.search(r"/(\d+)#", event["url"])[1] for event in calendar(live, **query)
                }
                assert in_calendar == {each[0] for each in expected} - {"3"}, query


def paged(live, path, query):
    feed = feedparser.parse(live.get(path, limit=2, **query).content)
    while True:
        assert not feed.bozo
        yield from feed.entries
        if not (older := [link.href for link in feed.feed.links if link.rel == "next"]):
            return
        feed = feedparser.parse(live.get(older[0]).content)


@pytest.mark.parametrize("path", ["/advisories.atom", "/advisories.rss", "/constraints.ics"])
def test_a_conditional_get_is_answered_304_until_something_that_it_covers_changes(
    live, clock, path
):
    live.post(outage())
    assert "Last-Modified" not in live.get(path).headers, "another version could share this second"
    clock.set("2020-03-01T10:01:00+08:00")
    first = live.get(path, facility="WIND").headers

    def statuses():
        asks = {"If-None-Match": first["ETag"]}, {"If-Modified-Since": first["Last-Modified"]}
        return [live.http.get(f"{path}?facility=WIND", headers=ask).status_code for ask in asks]

    live.post(STORY[1])
    assert statuses() == [304, 304]
    live.post(withdrawal())
    assert statuses() == [200, 200]


def test_the_calendar_updates_and_cancels_its_events_in_place(live):
    def steps():
        return [
            (e["sequence"], e["status"], e.start.isoformat(), e.end.hour) for e in calendar(live)
        ]

    text = "A; B, C\r\nEND:VEVENT\\n"
    live.post(
        outage(restorations=[{"start": perth("12:00"), "end": perth("13:00")}], description=text)
    )
    uids = [event["uid"] for event in calendar(live)]
    assert len(set(uids)) == 2
    assert "A; B, C\nEND:VEVENT" in calendar(live)[0]["description"]
    live.post(outage("o2", revision=2, end=perth("11:00")))
    assert steps() == [
        (1, "CONFIRMED", "2020-03-04T01:00:00+00:00", 3),
        (1, "CANCELLED", "2020-03-04T05:00:00+00:00", 9),
    ]

    live.post(withdrawal(revision=3))
    assert [step[:2] for step in steps()] == [(2, "CANCELLED")] * 2
    assert [event["uid"] for event in calendar(live)] == uids


def test_the_event_stream_resumes_from_last_event_id_without_a_gap(live):
    with live.http.stream("GET", "/api/events") as response:
        assert next(line for line in response.iter_lines() if line.startswith("id")) == "id: 0"
    last, numbers = "0", []
    for batch in range(3):
        # Written as another process would, while nobody is connected.
        record(
            live.recorder, *(outage(f"o{batch}-{n}", outage=f"N-{batch}-{n}") for n in range(150))
        )
        found = events(
            live,
            100 if batch < 2 else 250,
            "/api/events?after=999",
            headers={"Last-Event-ID": last},
        )
        last, numbers = found[-1][0], numbers + [document["number"] for _, document in found]

    assert numbers == list(range(1, 451))


def test_paging_is_stable_while_advisories_arrive(live):
    record(live.recorder, *(outage(f"o{n}", outage=f"N-{n}") for n in range(5)))
    numbers, link = [], "/api/advisories?limit=2&facility=WIND"
    while link:
        page = live.get(link).json()
        numbers, link = numbers + [each["number"] for each in page["advisories"]], page["next"]
        live.post(outage(f"new-{len(numbers)}", outage=f"M-{len(numbers)}"))

    assert numbers == [5, 4, 3, 2, 1]


@both_backends
@pytest.mark.parametrize(
    ("known_at", "limited"),
    [("2020-03-01T09:59+08:00", 0), (perth("08:14"), 4), (perth("08:15"), 2), (None, 2)],
)
def test_a_limit_is_the_same_in_the_chart_csv_and_json_as_known_at_any_time(
    live, clock, known_at, limited
):
    live.post(outage())
    clock.set(perth("08:15"))
    live.post(withdrawal())
    query = {"start": perth("10:00"), "end": perth("12:00")} | (
        {"known_at": known_at} if known_at else {}
    )

    as_json = live.get("/api/facilities/WIND/limits", **query).json()["intervals"]
    as_csv = csv.DictReader(
        live.get("/api/facilities/WIND/limits", format="csv", **query).text.splitlines()
    )
    widths = re.findall(
        r'class="cut".*? width="([\d.]+)%', live.get("/facilities/WIND", **query).text
    )
    assert [row["limit_mw"] for row in as_json] == [0] * limited + [None] * (4 - limited)
    assert [row["limit_mw"] for row in as_csv] == ["0.0"] * limited + [""] * (4 - limited)
    assert sum(map(float, widths)) == 25 * limited


def test_a_facility_s_code_is_not_a_formula_in_csv(live):
    standing = {
        "type": "facility",
        "kind": "scheduled",
        "max_sent_out_mw": 9,
        "capacity_credits": 0,
    }
    live.post({"id": "f", "facility": "=1+1", "participant": "P"} | standing)

    assert (
        live.get("/api/facilities/=1+1/limits", format="csv")
        .text.splitlines()[1]
        .startswith("'=1+1,")
    )


@pytest.mark.parametrize(
    "path", ["/advisories", "/advisories.rss", "/constraints.ics", "/api/events"]
)
def test_a_misspelt_filter_is_an_error_and_not_an_empty_list(live, path):
    assert live.get(path, facility="WNID").status_code == 422
