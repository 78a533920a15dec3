"""Forewarn's Kafka topics, and how to reach them."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from aiokafka.admin import AIOKafkaAdminClient, NewTopic
from aiokafka.errors import KafkaError, TopicAlreadyExistsError, for_code

from forewarn.errors import UnusableInput
from forewarn.rules.actors import Role
from forewarn.settings import KafkaSettings

#: A notice can be larger than the command behind it, and Kafka's default is 1 MB.
MOST_MESSAGE_BYTES = 16 * 2**20


def command_topics(settings: KafkaSettings) -> dict[str, Role]:
    """A producer's role is that of the topic that the broker lets it write to."""
    roles = (Role.SYSTEM_MANAGEMENT, Role.NETWORK_OPERATOR)
    return {f"{settings.prefix}.commands.{role.replace('_', '-')}": role for role in roles}


def advisories_topic(settings: KafkaSettings) -> str:
    return f"{settings.prefix}.advisories"


def client_options(settings: KafkaSettings) -> dict[str, Any]:
    return {"bootstrap_servers": settings.brokers, "client_id": "forewarn"}


async def create_topics(settings: KafkaSettings) -> None:
    """Up front, since a broker that makes a topic on first use gives it one partition."""
    # The broker must not drop a command while Forewarn is down, however long that is.
    config = {"retention.ms": "-1", "max.message.bytes": str(MOST_MESSAGE_BYTES)}
    names = [*command_topics(settings), advisories_topic(settings)]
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
    except KafkaError as error:
        raise UnusableInput(f"Kafka at {settings.brokers}: {error}") from None
    for name, code, message in response.topic_errors:
        if code and for_code(code) is not TopicAlreadyExistsError:
            raise UnusableInput(f"Kafka would not create the topic {name}: {message}")


@asynccontextmanager
async def _admin(settings: KafkaSettings) -> AsyncIterator[AIOKafkaAdminClient]:
    admin = AIOKafkaAdminClient(**client_options(settings))
    try:
        await admin.start()
        yield admin
    finally:
        await admin.close()
