"""Several operators, a buyer and the public, through the running service."""

from forewarn.access.subscribers import add_webhook, subscribe
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from tests.support import eventually
from tests.support.commands import claim, outage, own_outage, perth, record, withdrawal
from tests.support.files import imported, planned
from tests.support.live import running
from tests.support.mail import advisory_in
from tests.support.parties import NORTH, SOUTH
from tests.support.store import entries
from tests.support.timeline import ERA, GASCO, SYSTEM_MANAGEMENT, WINDCO

TRIP = {"kind": "forced", "status": "reported"}


def test_ids_decisions_pages_and_webhooks_belong_to_one_operator(live):
    assert live.post(outage(status="submitted", description="North's plan"), NORTH).is_success
    assert live.get("/api/commands/o1", SOUTH).status_code == 404
    assert live.post(outage(outage="S-1", status="submitted"), SOUTH).is_success
    assert live.post(withdrawal(), SOUTH).status_code == 403
    add_webhook(
        live.recorder, NORTH, "http://127.0.0.1:1/north", AdvisoryFilter(type=("advisory",))
    )

    north, south, desk = map(live.visitor, (NORTH, SOUTH, SYSTEM_MANAGEMENT))
    for path in ("/desk", "/outages/n-1", "/send/network_outage?outage=N-1"):
        assert ["s plan" in who.get(path).text for who in (north, south)] == [True, False], path
    assert ["/north" in who.get("/webhooks").text for who in (north, south)] == [True, False]
    assert "from Network Operator SOUTH was not applied" in desk.get("/desk/queue").text
    entry = live.get("/api/journal", ERA, outage="N-1").json()["entries"][0]
    assert entry["actor"]["operator"] == "North"


def test_each_operator_s_schedule_is_its_own(recorder):
    rows = "outage,equipment,facility,limit_mw,start,end\n"
    rows += "{},T1,WIND,0,2020-03-04 09:00,2020-03-04 17:00\n"
    imported(recorder, "schedule", rows.format("1"), by=NORTH)

    assert imported(recorder, "schedule", rows.format("2"), by=SOUTH).summary.startswith(
        "1 new, 0 revised, 0 w"
    )
    assert planned(recorder, "schedule", rows.format("1"), by=SOUTH).refused
    assert planned(recorder, "schedule", rows.format("1")).refused
    assert planned(recorder, "schedule", rows.format("1"), operator="north").unchanged == 1


def test_an_operator_is_mailed_its_own_refusals_and_prompts_and_no_other_s(
    recorder, mailbox, clock
):
    for code in ("North", "SOUTH"):
        subscribe(
            recorder, SYSTEM_MANAGEMENT, f"{code.lower()}@grid.example", NORTH.role, operator=code
        )
    clock.set(perth("13:45"))
    record(recorder, outage(**TRIP), by=NORTH)
    record(recorder, outage(**TRIP), by=SOUTH)

    with running(recorder, mail=mailbox.start().settings()) as live:
        north, south = (mailbox.wait_for(f"{name}@grid.example", 2) for name in ("north", "south"))
        live.wait_for_outbox()

    assert [m["Subject"] for m in north[1:]] == ["For attention: estimated end, N-1"]
    assert [m["Subject"] for m in south[1:]] == ["Refused: command o1"]
    assert len(mailbox.received) == 4


def test_a_new_contact_is_sent_the_limits_in_force_once(recorder, mailbox, clock):
    gas = {"impacts": [{"facility": "GAS", "limit_mw": 5}]}
    record(recorder, outage(), outage("o2", revision=2, end=perth("16:00"), description="Shorter"))
    record(
        recorder,
        outage("over", outage="N-2", end=perth("10:00")),
        outage("gas", outage="N-3", **gas),
    )
    clock.set(perth("12:00"))
    for _ in range(2):
        subscribe(recorder, SYSTEM_MANAGEMENT, "site@wind.example", contact_for=("wind",))
    subscribe(recorder, SYSTEM_MANAGEMENT, "desk@gas.example", GASCO.role, "GASCO")
    subscribe(recorder, SYSTEM_MANAGEMENT, "reader@market.example")

    with running(recorder, mail=mailbox.start().settings()) as live:
        live.wait_for_outbox()

    assert sorted((to, advisory_in(m)) for to, m in mailbox.received if advisory_in(m)) == [
        ("desk@gas.example", "3 v1"),
        ("site@wind.example", "1 v2"),
    ]


