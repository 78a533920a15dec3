"""The headers that make each published message a CloudEvent 1.0, in the binary mode."""

from typing import Any

#: By the `type` in the body.
EVENT_TYPES = {kind: f"forewarn.{kind}.issued" for kind in ("notice", "advisory", "recalculation")}


def event_headers(store_id: str, key: str, document: dict[str, Any]) -> list[tuple[str, bytes]]:
    """None depends on a setting or on the time of sending, so a repeat has the same ones."""
    headers = {
        "content-type": "application/json",
        "ce_specversion": "1.0",
        "ce_id": document.get("id") or f"{document['type']}-{document['position']}",
        "ce_source": f"urn:uuid:{store_id}",
        "ce_type": EVENT_TYPES[document["type"]],
        "ce_subject": key,
        "ce_time": document.get("issued_at"),
    }
    return [(name, value.encode()) for name, value in headers.items() if value]
