import tempfile
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path

from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter

from forewarn.access.subscribers import subscribe
from forewarn.intake.intake import Intake, Submission
from forewarn.journal.entries import encode
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.store import Store
from forewarn.profiles import load_profiles
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.reading import InputLimits
from tests.support import examples
from tests.support.commands import message, record
from tests.support.store import contents
from tests.support.stories import stories
from tests.support.timeline import STANDING, SYSTEM_MANAGEMENT, Market


@contextmanager
def new_recorder():
    with tempfile.TemporaryDirectory() as data, Store.open(Path(data), create="live") as store:
        recorder = Recorder(store, load_profiles(), InputLimits())
        record(recorder, *STANDING)
        subscribe(recorder, SYSTEM_MANAGEMENT, "reader@market.example")
        yield recorder


def sent(now, command):
    return Submission(message(command), SYSTEM_MANAGEMENT, "test", at=now)


@examples(50)
@given(stories(with_claims=True), st.data())
def test_repeating_any_command_changes_nothing(story, data):
    with new_recorder() as recorder:
        first = []
        for now, command in story:
            first += Intake(recorder).decide([sent(now, command)])
            before = contents(recorder.store)

            index = data.draw(st.integers(0, len(first) - 1))
            later = now + timedelta(hours=data.draw(st.integers(0, 9000)))
            [again] = Intake(recorder).decide([sent(later, story[index][1])])

            assert (again.repeat, again.entry) == (True, first[index].entry)
            assert contents(recorder.store) == before


@examples(50)
@given(stories(with_claims=True), st.integers(1, 12))
def test_the_journal_decides_as_the_bare_rules_do_whatever_the_size_of_a_batch(story, size):
    market = Market()
    expected = [tuple(market.at(now).send(**command).events) for now, command in story]
    submissions = [sent(now, command) for now, command in story]

    with new_recorder() as recorder:
        batches = [
            Intake(recorder).decide(submissions[n : n + size]) for n in range(0, len(story), size)
        ]

    assert [decision.entry.events for batch in batches for decision in batch] == expected


@examples(50)
@given(stories(with_claims=True))
def test_the_quick_encoder_gives_the_bytes_of_the_models_own(story):
    market, plain = Market(), TypeAdapter(Event)
    for now, command in story:
        for event in market.at(now).send(**command).events:
            assert encode(event) == plain.dump_json(event).decode()
