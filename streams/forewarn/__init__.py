"""Forewarn tells an electricity market when a network outage will limit a generator.

Outside programs use the command line, the HTTP API and the Kafka topics. The names in `__all__`
are the whole public Python surface; every other module may change between releases.
"""

__all__ = ["__version__"]

__version__ = "0.1.0"
