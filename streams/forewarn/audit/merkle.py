"""RFC 6962 Merkle trees: roots, and proofs of inclusion and of consistency."""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from hashlib import sha256

#: The hash of the complete subtree at a level and a position in that level.
Subtree = Callable[[int, int], bytes]


def leaf_hash(leaf: bytes) -> bytes:
    return sha256(b"\x00" + leaf).digest()


def node_hash(left: bytes, right: bytes) -> bytes:
    return sha256(b"\x01" + left + right).digest()


class Frontier:
    """All that is needed to carry on from `size` leaves: one hash for each 1 in that number."""

    def __init__(self, size: int = 0, peaks: Sequence[bytes] = ()) -> None:
        self.size = size
        self._peaks = list(peaks)

    def append(self, leaf: bytes) -> list[tuple[int, int, bytes]]:
        """Takes a leaf's hash. Gives the level, position and hash of each subtree it completes."""
        completed = [(0, self.size, leaf)]
        while completed[-1][1] % 2:
            level, position, right = completed[-1]
            completed.append((level + 1, position // 2, node_hash(self._peaks.pop(), right)))
        self._peaks.append(completed[-1][2])
        self.size += 1
        return completed

    def root(self) -> bytes:
        if not self._peaks:
            return sha256().digest()
        return reduce(lambda right, left: node_hash(left, right), reversed(self._peaks))


def frontier(subtree: Subtree, end: int, start: int = 0) -> Frontier:
    return Frontier(end - start, [subtree(*peak) for peak in _peaks(start, end)])


def inclusion_proof(subtree: Subtree, index: int, size: int) -> list[bytes]:
    siblings, _ = _descend(size, index + 1, to_leaf=True)
    return [frontier(subtree, end, start).root() for start, end in siblings]


def consistency_proof(subtree: Subtree, old: int, size: int) -> list[bytes]:
    if old == 0:
        return []
    siblings, start = _descend(size, old, to_leaf=False)
    # A subtree that starts at 0 is the old tree itself, whose root the checker has.
    ranges = [(start, old), *siblings] if start else siblings
    return [frontier(subtree, end, start).root() for start, end in ranges]


def proves_inclusion(
    leaf: bytes, index: int, size: int, proof: Sequence[bytes], root: bytes
) -> bool:
    if not 0 <= index < size or len(leaf) != sha256().digest_size:
        return False
    siblings, _ = _descend(size, index + 1, to_leaf=True)
    return len(proof) == len(siblings) and _climb(leaf, index + 1, siblings, proof)[1] == root


def proves_consistency(
    old: int, old_root: bytes, size: int, root: bytes, proof: Sequence[bytes]
) -> bool:
    if not 0 < old <= size:  # RFC 6962 has no proof from the empty tree.
        return False
    siblings, start = _descend(size, old, to_leaf=False)
    hashes = list(proof) if start else [old_root, *proof]
    return len(hashes) == len(siblings) + 1 and _climb(hashes[0], old, siblings, hashes[1:]) == (
        old_root,
        root,
    )


def _descend(size: int, edge: int, *, to_leaf: bool) -> tuple[list[tuple[int, int]], int]:
    """Down to the subtree, or the leaf, that ends at `edge`.

    Gives the ranges passed on the way, lowest first, and where that subtree starts.
    """
    start, end, siblings = 0, size, []
    while end - start > 1 and (to_leaf or end != edge):
        middle = start + (1 << ((end - start - 1).bit_length() - 1))
        if edge <= middle:
            siblings.append((middle, end))
            end = middle
        else:
            siblings.append((start, middle))
            start = middle
    return siblings[::-1], start


def _climb(
    node: bytes, edge: int, siblings: Sequence[tuple[int, int]], hashes: Sequence[bytes]
) -> tuple[bytes, bytes]:
    """The roots of the tree up to `edge`, and of the whole."""
    old = whole = node
    for (start, _), sibling in zip(siblings, hashes, strict=True):
        if start < edge:
            old, whole = node_hash(sibling, old), node_hash(sibling, whole)
        else:
            whole = node_hash(whole, sibling)
    return old, whole


def _peaks(start: int, end: int) -> Iterator[tuple[int, int]]:
    while start < end:
        level = (end - start).bit_length() - 1
        yield level, start >> level
        start += 1 << level
