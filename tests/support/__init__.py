"""What the tests are built from."""

import os
import socket
import time
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "docs" / "examples"
DATA = ROOT / "tests" / "data"

both_backends = pytest.mark.parametrize("backend", ["sqlite", "postgresql"])


def examples(count, **more):
    return settings(max_examples=scaled(count), **more)


def scaled(count):
    """`make quick` tries a property on a tenth of its cases."""
    return count * settings.default.max_examples // 100


def unavailable(reason):
    """A missing real part skips its tests on a laptop, and fails them under CI."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def shared(name):
    if not (path := ROOT.parent / "shared" / name).exists():
        unavailable(f"shared/{name} is not beside the checkout")
    return path


def scenario(name):
    return shared(f"scenarios/{name}")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def eventually(condition, seconds=60):
    """The condition's first true value. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.01)
    return value


def accepts(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
