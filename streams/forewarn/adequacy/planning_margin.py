"""The capacity that planned outages must leave spare (§2.4.4, MR 3.18.11A and 3.10.2)."""

from collections.abc import Iterable
from decimal import Decimal
from heapq import nlargest
from itertools import chain
from typing import TypeVar

MW = TypeVar("MW", float, Decimal)


def planning_margin(unit_mw: Iterable[MW], interruptible_load_mw: MW) -> MW:
    """The largest unit and 70% of the second, less Interruptible Load. It is never negative."""
    zero = type(interruptible_load_mw)(0)
    largest, second = nlargest(2, chain(unit_mw, (zero, zero)))
    return max(zero, largest + (second * 7 / 10 if second else zero) - interruptible_load_mw)
