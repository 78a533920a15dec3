"""Events a second from the command topic, through a durable decision, to the advisories topic."""

import asyncio
import tempfile
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import median

from benchmarks.measuring import peak_mb, serving, show
from benchmarks.topics import Topics, broker
from benchmarks.workload import event, new_store, next_week, record
from forewarn.agents.partitions import Partitions
from tests.support.kafka import Producer, read_topic
from tests.support.postgres import Postgres

EVENTS = 20_000
RUNS = 3
TARGETS = {
    "Forewarn on SQLite, one process": 0.6,
    "Forewarn on SQLite, with delivery in its own process": 1.0,
}


def rate(kafka, start_workers):
    """By the broker's own timestamps, leaving out the first tenth. And the largest process."""
    topics, start = Topics(kafka), next_week()
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        with Producer(topics.settings) as producer:
            producer.send(*(event(number, start) for number in range(EVENTS)))
        workers = start_workers(stack, topics, Path(folder))
        asyncio.run(until_forwarded(topics))
        peak = max(map(peak_mb, workers))
    times = sorted(record.timestamp for record in read_topic(topics.settings, topics.target))
    assert len(times) == EVENTS
    return 0.9 * EVENTS / (times[-1] - times[EVENTS // 10]) * 1000, peak


async def until_forwarded(topics):
    partitions, deadline = Partitions(topics.settings), time.monotonic() + 600
    while sum((await partitions.ends([topics.target])).values()) < EVENTS:
        assert time.monotonic() < deadline
        await asyncio.sleep(1)
    await partitions.close()


def forwarder(kind):
    return lambda stack, topics, folder: [stack.enter_context(topics.forwarder(kind, folder))]


def forewarn(*processes, postgres=None):
    def start(stack, topics, folder):
        url = postgres and postgres.new_database()
        with new_store(folder, url):
            settings = topics.for_forewarn | ({"database": url} if url else {})
        return [stack.enter_context(serving(folder, *each, **settings))[0] for each in processes]

    return start


def percent_under_the_lock(postgres):
    """Of the time that one worker spends deciding."""
    held, start = [], next_week()
    with (
        tempfile.TemporaryDirectory() as folder,
        new_store(Path(folder), postgres.new_database()) as recorder,
    ):
        writing = recorder.store.writing

        @contextmanager
        def timed():
            began = time.perf_counter()
            with writing() as connection:
                yield connection
            held.append(time.perf_counter() - began)

        recorder.store.writing = timed
        commands, began = [event(n, start) for n in range(5000)], time.perf_counter()
        record(recorder, commands)
        return 100 * sum(held) / (time.perf_counter() - began)


def main():
    whole, apart = [()], [("--only", "delivery"), ("--only", "agents", "--only", "web")]
    with broker() as kafka, Postgres() as postgres:
        cases = {
            "Bare aiokafka": forwarder("aiokafka"),
            "A Faust agent that only forwards": forwarder("faust"),
            "Forewarn on SQLite, one process": forewarn(*whole),
            "Forewarn on SQLite, with delivery in its own process": forewarn(*apart),
            "Forewarn on PostgreSQL, one worker": forewarn(*whole, postgres=postgres),
            "Forewarn on PostgreSQL, two workers": forewarn(*whole * 2, postgres=postgres),
        }
        rate(kafka, cases["A Faust agent that only forwards"])  # For the broker's compiler.
        rounds = [{name: rate(kafka, case) for name, case in cases.items()} for _ in range(RUNS)]
        locked = percent_under_the_lock(postgres)
    rates = {name: median(each[name][0] for each in rounds) for name in cases}
    against = rates["A Faust agent that only forwards"]
    for name, value in rates.items():
        show(name, value, "events/s", against=against, at_least=TARGETS.get(name))
    show("A PostgreSQL worker's deciding time under the lock", locked, "%", at_most=25)
    peak = max(mb for each in rounds for name, (_, mb) in each.items() if "Forewarn" in name)
    show("The largest worker", peak, "MB", at_most=300)


if __name__ == "__main__":
    main()
