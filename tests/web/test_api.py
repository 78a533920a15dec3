import pytest
from sqlalchemy import text

from forewarn.access.tokens import revoke_token
from tests.support import both_backends
from tests.support.commands import claim, outage, perth, withdrawal
from tests.support.store import contents, entries
from tests.support.timeline import ERA, GASCO, NETWORK_OPERATOR, SYSTEM_MANAGEMENT, WINDCO

pytestmark = both_backends


def test_a_command_is_answered_with_its_decision_and_a_repeat_with_the_same(live):
    first, again = live.post(outage()).json(), live.post(outage()).json()

    assert (first["id"], first["outcome"], first["repeat"]) == ("o1", "applied", False)
    assert first["decided_at"] == "2020-03-01T10:00:00+08:00"
    assert first["results"][-1]["periods"] == [
        {"start": perth("09:00"), "end": perth("17:00"), "limit_mw": 0}
    ]
    assert again == first | {"repeat": True}


@pytest.mark.parametrize(
    ("command", "by", "status"),
    [
        (b"{", SYSTEM_MANAGEMENT, 422),
        (claim(mw=81), WINDCO, 422),
        (claim(), GASCO, 403),
        (claim(), ERA, 403),
        (outage("o2", outage="N-2"), NETWORK_OPERATOR, 403),
        (outage(outage="N-2"), SYSTEM_MANAGEMENT, 409),
        (outage("o2", description="x" * 1_000_000), SYSTEM_MANAGEMENT, 413),
    ],
)
def test_a_refusal_has_its_status_and_is_put_before_system_management(live, command, by, status):
    live.post(outage())
    response = live.post(command, by)

    assert (response.status_code, response.json()["outcome"]) == (status, "refused")
    [listed] = live.get("/api/attention", SYSTEM_MANAGEMENT).json()["entries"]
    assert (listed["results"], listed["actor"]["name"]) == (response.json()["results"], by.name)


@pytest.mark.parametrize("method", ["POST", "PUT", "PATCH", "DELETE"])
@pytest.mark.parametrize("path", ["/api/commands", "/api/advisories", "/api/anything/else"])
def test_any_write_without_a_valid_token_gets_401_and_leaves_no_trace(live, method, path):
    before = contents(live.recorder.store)
    for headers in ({}, {"Authorization": "Bearer fw_guess"}, {"Authorization": "Basic eDp5"}):
        response = live.http.request(method, path, json=outage(), headers=headers)
        assert (response.status_code, response.headers["WWW-Authenticate"]) == (401, "Bearer")

    assert contents(live.recorder.store) == before


def test_a_token_is_stored_only_as_a_hash_and_stops_at_once_when_revoked(live):
    token = live.headers(WINDCO)["Authorization"].removeprefix("Bearer ")
    assert token not in repr(contents(live.recorder.store))
    assert live.get("/api/claims", WINDCO).status_code == 200

    revoke_token(live.recorder, SYSTEM_MANAGEMENT, "windco")
    assert live.get("/api/claims", WINDCO).status_code == 401
    changes = [entry.events[0].change for entry in entries(live.recorder.store)[-2:]]
    assert changes == ["token_issued", "token_revoked"]


def test_each_role_reads_only_what_is_its_own(live):
    roles = [None, WINDCO, NETWORK_OPERATOR, SYSTEM_MANAGEMENT, ERA]

    def statuses(path):
        return [live.get(path, role).status_code for role in roles]

    assert statuses("/api/advisories") == [200, 200, 200, 200, 200]
    assert statuses("/api/claims") == [401, 200, 403, 200, 200]
    assert statuses("/api/attention") == statuses("/api/journal") == [401, 403, 403, 200, 200]


