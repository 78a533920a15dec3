"""Two workers on Apache Kafka, PostgreSQL and an SMTP server, all on loopback."""

import asyncio
import json
import subprocess
import sys
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from itertools import cycle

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
from tests.support.proxy import Proxy

RECIPIENTS = {"reader@market.example": [], "trading@karri.example": ["--participant", "KARRI"]}


def goes_over_http(message):
    return message.key.endswith("7") and message.value.endswith(b"}")


class Worker:
    def __init__(self, module, env, log, proxy):
        self.port, self.log, self.proxy = free_port(), log, proxy
        self._command = [sys.executable, "-m", module, "serve", "--port", str(self.port)]
        self._env = environment(
            **env | {"FOREWARN_DATABASE": proxy.in_front_of(env["FOREWARN_DATABASE"])}
        )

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
        self._tokens = {
            role: forewarn("tokens", "add", role, "--role", role.replace("-", "_"), env=env).stdout
            for role in ("system-management", "network-operator")
        }
        #: The entry that each command over HTTP was answered with.
        self.answers = defaultdict(set)
        #: Commands that faults have sent.
        self.baits = []
        self._http = stack.enter_context(httpx.Client(**PLAIN_HTTP | {"timeout": 20}))
        self.store = stack.enter_context(Store.open(folder, self.url))
        if not deduplicate:
            with psycopg.connect(self.url) as connection:
                connection.execute("DROP INDEX entries_by_scoped_id")

        module = "forewarn" if deduplicate else "tests.faults.without_deduplication"
        self.workers = [
            Worker(
                module,
                env,
                folder / f"worker-{n}.log",
                stack.enter_context(Proxy(self.postgres.port)),
            )
            for n in (1, 2)
        ]
        for worker in self.workers:
            worker.start()
            stack.callback(worker.kill)

    def wait_until_well(self):
        for worker in self.workers:
            eventually(worker.is_ready, 120)
        eventually(lambda: [worker.partitions() for worker in self.workers] == [3, 3], 120)

    def send(self, messages):
        with ThreadPoolExecutor(1) as sender:
            posting = sender.map(self.post, filter(goes_over_http, messages))
            self._produce([message for message in messages if not goes_over_http(message)])
            list(posting)

    def post(self, message, first=None):
        """To each worker in turn, until one answers."""
        headers = {"Authorization": f"Bearer {self._tokens[message.role].strip()}"}
        first = first or self.workers[len(message.value) % 2]
        workers = cycle(sorted(self.workers, key=lambda worker: worker is not first))

        def attempt():
            with suppress(httpx.TransportError):
                url = f"http://127.0.0.1:{next(workers).port}/api/commands"
                return (
                    self._http.post(url, content=message.value, headers=headers).json().get("entry")
                )
            return None

        self.answers[json.loads(message.value)["id"]].add(eventually(attempt, 120))

    def _produce(self, messages):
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
