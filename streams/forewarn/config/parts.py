"""The parts of the service, which run in one process or in several."""

from enum import StrEnum


class Part(StrEnum):
    AGENTS = "agents"
    DELIVERY = "delivery"
    WEB = "web"
