"""Runs the benchmarks that are named, or all, each in a process of its own."""

import os
import platform
import subprocess
import sys

ALL = (
    "throughput",
    "latency",
    "mail",
    "growth",
    "pages",
    "scale",
    "command_line",
    "history",
    "imports",
    "rates",
    "foresee",
    "audit_verify",
    "adequacy_study",
    "adequacy_speed",
)

print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
failed = []
for name in sys.argv[1:] or ALL:
    print(f"\n{name}", flush=True)
    if subprocess.run([sys.executable, "-m", f"benchmarks.{name}"]).returncode:
        failed.append(name)
sys.exit(f"These did not finish: {', '.join(failed)}" if failed else 0)
