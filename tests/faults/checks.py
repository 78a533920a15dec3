"""What must be true after the campaign, judged from the topics, the journal and the inbox."""

import json
import re
from collections import Counter, defaultdict
from dataclasses import replace

from forewarn.audit.recheck import Recheck
from forewarn.audit.verify import Verifier
from forewarn.broker import command_topics
from forewarn.journal.storage.store import Store
from forewarn.journal.upkeep.deliveries import count_deliveries
from tests.faults.cluster import RECIPIENTS
from tests.support import EXAMPLES
from tests.support.cli import forewarn
from tests.support.kafka import published, read_topic
from tests.support.store import entries


def on_the_topics(world):
    return [r for topic in command_topics(world.kafka) for r in read_topic(world.kafka, topic)]


def check(world, messages, counts):
    journal = entries(world.store, deliveries=True)
    events = [event for entry in journal for event in entry.events]
    counts.update(f"results: {event.type}" for event in events if event.type != "access")
    versions = [(event.number, event.version) for event in events if event.type == "notice"]
    return [
        *decided_once(world, messages, journal, counts),
        *numbered_without_gaps(journal, versions),
        *equal_to_a_replay(world, messages, journal),
        *audited(world),
        *mailed(world, versions, events, counts),
        *on_the_advisories_topic(world, versions, counts),
    ]


def id_of(value):
    return json.loads(value)["id"] if value.endswith(b"}") else None


def decided_once(world, messages, journal, counts):
    records = on_the_topics(world)
    from_kafka = [entry for entry in journal if entry.origin.startswith("kafka:")]
    sent = Counter(filter(None, (id_of(message.value) for message in messages)))
    from_http = [entry for entry in journal if entry.origin == "http"]
    decided = Counter(entry.command_id for entry in from_kafka + from_http if entry.command_id)
    counts["commands over HTTP"] = len(from_http)
    if world.answers != {entry.command_id: {entry.seq} for entry in from_http}:
        yield "an answer over HTTP is not the journal's"
    counts.update({"commands sent": len(sent), "commands decided": decided.total()})
    counts["duplicates on the topics"] = len(records) + len(from_http) - len(messages)
    if lost := sent - decided:
        yield f"{len(lost)} commands were never decided"
    if twice := decided - sent:
        yield f"{len(twice)} commands were decided more than once"

    poison = [f"kafka:{r.topic}:{r.partition}:{r.offset}" for r in records if not id_of(r.value)]
    counts["dead letters"] = len(poison)
    if sorted(poison) != sorted(entry.origin for entry in from_kafka if entry.is_dead_letter):
        yield "the dead letters are not the unreadable messages, once each"

    offsets = defaultdict(list)
    for entry in from_kafka:
        partition, _, offset = entry.origin.rpartition(":")
        offsets[partition].append(int(offset))
    if any(order != sorted(order) for order in offsets.values()):
        yield "a partition was decided out of order"


def numbered_without_gaps(journal, versions):
    by_number = defaultdict(list)
    for number, version in versions:
        by_number[number].append(version)
    for run in ([entry.seq for entry in journal], list(by_number), *by_number.values()):
        if run != list(range(1, len(run) + 1)):
            yield f"a run of numbers has a gap or a repeat: {run[:20]}"


def equal_to_a_replay(world, messages, journal):
    """What was sent, in the journal's order and on its clocks, by one process on SQLite."""
    sent = {id_of(message.value): message.value for message in messages}
    live = [entry for entry in journal if entry.command_id and entry.origin != "import"]
    with (world.folder / "events.jsonl").open("w") as file:
        for entry in live:
            command = json.loads(sent.get(entry.command_id, entry.command))
            print(json.dumps(command | {"at": entry.clock.isoformat()}), file=file)
    data = world.folder / "replay"
    forewarn("replay", file.name, "--facilities", EXAMPLES / "facilities.csv", "--data", data)
    with Store.open(data) as store:
        clean = [entry for entry in entries(store) if entry.origin.startswith("replay:")]
    if list(map(results, clean)) != list(map(results, live)):
        yield "the results differ from a clean replay"


def results(entry):
    """Without the sender's name and the time of arrival, which a replay's file does not hold."""
    events = [replace(e, operator=None) if hasattr(e, "operator") else e for e in entry.events]
    return entry.command_id, [e for e in events if getattr(e, "concern", None) != "waited"]


def audited(world):
    export = world.folder / "audit.jsonl"
    export.write_text(forewarn("audit", "export", env={"FOREWARN_DATABASE": world.url}).stdout)
    if any(each.finding == "differs" for each in Recheck().differences(Verifier().entries(export))):
        yield "the audit log does not recheck"


def version_in(subject):
    found = re.search(r"\(DA\s+(\d+)\s+v(\d+)", subject)
    return found and (int(found[1]), int(found[2]))


def mailed(world, versions, events, counts):
    for address in RECIPIENTS:
        inbox, ids = world.mailbox.to(address), defaultdict(set)
        for message in inbox:
            if found := version_in(message["Subject"]):
                ids[found].add(message["Message-ID"])
        distinct = {message["Message-ID"] for message in inbox}
        counts.update({"e-mails": len(distinct), "e-mails repeated": len(inbox) - len(distinct)})
        private = (e for e in events if e.type in ("claim", "reminder", "recalculation"))
        owed = [e for e in private if e.participant in RECIPIENTS[address]]
        if ids.keys() != set(versions) or len(distinct) != len(versions) + len(owed):
            yield f"{address} does not have exactly its advisories and its own mail"
        if any(len(each) > 1 for each in ids.values()):
            yield f"{address} has a repeat with another Message-ID"
        if not in_order(ids):
            yield f"{address} got versions out of order"
    with world.store.reading() as connection:
        outbox = count_deliveries(connection)
    if outbox != {"delivered": counts["e-mails"], "pending": 0, "failed": 0}:
        yield f"the outbox does not match the inbox: {outbox}"


def on_the_advisories_topic(world, versions, counts):
    documents, first = [document for _, document in published(world.kafka)], {}
    for document in documents:
        earlier = first.setdefault((document["number"], document["version"]), document)
        if earlier | {"url": None} != document | {"url": None}:
            yield "a repeat on the advisories topic has other content"
    counts.update({"on the topic": len(first), "on the topic again": len(documents) - len(first)})
    if first.keys() != set(versions) or not in_order(first):
        yield "the advisories topic does not have every version, in order"


def in_order(arrivals):
    last = Counter()
    for number, version in arrivals:
        if version <= last[number]:
            return False
        last[number] = version
    return True
