"""Checkpoints, signed with Ed25519, as c2sp.org/tlog-checkpoint and /signed-note define them."""

import re
from base64 import b64decode, b64encode
from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import sha256
from typing import Self

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

_ED25519 = b"\x01"
_CHECKPOINT = re.compile(
    r"([^\n]+)\n(0|[1-9][0-9]{0,18})\n([^\n]{44})\n(?:[^\n]+\n)*\n(?:— \S+ \S+\n)+"
)


def to_text(value: bytes) -> str:
    return b64encode(value).decode()


def from_text(text: str) -> bytes:
    """Only the one spelling, so that no character can change unnoticed."""
    value = b64decode(text, validate=True)
    if to_text(value) != text:
        raise ValueError("not canonical base64")
    return value


@dataclass(frozen=True)
class PublicKey:
    name: str
    raw: bytes

    @classmethod
    def of(cls, name: str, private: Ed25519PrivateKey) -> Self:
        return cls(name, private.public_key().public_bytes_raw())

    @classmethod
    def parse(cls, text: str) -> Self:
        name, _, rest = text.partition("+")
        key = cls(name, from_text(rest.partition("+")[2])[1:])
        if str(key) != text or len(key.raw) != 32:
            raise ValueError("not an Ed25519 verifier key")
        return key

    @property
    def id(self) -> bytes:
        return sha256(f"{self.name}\n".encode() + _ED25519 + self.raw).digest()[:4]

    def __str__(self) -> str:
        return f"{self.name}+{self.id.hex()}+{to_text(_ED25519 + self.raw)}"

    def has_signed(self, note: str) -> bool:
        text, _, signatures = note.rpartition("\n\n")
        for line in signatures.split("\n"):
            try:
                signature = from_text(line.removeprefix(f"— {self.name} "))
                if line.startswith("— ") and signature[:4] == self.id:
                    Ed25519PublicKey.from_public_bytes(self.raw).verify(
                        signature[4:], f"{text}\n".encode()
                    )
                    return True
            except (ValueError, InvalidSignature):
                continue
        return False


@dataclass(frozen=True)
class Checkpoint:
    origin: str
    size: int
    root: bytes

    @classmethod
    def parse(cls, note: str) -> Self:
        if not (found := _CHECKPOINT.fullmatch(note)):
            raise ValueError("not a checkpoint")
        return cls(found[1], int(found[2]), from_text(found[3]))

    def signed(self, keys: Iterable[Ed25519PrivateKey]) -> str:
        text = f"{self.origin}\n{self.size}\n{to_text(self.root)}\n"
        signatures = (PublicKey.of(self.origin, key).id + key.sign(text.encode()) for key in keys)
        return text + "\n" + "".join(f"— {self.origin} {to_text(each)}\n" for each in signatures)
