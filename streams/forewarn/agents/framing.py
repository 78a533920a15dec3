"""What producers put around a command."""

from forewarn.rules.vocabulary.findings import Refused

#: Confluent's serialisers write a zero, and the schema's id in four bytes.
_MAGIC, _FRAME_BYTES = b"\0", 5


def unwrapped(value: bytes) -> tuple[bytes, Refused | None]:
    if not value.startswith(_MAGIC) or len(value) <= _FRAME_BYTES:
        return value, None
    if value[_FRAME_BYTES:].lstrip().startswith(b"{"):
        return value[_FRAME_BYTES:], None
    reason = (
        "command: has Confluent's schema registry frame around something other than JSON, "
        "such as Avro or Protobuf. Use its JSON Schema serialiser, or plain JSON"
    )
    return value, Refused(cause="invalid", reason=reason)
