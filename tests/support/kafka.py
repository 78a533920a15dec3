"""A real Apache Kafka broker on loopback, and plain clients for it."""

import asyncio
import json
import shutil
import subprocess

import trustme
from aiokafka import AIOKafkaProducer
from aiokafka.admin import AIOKafkaAdminClient
from cryptography.hazmat.primitives.serialization import (
    Encoding,
    NoEncryption,
    PrivateFormat,
    load_pem_private_key,
)

from forewarn.agents.partitions import Partitions
from forewarn.broker import advisories_topic, client_options
from tests.support import ROOT, accepts, eventually, free_port, unavailable
from tests.support.commands import message
from tests.support.store import entries

SCRIPT = ROOT / "deploy" / "kafka" / "broker.sh"


class Broker:
    def __init__(self, folder):
        if not (shutil.which("java") and shutil.which("mvn")):
            unavailable("Apache Kafka needs Java 17 and Maven")
        subprocess.run([SCRIPT, "fetch"], check=True)
        self.folder = folder
        self.port, self._controller_port = free_port(), free_port()
        self.address = f"127.0.0.1:{self.port}"

    def add_secure_listeners(self, password):
        """Gives the settings for two: SASL over TLS, and TLS with a client certificate."""
        authority, folder, sasl, mutual = trustme.CA(), self.folder, free_port(), free_port()
        authority.cert_pem.write_to_path(folder / "ca.pem")
        for name, identity in (("broker", "127.0.0.1"), ("client", "forewarn.example")):
            issued = authority.issue_cert(identity)
            key = load_pem_private_key(issued.private_key_pem.bytes(), None)
            pkcs8 = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
            (folder / f"{name}.pem").write_bytes(pkcs8 + issued.cert_chain_pems[0].bytes())
        ports = {"PLAINTEXT": self.port, "SASL_SSL": sasl, "SSL": mutual}
        listeners = ",".join(f"{name}://127.0.0.1:{port}" for name, port in ports.items())
        login = "org.apache.kafka.common.security.plain.PlainLoginModule"
        (folder / "extra.properties").write_text(f"""
listeners={listeners},CONTROLLER://127.0.0.1:{self._controller_port}
listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL,SSL:SSL
ssl.keystore.type=PEM
ssl.keystore.location={folder}/broker.pem
ssl.truststore.type=PEM
ssl.truststore.location={folder}/ca.pem
listener.name.ssl.ssl.client.auth=required
sasl.enabled.mechanisms=PLAIN
listener.name.sasl_ssl.plain.sasl.jaas.config={login} required user_forewarn="{password}";
""")
        tls = {"tls": True, "ca_file": folder / "ca.pem"}
        credentials = {"sasl_mechanism": "PLAIN", "username": "forewarn", "password": password}
        return {
            "sasl": tls | credentials | {"brokers": f"127.0.0.1:{sasl}"},
            "certificate": tls
            | {"brokers": f"127.0.0.1:{mutual}", "cert_file": folder / "client.pem"},
        }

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
        self.send_raw(
            (role, key or c["outage"], None if c is None else message(c)) for c in commands
        )

    def send_raw(self, messages):
        async def send():
            prefix = f"{self._settings.prefix}.commands"
            sent = [
                await self.client.send(f"{prefix}.{role}", value, key.encode())
                for role, key, value in messages
            ]
            await asyncio.gather(*sent)

        self.run(send())


def read_topic(settings, topic):
    async def read():
        partitions = Partitions(settings)
        try:
            ends = await partitions.ends([topic])
            return [r for where, end in ends.items() for r in await partitions.read(*where, 0, end)]
        finally:
            await partitions.close()

    return asyncio.run(read())


def published(settings):
    """Everything that is on the advisories topic, as keys and documents."""
    records = read_topic(settings, advisories_topic(settings))
    return [(record.key.decode(), json.loads(record.value)) for record in records]


def from_kafka(recorder, count):
    def arrived():
        return [entry for entry in entries(recorder.store) if entry.origin.startswith("kafka:")]

    eventually(lambda: len(arrived()) >= count)
    return arrived()


def administer(settings, action, *arguments):
    async def run():
        admin = AIOKafkaAdminClient(bootstrap_servers=settings.brokers)
        await admin.start()
        try:
            return await getattr(admin, action)(*arguments)
        finally:
            await admin.close()

    return asyncio.run(run())
