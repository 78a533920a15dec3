"""How long 36 months of outage rates take for 70 facilities, read from a SQLite store."""

import random
import statistics
import tempfile
import time
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

from benchmarks.measuring import show
from benchmarks.workload import new_store, record
from forewarn import open_outage_book

START = datetime(2017, 1, 1, tzinfo=UTC)
FACILITIES, WEEKS = 70, 156


def commands(code, chance):
    """Two outages a week, a claim a month, five hot days a year, and yearly Capacity Credits."""
    unit = {"participant": "P", "kind": "scheduled", "max_sent_out_mw": 110, "capacity_credits": 90}
    yield {"type": "facility", "sent_out_41c_mw": 100, "sent_out_45c_mw": 97} | unit
    for week in range(WEEKS):
        day = START + timedelta(weeks=week, days=1)
        for kind, status in (("forced", "reported"), ("planned", "approved")):
            start = day + timedelta(hours=chance.randrange(100))
            end = start + timedelta(hours=chance.randrange(1, 48))
            span = {"start": start.isoformat(), "end": end.isoformat()}
            about = {"outage": f"{code} {kind} {week}", "revision": 1, "kind": kind} | span
            about["status"] = status
            yield {"type": "facility_outage", "mw": chance.randrange(1, 55)} | about
        if week % 4 == 0:
            yield {
                "type": "network_outage",
                "impacts": [{"facility": code, "limit_mw": 100}],
            } | about
            yield {
                "type": "claim",
                "claim": about["outage"],
                "outage": about["outage"],
                "mw": 10,
            } | span
        if week % 52 < 5:
            yield {"type": "site_temperature", "trading_day": str(day.date()), "max_celsius": 43}
        if week % 52 == 39:
            yield {
                "type": "facility_change",
                "effective_from": str(day.date()),
                "capacity_credits": 85,
            }


def fill(folder):
    chance = random.Random(1)
    sent = [
        command | ({} if command["type"] == "network_outage" else {"facility": code})
        for code in (f"G{number}" for number in range(FACILITIES))
        for command in commands(code, chance)
    ]
    with new_store(folder, fleet=()) as recorder:
        record(recorder, (each | {"id": str(n)} for n, each in enumerate(sent)), at=START)
    return len(sent)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sent, seconds = fill(Path(scratch)), []
        for _ in range(5):
            began = time.perf_counter()
            with open_outage_book(scratch) as book:
                rates = book.rates(last_day=date(2019, 12, 31))
            seconds.append(time.perf_counter() - began)
            assert sum(each.forced_hours > 0 for each in rates) == FACILITIES
    show(f"{FACILITIES} facilities, {sent:,} commands", statistics.median(seconds), "s", at_most=2)
