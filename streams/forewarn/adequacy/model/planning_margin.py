"""The capacity that planned outages must leave spare (§2.4.4, MR 3.18.11A and 3.10.2)."""

from collections.abc import Iterable
from heapq import nlargest
from itertools import chain


def planning_margin(unit_mw: Iterable[float], interruptible_load_mw: float) -> float:
    """The largest unit and 70% of the second, less Interruptible Load. It is never negative."""
    largest, second = nlargest(2, chain(unit_mw, (0.0, 0.0)))
    return max(0.0, largest + second * 7 / 10 - interruptible_load_mw)
