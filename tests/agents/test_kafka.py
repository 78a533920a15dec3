"""Through Apache Kafka."""

import asyncio
import json
from dataclasses import replace

import feedparser
import jsonschema
import pytest
from sqlalchemy import text

from forewarn.access.subscribers import subscribe
from forewarn.agents.kafka import TopicAgent
from forewarn.agents.lag import LagWatch
from forewarn.broker import create_topics, operator_topic, recalculations_topic
from forewarn.config.settings import KafkaSettings
from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.imports.standing import load_standing
from forewarn.intake.intake import Intake, scoped
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.store import Store
from forewarn.journal.upkeep.maintenance import back_up
from forewarn.journal.views import queries
from forewarn.profiles import load_profiles
from forewarn.rules.vocabulary.reading import InputLimits
from tests.support import EXAMPLES, ROOT, eventually, free_port, scenario
from tests.support.cli import json_lines
from tests.support.commands import advisory, claim, outage, own_outage, withdrawal
from tests.support.kafka import Producer, administer, from_kafka, published, read_topic
from tests.support.live import running
from tests.support.mail import text_of
from tests.support.parties import NORTH
from tests.support.store import entries, restore
from tests.support.timeline import ERA, NETWORK_OPERATOR, SYSTEM_MANAGEMENT


def test_the_real_2016_outages_arrive_by_mail_in_the_feed_and_on_the_topic(
    store, clock, kafka, mailbox
):
    clock.set("2015-01-01T00:00:00+08:00")
    recorder = Recorder(store, load_profiles(), InputLimits(), clock)
    folder = scenario("consequential-2016")
    commands = [json.loads(line) for line in (folder / "events.jsonl").read_text().splitlines()]
    expected = [json.loads(line) for line in (folder / "expected.jsonl").read_text().splitlines()]
    notices = {(e["outage"], e["facility"]): e for e in expected if e["type"] == "notice"}
    load_standing(
        Intake(recorder), SYSTEM_MANAGEMENT, [Source.read(folder / "facilities.csv", 10**6)]
    )
    subscribe(recorder, SYSTEM_MANAGEMENT, "reader@market.example")

    def decided(command):
        with recorder.store.reading() as connection:
            return queries.entry_with_id(connection, scoped(SYSTEM_MANAGEMENT, command["id"]))

    with running(recorder, kafka=kafka, mail=mailbox.start().settings()) as live:
        with Producer(kafka) as producer:
            for command in commands:
                clock.set(command.pop("at"))
                producer.send(command)
                entry = eventually(lambda command=command: decided(command))
                assert entry.origin.startswith("kafka:")
        assert live.wait_for_outbox() == {"delivered": 181, "pending": 0, "failed": 0}

        in_feed, pages, link = [], 0, f"{live.url}/advisories.atom"
        while link:
            feed = feedparser.parse(live.get(link).content)
            assert not feed.bozo
            in_feed, pages = in_feed + feed.entries, pages + 1
            link = next((item.href for item in feed.feed.links if item.rel == "next"), None)
        claims = live.get("/api/claims", ERA, limit=500).json()["claims"]
        eventually(lambda: len(published(kafka)) >= 181)

    on_topic = [document for _, document in published(kafka)]
    mail = mailbox.to("reader@market.example")
    assert (len(notices), len(mail), len(in_feed), len(on_topic), pages) == (181, 181, 181, 181, 4)
    assert [claim["status"] for claim in claims] == ["approved"] * 181
    for document in on_topic:
        notice = notices.pop((document["outage"], document["facility"]))
        assert (document["periods"], document["issued_at"]) == (
            notice["periods"],
            notice["issued_at"],
        )
    titles = sorted(document["title"] for document in on_topic)
    assert (
        sorted(text_of(m).splitlines()[2] for m in mail)
        == sorted(e.title for e in in_feed)
        == titles
    )


def test_bad_messages_are_recorded_and_do_not_stop_those_behind_them(recorder, kafka):
    recorder = replace(recorder, limits=InputLimits(command_bytes=1000))
    with running(recorder, kafka=kafka), Producer(kafka) as producer:
        producer.send(b"\xff", b"{", None, b"x" * 2000, outage(), outage(), withdrawal(), key="N-1")
        decided = from_kafka(recorder, 6)
        eventually(lambda: len(published(kafka)) >= 2)

    assert [entry.outcome for entry in decided] == ["refused"] * 4 + ["applied"] * 2
    assert [(key, document["version"]) for key, document in published(kafka)] == [
        ("1", 1),
        ("1", 2),
    ]


