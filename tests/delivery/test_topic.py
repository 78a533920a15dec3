"""What the publisher repeats when a step is cut short. The broker is a list."""

import asyncio

import pytest

from forewarn.config.settings import KafkaSettings
from forewarn.delivery import topic
from forewarn.journal.storage import cursors

ALL = list(range(1, 8))


class Publisher(topic.TopicPublisher):
    def __init__(self, recorder, sent, before_reading=lambda position: None):
        def source(connection, position):
            before_reading(position)
            return [("key", {"position": n}) for n in ALL[position : position + 2]]

        super().__init__(recorder, KafkaSettings.model_construct(), "advisories", source)
        self.sent = sent

    async def _publish(self, new):
        self.sent += [document["position"] for _, document in new]


@pytest.fixture(autouse=True)
def _small_pages(monkeypatch):
    monkeypatch.setattr(topic, "_AT_ONCE", 2)


def step(publisher):
    return asyncio.run(publisher.step(lambda: False))


def fail(*_):
    raise OSError("The store is away")


def test_pages_before_one_that_cannot_be_read_are_not_repeated(recorder):
    sent = []
    with pytest.raises(OSError, match="away"):
        step(Publisher(recorder, sent, lambda position: position == 4 and fail()))
    step(Publisher(recorder, sent))

    assert sent == ALL


def test_a_stop_while_the_broker_hangs_repeats_no_earlier_page(recorder):
    class Hanging(Publisher):
        async def _publish(self, new):
            if self.sent:
                asyncio.current_task().cancel()
                await asyncio.Event().wait()
            await super()._publish(new)

    sent = []
    with pytest.raises(asyncio.CancelledError):
        step(Hanging(recorder, sent))
    step(Publisher(recorder, sent))

    assert sent == ALL


def test_nothing_is_published_again_while_the_store_cannot_record_it(recorder, monkeypatch):
    publisher = Publisher(recorder, sent := [])
    with monkeypatch.context() as patch:
        patch.setattr(cursors, "move_cursor", fail)
        for _ in range(2):
            with pytest.raises(OSError, match="away"):
                step(publisher)
    step(publisher)
    step(Publisher(recorder, sent))

    assert sent == ALL


def test_a_publisher_that_was_frozen_does_not_move_the_cursor_back(recorder):
    class Frozen(Publisher):
        async def _publish(self, new):
            await Publisher(recorder, self.sent).step(lambda: False)

    sent = []
    asyncio.run(Frozen(recorder, sent).step(lambda: bool(sent)))
    step(Publisher(recorder, sent))

    assert sent == ALL
