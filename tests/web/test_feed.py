import feedparser

from forewarn.journal.upkeep.maintenance import rebuild_views
from tests.support.commands import advisory, outage, record, withdrawal
from tests.support.live import running


def read(live, path="/advisories.atom"):
    response = live.get(path)
    assert response.headers["Content-Type"].startswith("application/atom+xml")
    feed = feedparser.parse(response.content)
    assert (feed.bozo, feed.version) == (False, "atom10")
    return feed


def test_an_empty_feed_is_still_a_feed(live):
    assert read(live).entries == []
    assert live.http.head("/advisories.atom").status_code == 200


def test_each_version_is_an_entry_whose_id_outlives_a_change_of_address_and_a_rebuild(recorder):
    record(recorder, outage(), withdrawal())
    with running(recorder) as live, running(recorder) as moved:
        here = read(live).entries
        with recorder.store.writing() as connection:
            rebuild_views(connection)
        there = read(moved).entries
        assert [e.id for e in feedparser.parse(live.get("/advisories.rss").content).entries] == [
            e.id for e in here
        ]
        documents = live.get("/api/advisories").json()["advisories"]

    assert here[0].title == "Dispatch Advisory 1 v2: WIND: limit lifted (outage N-1 withdrawn)"
    assert "0 MW for 4 Mar 2020 09:00 to 17:00 AWST" in here[0].summary
    assert [e.id for e in here] == [e.id for e in there] == [d["id"] for d in documents]
    assert here[0].id != here[1].id
    assert here[0].link != there[0].link


def test_users_text_stays_text_and_cannot_break_the_feed(live):
    live.post(advisory(details="<i>A & B</i> ]]> \x0b\x00\ufffe"))
    [entry] = read(live).entries

    assert entry.title_detail.type == "text/plain"
    assert "<i>A & B</i>" in entry.title
    assert "&lt;i&gt;A &amp; B&lt;/i&gt;" in entry.summary
    [item] = feedparser.parse(live.get("/advisories.rss").content).entries
    assert "<i>" not in item.title + item.summary
