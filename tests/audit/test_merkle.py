"""Against RFC 6962's definitions, written out as plainly as they stand in its section 2.1."""

import json
from functools import cache
from hashlib import sha256

import pytest
import rfc8785
from hypothesis import given
from hypothesis import strategies as st

from forewarn.audit import merkle
from forewarn.audit.leaves import canonical, loads
from forewarn.audit.notes import PublicKey
from tests.support import examples

LARGEST = 300
LEAVES = [sha256(b"\x00" + str(n).encode()).digest() for n in range(LARGEST)]


def split(count):
    return max(2**power for power in range(10) if 2**power < count)


@cache
def root(start, end):
    if end - start < 2:
        return LEAVES[start] if end > start else sha256(b"").digest()
    middle = start + split(end - start)
    return sha256(b"\x01" + root(start, middle) + root(middle, end)).digest()


def path(index, start, end):
    if end - start == 1:
        return []
    middle = start + split(end - start)
    if index < middle:
        return [*path(index, start, middle), root(middle, end)]
    return [*path(index, middle, end), root(start, middle)]


def subproof(old, start, end, whole=True):
    if old == end:
        return [] if whole else [root(start, end)]
    middle = start + split(end - start)
    if old <= middle:
        return [*subproof(old, start, middle, whole), root(middle, end)]
    return [*subproof(old, middle, end, False), root(start, middle)]


@pytest.mark.slow
def test_every_root_and_every_proof_in_every_tree_up_to_300_leaves():
    grown, nodes = merkle.Frontier(), {}

    def subtree(level, position):
        return nodes[level, position]

    assert grown.root() == root(0, 0)
    for size, leaf in enumerate(LEAVES, 1):
        nodes |= {(level, position): node for level, position, node in grown.append(leaf)}
        top = root(0, size)
        assert grown.root() == merkle.frontier(subtree, size).root() == top
        for index in range(size):
            included = merkle.inclusion_proof(subtree, index, size)
            consistent = merkle.consistency_proof(subtree, index + 1, size)
            assert (included, consistent) == (path(index, 0, size), subproof(index + 1, 0, size))
            assert merkle.proves_inclusion(LEAVES[index], index, size, included, top)
            assert merkle.proves_consistency(index + 1, root(0, index + 1), size, top, consistent)


@examples(500)
@given(st.data())
def test_no_proof_holds_once_anything_in_it_is_changed(data):
    size = data.draw(st.integers(2, LARGEST))
    index, top, wrong = data.draw(st.integers(0, size - 2)), root(0, size), bytes(32)
    old = index + 1

    def spoilt(proof):
        at = data.draw(st.integers(0, len(proof) - 1))
        return [[*proof[:at], wrong, *proof[at + 1 :]], proof[:-1], [*proof, wrong]]

    included, consistent = path(index, 0, size), subproof(old, 0, size)
    for proof in spoilt(included):
        assert not merkle.proves_inclusion(LEAVES[index], index, size, proof, top)
    for proof in spoilt(consistent):
        assert not merkle.proves_consistency(old, root(0, old), size, top, proof)
    assert not merkle.proves_inclusion(wrong, index, size, included, top)
    assert not merkle.proves_inclusion(LEAVES[index], index + 1, size, included, top)
    assert not merkle.proves_consistency(old, wrong, size, top, consistent)
    assert not merkle.proves_consistency(size, top, old, root(0, old), consistent)


text = st.text(st.characters(codec="utf-8"), max_size=5)
json_values = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(1 - 2**53, 2**53 - 1)
    | st.floats(allow_nan=False, allow_infinity=False)
    | text,
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(text | st.sampled_from(["\uffff", "\U0001f50c"]), inner, max_size=3)
    ),
    max_leaves=6,
)


@examples(1000)
@given(json_values)
def test_canonical_json_is_rfc_8785(value):
    document = {"value": value}

    assert canonical(document) == canonical(loads(json.dumps(document))) == rfc8785.dumps(document)


def test_the_example_in_the_c2sp_signed_note_specification():
    key = PublicKey.parse("example.com/foo+530d903a+AekyeRrm56hApGFkyQR4ZCbV54Id2LKaANYcrnKv3U2k")
    note = (
        "This is an example message.\n\n— example.com/foo Uw2QOkn8srV1yJGh2VYRlL1Tnagv1YEq6TfXppzi2"
        "ONncAlTgK7Ztg1ERYNZXsYjOBH3mFXmRKuwHjG1Yu72IneyaQM=\n"
    )

    assert key.has_signed(note)
    assert not key.has_signed(note.replace("an example", "a sample"))
    with pytest.raises(ValueError, match="verifier key"):
        PublicKey.parse(str(key).replace("530d", "530e"))


def test_nothing_is_proved_of_an_empty_tree_or_of_a_leaf_that_is_no_hash():
    assert not merkle.proves_consistency(0, root(0, 0), 1, root(0, 1), [])
    assert not merkle.proves_consistency(0, root(0, 0), 0, root(0, 0), [])
    assert not merkle.proves_inclusion(b"", 0, 1, [], b"")
