"""Peak memory and time of `forewarn audit verify`, on a small export and on a large one."""

import argparse
import subprocess
import tempfile
from datetime import UTC, datetime, timedelta
from itertools import cycle
from pathlib import Path

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from benchmarks.measuring import FOREWARN, run, show
from benchmarks.workload import new_store, record
from forewarn.audit.leaves import canonical, hash_of, loads
from forewarn.audit.merkle import Frontier
from forewarn.audit.notes import Checkpoint, PublicKey

START = datetime(2020, 1, 1, tzinfo=UTC)


def command(number):
    """A facility, and then an outage with its notice and a claim, over and over."""
    if number == 0:
        unit = {
            "participant": "P",
            "kind": "scheduled",
            "max_sent_out_mw": 80,
            "capacity_credits": 0,
        }
        return {"type": "facility", "facility": "G1"} | unit
    start = START + timedelta(days=2, minutes=(number + 1) // 2)
    about = {"outage": f"N-{(number + 1) // 2}", "start": start.isoformat()}
    about["end"] = (start + timedelta(hours=4)).isoformat()
    if number % 2 == 0:
        return {"type": "claim", "claim": f"C-{number}", "facility": "G1", "mw": 80} | about
    state = {"type": "network_outage", "revision": 1, "kind": "planned", "status": "approved"}
    return state | about | {"impacts": [{"facility": "G1", "limit_mw": 0}]}


def real_entries(folder):
    with new_store(folder, fleet=()) as recorder:
        record(recorder, ({"id": str(n)} | command(n) for n in range(1000)), at=START)
    export = subprocess.check_output([*FOREWARN, "audit", "export", "--data", folder], text=True)
    return [loads(line) for line in export.splitlines()[1:]]


def write_export(path, samples, entries):
    """The samples over and over, hashed and signed afresh. Deciding a million takes far longer."""
    key, tree = Ed25519PrivateKey.generate(), Frontier()

    def header(root):
        note = Checkpoint("benchmark", entries, root).signed([key])
        first_key = str(PublicKey.of("benchmark", key))
        return canonical({"format": 1, "checkpoint": note, "first_key": first_key}) + b"\n"

    with path.open("wb") as file:
        file.write(header(bytes(32)))
        for number, sample in zip(range(1, entries + 1), cycle(samples)):
            entry = {name: value for name, value in sample.items() if name != "checkpoint"}
            entry["entry"] = number
            tree.append(leaf := hash_of(entry))
            if number % 1000 == 0:
                entry["checkpoint"] = Checkpoint("benchmark", number, tree.root()).signed([key])
            file.write(canonical(entry | {"hash": leaf.hex()}) + b"\n")
        file.seek(0)
        file.write(header(tree.root()))


def measure(entries, folder):
    export = folder / "export.jsonl"
    write_export(export, real_entries(folder), entries)

    done = run("audit", "verify", export)
    assert done.output.startswith(f"Whole: {entries:,} entries"), done.output
    show(f"{entries:,} entries, a file of {export.stat().st_size / 1e6:,.0f} MB", done.seconds, "s")
    show("Its peak", done.peak_mb, "MB", at_most=200)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("entries", type=int, nargs="*", default=[1000, 1_000_000])
    for count in parser.parse_args().entries:
        with tempfile.TemporaryDirectory() as scratch:
            measure(count, Path(scratch))
