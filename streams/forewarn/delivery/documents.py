"""An advisory as JSON, the same in the API and on the Kafka topic."""

from functools import cache
from typing import Any

from pydantic import TypeAdapter

from forewarn.journal.entries import as_json
from forewarn.rendering.facts import title
from forewarn.rendering.renderer import Renderer
from forewarn.rules.vocabulary.advisories import AnyAdvisory
from forewarn.rules.vocabulary.json_schema import command_schema
from forewarn.rules.vocabulary.outage_book import Recalculation


def advisory_document(renderer: Renderer, advisory: AnyAdvisory) -> dict[str, Any]:
    return {
        "id": renderer.advisory_id(advisory),
        "url": renderer.link(advisory),
        "title": title(advisory),
    } | as_json(advisory, renderer.zone(advisory.issued_at))


@cache
def topic_schemas() -> dict[str, dict[str, Any]]:
    advisory = TypeAdapter(AnyAdvisory).json_schema(mode="serialization")
    own = {"position": {"type": "integer"}} | {
        n: {"type": "string"} for n in ("id", "url", "title")
    }
    advisory |= {"type": "object", "properties": own, "required": [*own, "type"]}
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return {
        "command": dialect | {"title": "A Forewarn command"} | command_schema(),
        "advisory": dialect | {"title": "One version of a Dispatch Advisory"} | advisory,
        "recalculation": dialect | TypeAdapter(Recalculation).json_schema(mode="serialization"),
    }
