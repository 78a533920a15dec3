"""Topics that somebody else has made, deleted or blocked."""

from contextlib import ExitStack

import pytest
from aiokafka.admin import NewTopic, RecordsToDelete
from aiokafka.structs import TopicPartition

from forewarn.agents import lag
from forewarn.broker import advisories_topic
from forewarn.errors import UnusableInput
from forewarn.journal.storage.positions import Position, advance
from tests.support import eventually
from tests.support.commands import message, outage, record
from tests.support.kafka import Producer, administer, from_kafka, published
from tests.support.live import running
from tests.support.store import entries


@pytest.fixture
def topic(kafka):
    return f"{kafka.prefix}.commands.system-management"


def make(kafka, name, **config):
    config = {name.replace("_", "."): value for name, value in config.items()}
    new = NewTopic(name, 1, 1, topic_configs=config)
    eventually(lambda: not administer(kafka, "create_topics", [new]).topic_errors[0][1])
    eventually(lambda: name in administer(kafka, "list_topics"))


def concerns(recorder):
    events = (event for entry in entries(recorder.store, deliveries=True) for event in entry.events)
    return [event.concern for event in events if event.type == "flag"]


def revisions(*numbers):
    return [outage(f"r{number}", revision=number) for number in numbers]


@pytest.mark.parametrize(
    ("setting", "value"), [("cleanup.policy", "compact"), ("retention.bytes", "1000000")]
)
def test_a_command_topic_that_could_drop_messages_stops_the_start(
    recorder, kafka, topic, setting, value, caplog
):
    make(kafka, topic, **{setting: value})
    with (
        pytest.raises(UnusableInput, match=f"{topic} .* {setting}"),
        running(recorder, kafka=kafka),
    ):
        pass
    assert "Set retention.ms to -1" in caplog.text
    assert "needs max.message.bytes" in caplog.text


def test_commands_behind_an_open_transaction_show_as_lag_and_then_an_alarm(
    recorder, kafka, monkeypatch
):
    monkeypatch.setattr(lag, "_OPEN_SECONDS", 1)
    with (
        running(recorder, kafka=kafka) as live,
        Producer(kafka, transactional_id=kafka.prefix) as hung,
        Producer(kafka) as producer,
    ):
        hung.run(hung.client.begin_transaction())
        hung.send(*revisions(1))
        producer.send(*revisions(2, 3))
        eventually(lambda: live.metric("alarm", part="lag_watch"))
        assert live.metric("consumer_lag") == 3
        hung.run(hung.client.abort_transaction())
        assert [entry.command_id for entry in from_kafka(recorder, 2)] == ["r2", "r3"]


@pytest.mark.parametrize(("while_running", "more"), [(False, 2), (False, 9), (True, 9)])
def test_a_topic_that_is_made_again_loses_and_repeats_nothing(
    recorder, kafka, topic, while_running, more
):
    make(kafka, topic)
    with ExitStack() as service:
        service.enter_context(running(recorder, kafka=kafka))
        with Producer(kafka) as producer:
            producer.send(*revisions(*range(5)))
        from_kafka(recorder, 5)
        if not while_running:
            service.close()
        administer(kafka, "delete_topics", [topic])
        make(kafka, topic)
        with Producer(kafka) as producer:
            producer.send(*revisions(*range(4, 5 + more)))
        if not while_running:
            service.enter_context(running(recorder, kafka=kafka))
        decided = [entry.command_id for entry in from_kafka(recorder, 5 + more)]
        eventually(lambda: "topic_remade" in concerns(recorder))
    assert decided == [f"r{number}" for number in range(5 + more)]


def test_commands_that_the_broker_dropped_unread_are_flagged(recorder, kafka, topic):
    make(kafka, topic)
    with Producer(kafka) as producer:
        producer.send(*revisions(0, 1, 2, 3))
    with recorder.store.writing() as connection:
        advance(connection, [Position(topic, 0, 0)])
    administer(kafka, "delete_records", {TopicPartition(topic, 0): RecordsToDelete(3)})
    with running(recorder, kafka=kafka):
        assert [entry.command_id for entry in from_kafka(recorder, 1)] == ["r3"]
    assert concerns(recorder) == ["commands_lost"]


def test_a_notice_that_is_too_large_for_the_broker_goes_shortened_and_stops_no_other(
    recorder, kafka
):
    make(kafka, advisories_topic(kafka), max_message_bytes="20000")
    record(recorder, outage(description="long " * 20_000), outage("o2", outage="N-2"))
    with running(recorder, kafka=kafka):
        eventually(lambda: "too_large" in concerns(recorder))
    large, small = (document for _, document in published(kafka))
    assert (large["shortened"], "shortened" in small) == (True, False)
    assert large["periods"] == small["periods"]


def test_confluent_s_framed_json_is_read_and_its_other_formats_are_named(recorder, kafka):
    frame = b"\0\0\0\0\7"
    with running(recorder, kafka=kafka), Producer(kafka) as producer:
        producer.send(frame + message(outage()), frame + b"\4o2", key="N-1")
        read, avro = from_kafka(recorder, 2)
    assert (read.command_id, read.outcome) == ("o1", "applied")
    assert "Confluent" in avro.refusal.reason
