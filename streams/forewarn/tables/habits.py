"""The order of day, month and year, as a table's own dates show it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Literal

from forewarn.tables.cells import DateOrder, can_be, day, order_shown

Rows = Sequence[dict[str, str]]

_ROWS_AT_ONCE = 2000
_ISO = re.compile(r"\d{4}-\d\d-\d\d")
_TWO_DIGITS_FIRST = re.compile(r"\d\d/")


def date_order(
    sample: Rows, rest: Iterator[dict[str, str]], is_workbook: bool
) -> DateOrder | Literal["disputed"] | None:
    """`rest` is read only as far as it must be. One odd date may be a slip, and turns no others."""
    columns = {
        name
        for row in sample
        for name, cell in row.items()
        if name != "description" and order_shown(cell)
    }
    shown: dict[DateOrder | None, set[str]] = {"day": set(), "month": set(), None: set()}
    parts: Iterable[Rows] = chain([sample], iter(lambda: list(islice(rest, _ROWS_AT_ONCE)), []))
    for rows in parts if columns else ():
        for order, date in filter(None, (order_shown(r[name]) for r in rows for name in columns)):
            shown[order].add(date)
        if shown["day"] or len(shown["month"]) > 1:
            break
    by_day, by_month = len(shown["day"]), len(shown["month"])
    if by_day:
        return "day" if by_day >= by_month else "disputed"
    # Excel makes dates of those that it can read its own way round, and leaves the rest as text.
    is_mangled = is_workbook and any(_ISO.match(row[name]) for row in sample for name in columns)
    return None if not by_month else "month" if by_month > 1 and not is_mangled else "disputed"


def year_in_doubt(sample: Rows, order: DateOrder) -> str | None:
    """A date such as 31/03/04, unless another in figures shows that the year is last."""
    cells = (cell for row in sample for name, cell in row.items() if name != "description")
    doubtful = None
    for _, date in filter(None, map(order_shown, cells)):
        if not can_be(date, order):
            continue
        if not (_TWO_DIGITS_FIRST.match(date) and can_be(date, "year")):
            return None
        if not doubtful and day(date, order) != day(date, "year"):
            doubtful = date
    return doubtful
