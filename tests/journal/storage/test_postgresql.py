"""What only a database server can do to a store."""

import threading

import pytest
from sqlalchemy import text
from sqlalchemy.exc import DBAPIError

from forewarn.errors import UnusableInput
from forewarn.journal.storage.store import Store
from tests.support import free_port
from tests.support.commands import outage, record
from tests.support.store import entries


@pytest.fixture
def backend(postgres):
    return "postgresql"


def test_a_writer_that_freezes_with_the_lock_is_ended_and_cannot_commit(recorder, reopen):
    with reopen() as other:
        frozen = other.writing()
        frozen.__enter__().execute(text("DELETE FROM facilities"))

        [decision] = record(recorder, outage())
        with pytest.raises(DBAPIError):
            frozen.__exit__(None, None, None)

    assert decision.entry.events[-1].type == "notice"


def test_no_entry_can_commit_ahead_of_an_earlier_one(recorder, reopen):
    with reopen() as other:
        later = threading.Thread(target=record, args=[recorder, outage()])
        with other.writing():
            later.start()
            later.join(0.5)
            assert len(entries(other)) == 3
        later.join()

        assert len(entries(other)) == 4


def test_a_commit_is_flushed_even_where_the_server_s_default_is_not_to(tmp_path, database):
    careless = f"{database}?options=-csynchronous_commit%3Doff"
    with Store.open(tmp_path, careless, create="live") as store, store.writing() as connection:
        assert connection.scalar(text("SHOW synchronous_commit")) == "on"


def test_processes_that_start_together_on_an_empty_database_share_one_store(tmp_path, database):
    ids = []

    def start():
        with Store.open(tmp_path, database, create="live") as store:
            ids.append(store.id)

    threads = [threading.Thread(target=start) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()

    assert ids == ids[:1] * 4


def test_a_database_that_cannot_be_used_is_explained_without_its_password(
    tmp_path, postgres, database
):
    for url, cause in {
        database: "forewarn init",
        postgres.new_database("ENCODING LATIN1 TEMPLATE template0"): "must be UTF8",
        postgres.url("absent").replace("forewarn@", "forewarn:hunter2@"): "does not exist",
        f"postgresql://u:hunter2@127.0.0.1:{free_port()}/x": "refused",
        "postgresql://u:my@hunter2@127.0.0.1/x": "%40",
        "mysql://u:hunter2@127.0.0.1/x": "must be a URL such as",
    }.items():
        with pytest.raises(UnusableInput, match=cause) as raised:
            Store.open(tmp_path, url)
        assert "hunter2" not in str(raised.value)
