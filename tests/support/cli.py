"""The `forewarn` command, run as a user runs it."""

import json
import os
import subprocess
import sys
from contextlib import contextmanager

from tests.support import accepts, eventually

FOREWARN = [sys.executable, "-m", "forewarn"]


def environment(**extra):
    kept = {k: v for k, v in os.environ.items() if not k.startswith("FOREWARN_")}
    return kept | {"NO_PROXY": "127.0.0.1"} | {name: str(value) for name, value in extra.items()}


def forewarn(*arguments, expect=0, env=None, program=FOREWARN, **options):
    command = [*program, *map(str, arguments)]
    result = subprocess.run(
        command,
        capture_output=True,
        text=True,
        env=environment(**env or {}),
        timeout=300,
        **options,
    )
    assert result.returncode == expect, result.stderr
    assert "Traceback" not in result.stderr
    return result


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]


@contextmanager
def serving(*arguments, port, log, env=None, program=FOREWARN, **options):
    """A long-running subcommand, with both of its outputs in `log`."""
    with log.open("a") as output:
        command = [*program, *map(str, arguments), "--port", str(port)]
        process = subprocess.Popen(
            command, stdout=output, stderr=output, env=environment(**env or {}), **options
        )
    try:
        eventually(lambda: accepts(port) or process.poll() is not None)
        assert process.poll() is None, log.read_text()
        yield process
    finally:
        process.terminate()
        try:
            process.wait(60)
        finally:
            process.kill()