def test_the_service_extends_an_outage_that_has_no_end(recorder, clock):
    clock.set(perth("09:00"))
    record(recorder, outage(**TRIP, end=None), by=NORTH)
    clock.set(perth("21:00"))

    with running(recorder) as live:
        eventually(lambda: len(live.get("/api/advisories").json()["advisories"]) == 2)
        latest = live.get("/api/advisories").json()["advisories"][0]
        assert "until further notice" in live.visitor(NORTH).get("/desk").text

    assert (latest["end"], latest["open_ended"]) == ("2020-03-05T21:00:00+08:00", True)
    assert "outage_extension" in [entry.fields().get("type") for entry in entries(recorder.store)]


def test_the_form_takes_daily_hours_a_cause_and_no_end_and_shows_them_again(live, clock):
    clock.set(perth("09:00"))
    north = live.visitor(NORTH)
    typed = {
        "impacts.0.facility": "WIND",
        "impacts.0.limit_mw": "0",
        "daily.from": "22:00",
        "daily.until": "05:00",
    }
    typed |= {"outage": "N-1", "revision": "1", "start": "2020-03-04T09:00", "cause": "fire"} | TRIP

    assert north.send_command("network_outage", **typed).is_redirect
    [notice] = live.get("/api/advisories").json()["advisories"]
    assert (notice["start"], notice["cause"]) == (perth("22:00"), "fire")
    assert 'type="time" value="05:00"' in north.get("/send/network_outage?outage=n-1").text
    wrong = north.submit("/send/network_outage", id="x", **typed | {"daily.until": ""})
    assert "each day, Until</a>: is required" in wrong.text


def test_a_buyer_gets_a_token_at_once_and_each_owner_reads_its_own_days(live):
    sale = {"type": "facility_change", "facility": "WIND", "effective_from": "2020-03-05"}
    live.post(outage(end="2020-03-05T17:00:00+08:00"))
    live.post(
        {"id": "sale", "participant": "BUYER", "code": "BREEZE", "name": "Breeze Farm"} | sale
    )
    buyer = Actor("buyer", Role.PARTICIPANT, "BUYER")

    for who, day in ((WINDCO, "2020-03-04"), (buyer, "2020-03-05")):
        rows = live.get("/api/quantities", who, day="2020-03-04", last_day="2020-03-05").json()
        assert (len(rows), rows[0]["interval_start"][:10]) == (48, day)
    assert [
        a["version"] for a in live.get("/api/advisories", participant="BUYER").json()["advisories"]
    ] == [2]
    assert len(live.get("/api/advisories", facility="breeze").json()["advisories"]) == 2
    assert live.get("/api/facilities/BREEZE/limits").json()["facility"] == "WIND"
    assert "start=2020-03-05T00%3A00" in live.visitor(buyer).get("/mine").text


def test_the_public_sees_what_the_clause_names_of_generators_outages_and_no_more(live, clock):
    clock.set(perth("18:00"))
    private = {"description": "secret", "late_reason": "secret"}
    live.post(
        own_outage(outage="secret", cause="fuel", cause_detail="<b>Gas</b>", **private), GASCO
    )
    live.post(outage(**TRIP))
    live.post(claim(claim="secret", **private), WINDCO)
    live.post(claim("more", claim="in review"), WINDCO)

    first = live.get("/api/generator-outages", limit=1).json()
    [forced], [consequential] = first["outages"], live.http.get(first["next"]).json()["outages"]
    assert (forced["facility"], forced["mw"], forced["cause"]) == ("GAS", 50, "fuel")
    assert (forced["start"], forced["notified_at"]) == (perth("09:00"), perth("18:00"))
    assert (consequential["kind"], consequential["mw"]) == ("consequential", 80)
    page, table = live.get("/generator-outages"), live.get("/api/generator-outages", format="csv")
    assert "Fuel: &lt;b&gt;Gas" in page.text
    assert len(table.text.splitlines()) == 3
    assert "secret" not in page.text + table.text + str(first)
