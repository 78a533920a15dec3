"""The errors in the OpenAPI document, as they are really given."""

from collections.abc import Callable
from typing import Any

_PROBLEM = {
    "type": "object",
    "required": ["detail"],
    "properties": {"detail": {"type": "string", "description": "The cause, for a person"}},
}
_DECISION = {
    "type": "object",
    "required": ["id", "entry", "outcome", "decided_at", "profile", "results"],
    "properties": {
        "id": {"type": ["string", "null"]},
        "entry": {"type": "integer"},
        "outcome": {"enum": ["applied", "stale", "refused"]},
        "repeat": {"type": "boolean"},
        "decided_at": {"type": "string", "format": "date-time"},
        "profile": {"type": "string"},
        "results": {"type": "array", "items": {"type": "object", "required": ["type"]}},
    },
}


def with_true_errors(describe: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """FastAPI describes its own list of faults, where Forewarn gives one sentence."""
    document = describe()
    schemas = document.setdefault("components", {}).setdefault("schemas", {})
    schemas.pop("ValidationError", None)
    schemas.pop("HTTPValidationError", None)
    schemas |= {"Problem": _PROBLEM, "Decision": _DECISION}
    for path, operations in document["paths"].items():
        for operation in operations.values():
            responses = operation["responses"]
            if "422" in responses:
                responses["422"] = _giving("The request cannot be used", "Problem")
            if path == "/api/commands":
                for status, response in responses.items():
                    responses[status] = _giving(response["description"], "Decision")
            elif path.endswith("/resubmit"):
                either = _giving("Refused, or turned away", "Decision", "Problem")
                responses |= {"422": either, "4XX": either, "500": either}
            if path.startswith("/api/"):
                responses["default"] = _giving("Turned away, or the store is away", "Problem")
    return document


def _giving(description: str, *names: str) -> dict[str, Any]:
    shapes = [{"$ref": f"#/components/schemas/{name}"} for name in names]
    schema = {"oneOf": shapes} if shapes[1:] else shapes[0]
    return {"description": description, "content": {"application/json": {"schema": schema}}}
