"""Commands that come as CloudEvents 1.0, in the binary mode or the structured one.

The event's data is the command. The SDK is not used, since it makes up an id that is missing.
"""

import json
from base64 import b64decode
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, NoReturn
from urllib.parse import unquote

from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.reading import read_object

#: An event's attributes, as far as its headers give them.
Attributes = Mapping[str, Any]

STRUCTURED = "application/cloudevents+json"
#: Followed by a command's type, it is the type of the event.
COMMAND_TYPE = "forewarn.command."
REQUIRED = ("specversion", "id", "source", "type")
#: How the refusal of an envelope begins.
BAD_ENVELOPE = "CloudEvent "


def event_schema(data: dict[str, Any]) -> dict[str, Any]:
    """The structured mode, as JSON Schema."""
    texts = {name: {"type": "string", "minLength": 1} for name in (*REQUIRED, "data_base64")}
    return {
        "type": "object",
        "description": "A CloudEvent whose data is a command",
        "required": list(REQUIRED),
        "properties": texts | {"specversion": {"const": "1.0"}, "data": data},
    }


def kafka_attributes(headers: Iterable[tuple[str, bytes | None]]) -> Attributes:
    texts = ((name, (value or b"").decode(errors="surrogateescape")) for name, value in headers)
    return _attributes(texts, "ce_")


def http_attributes(headers: Iterable[tuple[str, str]]) -> Attributes:
    texts = ((name, unquote(value, errors="surrogateescape")) for name, value in headers)
    return _attributes(texts, "ce-")


def _attributes(headers: Iterable[tuple[str, str]], prefix: str) -> Attributes:
    found = {}
    for name, value in headers:
        if name.lower() == "content-type":
            found["datacontenttype"] = value
        elif name.startswith(prefix):
            found[name.removeprefix(prefix)] = value
    return found


def command_in(message: bytes, attributes: Attributes) -> bytes:
    """The message itself, unless it is an event. Raises `Refusal` for a bad envelope."""
    media = _media_type(attributes)
    if media == STRUCTURED:
        return _structured(_object(message, "envelope"))
    if media.startswith("application/cloudevents"):
        _refuse("content-type", f"{media!r:.60} is not read. Send one event, as {STRUCTURED}")
    if attributes.keys() & REQUIRED:
        _check(attributes)
        return _completed(message, attributes)
    # Some producers cannot set a header, and a dead letter has kept none.
    envelope: dict[str, Any] = {}
    if b'"specversion"' in message:
        with suppress(Refusal):
            envelope = read_object(message)
    return _structured(envelope) if "specversion" in envelope else message


def _structured(envelope: dict[str, Any]) -> bytes:
    _check(envelope)
    data, encoded = envelope.get("data"), envelope.get("data_base64")
    if (data is None) == (encoded is None):
        _refuse("data", "is required, or else data_base64, but not both")
    if encoded is None:
        return _completed(_written(data), envelope)
    try:
        return _completed(b64decode(encoded, validate=True), envelope)
    except (TypeError, ValueError):
        _refuse("data_base64", "is not base64")


def _check(attributes: Attributes) -> None:
    for name in REQUIRED:
        if (value := attributes.get(name)) in (None, ""):
            _refuse(name, "is required")
        if not (isinstance(value, str) and value.isprintable()):
            _refuse(name, "must be one line of UTF-8 text")
    if (version := attributes["specversion"]) != "1.0":
        _refuse("specversion", f"{version!r:.60} is not read. Use 1.0")
    if (media := _media_type(attributes)) and not media.endswith(("/json", "+json")):
        _refuse("datacontenttype", f"{media!r:.60} is not read. Use application/json")


def _completed(data: bytes, attributes: Attributes) -> bytes:
    """A command that has no id or type of its own takes its event's."""
    fields, kind = _object(data, "data"), attributes["type"].removeprefix(COMMAND_TYPE)
    if kind != attributes["type"] and fields.get("type") not in (None, kind):
        _refuse("type", f"says {kind!r:.60}, but its data says {fields['type']!r:.60}")
    own = {"id": attributes["id"], "type": kind}
    missing = {name: value for name, value in own.items() if fields.get(name) is None}
    return _written(fields | missing) if missing else data


def _media_type(attributes: Attributes) -> str:
    return str(attributes.get("datacontenttype") or "").partition(";")[0].strip().lower()


def _object(message: bytes, part: str) -> dict[str, Any]:
    try:
        return read_object(message)
    except Refusal as refusal:
        _refuse(part, refusal.event.reason.removeprefix("command: "))


def _written(value: object) -> bytes:
    return json.dumps(value, default=float, ensure_ascii=False).encode(errors="backslashreplace")


def _refuse(part: str, problem: str) -> NoReturn:
    raise Refusal(f"{BAD_ENVELOPE}{part}: {problem}", "invalid")
