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


_ADMIN_SECONDS = 45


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
        "max_partition_fetch_bytes": settings.message_bytes,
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
        "retention.bytes": "-1",
        "cleanup.policy": "delete",
        "max.message.bytes": str(settings.message_bytes),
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
            if not missing:
                return
            topics = [
                NewTopic(name, settings.partitions, 1, topic_configs=config) for name in missing
            ]
            for topic in topics:
                # aiokafka's constructor does not take -1, which asks for the broker's default.
                topic.replication_factor = settings.replicas or -1
            response = await admin.create_topics(topics)
    except (KafkaError, TimeoutError) as error:
        raise UnusableInput(f"Kafka at {settings.brokers}: {str(error) or 'no answer'}") from None
    for name, code, message in response.topic_errors:
        if code and for_code(code) is not TopicAlreadyExistsError:
            hint = ". Lower kafka.message_bytes" if "max.message.bytes" in (message or "") else ""
            raise UnusableInput(f"Kafka would not create the topic {name}: {message}{hint}")


async def topic_configs(
    settings: KafkaSettings, topics: Iterable[str]
) -> dict[str, dict[str, str]]:
    """Empty for one that is missing, or whose settings Forewarn may not read."""
    resources = [ConfigResource(ConfigResourceType.TOPIC, name) for name in topics]
    try:
        async with _admin(settings) as admin:
            responses = await admin.describe_configs(resources)
    except (KafkaError, TimeoutError) as error:
        raise UnusableInput(f"Kafka at {settings.brokers}: {error!r}") from None
    return {
        topic: {name: value for name, value, *_ in entries}
        for response in responses
        for _, _, _, topic, entries in response.resources
    }


async def check_topics(settings: KafkaSettings, operators: Iterable[str] = ()) -> None:
    """Somebody else may have made or changed them. Refuses any that could drop a command unread."""
    commands = command_topics(settings, operators)
    topics = [*commands, advisories_topic(settings), recalculations_topic(settings)]
    problems = []
    for topic, config in (await topic_configs(settings, topics)).items():
        lossy = {
            "cleanup.policy to delete": "compact" in config.get("cleanup.policy", ""),
            "retention.bytes to -1": config.get("retention.bytes", "-1") != "-1",
        }
        if wanted := " and ".join(setting for setting, is_lossy in lossy.items() if is_lossy):
            problem = f"{topic} can drop messages unread. Set {wanted}"
            problems += [problem] if topic in commands else []
            log.warning("%s", problem)
        if config.get("retention.ms", "-1") != "-1":
            log.warning("%s drops old messages. Set retention.ms to -1", topic)
        if int(config.get("max.message.bytes", settings.message_bytes)) < settings.message_bytes:
            log.warning("%s needs max.message.bytes of %d", topic, settings.message_bytes)
    if problems:
        raise UnusableInput(". ".join(problems))


@asynccontextmanager
async def _admin(settings: KafkaSettings) -> AsyncIterator[AIOKafkaAdminClient]:
    admin = AIOKafkaAdminClient(**client_options(settings))
    try:
        async with asyncio.timeout(_ADMIN_SECONDS):
            await admin.start()
            yield admin
    finally:
        await close_client(admin.close())
