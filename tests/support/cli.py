"""The `forewarn` command, run as a user runs it."""

import json
import os
import subprocess
import sys
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from subprocess import PIPE
from tempfile import TemporaryDirectory

from tests.support import ROOT, accepts, eventually

FOREWARN = [sys.executable, "-m", "forewarn"]


def environment(**extra):
    kept = {k: v for k, v in os.environ.items() if not k.startswith("FOREWARN_")}
    return kept | {"NO_PROXY": "127.0.0.1"} | {name: str(value) for name, value in extra.items()}


def forewarn(*arguments, expect=0, env=None, program=None, cwd=None, input=""):
    """`program` is started afresh. Without one, the call is forked from the launcher."""
    arguments, env = list(map(str, arguments)), environment(**env or {})
    if program:
        options = {"capture_output": True, "text": True, "timeout": 300}
        result = subprocess.run([*program, *arguments], env=env, cwd=cwd, input=input, **options)
    else:
        result = _forked(arguments, env, cwd or Path.cwd(), input)
    assert result.returncode == expect, result.stderr
    assert "Traceback" not in result.stderr
    return result


def _forked(arguments, env, cwd, given):
    launcher = _launcher()
    with TemporaryDirectory() as folder:
        files = [Path(folder, name) for name in ("stdin", "stdout", "stderr")]
        for file, text in zip(files, (given, "", ""), strict=True):
            file.write_text(text)
        request = {"arguments": arguments, "env": env, "cwd": cwd, "files": files}
        print(json.dumps(request, default=str), file=launcher.stdin, flush=True)
        status = int(launcher.stdout.readline())
        return subprocess.CompletedProcess(arguments, status, *(f.read_text() for f in files[1:]))


@cache
def _launcher():
    """It ends with this process, which holds its standard input."""
    command = [sys.executable, "-m", "tests.support.launcher"]
    return subprocess.Popen(command, cwd=ROOT, stdin=PIPE, stdout=PIPE, text=True)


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
