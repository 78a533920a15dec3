"""From sending one event to reading its advisory, on the topic and on the event stream."""

import asyncio
import json
import tempfile
import time
from pathlib import Path
from statistics import quantiles

import httpx
from aiokafka import AIOKafkaConsumer, AIOKafkaProducer

from benchmarks.measuring import serving, show
from benchmarks.topics import Topics, broker
from benchmarks.workload import event, new_store, next_week

EVENTS, WARM_UP = 1000, 100
_PAUSE_SECONDS = 0.03


async def on_topic(topics):
    options = {"bootstrap_servers": topics.settings.brokers, "auto_offset_reset": "earliest"}
    async with AIOKafkaConsumer(topics.target, **options) as consumer:
        async for record in consumer:
            yield json.loads(record.value)


async def on_stream(url):
    async with (
        httpx.AsyncClient(trust_env=False, timeout=None) as http,
        http.stream("GET", f"{url}/api/events?after=0") as response,
    ):
        async for line in response.aiter_lines():
            if line.startswith("data: "):
                yield json.loads(line[6:])


async def percentiles(topics, *readers):
    """The 50th and 99th for each reader, in milliseconds. One event is in flight at a time."""
    start, taken = next_week(), []
    async with AIOKafkaProducer(bootstrap_servers=topics.settings.brokers) as producer:
        for number in range(WARM_UP + EVENTS):
            command, began = event(number, start), time.perf_counter()

            async def arrival(reader, outage=command["outage"], began=began):
                assert (await anext(reader))["outage"] == outage
                return (time.perf_counter() - began) * 1000

            await producer.send(
                topics.source, json.dumps(command).encode(), command["outage"].encode()
            )
            async with asyncio.timeout(60):
                taken.append(await asyncio.gather(*map(arrival, readers)))
            await asyncio.sleep(_PAUSE_SECONDS)
    for reader in readers:
        await reader.aclose()
    cuts = (quantiles(each, n=100) for each in zip(*taken[WARM_UP:], strict=True))
    return [{"p50": each[49], "p99": each[98]} for each in cuts]


def main():
    with broker() as kafka, tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name in ("warm-up", "baseline"):
            topics = Topics(kafka)
            with topics.forwarder("faust", folder, folder / name):
                [baseline] = asyncio.run(percentiles(topics, on_topic(topics)))
        topics = Topics(kafka)
        with new_store(folder), serving(folder, **topics.for_forewarn) as (_, url):
            own = asyncio.run(percentiles(topics, on_topic(topics), on_stream(url)))
    for cut, plain in baseline.items():
        show(f"A Faust agent with one commit, {cut}", plain, "ms")
        for where, found in zip(("the topic", "the event stream"), own, strict=True):
            show(f"Forewarn to {where}, {cut}", found[cut], "ms", against=plain, at_most=3)


if __name__ == "__main__":
    main()
