"""The baselines: programs that only copy one topic to another."""

import asyncio
import sqlite3
import sys

import faust
from aiokafka import AIOKafkaConsumer, AIOKafkaProducer


def with_faust(brokers, source, target, database=None):
    """With `database`, each event is first committed to SQLite as durably as Forewarn's are."""
    app = faust.App(
        source,
        broker=f"kafka://{brokers}",
        web_enabled=False,
        key_serializer="raw",
        value_serializer="raw",
        topic_allow_declare=False,
        topic_disable_leader=True,
    )
    output = app.topic(target)
    if database:
        store = sqlite3.connect(database, isolation_level=None)
        store.executescript(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE events (body)"
        )

    @app.agent(app.topic(source))
    async def forward(stream):
        async for key, value in stream.items():
            if database:
                store.execute("INSERT INTO events VALUES (?)", [value])
            await output.send(key=key, value=value)

    faust.Worker(app, loglevel="warning", quiet=True).execute_from_commandline()


async def with_aiokafka(brokers, source, target):
    async with (
        AIOKafkaConsumer(source, bootstrap_servers=brokers, auto_offset_reset="earliest") as reader,
        AIOKafkaProducer(bootstrap_servers=brokers, acks="all") as writer,
    ):
        while True:
            for records in (await reader.getmany(timeout_ms=1000)).values():
                for record in records:
                    await writer.send(target, record.value, record.key)


if __name__ == "__main__":
    if sys.argv[1] == "faust":
        with_faust(*sys.argv[2:])
    else:
        asyncio.run(with_aiokafka(*sys.argv[2:]))
