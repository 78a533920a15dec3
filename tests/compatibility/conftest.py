import json
import sqlite3
from contextlib import closing

import pytest

from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.store import Store
from forewarn.profiles import load_profiles
from forewarn.rules.vocabulary.reading import InputLimits
from tests.compatibility import RELEASES
from tests.support.store import restore


@pytest.fixture(params=sorted(RELEASES.iterdir()), ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def recorded(release):
    return json.loads((release / "answers.json").read_text())


@pytest.fixture
def old_file(release, tmp_path):
    """The release's store, not yet opened."""
    (tmp_path / "old").mkdir()
    with closing(sqlite3.connect(file := tmp_path / "old/journal.sqlite3")) as connection:
        connection.executescript((release / "store.sql").read_text())
    return file


@pytest.fixture
def upgraded(release, recorded, old_file, database, clock):
    """A recorder on the release's store, at the time that the release left it."""
    if database:
        with Store.open(old_file.parent, database, create="live") as empty:
            restore(old_file, empty)
    clock.set(recorded["clock"])
    with Store.open(old_file.parent, database) as store:
        yield Recorder(store, load_profiles([release / "profile.toml"]), InputLimits(), clock)
