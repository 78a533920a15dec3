"""Through Apache Kafka, with librdkafka and the CloudEvents SDK in place of Forewarn's own."""

import json
from contextlib import closing

from cloudevents.core.bindings import kafka as binding
from cloudevents.core.v1.event import CloudEvent
from confluent_kafka import Consumer, Producer

from forewarn.broker import advisories_topic, recalculations_topic
from tests.support import eventually
from tests.support.asyncapi import messages_fitting
from tests.support.commands import advisory, message, outage, own_outage
from tests.support.kafka import from_kafka
from tests.support.live import running


def test_cloud_events_go_in_and_come_out_as_the_asyncapi_document_says(recorder, clock, kafka):
    clock.set("2020-05-01T10:00+08:00")
    ahead = {"start": "2020-06-01T09:00+08:00", "end": "2020-06-01T17:00+08:00"}

    def event(command):
        return CloudEvent({"type": "example.desk.command", "source": "/desk"}, command)

    sent = [
        binding.to_binary_event(event(outage(**ahead))),
        binding.KafkaMessage({"ce_id": None, "ce_specversion": b"1.0"}, None, message(outage("x"))),
        binding.to_structured_event(event(advisory())),
        binding.KafkaMessage({}, None, message(own_outage(late_reason="Overlooked"))),
    ]
    client, records = {"bootstrap.servers": kafka.brokers}, []
    reading = client | {"group.id": f"{kafka.prefix}-reader", "auto.offset.reset": "earliest"}
    with running(recorder, kafka=kafka) as live, closing(Consumer(reading)) as consumer:
        producer, topic = Producer(client), f"{kafka.prefix}.commands.system-management"
        for each in sent:
            producer.produce(topic, each.value, "N-1", headers=each.headers)
        assert producer.flush(30) == 0
        decided = from_kafka(recorder, 4)
        consumer.subscribe([advisories_topic(kafka), recalculations_topic(kafka)])
        eventually(lambda: records.extend(consumer.consume(3, 0.1)) or len(records) == 3)
        document = live.get("/asyncapi.json").json()
        in_the_api = live.get("/api/advisories").json()["advisories"]

    assert [entry.outcome for entry in decided] == ["applied", "refused", "applied", "applied"]
    assert decided[1].is_dead_letter
    assert decided[1].refusal.reason == "CloudEvent id: is required"
    events = {}
    for record in records:
        headers, body = dict(record.headers()), json.loads(record.value())
        read = binding.from_kafka_event(binding.KafkaMessage(headers, None, record.value()))
        events[read.get_type()] = read
        texts = {name: value.decode() for name, value in headers.items()}
        assert len(messages_fitting(document, record.topic(), body, texts)) == 1
        assert (read.get_source(), read.get_subject()) == (document["id"], record.key().decode())
    assert events.pop("forewarn.recalculation.issued").get_id() == "recalculation-1"
    for body in in_the_api:
        read = events.pop(f"forewarn.{body['type']}.issued")
        assert (read.get_id(), read.get_time(), read.get_data()) == (body["id"], clock(), body)
    assert not events