def test_a_late_change_is_published_on_its_own_topic(recorder, clock, kafka):
    clock.set("2020-05-01T10:00+08:00")
    with running(recorder, kafka=kafka), Producer(kafka) as producer:
        producer.send(own_outage(late_reason="Overlooked"))
        [record] = eventually(lambda: read_topic(kafka, recalculations_topic(kafka)))

    change = json.loads(record.value)
    jsonschema.validate(change, json.loads((ROOT / "docs/schemas/recalculation.json").read_text()))
    assert (record.key, change["position"], change["first_day"]) == (b"GAS", 1, "2020-03-04")


def test_a_producer_s_role_is_that_of_its_topic(recorder, kafka):
    with running(recorder, kafka=kafka), Producer(kafka) as producer:
        commands = (
            outage(),
            outage("o2", role="system_management"),
            outage("o3", status="submitted"),
        )
        producer.send(*commands, role="network-operator")
        decided = from_kafka(recorder, 3)

    assert [e.refusal and e.refusal.cause for e in decided] == ["forbidden", "invalid", None]


def test_a_restart_resumes_from_the_journal_and_not_from_kafka_s_offset(recorder, kafka, tmp_path):
    asyncio.run(create_topics(kafka))
    with Producer(kafka) as producer:
        producer.send(outage())
        with running(recorder, kafka=kafka):
            eventually(
                lambda: entries(recorder.store, deliveries=True)[-1].events[0].type == "topic"
            )
        back_up(recorder.store, tmp_path / "backup")
        producer.send(b"{", key="N-1")
        with running(recorder, kafka=kafka):
            from_kafka(recorder, 2)
        producer.send(withdrawal())

    with Store.open(tmp_path / "restored", create="live") as empty:
        restore(tmp_path / "backup", empty)
    # Kafka's offset for the group is now ahead of this journal.
    with (
        Store.open(tmp_path / "restored") as store,
        running(restored := replace(recorder, store=store), kafka=kafka),
    ):
        assert [entry.command_id for entry in from_kafka(restored, 3)] == ["o1", None, "w1"]
        eventually(lambda: len(published(kafka)) >= 2)
    assert len(published(kafka)) == 2


def test_the_agent_stalls_while_the_store_fails_can_be_stopped_and_skips_nothing(
    recorder, kafka, caplog
):
    def rename(old, new):
        with recorder.store.writing() as connection:
            connection.execute(text(f"ALTER TABLE {old} RENAME TO {new}"))

    with running(recorder, kafka=kafka), Producer(kafka) as producer:
        rename("attention", "away")
        producer.send(b"{", outage(), key="N-1")
        eventually(lambda: "Commands are waiting" in caplog.text)
    rename("away", "attention")

    with running(recorder, kafka=kafka):
        assert [entry.command_id for entry in from_kafka(recorder, 2)] == [None, "o1"]


def test_a_broker_that_cannot_be_reached_is_named():
    address = f"127.0.0.1:{free_port()}"

    with pytest.raises(UnusableInput, match=f"Kafka at {address}"):
        asyncio.run(create_topics(KafkaSettings(brokers=address)))


@pytest.mark.parametrize("way", ["sasl", "certificate"])
def test_a_secured_broker_is_reached_with_the_right_credentials_only(recorder, broker, kafka, way):
    right = kafka.model_dump() | broker.secured[way]
    secured = KafkaSettings(**right)
    with running(recorder, kafka=secured), Producer(secured) as producer:
        producer.send(outage())
        eventually(lambda: published(secured))

    for mistake in (
        {"ca_file": None},
        {"password": "wrong"} if way == "sasl" else {"cert_file": None},
    ):
        with pytest.raises(UnusableInput, match="Kafka at"):
            asyncio.run(create_topics(KafkaSettings(**right | mistake)))


def test_a_message_that_faust_drops_is_fetched_and_decided_in_its_place(
    recorder, kafka, monkeypatch
):
    handle = TopicAgent._handle

    async def lossy(self, records):
        if kept := [record for record in records if record.offset not in (0, 2, 3)]:
            await handle(self, kept)

    monkeypatch.setattr(TopicAgent, "_handle", lossy)
    with running(recorder, kafka=kafka), Producer(kafka) as producer:
        producer.send(*(outage(f"r{n}", revision=n) for n in range(5)))

        assert [entry.command_id for entry in from_kafka(recorder, 5)] == [
            f"r{n}" for n in range(5)
        ]


