"""A database that stops answering without closing its connections, and a pooler before it."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from sqlalchemy import text

from forewarn.journal.storage import bounded, databases
from forewarn.journal.storage.store import Store
from forewarn.monitoring import monitor
from tests.support import eventually
from tests.support.commands import outage, record
from tests.support.live import running
from tests.support.proxy import Proxy
from tests.support.store import entries


@pytest.fixture
def backend(postgres):
    return "postgresql"


@pytest.fixture
def proxied(recorder, postgres, database, tmp_path, monkeypatch):
    monkeypatch.setattr(bounded, "SILENT_SECONDS", 3)
    monkeypatch.setattr(monitor, "_PROBE_SECONDS", 1)
    evict = str(databases._EVICT_FROZEN).replace("'10 s'", "'2 s'")
    monkeypatch.setattr(databases, "_EVICT_FROZEN", text(evict))
    with Proxy(postgres.port) as proxy, Store.open(tmp_path, proxy.in_front_of(database)) as store:
        yield proxy, replace(recorder, store=store)


@pytest.mark.parametrize(("swallowed", "had_counted"), [("request", False), ("answer", True)])
def test_a_commit_that_goes_mute_is_given_up_and_its_command_decided_once(
    proxied, swallowed, had_counted
):
    proxy, recorder = proxied
    with running(recorder) as live:
        proxy.swallow(swallowed)
        assert live.post(outage()).status_code == 503
        assert live.post(outage()).json()["repeat"] is had_counted
        eventually(lambda: live.get("/readyz").status_code == 200)
    assert [entry.command_id for entry in entries(recorder.store)].count("o1") == 1


def test_a_frozen_server_is_an_alarm_and_the_probes_still_answer(proxied):
    proxy, recorder = proxied
    with running(recorder) as live:
        proxy.freeze()
        assert [live.get(path).status_code for path in ("/readyz", "/healthz")] == [503, 200]
        assert live.metric("alarm", part="store") == 1
        proxy.thaw()
        eventually(lambda: live.metric("alarm") == 0)
        assert live.post(outage()).status_code == 200


def test_it_works_behind_pgbouncer_in_transaction_mode(recorder, postgres, database, tmp_path):
    def send(number):
        return record(pooled, outage(f"o{number}", outage=f"N-{number}"))[0].entry.events[-1].number

    with (
        postgres.behind_pgbouncer(database) as url,
        Store.open(tmp_path, url) as store,
        ThreadPoolExecutor(4) as pool,
    ):
        pooled = replace(recorder, store=store)
        with store.reading() as one, store.reading() as other:
            assert one.scalar(text("SELECT 1")) == other.scalar(text("SELECT 1"))
        assert sorted(pool.map(send, range(30))) == list(range(1, 31))
