"""The Kafka topics as an AsyncAPI 3 document, made from the models that read and write them."""

import json
from functools import cache
from typing import Any

from fastapi import APIRouter

from forewarn import __version__
from forewarn.broker import advisories_topic, command_topics, operator_topic, recalculations_topic
from forewarn.config.settings import KafkaSettings
from forewarn.delivery.cloud_events import EVENT_TYPES
from forewarn.delivery.documents import topic_schemas
from forewarn.intake.envelopes import COMMAND_TYPE, REQUIRED, STRUCTURED, event_schema
from forewarn.web.site import ThisSite

router = APIRouter()

Node = dict[str, Any]

_COMMANDS = ("command", "commandEvent")


@router.get("/asyncapi.json", summary="The Kafka topics, as AsyncAPI 3", tags=["Commands"])
def asyncapi(site: ThisSite) -> Node:
    """It names no server, since anybody may read it."""
    kafka = site.settings.kafka or KafkaSettings.model_construct(brokers="")
    desk, operator = command_topics(kafka)
    channels = {
        "systemManagementCommands": _channel(desk, "System Management's commands", *_COMMANDS),
        "networkOperatorCommands": _channel(operator, "The default Network Operator's", *_COMMANDS),
        "namedOperatorCommands": _channel(
            operator_topic(kafka, "{operator}"), "Another Network Operator's", *_COMMANDS
        )
        | {"parameters": {"operator": {"description": "The operator's code"}}},
        "advisories": _channel(advisories_topic(kafka), "In order of issue", "advisory"),
        "recalculations": _channel(recalculations_topic(kafka), "Late changes", "recalculation"),
    }
    return {
        "asyncapi": "3.0.0",
        "id": f"urn:uuid:{site.recorder.store.id}",
        "info": {"title": "Forewarn", "version": __version__},
        "defaultContentType": "application/json",
        "channels": channels,
        "operations": {name: _operation(name, channel) for name, channel in channels.items()},
        "components": {"messages": _messages(), "schemas": _schemas()},
    }


def _channel(topic: str, summary: str, *messages: str) -> Node:
    named = {name: {"$ref": f"#/components/messages/{name}"} for name in messages}
    return {"address": topic, "summary": summary, "messages": named}


def _operation(name: str, channel: Node) -> Node:
    action = "receive" if "command" in channel["messages"] else "send"
    return {"action": action, "channel": {"$ref": f"#/channels/{name}"}}


def _messages() -> Node:
    by_outage = _keyed("The outage's reference, also for the claims that cite it")
    return {
        "command": by_outage
        | {
            "summary": "A command, plain or as a CloudEvent in the binary mode",
            "description": "In an event, a command without an `id` takes `ce_id`, and one without "
            f"a `type` takes what follows `{COMMAND_TYPE}` in `ce_type`.",
            "headers": _headers(),
            "payload": _schema("command"),
        },
        "commandEvent": by_outage
        | {
            "summary": "A command as a CloudEvent in the structured mode",
            "contentType": STRUCTURED,
            "payload": event_schema(_schema("command")),
        },
        "advisory": _keyed("The advisory's number")
        | {
            "summary": "One version of a Dispatch Advisory",
            "headers": _headers("notice", "advisory"),
            "payload": _schema("advisory"),
        },
        "recalculation": _keyed("The facility")
        | {
            "summary": "Figures have changed for Trading Days whose deadline had passed",
            "headers": _headers("recalculation"),
            "payload": _schema("recalculation"),
        },
    }


def _keyed(key: str) -> Node:
    return {"bindings": {"kafka": {"key": {"type": "string", "description": key}}}}


def _headers(*published: str) -> Node:
    """They are required only of what Forewarn publishes."""
    names = [f"ce_{name}" for name in REQUIRED]
    known: Node = {name: {"type": "string"} for name in (*names, "ce_subject", "ce_time")}
    known["ce_specversion"] = {"const": "1.0"}
    if published:
        known["ce_type"] = {"enum": [EVENT_TYPES[kind] for kind in published]}
    return {"type": "object", "properties": known} | ({"required": names} if published else {})


def _schema(name: str) -> Node:
    return {"$ref": f"#/components/schemas/{name}"}


@cache
def _schemas() -> Node:
    """Each one's own definitions become components, where references can find them."""
    text = json.dumps(topic_schemas()).replace('"#/$defs/', '"#/components/schemas/')
    schemas: Node = json.loads(text)
    for schema in list(schemas.values()):
        del schema["$schema"]
        schemas |= schema.pop("$defs", {})
    return schemas
