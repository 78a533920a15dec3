"""Exports, and what an operator who holds the signing key could make of them."""

from forewarn.audit import keys
from forewarn.audit.export import export
from forewarn.audit.leaves import canonical, hash_of, loads
from forewarn.audit.log import latest_checkpoint
from forewarn.audit.merkle import Frontier
from forewarn.audit.notes import Checkpoint, PublicKey
from forewarn.audit.sealer import Sealer
from forewarn.audit.verify import Verifier


def exported(store, passphrase=None):
    """The header and the entries."""
    Sealer(store, passphrase).seal()
    with store.reading() as connection:
        note = latest_checkpoint(connection)
    return [loads(line.decode()) for line in b"".join(export(store, note)).splitlines()]


def saved(lines, folder):
    file = folder / "audit.jsonl"
    file.write_bytes(b"".join((x if isinstance(x, bytes) else canonical(x)) + b"\n" for x in lines))
    return file


def verified(store, folder):
    return list(Verifier().entries(saved(exported(store), folder)))


def signing_key(store):
    with store.reading() as connection:
        return keys.signers(connection, 2**60, None)[0]


def signed_again(lines, key):
    header, *entries = lines
    origin, tree = Checkpoint.parse(header["checkpoint"]).origin, Frontier()
    for number, entry in enumerate(entries, 1):
        entry.pop("checkpoint", None)
        entry["entry"] = number
        entry["hash"] = hash_of(entry).hex()
        tree.append(hash_of(entry))
    note = Checkpoint(origin, tree.size, tree.root()).signed([key])
    return [header | {"checkpoint": note, "first_key": str(PublicKey.of(origin, key))}, *entries]
