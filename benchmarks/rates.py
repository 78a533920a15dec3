"""How long 36 months of outage rates take for 70 facilities, read from a SQLite store."""

import json
import random
import statistics
import tempfile
import time
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

from forewarn import open_outage_book
from forewarn.journal.recorder import Recorder, Submission
from forewarn.journal.store import Store
from forewarn.profiles import load_profiles
from forewarn.rules.actors import Actor, Role
from forewarn.rules.reading import InputLimits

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
    actor, chance, count = Actor("benchmark", Role.SYSTEM_MANAGEMENT), random.Random(1), 0
    with Store.open(folder, create="replay") as store:
        recorder = Recorder(store, load_profiles(), InputLimits())
        for code in (f"G{number}" for number in range(FACILITIES)):
            batch = []
            for command in commands(code, chance):
                count += 1
                own = {} if command["type"] == "network_outage" else {"facility": code}
                message = json.dumps(command | own | {"id": str(count)}).encode()
                batch.append(Submission(message, actor, "benchmark", at=START))
            assert {each.entry.outcome for each in recorder.record(batch)} == {"applied"}
    return count


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sent, seconds = fill(Path(scratch)), []
        for _ in range(5):
            began = time.perf_counter()
            with open_outage_book(scratch) as book:
                rates = book.rates(last_day=date(2019, 12, 31))
            seconds.append(time.perf_counter() - began)
            assert sum(each.forced_hours > 0 for each in rates) == FACILITIES
    print(
        f"{FACILITIES} facilities, {sent:,} commands: median {statistics.median(seconds):.2f} s, "
        f"slowest {max(seconds):.2f} s"
    )
