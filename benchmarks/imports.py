"""Time and peak memory of `forewarn import schedule` beside a running service, for a tenth of
100,000 rows and for all, and the longest that a live command waited meanwhile."""

import argparse
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta
from pathlib import Path

import httpx

from benchmarks.measuring import run, serving, show

START = datetime.fromisoformat("2040-01-02 07:00")
EQUIPMENT, FACILITIES = 1000, 50
STATUSES = ("Approved", "Approved", "Submitted", "Cancelled")
_PAUSE_SECONDS = 0.2


def write_schedule(path, rows):
    """Without references, which is the dearer kind. Half of the rows give a notice."""
    with path.open("w") as file:
        file.write("Equipment,Start,End,Status,Description\n")
        for number in range(rows):
            start = START + timedelta(days=number // EQUIPMENT * 3, minutes=number % 240)
            times = f"{start:%d/%m/%Y %H:%M},{start + timedelta(hours=9):%d/%m/%Y %H:%M}"
            status = STATUSES[number // 7 % len(STATUSES)]
            file.write(f"Line {number % EQUIPMENT},{times},{status},Work order {number}\n")


def new_store(folder):
    run("init", "--data", data := folder / "data")
    fleet = [f"G{n},P{n},scheduled,100,90" for n in range(FACILITIES)]
    register = [f"Line {n},G{n % FACILITIES},{n % 80}" for n in range(EQUIPMENT)]
    for kind, lines in {
        "facilities": ["facility,participant,kind,max_sent_out_mw,capacity_credits", *fleet],
        "impacts": ["equipment,facility,limit_mw", *register],
    }.items():
        (folder / kind).write_text("\n".join(lines))
        run("import", kind, folder / kind, "--data", data)
    return data


def live_commands(url, token, is_over):
    """How long each took to be decided, in seconds."""
    waits = []
    headers = {"Authorization": f"Bearer {token}"}
    with httpx.Client(trust_env=False, timeout=60, headers=headers) as http:
        while not is_over.wait(_PAUSE_SECONDS):
            command = {
                "id": f"live-{len(waits)}",
                "type": "network_outage",
                "outage": f"LIVE-{len(waits)}",
                "revision": 1,
                "kind": "planned",
                "status": "approved",
                "start": "2039-06-01T09:00+08:00",
                "end": "2039-06-01T17:00+08:00",
                "equipment": ["Line 1"],
            }
            began = time.perf_counter()
            http.post(f"{url}/api/commands", json=command).raise_for_status()
            waits.append(time.perf_counter() - began)
    return waits


def imported(rows, again=False):
    with tempfile.TemporaryDirectory() as scratch:
        data = new_store(Path(scratch))
        write_schedule(file := Path(scratch, "schedule.csv"), rows)
        made = run("tokens", "add", "live", "--role", "system_management", "--data", data)
        is_over = threading.Event()
        with serving(data) as (_, url), ThreadPoolExecutor(1) as pool:
            live = pool.submit(live_commands, url, made.output.split()[0], is_over)
            try:
                first = run("import", "schedule", file, "--data", data)
            finally:
                is_over.set()
        assert f"Imported: {rows:,} new" in first.output, first.output[-1000:]
        second = run("import", "schedule", file, "--data", data) if again else None
        assert not second or f"{rows:,} unchanged" in second.output, second.output[-1000:]
    return first, live.result(), second


def main(rows):
    few, few_waits, _ = imported(rows // 10)
    show(f"{rows // 10:,} rows", few.seconds, "s")
    show("Its peak", few.peak_mb, "MB")
    show(f"The longest wait of {len(few_waits):,} live commands", max(few_waits), "s", at_most=1)
    many, waits, again = imported(rows, again=True)
    show(f"{rows:,} rows", many.seconds, "s", against=few.seconds, at_most=11)
    show("Its peak", many.peak_mb, "MB", at_most=500)
    show(f"The longest wait of {len(waits):,} live commands", max(waits), "s", at_most=1)
    show("The same list again", again.seconds, "s")
    show("Its peak", again.peak_mb, "MB", at_most=500)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", type=int, nargs="?", default=100_000)
    main(parser.parse_args().rows)
