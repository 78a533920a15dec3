import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text

from forewarn.errors import UnusableInput
from forewarn.journal.storage import schema
from forewarn.journal.storage.migrations import FORMAT_VERSION
from forewarn.journal.storage.store import Store
from tests.support import both_backends


@both_backends
def test_the_migrations_build_exactly_the_tables_that_the_code_uses(store):
    with store.reading() as connection:
        context = MigrationContext.configure(connection)

        assert compare_metadata(context, schema.metadata) == []
        assert context.get_current_revision() == str(FORMAT_VERSION)


@both_backends
def test_a_store_from_a_later_release_is_not_opened(store, reopen):
    with store.writing() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '99'"))

    with pytest.raises(UnusableInput, match="format version 99"):
        reopen()


def test_sqlite_commits_reach_the_disk(tmp_path):
    with Store.open(tmp_path, create="live") as store, store.reading() as connection:
        assert connection.scalar(text("PRAGMA journal_mode")) == "wal"
        assert connection.scalar(text("PRAGMA synchronous")) == 2


def test_a_file_that_is_no_store_is_named_and_left_alone(tmp_path):
    file = tmp_path / "journal.sqlite3"
    file.write_text("not a database, but somebody's notes")

    with pytest.raises(UnusableInput, match=r"journal\.sqlite3: file is not a database"):
        Store.open(tmp_path)
    assert file.read_text() == "not a database, but somebody's notes"
