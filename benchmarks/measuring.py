"""What the benchmarks share."""

import re
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import httpx

from tests.support import ROOT, accepts, eventually, free_port
from tests.support.cli import FOREWARN, environment

# A child's own peak includes its parent's size at the fork, so the parent must be a small one.
_PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


class Run(NamedTuple):
    seconds: float
    peak_mb: float
    output: str


def run(*arguments, **variables):
    """One `forewarn` subcommand, with its peak resident size."""
    began = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", _PEAK, *FOREWARN, *map(str, arguments)],
        capture_output=True,
        text=True,
        env=environment(**variables),
    )
    seconds = time.perf_counter() - began
    assert done.returncode == 0, done.stderr
    output, _, kibibytes = done.stdout.rstrip().rpartition("\n")
    return Run(seconds, int(kibibytes) * 1024 / 1e6, output + done.stderr)


@contextmanager
def process(*command, log, **settings):
    """`settings` are Forewarn's, as in `kafka__brokers="..."`."""
    env = environment(**{f"FOREWARN_{name.upper()}": value for name, value in settings.items()})
    with log.open("a") as output:
        started = subprocess.Popen(
            list(map(str, command)), stdout=output, stderr=output, env=env, cwd=ROOT
        )
    try:
        yield started
        assert started.poll() is None, log.read_text()
    finally:
        started.terminate()
        started.wait()


@contextmanager
def serving(data, *options, **settings):
    """`forewarn serve`, from when it says that it is ready. Gives the process and its URL."""
    url = f"http://127.0.0.1:{(port := free_port())}"
    command = *FOREWARN, "serve", "--data", data, "--port", port, *options
    with process(*command, log=data / "log", **settings) as worker:
        with httpx.Client(trust_env=False) as http:
            eventually(lambda: accepts(port) and http.get(f"{url}/readyz").is_success)
        yield worker, url


def peak_mb(worker):
    status = Path(f"/proc/{worker.pid}/status").read_text()
    return int(re.search(r"VmHWM:\s*(\d+)", status)[1]) * 1024 / 1e6


def show(label, value, unit, *, against=None, at_least=None, at_most=None):
    """With `against`, the target is for the ratio to it."""
    judged = value / against if against else value
    line = f"  {label:<58}{value:>10,.{0 if value >= 100 else 2}f} {unit}"
    line += f", {judged:.2f} times" if against else ""
    if at_least is not None:
        line += f": {'meets' if judged >= at_least else 'MISSES'} at least {at_least}"
    if at_most is not None:
        line += f": {'meets' if judged <= at_most else 'MISSES'} at most {at_most}"
    print(line, flush=True)
