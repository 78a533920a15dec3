"""A run's own topics on a real broker."""

import asyncio
import sys
import tempfile
import time
import uuid
from contextlib import contextmanager
from pathlib import Path

from benchmarks.measuring import process
from forewarn.broker import advisories_topic, command_topics, create_topics
from forewarn.config.settings import KafkaSettings
from tests.support.kafka import Broker


@contextmanager
def broker():
    with tempfile.TemporaryDirectory() as folder:
        started = Broker(Path(folder)).start()
        try:
            yield started
        finally:
            started.stop()


class Topics:
    def __init__(self, broker):
        self.settings = KafkaSettings(brokers=broker.address, prefix=uuid.uuid4().hex)
        asyncio.run(create_topics(self.settings))
        time.sleep(1)  # Until its partitions have leaders.
        self.source = next(iter(command_topics(self.settings)))
        self.target = advisories_topic(self.settings)
        self.for_forewarn = {
            "kafka__brokers": broker.address,
            "kafka__prefix": self.settings.prefix,
        }

    def forwarder(self, kind, folder, *more):
        names = self.settings.brokers, self.source, self.target
        command = sys.executable, "-m", "benchmarks.forwarders", kind, *names, *more
        return process(*command, log=folder / "log")
