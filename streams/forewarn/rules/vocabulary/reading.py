"""From the bytes that a sender gave to a command, or to the reason that they are not one."""

import json
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from hashlib import sha256
from typing import Any

from dateutil.relativedelta import relativedelta
from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError

from forewarn.errors import explain
from forewarn.rules.market.values import Reference
from forewarn.rules.vocabulary.advisories import CorrectConstraint
from forewarn.rules.vocabulary.base import Command, Part
from forewarn.rules.vocabulary.commands import COMMANDS
from forewarn.rules.vocabulary.findings import Refusal, Refused
from forewarn.rules.vocabulary.network_outages import ReviseOutage

_ID: TypeAdapter[str] = TypeAdapter(Reference)
_DEEPEST = 8


class InputLimits(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    command_bytes: int = Field(default=1_000_000, gt=0)
    period_years: int = Field(default=5, gt=0, le=100)
    #: Also the most equipment, restorations and corrected periods in one command.
    impacts: int = Field(default=500, gt=0)


@dataclass(frozen=True)
class Reading:
    id: str | None
    #: Equal for two messages that say the same, however they are spelt.
    digest: str
    #: What the journal keeps: the command in normal form, or else the message as it came.
    text: str
    result: Command | Refused


def read_command(message: bytes, limits: InputLimits) -> Reading:
    fields: dict[str, Any] = {}
    try:
        if len(message) > limits.command_bytes:
            raise Refusal(f"command: is over {limits.command_bytes:,} bytes", "too_large")
        fields = read_object(message)
        fields.pop("at", None)  # A sender's clock is no part of a command.
        command = _validate(fields, limits)
    except Refusal as refusal:
        return unusable(message, fields, refusal.event)
    # Without defaults, so that a field added in a later release leaves old digests as they are.
    text = command.model_dump_json(exclude_defaults=True)
    return Reading(command.id, sha256(text.encode()).hexdigest(), text, command)


def unusable(message: bytes, fields: dict[str, Any], refused: Refused) -> Reading:
    try:
        command_id = _ID.validate_python(fields.get("id"))
    except ValidationError:
        command_id = None
    text = _storable(message)
    # The reason may quote the message, and must still be storable.
    reason = refused.reason.encode(errors="backslashreplace").decode().replace("\0", "\\x00")
    return Reading(
        command_id, sha256(message).hexdigest(), text, Refused(cause=refused.cause, reason=reason)
    )


def _storable(message: bytes) -> str:
    """Bytes that are not text are escaped, in a way that can be undone and is never valid JSON."""
    with suppress(UnicodeDecodeError):
        if b"\0" not in message:
            return message.decode()
    return message.replace(b"\\", b"\\\\").decode(errors="backslashreplace").replace("\0", "\\x00")


def read_object(message: bytes) -> dict[str, Any]:
    try:
        fields = _decode(message.decode().removeprefix("\N{BOM}"))
    except UnicodeDecodeError as error:
        problem = f"is not UTF-8 text (byte {error.start + 1})"
    except json.JSONDecodeError as error:
        problem = f"is not valid JSON: {error.msg.removesuffix(' at')} at character {error.pos + 1}"
    except (ValueError, ArithmeticError):
        problem = "holds a number that is too large to read"
    except RecursionError:
        problem = "is nested too deeply"
    else:
        if not isinstance(fields, dict):
            problem = "must be one JSON object"
        elif message.count(b"{") + message.count(b"[") > _DEEPEST and _deeper_than(
            fields, _DEEPEST
        ):
            problem = "is nested too deeply"
        else:
            return fields
    raise Refusal(f"command: {problem}", "invalid")


def _deeper_than(value: object, levels: int) -> bool:
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return any(levels == 0 or _deeper_than(item, levels - 1) for item in inner)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if name in fields:
            raise Refusal(f"{name:.80}: is given twice", "invalid")
        fields[name] = value
    return fields


# A constant is a Decimal too, so that NaN is refused with the name of its field.
_decode = json.JSONDecoder(
    parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_without_repeats
).decode


def _validate(fields: dict[str, Any], limits: InputLimits) -> Command:
    kind = fields.get("type")
    if not isinstance(kind, str) or kind not in COMMANDS:
        problem = "is required" if kind is None else f"{kind!r:.60} is not a known type"
        raise Refusal(f"type: {problem}. Use one of {', '.join(COMMANDS)}", "invalid")
    for name, value in fields.items():
        if isinstance(value, list) and len(value) > limits.impacts:
            raise _too_many(name, len(value), limits)
    model = COMMANDS[kind]
    # Many producers write null for an optional field that they have no value for.
    given = {
        name: value
        for name, value in fields.items()
        if value is not None or name not in model.model_fields or _is_required(model, name)
    }
    try:
        command = model.model_validate(given)
    except ValidationError as error:
        raise Refusal(explain(error), "invalid") from None
    _check_length(command, limits)
    return command


def _too_many(field: str, count: int, limits: InputLimits) -> Refusal:
    problem = f"has {count:,} items, over the limit of {limits.impacts:,}"
    return Refusal(f"{field:.80}: {problem}", "invalid")


def _is_required(model: type[Command], name: str) -> bool:
    return model.model_fields[name].is_required()


def _check_length(command: Command, limits: InputLimits) -> None:
    parts: dict[str, Part] = {"end": command}
    if isinstance(command, CorrectConstraint):
        parts = {
            f"{name}.{index}.end": step
            for name in ("periods", "shared", "withdrawal_periods")
            for index, step in enumerate(getattr(command, name) or ())
        }
    elif isinstance(command, ReviseOutage):
        for index, impact in enumerate(command.impacts):
            if len(impact.facilities) > limits.impacts:
                raise _too_many(f"impacts.{index}.facilities", len(impact.facilities), limits)
    for field, part in parts.items():
        start, end = part.bounds()
        if not (start and end) or (end - start).days < 365 * limits.period_years:
            continue
        if end > start + relativedelta(years=limits.period_years):
            raise Refusal(f"{field}: the period is over {limits.period_years} years", "invalid")