def test_a_claim_is_seen_by_its_participant_and_not_by_others(live, clock):
    live.post(outage())
    live.post(claim(claim="SECRET-1"), WINDCO)
    live.post(
        {
            "id": "d",
            "type": "determination",
            "claim": "SECRET-1",
            "participant": "WINDCO",
            "status": "approved",
            "reason": "Seen",
        }
    )
    clock.set(perth("08:15"))
    by_operator = live.post(withdrawal(), NETWORK_OPERATOR)

    assert live.get("/api/claims", WINDCO).json()["claims"][0]["status"] == "review"
    assert live.get("/api/commands/w1", NETWORK_OPERATOR).json()["outcome"] == "applied"
    assert live.get("/api/commands/c1", GASCO).status_code == 404
    for response in (
        by_operator,
        live.get("/api/commands/w1", NETWORK_OPERATOR),
        live.get("/api/claims", GASCO),
        *(live.get(path) for path in ("/", "/advisories/1", "/advisories.atom", "/api/advisories")),
    ):
        assert response.status_code == 200
        assert "SECRET" not in response.text


@pytest.mark.parametrize(
    ("path", "field", "key", "expected"),
    [
        ("/api/advisories", "advisories", "number", [5, 4, 3, 2, 1]),
        ("/api/claims", "claims", "claim", [f"C & {n}" for n in range(5)]),
        ("/api/journal", "entries", "entry", list(range(1, 16))),
    ],
)
def test_following_next_gives_everything_once(live, path, field, key, expected):
    for n in range(5):
        live.post(outage(f"o{n}", outage=f"N-{n}"))
        live.post(claim(f"c{n}", claim=f"C & {n}"))
    found, link = [], f"{path}?limit=2"
    while link:
        page = live.get(link, ERA).json()
        found, link = found + [item[key] for item in page[field]], page["next"]

    assert found == expected


def test_the_effective_limit_is_the_lowest_of_overlapping_outages_by_interval(live):
    live.post(outage(end=perth("10:30"), impacts=[{"facility": "WIND", "limit_mw": 50}]))
    live.post(outage("o2", outage="N-2", start=perth("09:30"), end=perth("10:00")))
    answer = live.get(
        "/api/facilities/WIND/limits", start=perth("08:45"), end=perth("11:00")
    ).json()

    assert [(i["start"][11:16], i["limit_mw"]) for i in answer["intervals"]] == [
        ("08:30", None),
        ("09:00", 50),
        ("09:30", 0),
        ("10:00", 50),
        ("10:30", None),
    ]
    assert answer["advisories"] == [1, 2]


@pytest.mark.parametrize(
    ("path", "status", "cause"),
    [
        ("/api/advisories/7", 404, "no advisory 7"),
        ("/api/advisories/99999999999999999999", 422, "number:"),
        ("/api/advisories?limit=0", 422, "limit:"),
        ("/api/facilities/NO%00PE/limits", 404, "no facility"),
        ("/api/facilities/WIND/limits?start=2020-03-04T09:00", 422, "start: has no UTC offset"),
        ("/api/facilities/WIND/limits?start=2020-03-04T09:00+08:00", 422, "%2B"),
        ("/api/facilities/WIND/limits?end=2030-01-01T00:00Z", 422, "31 days"),
    ],
)
def test_a_bad_request_names_its_cause(live, path, status, cause):
    response = live.get(path)

    assert response.status_code == status
    assert cause in response.json()["detail"]


def test_a_caller_is_told_when_the_store_fails_and_can_send_again(live):
    def rename(old, new):
        with live.recorder.store.writing() as connection:
            connection.execute(text(f"ALTER TABLE {old} RENAME TO {new}"))

    rename("advisories", "away")
    assert live.post(outage()).status_code == 503
    rename("away", "advisories")

    assert live.post(outage()).json()["repeat"] is False


def test_openapi_describes_every_command(live):
    body = live.get("/openapi.json").json()["paths"]["/api/commands"]["post"]["requestBody"]
    schemas = body["content"]["application/json"]["schema"]["oneOf"]

    assert {"network_outage", "claim"} < {s["properties"]["type"]["const"] for s in schemas}
    assert "$ref" not in repr(schemas)
