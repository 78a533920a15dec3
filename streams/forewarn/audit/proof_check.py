"""Checks a receipt or a consistency proof, offline."""

from forewarn.audit import merkle
from forewarn.audit.leaves import Document, canonical, part_digest
from forewarn.audit.notes import Checkpoint, PublicKey, from_text
from forewarn.audit.verify import NotWhole, parse, reading
from forewarn.errors import UnusableInput


def check_proof(
    text: str, pinned: PublicKey | None, since: Checkpoint | None
) -> tuple[str, PublicKey]:
    """Says what it proves, and who signed."""
    with reading("This is neither a receipt nor a consistency proof"):
        document = parse(text.encode())
        checkpoint = Checkpoint.parse(document["checkpoint"])
        key = _follow(pinned, document["rotations"]) if pinned else PublicKey.parse(document["key"])
        if not key.has_signed(document["checkpoint"]):
            raise NotWhole(f"Its checkpoint is not signed by {key}")
        proof = list(map(from_text, document["proof"]))
        if "event" in document:
            if since:
                raise UnusableInput("--since: is for a consistency proof, and this is a receipt")
            return _inclusion(document), key
    if not since:
        raise UnusableInput("--since: is required for a consistency proof")
    # Every log has grown from the empty one, which needs no proof.
    has_grown = (since.size, since.root, proof) == (0, merkle.Frontier().root(), []) or (
        merkle.proves_consistency(since.size, since.root, checkpoint.size, checkpoint.root, proof)
    )
    if since.origin != checkpoint.origin or not has_grown:
        raise NotWhole("It does not prove that the log has only grown since the earlier checkpoint")
    return f"The log has only grown, from {since.size:,} entries to {checkpoint.size:,}.", key


def _follow(key: PublicKey, rotations: list[Document]) -> PublicKey:
    """The latest key that this one has vouched for, directly or through others."""
    for rotation in rotations:
        event, note = rotation["event"], rotation["checkpoint"]
        is_last = rotation["leaf"]["entry"] == Checkpoint.parse(note).size
        if event["type"] == "key" and event["endorsed"] and is_last and key.has_signed(note):
            _inclusion(rotation)
            key = PublicKey.parse(event["key"])
    return key


def _inclusion(receipt: Document) -> str:
    checkpoint = Checkpoint.parse(receipt["checkpoint"])
    proof = list(map(from_text, receipt["proof"]))
    leaf, event = receipt["leaf"], receipt["event"]
    digest = part_digest(receipt["salt"], event) if len(receipt["salt"]) == 64 else None
    if receipt["part"] < 1 or digest != leaf["parts"][receipt["part"]]:
        raise NotWhole(f"The {event['type']!r} has been altered")
    hashed = merkle.leaf_hash(canonical(leaf))
    if not merkle.proves_inclusion(
        hashed, leaf["entry"] - 1, checkpoint.size, proof, checkpoint.root
    ):
        raise NotWhole("Its entry is not in the log that was signed")
    return f"This {event['type']} is in entry {leaf['entry']}, of {leaf['clock']}."