def test_a_backlog_that_fills_the_queue_is_decided_in_order_and_shows_in_the_group_s_offset(
    recorder, kafka, monkeypatch
):
    monkeypatch.setattr("forewarn.agents.agent._IN_A_RUN", 7)
    monkeypatch.setattr("forewarn.agents.kafka._RUNS_QUEUED", 5)
    asyncio.run(create_topics(kafka))
    with Producer(kafka) as producer:
        producer.send(*(outage(f"r{n}", revision=n) for n in range(200)))

    def committed():
        offsets = administer(kafka, "list_consumer_group_offsets", kafka.prefix)
        return [each.offset for each in offsets.values() if each.offset > 0]

    with running(recorder, kafka=kafka):
        decided = from_kafka(recorder, 200)
        eventually(lambda: committed() == [200])

    assert [entry.command_id for entry in decided] == [f"r{n}" for n in range(200)]


def test_an_aborted_transaction_is_not_decided_and_leaves_no_lag(recorder, kafka):
    with running(recorder, kafka=kafka), Producer(kafka, transactional_id=kafka.prefix) as producer:
        for revision, ending in enumerate(["commit", "abort", "commit"]):
            producer.run(producer.client.begin_transaction())
            producer.send(outage(f"r{revision}", revision=revision))
            producer.run(getattr(producer.client, f"{ending}_transaction")())

        assert [entry.command_id for entry in from_kafka(recorder, 2)] == ["r0", "r2"]
        watch = LagWatch(recorder.store, kafka)
    asyncio.run(two_steps(watch))
    assert (len(watch.lag), sum(watch.lag.values())) == (6, 0)


async def two_steps(job):
    for _ in range(2):
        await job.step(lambda: False)
    await job.close()


def test_what_is_on_the_topics_fits_the_published_schemas(recorder, kafka):
    commands = [outage(), claim(), withdrawal(), advisory(), advisory("a2", revision=2)]
    with running(recorder, kafka=kafka) as live, Producer(kafka) as producer:
        producer.send(*commands, key="any")
        eventually(lambda: len(published(kafka)) == 4)
        served = {
            name: live.get(f"/api/schemas/{name}.json").json() for name in ("command", "advisory")
        }

    for name, schema in served.items():
        assert json.loads((ROOT / f"docs/schemas/{name}.json").read_text()) == schema
    for command in commands + json_lines((EXAMPLES / "events.jsonl").read_text()):
        jsonschema.validate(command, served["command"])
    for _, document in published(kafka):
        jsonschema.validate(document, served["advisory"])
    for name, wrong in [("command", claim(mw=-1)), ("advisory", document | {"version": "one"})]:
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(wrong, served[name])


def test_every_codec_that_a_producer_may_pick_is_read(recorder, kafka):
    codecs = ["gzip", "snappy", "lz4", "zstd"]
    with running(recorder, kafka=kafka):
        for revision, codec in enumerate(codecs):
            with Producer(kafka, compression_type=codec) as producer:
                producer.send(outage(codec, revision=revision, description="compressible " * 99))

        assert [entry.command_id for entry in from_kafka(recorder, 4)] == codecs


def test_an_operator_that_is_added_while_it_runs_gets_a_topic_of_its_own(recorder, kafka):
    trip = {"kind": "forced", "status": "reported"}
    with running(recorder, kafka=kafka) as live, Producer(kafka) as producer:
        producer.send(outage(outage="N-0", **trip), role="network-operator")
        eventually(lambda: live.get("/api/commands/o1", NETWORK_OPERATOR).is_success)
        assert live.get("/api/commands/o1", NORTH).status_code == 404

        eventually(lambda: live.metric("consumer_lag", topic=operator_topic(kafka, "North")) == 0)
        producer.send(outage(**trip), withdrawal(outage="N-0"), role="network-operator.North")
        for name, outcome in (("o1", "applied"), ("w1", "refused")):
            eventually(lambda name=name: live.get(f"/api/commands/{name}", NORTH).is_success)
            assert live.get(f"/api/commands/{name}", NORTH).json()["outcome"] == outcome
        producer.send(withdrawal(outage="N-0"), role="network-operator")
        eventually(lambda: live.get("/api/commands/w1", NETWORK_OPERATOR).is_success)
