"""The feed, the board and a restart, with 1,000,000 journal entries and with few."""

import argparse
import tempfile
import time
from datetime import timedelta
from pathlib import Path
from statistics import median

import httpx

from benchmarks.measuring import peak_mb, serving, show
from benchmarks.workload import FLEET, event, new_store, next_week, record
from forewarn.audit.sealer import Sealer

_PAGES = (
    "/",
    "/advisories.atom",
    "/advisories.atom?facility=G7&limit=10",
    "/advisories.atom?facility=QUIET",
)
_CURRENT = 50
REQUESTS, RESTARTS = 200, 5


def fill(folder, entries):
    """All decided by the rules. The last 50 outages are in force or to come, and the rest over."""
    past, now = entries - len(FLEET) - _CURRENT - 2, next_week() - timedelta(weeks=1)
    began = now - timedelta(days=30, minutes=5 * past)
    with new_store(folder) as recorder:
        quiet = {"id": "Q", "outage": "Q", "impacts": [{"facility": "QUIET", "limit_mw": 0}]}
        first = FLEET[0] | {"id": "QUIET", "type": "facility", "facility": "QUIET"}
        record(recorder, [first, event(0, began) | quiet], at=began - timedelta(days=1))
        record(recorder, (event(n, began) for n in range(past)), at=began - timedelta(days=1))
        current = (event(n, now) | {"id": f"C{n}", "outage": f"C-{n}"} for n in range(_CURRENT))
        record(recorder, current)
        Sealer(recorder.store).seal()


def milliseconds(http, url):
    began = time.perf_counter()
    response = http.get(url).raise_for_status()
    assert "limited to" in response.text
    return (time.perf_counter() - began) * 1000


def seconds_to_ready(folder):
    began = time.perf_counter()
    with serving(folder):
        return time.perf_counter() - began


def main(entries=1_000_000):
    with tempfile.TemporaryDirectory() as scratch:
        empty, small, large = (Path(scratch, name) for name in ("empty", "small", "large"))
        with new_store(empty):
            fill(small, 1000)
            fill(large, entries)
        with (
            serving(small) as (_, few),
            serving(large) as (worker, many),
            httpx.Client(trust_env=False) as http,
        ):
            for page in _PAGES:
                turns = [
                    [milliseconds(http, url + page) for url in (few, many)] for _ in range(REQUESTS)
                ]
                before, after = map(median, zip(*turns, strict=True))
                show(f"{page}, 1,000 entries", before, "ms")
                show(f"{page}, {entries:,} entries", after, "ms", against=before, at_most=1.5)
            show("That worker", peak_mb(worker), "MB", at_most=300)
        turns = [[seconds_to_ready(each) for each in (empty, large)] for _ in range(RESTARTS)]
        before, after = map(median, zip(*turns, strict=True))
        show("Start to ready, no outages", before, "s")
        show(f"Start to ready, {entries:,} entries", after, "s", against=before, at_most=2)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("entries", type=int, nargs="?", default=1_000_000)
    main(parser.parse_args().entries)
