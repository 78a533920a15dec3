"""Each kind of tampering."""

import json

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from pydantic import SecretStr
from sqlalchemy import select, text

from forewarn.audit import sealer
from forewarn.audit.keys import rotate_key
from forewarn.audit.leaves import canonical, hash_of
from forewarn.audit.notes import Checkpoint, PublicKey
from forewarn.audit.verify import NotWhole, Verifier
from forewarn.errors import UnusableInput
from forewarn.journal.storage import schema
from tests.support import both_backends
from tests.support.audit import exported, saved, signed_again, signing_key, verified
from tests.support.commands import claim, outage, record, withdrawal
from tests.support.timeline import SYSTEM_MANAGEMENT


@pytest.fixture
def lines(recorder):
    """Seven entries, with checkpoints after the third and the seventh."""
    exported(recorder.store)
    record(recorder, outage(), claim(), b"\xff unreadable", withdrawal())
    return exported(recorder.store)


@pytest.fixture
def check(tmp_path):
    def check(lines, key=None, since=None):
        verifier = Verifier(key and PublicKey.parse(key), since and Checkpoint.parse(since))
        return len(list(verifier.entries(saved(lines, tmp_path))))

    return check


def test_an_export_is_whole_however_its_json_is_laid_out(lines, check):
    assert check(lines, lines[0]["first_key"], lines[3]["checkpoint"]) == 7
    assert check([json.dumps(dict(reversed(line.items()))).encode() + b"\r" for line in lines]) == 7


def scalars(value, place=()):
    if isinstance(value, dict | list) and value:
        for name in value if isinstance(value, dict) else range(len(value)):
            yield from scalars(value[name], (*place, name))
    else:
        yield place


def test_changing_any_value_on_any_line_is_caught_at_that_entry(lines, check):
    tried = 0
    for number, line in enumerate(lines):
        for *place, name in scalars(line):
            holder = line
            for step in place:
                holder = holder[step]
            was = holder[name]
            holder[name] = was + 1 if isinstance(was, int | float) else f"{was} "
            with pytest.raises(
                NotWhole, match=rf"^Entr(y {number} |ies . to {number} )" if number else None
            ):
                check(lines)
            holder[name], tried = was, tried + 1
    assert tried > 300


@pytest.mark.parametrize(
    ("tamper", "verdict"),
    [
        (lambda x: x[:5] + x[6:], "Entry 5 .* is missing or out of place"),
        (lambda x: [*x[:4], x[5], x[4], *x[6:]], "Entry 4 .* out of place"),
        (lambda x: x[:6] + x[5:], "Entry 6 .* out of place"),
        (lambda x: x[:-1], "Entry 7 is missing"),
        (lambda x: x[:4], "Entry 4 is missing"),  # At an earlier checkpoint.
        (lambda x: [*x[:-1], canonical(x[-1])[:99]], "Entry 7 .* cannot be read"),
        (lambda x: [*x, x[-1] | {"entry": 8}], "Entry 8 .* not covered"),
        (lambda x: x[1:], "not an export's header"),
        (lambda x: [], "not an export's header"),
        (lambda x: [*x[:5], x[5] | {"note": "added"}, *x[6:]], "Entry 5 .* altered"),
        (
            lambda x: [*x[:5], b'{"events":[],' + canonical(x[5])[1:], *x[6:]],
            "Entry 5 .* cannot be read",
        ),
    ],
)
def test_removing_reordering_adding_and_cutting_short(lines, check, tamper, verdict):
    with pytest.raises(NotWhole, match=verdict):
        check(tamper(lines))


def test_an_edit_with_its_hash_mended_is_caught_at_the_next_checkpoint(lines, check):
    lines[5]["events"][0]["mw"] = 8
    lines[5]["hash"] = hash_of(lines[5]).hex()

    with pytest.raises(NotWhole, match="Entries 4 to 7 are not what was signed"):
        check(lines)


def test_a_log_signed_by_somebody_else_needs_the_pinned_key_to_be_caught(lines, check):
    forged = signed_again(lines[:5] + lines[6:], Ed25519PrivateKey.generate())

    assert check(forged) == 6
    with pytest.raises(NotWhole, match="not signed by the pinned key"):
        check(forged, lines[0]["first_key"])


@pytest.mark.parametrize(("keep", "verdict"), [(7, "rewritten"), (6, "Entry 7 is missing")])
def test_a_history_that_the_operator_signs_again_needs_an_earlier_checkpoint(
    recorder, lines, check, keep, verdict
):
    key, kept = lines[0]["first_key"], lines[0]["checkpoint"]
    lines[5]["events"][0]["status"] = "rejected"
    rewritten = signed_again(lines[: keep + 1], signing_key(recorder.store))

    assert check(rewritten, key) == keep
    with pytest.raises(NotWhole, match=verdict):
        check(rewritten, key, kept)


@both_backends
def test_a_row_changed_in_the_database_is_named(recorder, lines, check):
    with recorder.store.writing() as connection:
        connection.execute(text("UPDATE entries SET actor = 'somebody else' WHERE seq = 5"))

    with pytest.raises(NotWhole, match=r"Entry 5 .* altered"):
        check(exported(recorder.store))


@both_backends
def test_a_rotated_key_is_vouched_for_by_the_old_one_which_is_then_erased(recorder, lines, check):
    pins = [lines[0]["first_key"]]
    for number in range(2):
        record(recorder, outage(f"before-{number}", outage=f"M-{number}"))
        pins.append(rotate_key(recorder, SYSTEM_MANAGEMENT, None))
    later = exported(recorder.store)

    assert [check(later, key, lines[0]["checkpoint"]) for key in pins] == [11] * 3
    with recorder.store.reading() as connection:
        private = connection.scalars(select(schema.signing_keys.c.private).order_by("entry"))
        assert [key is None for key in private] == [True, True, False]
    del later[9]["checkpoint"]
    with pytest.raises(NotWhole, match="Entry 9 changes the key"):
        check(later)


def test_a_lost_passphrase_means_a_new_key_that_must_be_pinned_afresh(recorder, check):
    first = exported(recorder.store, SecretStr("forgotten"))[0]["first_key"]
    record(recorder, outage())
    for attempt in (
        exported,
        lambda _: rotate_key(recorder, SYSTEM_MANAGEMENT, SecretStr("wrong")),
    ):
        with pytest.raises(UnusableInput, match="audit_passphrase"):
            attempt(recorder.store)
    new = rotate_key(recorder, SYSTEM_MANAGEMENT, None, old_is_lost=True)

    assert check(exported(recorder.store), new) == 5
    with pytest.raises(NotWhole, match="pinned key"):
        check(exported(recorder.store), first)


@both_backends
def test_commands_are_decided_while_the_sealer_hashes_and_two_sealers_agree(
    recorder, tmp_path, monkeypatch
):
    monkeypatch.setattr(sealer, "_AT_ONCE", 37)
    record(recorder, *(outage(f"o{n}", outage=f"N-{n}") for n in range(300)))
    meanwhile = [
        lambda: sealer.Sealer(recorder.store).seal(),
        lambda: record(recorder, withdrawal()),
    ]

    def slow_hash(entry):
        if meanwhile:
            meanwhile.pop()()  # Either would wait for ever if hashing held the writers' lock.
        return hash_of(entry)

    monkeypatch.setattr(sealer, "hash_of", slow_hash)
    sealer.Sealer(recorder.store).seal()
    assert len(verified(recorder.store, tmp_path)) == 304
