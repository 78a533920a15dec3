"""What the benchmarks share."""

import subprocess
import sys
import time
from typing import NamedTuple

FOREWARN = [sys.executable, "-m", "forewarn"]
# A child's own peak includes its parent's size at the fork, so the parent must be a small one.
_PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


class Run(NamedTuple):
    seconds: float
    peak_mb: float
    output: str


def run(*arguments):
    """One `forewarn` subcommand, with its peak resident size."""
    began = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", _PEAK, *FOREWARN, *map(str, arguments)],
        capture_output=True,
        text=True,
    )
    seconds = time.perf_counter() - began
    assert done.returncode == 0, done.stderr
    output, _, kibibytes = done.stdout.rstrip().rpartition("\n")
    return Run(seconds, int(kibibytes) * 1024 / 1e6, output + done.stderr)
