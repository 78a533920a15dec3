"""Forewarn tells an electricity market when a network outage will limit a generator.

The names in `__all__` are the whole public Python surface, with what docs/outage-book.md and
docs/adequacy.md say of their results. Every other module may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from forewarn.adequacy.assessment import assess_adequacy
    from forewarn.adequacy.estimate import expected_unserved_energy
    from forewarn.adequacy.outputs.export import write_adequacy_report
    from forewarn.errors import UnusableInput
    from forewarn.figures.outage_book import open_outage_book
    from forewarn.figures.shortfall import net_stem_shortfall

__all__ = [
    "UnusableInput",
    "__version__",
    "assess_adequacy",
    "expected_unserved_energy",
    "net_stem_shortfall",
    "open_outage_book",
    "write_adequacy_report",
]

__version__ = "0.1.0"

_HOMES = {
    "UnusableInput": "errors",
    "assess_adequacy": "adequacy.assessment",
    "expected_unserved_energy": "adequacy.estimate",
    "net_stem_shortfall": "figures.shortfall",
    "open_outage_book": "figures.outage_book",
    "write_adequacy_report": "adequacy.outputs.export",
}


def __getattr__(name: str) -> object:
    """On first use, so that the command line starts quickly."""
    if name not in _HOMES:
        raise AttributeError(name)
    return getattr(import_module(f"forewarn.{_HOMES[name]}"), name)
