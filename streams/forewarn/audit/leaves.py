"""An entry as a leaf of the tree. Released exports depend on every byte that this makes.

A leaf holds salted digests of the entry's parts instead of the parts, so that a receipt can show
one notice without showing the claims that the same command decided.
"""

import json
from contextlib import suppress
from hashlib import sha256
from typing import Any

import orjson
import rfc8785

from forewarn.audit.merkle import leaf_hash

Document = dict[str, Any]

#: An entry's fields that are not copied into its leaf.
_NOT_COPIED = ("salt", "sender", "events", "hash", "checkpoint")
_ALWAYS_ORDINARY = {str, bool, type(None)}


def canonical(value: Document) -> bytes:
    """RFC 8785. Its own library is many times slower, so that is kept for what needs it."""
    if _is_ordinary(value):
        with suppress(orjson.JSONEncodeError):
            return orjson.dumps(value, option=orjson.OPT_SORT_KEYS)
    return rfc8785.dumps(value)


def _is_ordinary(value: Any) -> bool:
    """orjson differs in the order of rare keys, in exponents, and in "80.0"."""
    if isinstance(value, dict):
        if not "".join(value).isascii():
            return False
        value = value.values()
    elif isinstance(value, float):
        return 1e-4 <= abs(value) < 2**53 and not value.is_integer()
    elif not isinstance(value, (list, tuple)):
        return isinstance(value, int) and abs(value) < 2**53
    return all(_is_ordinary(each) for each in value if type(each) not in _ALWAYS_ORDINARY)


def _number(text: str) -> float | int:
    value = float(text)
    return int(value) if value.is_integer() and abs(value) < 2**53 else value


loads = json.JSONDecoder(parse_float=_number).decode


def part_salt(entry: Document, part: int) -> str:
    return sha256(f"{entry['salt']} {part}".encode()).hexdigest()


def part_digest(salt: str, value: Document) -> str:
    return sha256(salt.encode() + canonical(value)).hexdigest()


def leaf_of(entry: Document) -> Document:
    """Part 0 is who sent what, and the events follow."""
    parts = enumerate([entry["sender"], *entry["events"]])
    copied = {name: value for name, value in entry.items() if name not in _NOT_COPIED}
    if "parts" in copied:
        raise ValueError("an entry has no field named parts")
    return copied | {"parts": [part_digest(part_salt(entry, n), part) for n, part in parts]}


def hash_of(entry: Document) -> bytes:
    return leaf_hash(canonical(leaf_of(entry)))
