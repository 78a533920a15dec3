"""Two workers on Apache Kafka, PostgreSQL and an SMTP server, all on loopback."""

import asyncio
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager, suppress

import httpx
import psycopg
from aiokafka.errors import KafkaError

from forewarn.broker import create_topics
from forewarn.config.settings import KafkaSettings
from forewarn.journal.storage.store import Store
from tests.support import EXAMPLES, ROOT, eventually, free_port
from tests.support.cli import environment, forewarn, json_lines
from tests.support.kafka import Broker, Producer
from tests.support.live import PLAIN_HTTP
from tests.support.mail import Mailbox
from tests.support.postgres import Postgres

RECIPIENTS = {"reader@market.example": [], "trading@karri.example": ["--participant", "KARRI"]}


class Worker:
    def __init__(self, module, env, log):
        self.port, self.log = free_port(), log
        self._command = [sys.executable, "-m", module, "serve", "--port", str(self.port)]
        self._env = environment(**env)

    def start(self):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(self._command, env=self._env, stderr=log, cwd=ROOT)

    def is_ready(self):
        assert self.process.poll() is None, f"A worker ended by itself. See {self.log}"
        with suppress(httpx.HTTPError):
            answer = httpx.get(f"http://127.0.0.1:{self.port}/readyz", **PLAIN_HTTP)
            return set(answer.json()["parts"].values()) == {"ok"}
        return False

    def partitions(self):
        """How many it was last given."""
        lines = [line for line in self.log.read_text().splitlines() if '"partitions"' in line]
        return json_lines(lines[-1])[0]["partitions"] if lines else 0

    def kill(self):
        self.process.kill()
        self.process.wait()


class Cluster:
    def __init__(self, folder, stack, deduplicate):
        self.folder = folder
        self.postgres = stack.enter_context(Postgres())
        self.url = self.postgres.new_database()
        (folder / "kafka").mkdir()
        self.broker = Broker(folder / "kafka").start()
        stack.callback(self.broker.stop)
        self.mailbox = Mailbox().start()
        stack.callback(self.mailbox.stop)
        self.kafka = KafkaSettings(brokers=self.broker.address, partitions=3)
        asyncio.run(create_topics(self.kafka))

        env = {
            "FOREWARN_DATA": folder / "data",
            "FOREWARN_DATABASE": self.url,
            "FOREWARN_KAFKA__BROKERS": self.broker.address,
            "FOREWARN_KAFKA__SESSION_SECONDS": 6,
            "FOREWARN_MAIL__HOST": "127.0.0.1",
            "FOREWARN_MAIL__PORT": self.mailbox.port,
            "FOREWARN_MAIL__SECURITY": "none",
            "FOREWARN_MAIL__SENDER": "desk@market.example",
            "FOREWARN_MAIL__RETRY_SECONDS": 0.2,
        }
        forewarn("init", env=env)
        forewarn("import", "facilities", EXAMPLES / "facilities.csv", env=env)
        for address, options in RECIPIENTS.items():
            forewarn("subscribers", "add", address, *options, env=env)
        self.store = stack.enter_context(Store.open(folder, self.url))
        if not deduplicate:
            with psycopg.connect(self.url) as connection:
                connection.execute("DROP INDEX entries_by_scoped_id")

        module = "forewarn" if deduplicate else "tests.faults.without_deduplication"
        self.workers = [Worker(module, env, folder / f"worker-{n}.log") for n in (1, 2)]
        for worker in self.workers:
            worker.start()
            stack.callback(worker.kill)

    def wait_until_well(self):
        for worker in self.workers:
            eventually(worker.is_ready, 120)
        eventually(lambda: [worker.partitions() for worker in self.workers] == [3, 3], 120)

    def send(self, messages):
        """As a producer does after an error: all of them again, which makes duplicates."""

        def attempt():
            with suppress(KafkaError), Producer(self.kafka) as producer:
                producer.send_raw(messages)
                return True
            return False

        eventually(attempt, 120)

    def catch_deciding(self, seconds=5):
        """The worker that is inside a transaction and has been deciding there, if one is seen."""
        by_name = {f"forewarn-{worker.process.pid}": worker for worker in self.workers}
        deadline = time.monotonic() + seconds
        with psycopg.connect(self.url, autocommit=True) as connection:
            while time.monotonic() < deadline:
                holder = connection.execute(
                    "SELECT application_name FROM pg_locks JOIN pg_stat_activity USING (pid) "
                    "WHERE relation = 'outages'::regclass AND pid IN "
                    "(SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND granted)"
                ).fetchone()
                if holder and holder[0] in by_name:
                    return by_name[holder[0]]
                time.sleep(0.002)
        return None


@contextmanager
def cluster(folder, deduplicate=True):
    with ExitStack() as stack:
        yield Cluster(folder, stack, deduplicate)
