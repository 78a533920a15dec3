"""The keys that sign checkpoints. They live in the store, encrypted if there is a passphrase."""

from functools import lru_cache

from cryptography.hazmat.primitives import serialization as pem
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from pydantic import SecretStr
from sqlalchemy import Connection, select

from forewarn.audit.notes import PublicKey
from forewarn.errors import UnusableInput
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.schema import entries, signing_keys
from forewarn.journal.storage.store import Store, highest
from forewarn.rules.market.actors import Actor
from forewarn.rules.vocabulary.housekeeping import KeyRotated


def origin_of(store: Store) -> str:
    return f"forewarn/{store.id}"


def public_keys(connection: Connection) -> dict[int, str]:
    """By the entry from which each signs, oldest first."""
    query = select(signing_keys.c.entry, signing_keys.c.public).order_by("entry")
    return dict(connection.execute(query).all())


def add_key(connection: Connection, origin: str, entry: int, passphrase: SecretStr | None) -> str:
    key = Ed25519PrivateKey.generate()
    secret = passphrase and passphrase.get_secret_value().encode()
    protection = pem.BestAvailableEncryption(secret) if secret else pem.NoEncryption()
    private = key.private_bytes(pem.Encoding.PEM, pem.PrivateFormat.PKCS8, protection).decode()
    public = str(PublicKey.of(origin, key))
    connection.execute(signing_keys.insert().values(entry=entry, public=public, private=private))
    return public


def signers(
    connection: Connection, size: int, passphrase: SecretStr | None
) -> list[Ed25519PrivateKey]:
    """The key in use. The checkpoint of a rotation has the old one too, which vouches for it."""
    query = select(signing_keys).where(signing_keys.c.entry <= size)
    rows = connection.execute(query.order_by(signing_keys.c.entry.desc()).limit(2)).all()
    in_use = rows if rows[0].entry == size else rows[:1]
    return [_opened(row.private, passphrase) for row in in_use if row.private]


def retire_keys(connection: Connection, before: int) -> None:
    connection.execute(
        signing_keys.update().where(signing_keys.c.entry < before).values(private=None)
    )


def rotate_key(
    recorder: Recorder, by: Actor, passphrase: SecretStr | None, *, old_is_lost: bool = False
) -> str:
    origin = origin_of(recorder.store)
    with recorder.noting(by) as (connection, events):
        entry = highest(connection, entries.c.seq) + 1
        if not public_keys(connection):
            add_key(connection, origin, 0, passphrase)
        if old_is_lost:
            retire_keys(connection, entry)
        else:
            signers(connection, entry, passphrase)  # Fails now if the old key cannot be opened.
        key = add_key(connection, origin, entry, passphrase)
        events.append(KeyRotated(key=key, endorsed=not old_is_lost))
    return key


@lru_cache(maxsize=2)
def _opened(private: str, passphrase: SecretStr | None) -> Ed25519PrivateKey:
    needed = passphrase if "ENCRYPTED" in private.partition("\n")[0] else None
    try:
        key = pem.load_pem_private_key(
            private.encode(), needed.get_secret_value().encode() if needed else None
        )
    except (TypeError, ValueError):
        raise UnusableInput(
            "audit_passphrase: is missing, or does not open the signing key"
        ) from None
    assert isinstance(key, Ed25519PrivateKey)
    return key
