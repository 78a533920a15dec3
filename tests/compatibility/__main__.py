"""`python -m tests.compatibility NAME` records what this checkout offers, as a release."""

import json
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from forewarn.config.parts import Part
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.store import Store
from forewarn.profiles import load_profiles
from forewarn.rules.vocabulary.reading import InputLimits
from tests.compatibility import RELEASES, market
from tests.compatibility.answers import answers
from tests.compatibility.surface import surface
from tests.support.audit import exported, saved
from tests.support.commands import SetClock
from tests.support.live import running


def record_release(folder, data):
    folder.mkdir(parents=True)
    (folder / "profile.toml").write_text(market.THRESHOLDS, "utf-8")
    clock = SetClock()
    with Store.open(data, create="live") as store:
        recorder = Recorder(store, load_profiles([folder / "profile.toml"]), InputLimits(), clock)
        tokens = market.play(recorder, clock)
        saved(exported(store), folder)
        with running(recorder, {Part.WEB}) as live:
            facts, given = surface(live), answers(live, tokens)
    with closing(sqlite3.connect(data / "journal.sqlite3")) as connection:
        (folder / "store.sql").write_text("\n".join([*connection.iterdump(), ""]), "utf-8")
    (folder / "surface.txt").write_text("\n".join([*sorted(facts), ""]), "utf-8")
    about = {"clock": clock().isoformat(), "tokens": tokens, "answers": given}
    (folder / "answers.json").write_text(json.dumps(about) + "\n", "utf-8")


with tempfile.TemporaryDirectory() as scratch:
    record_release(RELEASES / sys.argv[1], Path(scratch))
