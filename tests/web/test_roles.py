"""Every route, with every role."""

import re

from forewarn.access.subscribers import add_webhook
from forewarn.audit.sealer import Sealer
from forewarn.imports.kinds import KINDS
from forewarn.intake.intake import Intake, Submission
from forewarn.journal.views.advisories import EVERYTHING
from forewarn.web.app import ROUTERS
from forewarn.web.forms.catalogue import FORMS
from tests.support.commands import claim, outage, perth, record
from tests.support.store import contents
from tests.support.timeline import ERA, GASCO, NETWORK_OPERATOR, SYSTEM_MANAGEMENT, WINDCO

S, N, P, E, ANYBODY = "system_management", "network_operator", "participant", "era", None
SIGNED_IN = {S, N, P, E}

AUDIT_PAGES = [
    "",
    "/entries/{number}",
    "/outages/{reference:path}",
    "/told",
    "/report",
    "/report/entries",
    "/export",
]

#: Who is let in. A route that is not here fails the test.
BOOK_ROUTES = [
    f"/api/{name}"
    for name in (
        "quantities",
        "rates",
        "capability",
        "relevant-level",
        "capacity-test",
        "excuse",
        "deadlines",
        "recalculations",
        "shortfall",
    )
]
ALLOWED = {
    **dict.fromkeys(
        """/ /advisories /advisories/{number} /outages/{reference:path} /facilities
        /facilities/{code:path} /static/{name} /sign-in /sign-out /sign-in/oidc
        /generator-outages /api/generator-outages /outages /acknowledge/{token} /asyncapi.json
        /sign-in/oidc/callback /subscribe /confirm/{token} /unsubscribe/{token} /advisories.atom
        /advisories.csv
        /advisories.rss /constraints.ics /api/events /api/advisories /api/advisories/{number}
        /api/facilities/{code:path}/limits /api/schemas/{name}.json /api/audit/checkpoint
        /api/audit/keys /api/audit/consistency /api/advisories/{number}/receipt""".split(),  # noqa: SIM905
        ANYBODY,
    ),
    **dict.fromkeys(["/home", "/account", "/api/commands/{command_id:path}"], SIGNED_IN),
    **dict.fromkeys(["/webhooks", "/webhooks/{number}/remove"], frozenset({S, N, P})),
    **dict.fromkeys(
        ["/claim", "/claim/receipt", "/api/claims", "/api/claims/receipt"], frozenset({S, P, E})
    ),
    **dict.fromkeys(["/api/attention", "/api/journal", "/api/dead-letters"], frozenset({S, E})),
    **dict.fromkeys(
        ["/desk", "/desk/act", "/desk/imports", "/desk/imports/schedule", "/send/network_outage"],
        frozenset({S, N}),
    ),
    **dict.fromkeys(
        ["/send/claim", "/send/claim_withdrawal", "/send/acknowledgement"], frozenset({S, P})
    ),
    **dict.fromkeys([f"/audit{page}" for page in AUDIT_PAGES], frozenset({S, E})),
    **dict.fromkeys(
        [
            "/api/audit/export",
            "/api/audit/report",
            "/network",
            "/api/proposals",
            "/margin",
            "/api/margin",
            "/api/load-watch",
        ],
        frozenset({S, E}),
    ),
    **dict.fromkeys(["/book/{code:path}", "/shortfall", *BOOK_ROUTES], frozenset({S, P, E})),
    "/send/facility_outage": {S, P},
    **dict.fromkeys(["/mine", "/mine/claims", "/mine/acknowledge"], frozenset({P})),
    # With a claim of WINDCO's as its body. The participant that walks is GASCO.
    "/api/commands": {S},
}
ONLY_SYSTEM_MANAGEMENT = ("/desk/", "/send/", "/api/dead-letters/", "/api/deliveries")


def routes():
    for router in ROUTERS:
        for route in router.routes:
            kinds = {"/send/{kind}": FORMS, "/desk/imports/{kind}": KINDS}.get(route.path, [None])
            for kind in kinds:
                for method in route.methods:
                    yield method, route.path.format(kind=kind) if kind else route.path


def test_each_role_reaches_only_its_own_and_no_outsider_sees_or_changes_a_claim(live, clock):
    clock.set(perth("05:00"))
    record(live.recorder, outage())
    record(
        live.recorder, claim(description="Commercially sensitive", end=perth("18:00")), by=WINDCO
    )
    [letter] = Intake(live.recorder).decide([Submission(b"{", NETWORK_OPERATOR, "kafka:t:0:0")])
    add_webhook(live.recorder, WINDCO, "https://hooks.example/sensitive", EVERYTHING)
    Sealer(live.recorder.store).seal()
    parts = {"number": 1, "reference": "N-1", "code": "WIND", "command_id": "c1", "kind": "user"}
    parts |= {"entry": letter.entry.seq, "name": "command", "token": "1.x"}
    fields = {
        "participant": "WINDCO",
        "claim": "C-1",
        "facility": "WIND",
        "outage": "N-1",
        "mw": "1",
    }
    fields |= {"start": perth("09:00"), "end": perth("10:00"), "version": "1", "id": "walk"}
    fields |= {"status": "rejected", "reason": "Because", "name": "windco", "action": "send"}

    for actor in (None, GASCO, NETWORK_OPERATOR, ERA, SYSTEM_MANAGEMENT):
        visitor, token = live.visitor(actor), live.headers(actor)
        before = contents(live.recorder.store)
        for method, route in sorted(routes(), key=lambda each: each[1] == "/sign-out"):
            path = re.sub(r"\{(\w+).*?\}", lambda found: str(parts[found[1]]), route)
            if route == "/api/events":
                response = live.http.head(path, headers=token)
            elif route.startswith("/api/"):
                query = {"reason": "Because", "participant": "WINDCO", "claim": "C-1"}
                body = claim("w") if route == "/api/commands" else None
                response = live.http.request(method, path, json=body, params=query, headers=token)
            elif method == "GET":
                response = visitor.get(path, params={"participant": "WINDCO", "claim": "C-1"})
            else:
                assert route == "/unsubscribe/{token}" or turned_away(
                    visitor.post(path, data=fields)
                )
                response = visitor.submit(path, **fields)

            own = route not in ALLOWED and route.startswith(ONLY_SYSTEM_MANAGEMENT)
            allowed = {S} if own else ALLOWED[route]
            let_in = allowed is ANYBODY or (actor is not None and actor.role in allowed)
            assert response.status_code < 500
            assert turned_away(response) != let_in, (method, route, actor, response.status_code)
            if not (actor and actor.sees_everything):
                assert "sensitive" not in response.text, (route, actor)

        after = contents(live.recorder.store)
        changed = {name for name in after if after[name] != before[name]}
        if actor is not SYSTEM_MANAGEMENT:
            # The one trace is the refusal of its command, which is recorded like any other.
            assert changed == ({"entries", "attention", "mentions"} if actor else set()), actor
            assert len(after["entries"]) - len(before["entries"]) == bool(actor)


def turned_away(response):
    return response.status_code in (401, 403) or response.headers.get("Location", "").startswith(
        "/sign-in"
    )


def test_a_cookie_is_no_key_to_the_api_and_a_token_none_to_the_pages(live):
    assert live.visitor(SYSTEM_MANAGEMENT).post("/api/commands", json=outage()).status_code == 401
    assert live.get("/desk", SYSTEM_MANAGEMENT).status_code == 303
