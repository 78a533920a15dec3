"""A real Apache Kafka broker on loopback, and plain clients for it."""

import asyncio
import json
import shutil
import subprocess

from aiokafka import AIOKafkaConsumer, AIOKafkaProducer, TopicPartition

from forewarn.broker import advisories_topic, client_options
from tests.support import ROOT, accepts, eventually, free_port, unavailable
from tests.support.commands import message

SCRIPT = ROOT / "deploy" / "kafka" / "broker.sh"


class Broker:
    def __init__(self, folder):
        if not (shutil.which("java") and shutil.which("mvn")):
            unavailable("Apache Kafka needs Java 17 and Maven")
        subprocess.run([SCRIPT, "fetch"], check=True)
        self.folder = folder
        self.port, self._controller_port = free_port(), free_port()
        self.address = f"127.0.0.1:{self.port}"

    def start(self):
        log = self.folder / "broker.log"
        with log.open("ab") as output:
            command = [SCRIPT, "run", self.folder, str(self.port), str(self._controller_port)]
            self._process = subprocess.Popen(command, stdout=output, stderr=output)
        eventually(lambda: accepts(self.port) or self._process.poll() is not None, 120)
        assert self._process.poll() is None, log.read_text()
        return self

    def stop(self):
        self._process.kill()
        self._process.wait()


class Producer:
    def __init__(self, settings, **options):
        self._settings, self._options = settings, options
        self._runner = asyncio.Runner()

    def __enter__(self):
        async def start():
            self.client = AIOKafkaProducer(**client_options(self._settings), **self._options)
            await self.client.start()

        self.run(start())
        return self

    def __exit__(self, *_):
        self.run(self.client.stop())
        self._runner.close()

    def run(self, coroutine):
        return self._runner.run(coroutine)

    def send(self, *commands, role="system-management", key=None):
        async def send():
            topic = f"{self._settings.prefix}.commands.{role}"
            sent = [
                await self.client.send(
                    topic,
                    None if command is None else message(command),
                    (key or command["outage"]).encode(),
                )
                for command in commands
            ]
            await asyncio.gather(*sent)

        self.run(send())


def published(settings):
    """Everything that is on the advisories topic, as keys and documents."""

    async def read():
        async with AIOKafkaConsumer(**client_options(settings)) as consumer:
            topic = advisories_topic(settings)
            partitions = [TopicPartition(topic, n) for n in range(settings.partitions)]
            consumer.assign(partitions)
            await consumer.seek_to_beginning()
            total = sum((await consumer.end_offsets(partitions)).values())
            return [await consumer.getone() for _ in range(total)]

    return [(record.key.decode(), json.loads(record.value)) for record in asyncio.run(read())]
