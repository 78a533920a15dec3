"""Forewarn tells an electricity market when a network outage will limit a generator.

The names in `__all__` are the whole public Python surface, with what docs/outage-book.md says of
their results. Every other module may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from forewarn.errors import UnusableInput
    from forewarn.figures.outage_book import open_outage_book
    from forewarn.figures.shortfall import net_stem_shortfall

__all__ = ["UnusableInput", "__version__", "net_stem_shortfall", "open_outage_book"]

__version__ = "0.1.0"

_HOMES = {
    "UnusableInput": "errors",
    "net_stem_shortfall": "figures.shortfall",
    "open_outage_book": "figures.outage_book",
}


def __getattr__(name: str) -> object:
    """On first use, so that the command line starts quickly."""
    if name not in _HOMES:
        raise AttributeError(name)
    return getattr(import_module(f"forewarn.{_HOMES[name]}"), name)
