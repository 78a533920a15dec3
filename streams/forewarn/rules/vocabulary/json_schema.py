"""The commands as JSON Schema."""

from typing import Any

from forewarn.rules.vocabulary.commands import COMMANDS


def command_schema() -> dict[str, Any]:
    """Without references, so that it can stand inside another document."""
    schemas = [command.model_json_schema() for command in COMMANDS.values()]
    for schema in schemas:
        schema["properties"]["at"] = {"description": "The clock, in a replay file. Else ignored."}
    return {"oneOf": [_inlined(schema, schema.pop("$defs", {})) for schema in schemas]}


def _inlined(node: Any, definitions: dict[str, Any]) -> Any:
    if isinstance(node, list):
        return [_inlined(item, definitions) for item in node]
    if not isinstance(node, dict):
        return node
    if "$ref" in node:
        return _inlined(definitions[node["$ref"].rpartition("/")[2]], definitions)
    return {name: _inlined(value, definitions) for name, value in node.items()}
