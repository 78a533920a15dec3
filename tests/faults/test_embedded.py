"""One process on SQLite, killed or out of space."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial

import httpx
import pytest

from forewarn.journal.storage.store import Store
from tests.support import EXAMPLES, eventually, free_port, unavailable
from tests.support.cli import forewarn, serving
from tests.support.commands import outage
from tests.support.store import entries

pytestmark = pytest.mark.slow

READER = "reader@market.example"


def command(number):
    return outage(
        f"o{number}", outage=f"N-{number}", impacts=[{"facility": "KARRI_GT1", "limit_mw": 0}]
    )


@contextmanager
def prepared(data, log, mailbox):
    env = {
        "FOREWARN_DATA": data,
        "FOREWARN_MAIL": mailbox.start().settings().model_dump_json(),
    }
    forewarn("init", env=env)
    forewarn("import", "facilities", EXAMPLES / "facilities.csv", env=env)
    forewarn("subscribers", "add", READER, env=env)
    token = forewarn("tokens", "add", "desk", "--role=system_management", env=env).stdout.strip()
    port, headers = free_port(), {"Authorization": f"Bearer {token}"}
    with httpx.Client(
        base_url=f"http://127.0.0.1:{port}", headers=headers, timeout=60, trust_env=False
    ) as http:
        yield http, partial(serving, "serve", port=port, log=log, env=env)


def decided(data):
    with Store.open(data) as store:
        return [entry.command_id for entry in entries(store) if entry.origin == "http"]


def message_ids(mailbox):
    return {message["Message-ID"] for message in mailbox.to(READER)}


def test_kill_9_loses_nothing_that_was_answered_and_decides_nothing_twice(tmp_path, mailbox):
    answered = {}

    def send(number):
        with suppress(httpx.TransportError):
            entry = http.post("/api/commands", json=command(number)).json()["entry"]
            assert answered.setdefault(number, entry) == entry

    with prepared(tmp_path / "data", tmp_path / "log", mailbox) as (http, serve):
        for kill_after in (40, 110, 180):
            with serve() as server, ThreadPoolExecutor(8) as pool:
                sending = pool.map(send, range(300))
                eventually(lambda kill_after=kill_after: len(answered) >= kill_after)
                server.kill()
                list(sending)
            assert {f"o{number}" for number in answered} <= set(decided(tmp_path / "data"))
        assert len(answered) < 300, "the kills came too late to interrupt anything"
        with serve():
            list(map(send, range(300)))
            eventually(lambda: len(message_ids(mailbox)) >= 300)

    assert sorted(decided(tmp_path / "data")) == sorted(f"o{number}" for number in range(300))
    assert len(message_ids(mailbox)) == 300
    assert len(mailbox.received) <= 303, "a kill may repeat one message, and no more"


@pytest.fixture
def small_disk(tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    if os.geteuid() or subprocess.call(["mount", "-t", "tmpfs", "-o", "size=16m", "tmpfs", disk]):
        unavailable("Filling a disk needs root, to mount a small one")
    yield disk
    subprocess.run(["umount", disk], check=True)


def test_a_full_disk_is_reported_loses_nothing_and_is_over_when_space_is_freed(
    small_disk, tmp_path, mailbox
):
    def post(number):
        return http.post("/api/commands", json=command(number))

    with prepared(small_disk / "data", tmp_path / "log", mailbox) as (http, serve), serve():
        assert post(0).status_code == 200
        with pytest.raises(OSError, match="No space"):
            (small_disk / "filler").write_bytes(bytes(16 * 2**20))
        first_failed = next(n for n in range(1, 200) if post(n).status_code == 503)

        assert http.get("/readyz").status_code == 503
        assert len(http.get("/api/advisories?limit=500").json()["advisories"]) == first_failed
        assert "disk is full" in (tmp_path / "log").read_text()
        assert "Traceback" not in (tmp_path / "log").read_text()

        (small_disk / "filler").unlink()
        assert http.get("/readyz").status_code == 200
        assert post(first_failed).json()["repeat"] is False
        eventually(lambda: len(message_ids(mailbox)) == first_failed + 1)

    assert decided(small_disk / "data") == [f"o{n}" for n in range(first_failed + 1)]
    assert len(mailbox.received) == first_failed + 1
