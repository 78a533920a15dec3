"""`forewarn replay` of ten times the events, and `forewarn --help`."""

import json
import subprocess
import tempfile
import time
from datetime import timedelta
from pathlib import Path
from statistics import median

from benchmarks.measuring import FOREWARN, run, show
from benchmarks.workload import FLEET, event, next_week
from forewarn.rendering.figures import as_csv
from tests.support import ROOT

EVENTS = 10_000
FIRST_RELEASE = "8c7dc28"


def replay(events, **variables):
    start = next_week()
    clock = {"at": (start - timedelta(days=1)).isoformat()}
    with tempfile.TemporaryDirectory() as scratch:
        file, fleet = Path(scratch, "events.jsonl"), Path(scratch, "fleet.csv")
        file.write_text("".join(f"{json.dumps(event(n, start) | clock)}\n" for n in range(events)))
        fleet.write_text(as_csv(FLEET, list(FLEET[0])))
        done = run("replay", file, "--facilities", fleet, "--format", "jsonl", **variables)
    assert done.output.count('"type": "notice"') == events
    return done


def beside_the_first_release():
    """Events a second, then and now, each the median of three taken in turn."""
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", FIRST_RELEASE], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        sources = Path(folder, "streams"), ROOT / "streams"
        turns = [[replay(EVENTS, PYTHONPATH=each).seconds for each in sources] for _ in range(3)]
    return (EVENTS / median(seconds) for seconds in zip(*turns, strict=True))


def help_seconds():
    began = time.perf_counter()
    subprocess.run([*FOREWARN, "--help"], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began


def main():
    few, many = replay(EVENTS), replay(10 * EVENTS)
    show(f"Replay of {EVENTS:,} events", few.seconds, "s")
    show(f"Replay of {10 * EVENTS:,}", many.seconds, "s", against=few.seconds, at_most=11)
    show("Its peak", many.peak_mb, "MB", at_most=300)
    then, now = beside_the_first_release()
    show(f"Replay at {FIRST_RELEASE}", then, "events/s")
    show("Replay now", now, "events/s", against=then, at_least=2)
    show("forewarn --help", median(help_seconds() for _ in range(21)), "s", at_most=0.4)


if __name__ == "__main__":
    main()
