"""Time and peak memory of `forewarn import history`, for a tenth of a million rows and for all."""

import argparse
import random
import tempfile
from datetime import datetime, timedelta
from pathlib import Path

from benchmarks.measuring import run, show

START = datetime.fromisoformat("2010-01-01 08:00")
FACILITIES = 70


def write_outages(path, rows):
    """All different, so that none is joined to its neighbour."""
    chance = random.Random(1)
    with path.open("w") as file:
        file.write("facility,kind,start,end,mw,description\n")
        for number in range(rows):
            start = START + timedelta(hours=number // FACILITIES * 6, minutes=number % 60)
            end = start + timedelta(minutes=chance.randrange(30, 300))
            kind, mw = chance.choice(["Forced", "Planned"]), chance.randrange(1, 2000) / 10
            times = f"{start:%d/%m/%Y %H:%M},{end:%d/%m/%Y %H:%M}"
            file.write(f"G{number % FACILITIES},{kind},{times},{mw},Work order {number}\n")


def imported(rows):
    with tempfile.TemporaryDirectory() as scratch:
        write_outages(file := Path(scratch, "outages.csv"), rows)
        run("init", "--data", data := Path(scratch, "data"))
        done = run("import", "history", file, "--data", data)
    assert f"{rows:,} read" in done.output, done.output
    return done


def main(rows):
    few, many = imported(rows // 10), imported(rows)
    show(f"{rows // 10:,} rows", few.seconds, "s")
    show(f"{rows:,} rows", many.seconds, "s", against=few.seconds, at_most=11)
    show("Its peak", many.peak_mb, "MB", at_most=500)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", type=int, nargs="?", default=1_000_000)
    main(parser.parse_args().rows)
