"""The rows of past outages, or of quantities by interval, sorted on disk so that any number fit."""

import sqlite3
import weakref
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime
from decimal import Decimal
from typing import NamedTuple

from forewarn.imports.facilities import FACILITY
from forewarn.imports.schedule_rows import END, KINDS, START
from forewarn.rules.market.market_time import MarketTime
from forewarn.tables.header import Column
from forewarn.tables.row import Row, Skip, vocabulary

_KIND = Column("kind", "outage type, outage reason, reason, type", required=True)
_MW = Column("mw", "outage mw, outage quantity, quantity mw, energy lost mw, reduction mw")
OUTAGE_COLUMNS = (
    FACILITY,
    _KIND,
    START,
    END,
    replace(_MW, required=True),
    Column("status", "outage status, planning status"),
    Column("outage", "outage id, outage number, reference"),
    Column("description", "description of outage, details, comments"),
)
INTERVAL_COLUMNS = (
    FACILITY,
    _KIND,
    Column("interval_start", "trading interval, interval", required=True, is_time=True),
    Column("trading_day", "trading date"),
    Column("interval_number"),
    Column("ex_ante_mw", "ex-ante outage mw, ex-ante"),
    Column("ex_post_mw", f"ex-post outage mw, ex-post, mw, {_MW.aliases}"),
)

_KINDS = KINDS | vocabulary({"consequential": "consequential outage"})
_STATUSES = vocabulary(
    {
        "approved": "approved with conditions, reported, complete, completed",
        "accepted": "accepted with conditions, awaiting approval",
        "submitted": "awaiting acceptance",
        "rejected": "not accepted",
        "withdrawn": "cancelled, canceled, cancelled by market participant, "
        "cancelled by system management",
    }
)


class Past(NamedTuple):
    facility: str
    kind: str
    #: In seconds since 1970.
    start: int
    end: int
    mw: str
    #: Empty but for quantities by interval.
    ex_ante_mw: str
    description: str


def past_outage(row: Row) -> Past:
    kind = row.choice("kind", _KINDS)
    status = row.choice("status", _STATUSES) if row.get("status") else "approved"
    if status != "approved" and (kind, status) != ("forced", "accepted"):
        raise Skip(status if status in ("rejected", "withdrawn") else "never approved")
    start, end = row.time("start"), row.time("end")
    if end < start:
        raise row.refusal("end", f"{row.get('end')!r} is before the start, {row.get('start')!r}")
    mw, text = str(row.mw("mw")), row.get("description")
    return Past(row.text("facility"), kind, _seconds(start), _seconds(end), mw, "", text)


def past_interval(row: Row, time: MarketTime) -> Past:
    start = row.time("interval_start")
    if time.floor(start) != start:
        raise row.refusal("interval_start", "is not the start of a Trading Interval")
    if row.get("trading_day") and row.get("interval_number"):
        before = min(row.whole("interval_number"), 10_000) - 1
        if time.start_of(row.day("trading_day")) + before * time.length_at(start) != start:
            raise row.refusal("interval_number", "and the Trading Day are of another interval")
    ex_ante, ex_post = row.maybe(row.mw, "ex_ante_mw"), row.maybe(row.mw, "ex_post_mw")
    if (mw := ex_ante if ex_post is None else ex_post) is None:
        raise row.refusal("ex_post_mw", "is required, unless there is an ex-ante quantity")
    return Past(
        row.text("facility"),
        row.choice("kind", _KINDS),
        _seconds(start),
        _seconds(start + time.length_at(start)),
        str(mw),
        str(ex_ante or Decimal(0)),
        "",
    )


def _seconds(moment: datetime) -> int:
    return int(moment.timestamp())


class Spool:
    def __init__(self) -> None:
        self._file = sqlite3.connect("", check_same_thread=False)
        weakref.finalize(self, self._file.close)
        columns = ", ".join(f'"{name}"' for name in Past._fields)
        self._file.execute(f"CREATE TABLE rows ({columns}, place, reference)")
        self.count = 0
        self.without_length = 0

    def add(self, past: Past, where: str, reference: str) -> None:
        values = *past, where, reference
        self._file.execute("INSERT INTO rows VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", values)
        self.count += 1
        self.without_length += past.start == past.end

    def in_order(self, inclusive: MarketTime | None) -> Iterator[tuple[Past, str, str]]:
        """By facility, kind and time, and each with its place in its file and its reference.

        With `inclusive`, each end names the last of that market's intervals.
        """
        query = """
            SELECT facility, kind, start, "end", mw, ex_ante_mw, description, place, reference
            FROM rows ORDER BY 1, 2, 3, 4, 5, 6, 7, rowid
        """
        for *past, where, reference in self._file.execute(query):
            if inclusive:
                past[3] += inclusive.length_at(datetime.fromtimestamp(past[3], UTC)).seconds
            yield Past(*past), where, reference
