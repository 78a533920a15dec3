"""An advisory as JSON, the same in the API and on the Kafka topic."""

from typing import Any

from forewarn.journal.entries import as_json
from forewarn.journal.queries import AnyAdvisory
from forewarn.rendering.facts import title
from forewarn.rendering.renderer import Renderer


def advisory_document(renderer: Renderer, advisory: AnyAdvisory) -> dict[str, Any]:
    return {
        "id": renderer.advisory_id(advisory),
        "url": renderer.link(advisory),
        "title": title(advisory),
    } | as_json(advisory, renderer.zone(advisory.issued_at))
