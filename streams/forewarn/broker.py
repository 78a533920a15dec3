"""Forewarn's Kafka topics, and how to reach them."""

import asyncio
import logging
import ssl
from collections.abc import AsyncIterator, Coroutine, Iterable
from contextlib import asynccontextmanager
from typing import Any

from aiokafka.admin import AIOKafkaAdminClient, NewTopic
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType
from aiokafka.errors import KafkaError, TopicAlreadyExistsError, for_code

from forewarn.config.settings import KafkaSettings
from forewarn.config.tls import trust
from forewarn.errors import UnusableInput
from forewarn.rules.market.actors import Actor, Role

log = logging.getLogger(__name__)

#: A notice can be larger than the command behind it, and Kafka's default is 1 MB.
MOST_MESSAGE_BYTES = 16 * 2**20


def command_topics(settings: KafkaSettings, operators: Iterable[str] = ()) -> dict[str, Actor]:
    """A producer acts for the party whose topic the broker lets it write to."""
    parties: dict[str, tuple[Role, str | None]] = {
        f"{settings.prefix}.commands.system-management": (Role.SYSTEM_MANAGEMENT, None)
    }
    for code in (None, *operators):
        parties[operator_topic(settings, code)] = Role.NETWORK_OPERATOR, code
    return {
        topic: Actor(f"kafka:{topic}", role, operator=code)
        for topic, (role, code) in parties.items()
    }


def operator_topic(settings: KafkaSettings, code: str | None) -> str:
    return f"{settings.prefix}.commands.network-operator{f'.{code}' if code else ''}"


def advisories_topic(settings: KafkaSettings) -> str:
    return f"{settings.prefix}.advisories"


def recalculations_topic(settings: KafkaSettings) -> str:
    return f"{settings.prefix}.recalculations"


def client_options(settings: KafkaSettings) -> dict[str, Any]:
    """For every aiokafka client, Faust's included."""
    options: dict[str, Any] = {"bootstrap_servers": settings.brokers, "client_id": "forewarn"}
    if settings.tls:
        options |= {"security_protocol": "SSL", "ssl_context": _tls_context(settings)}
    if settings.password:
        options |= {
            "security_protocol": "SASL_SSL" if settings.tls else "SASL_PLAINTEXT",
            "sasl_mechanism": settings.sasl_mechanism,
            "sasl_plain_username": settings.username,
            "sasl_plain_password": settings.password.get_secret_value(),
        }
    return options


def consumer_options(settings: KafkaSettings) -> dict[str, Any]:
    return client_options(settings) | {
        "enable_auto_commit": False,
        "auto_offset_reset": "earliest",
        # A command in a transaction that its producer aborted was never sent.
        "isolation_level": "read_committed",
        "max_partition_fetch_bytes": MOST_MESSAGE_BYTES,
    }


async def close_client(stop: Coroutine[Any, Any, None]) -> None:
    """A client's own stop waits for the broker, without end if that is away."""
    task = asyncio.create_task(stop)
    await asyncio.wait([task], timeout=2)
    task.cancel()


def _tls_context(settings: KafkaSettings) -> ssl.SSLContext:
    context = trust(settings.ca_file, "kafka.ca_file")
    try:
        if settings.cert_file:
            context.load_cert_chain(settings.cert_file, settings.key_file)
    except OSError as error:
        raise UnusableInput(f"kafka.cert_file or key_file: {error}") from None
    return context


async def create_topics(settings: KafkaSettings, operators: Iterable[str] = ()) -> None:
    """Up front, since a broker that makes a topic on first use gives it one partition."""
    config = {
        # The broker must not drop a command while Forewarn is down, however long that is.
        "retention.ms": "-1",
        "max.message.bytes": str(MOST_MESSAGE_BYTES),
        # The time from event to notice is measured from this, so it must not be the sender's.
        "message.timestamp.type": "LogAppendTime",
    }
    names = [
        *command_topics(settings, operators),
        advisories_topic(settings),
        recalculations_topic(settings),
    ]
    try:
        async with _admin(settings) as admin:
            missing = set(names) - set(await admin.list_topics())
            await _warn_of_limits(admin, set(names) - missing)
            if not missing:
                return
            topics = [
                NewTopic(name, settings.partitions, 1, topic_configs=config) for name in missing
            ]
            for topic in topics:
                # aiokafka's constructor does not take -1, which asks for the broker's default.
                topic.replication_factor = settings.replicas or -1
            response = await admin.create_topics(topics)
    except KafkaError as error:
        raise UnusableInput(f"Kafka at {settings.brokers}: {error}") from None
    for name, code, message in response.topic_errors:
        if code and for_code(code) is not TopicAlreadyExistsError:
            raise UnusableInput(f"Kafka would not create the topic {name}: {message}")


async def _warn_of_limits(admin: AIOKafkaAdminClient, topics: set[str]) -> None:
    """A topic that somebody else has made may drop commands or refuse a large advisory."""
    resources = [ConfigResource(ConfigResourceType.TOPIC, name) for name in topics]
    for response in await admin.describe_configs(resources) if resources else ():
        for _, _, _, topic, entries in response.resources:
            config = {name: value for name, value, *_ in entries}
            if config.get("retention.ms", "-1") != "-1":
                log.warning("%s drops old messages. Set retention.ms to -1", topic)
            if int(config.get("max.message.bytes", MOST_MESSAGE_BYTES)) < MOST_MESSAGE_BYTES:
                log.warning("%s needs max.message.bytes of %d", topic, MOST_MESSAGE_BYTES)


@asynccontextmanager
async def _admin(settings: KafkaSettings) -> AsyncIterator[AIOKafkaAdminClient]:
    admin = AIOKafkaAdminClient(**client_options(settings))
    try:
        await admin.start()
        yield admin
    finally:
        await admin.close()
