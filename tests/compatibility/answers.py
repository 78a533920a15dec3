"""What the API says of a release's store."""

import json

_ASKED = {
    None: (
        "/api/advisories",
        "/api/advisories/1",
        "/api/facilities/GAS/limits?start=2020-03-04T08:00%2B08:00",
        "/api/audit/keys",
    ),
    "regulator": ("/api/claims", "/api/attention", "/api/dead-letters", "/api/recalculations"),
    "desk": ("/api/deliveries?status=pending&limit=5",),
    "network": ("/api/commands/submitted", "/api/commands/reworded"),
    "windco": ("/api/claims", "/api/quantities?day=2020-03-11"),
    "gasco": ("/api/commands/g1", "/api/quantities?day=2020-03-12"),
}


def answers(live, tokens):
    found = {}
    for name, paths in _ASKED.items():
        headers = {"Authorization": f"Bearer {tokens[name]}"} if name else {}
        for path in paths:
            response = live.http.get(path, headers=headers).raise_for_status()
            found[f"{name} {path}"] = json.loads(response.text.replace(live.url, ""))
    return found


def differences(new, old, where=""):
    """Where `new` does not say all that `old` did. A later release may say more."""
    if isinstance(old, dict) and isinstance(new, dict):
        for name, value in old.items():
            yield from differences(new.get(name, "(missing)"), value, f"{where}.{name}")
    elif isinstance(old, list) and isinstance(new, list) and len(new) == len(old):
        for place, pair in enumerate(zip(new, old, strict=True)):
            yield from differences(*pair, f"{where}[{place}]")
    elif new != old:
        yield f"{where}: {new!r:.200} was {old!r:.200}"
