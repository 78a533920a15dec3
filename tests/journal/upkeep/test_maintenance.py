import json
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from forewarn.access.subscribers import subscribe
from forewarn.access.tokens import issue_token, token_holders
from forewarn.audit.sealer import Sealer
from forewarn.errors import UnusableInput
from forewarn.intake import dead_letters
from forewarn.intake.intake import Intake, Submission
from forewarn.journal.entries import encode
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage import schema
from forewarn.journal.storage.positions import Position
from forewarn.journal.storage.store import Store
from forewarn.journal.upkeep import maintenance
from forewarn.profiles import load_profiles
from forewarn.rules.vocabulary.housekeeping import Noted
from forewarn.rules.vocabulary.reading import InputLimits
from tests.compatibility.answers import differences
from tests.support import DATA, both_backends
from tests.support.audit import verified
from tests.support.commands import advisory, claim, outage, own_outage, perth, record, withdrawal
from tests.support.store import contents, entries, restore
from tests.support.timeline import SYSTEM_MANAGEMENT, WINDCO

pytestmark = both_backends


@pytest.fixture
def busy(recorder, clock):
    """A store with something in every table."""
    subscribe(recorder, SYSTEM_MANAGEMENT, "reader@market.example")
    issue_token(recorder, SYSTEM_MANAGEMENT, WINDCO)
    impact = {"id": "i", "type": "impact", "equipment": "L1", "facility": "GAS", "limit_mw": 1}
    late = own_outage(start="2020-01-10T09:00+08:00", late_reason="Overlooked")
    record(recorder, late, impact, outage(), claim(), advisory(operating_state="high_risk"))
    past = {"kind": "forced", "start": "2019-01-10T09:00Z", "end": "2019-01-10T10:00Z", "mw": 5}
    batch = {"history": "2019", "batch": "b"}
    part = {"id": "p", "type": "history_part", "part": 1, "facility": "GAS", "outages": [past]}
    record(recorder, part | batch, {"id": "h", "type": "history", "rows": 1} | batch)
    record(
        recorder, {"id": "f", "type": "load_forecast", "trading_day": "2020-03-04", "mw": [9] * 48}
    )
    for offset in (0, 1):
        Intake(recorder).decide(
            [Submission(b"{", SYSTEM_MANAGEMENT, f"kafka:{offset}", Position("t", 0, offset))]
        )
    dead_letters.dismiss(recorder, SYSTEM_MANAGEMENT, entries(recorder.store)[-1].seq, "Noise")
    seen = {"id": "k", "type": "acknowledgement", "outage": "N-1", "facility": "WIND", "version": 1}
    _, refused = record(recorder, seen, claim("too much", mw=999))
    with recorder.noting(SYSTEM_MANAGEMENT) as (_, events):
        events.append(Noted(entry=refused.entry.seq))
    clock.set(perth("08:15"))
    record(recorder, withdrawal())
    Sealer(recorder.store).seal()
    sale = {"facility": "WIND", "effective_from": "2020-03-05", "participant": "B", "code": "W"}
    record(recorder, {"id": "sale", "type": "facility_change"} | sale)
    record(recorder, {"id": "start", "type": "book_start", "trading_day": "2018-01-01"})
    record(recorder, outage("long", outage="N-long", end="2020-03-06T09:00:00+08:00"))
    return recorder


def test_a_rebuild_makes_every_view_again_and_queues_no_mail(busy, monkeypatch):
    monkeypatch.setattr(maintenance, "_AT_ONCE", 2)
    before = contents(busy.store)
    assert all(before[view.name] for view in schema.VIEWS)
    with busy.store.writing() as connection:
        connection.execute(schema.claims.update().values(status="wrong", body="{}"))
        connection.execute(schema.advisories.delete())
    with busy.store.writing() as connection:
        maintenance.rebuild_views(connection)

    assert contents(busy.store) == before


@pytest.mark.parametrize("target", ["sqlite", "postgresql"])
def test_a_backup_restores_whole_into_either_database_and_carries_on(
    busy, tmp_path, request, target
):
    url = request.getfixturevalue("postgres").new_database() if target == "postgresql" else None
    maintenance.back_up(busy.store, tmp_path / "backup")
    with Store.open(tmp_path / "new", url, create="live") as empty:
        restore(tmp_path / "backup", empty)

    with Store.open(tmp_path / "new", url) as restored:
        assert (restored.id, contents(restored)) == (busy.store.id, contents(busy.store))
        again, new = record(replace(busy, store=restored), outage(), outage("o2", outage="N-2"))
        assert len(verified(restored, tmp_path)) == new.entry.seq
    assert (again.repeat, new.entry.events[-1].number) == (True, 4)
    assert (tmp_path / "backup").stat().st_mode & 0o077 == 0


def test_a_backup_is_of_one_moment_while_writes_go_on(busy, tmp_path, monkeypatch):
    before, append = contents(busy.store), maintenance.append

    def append_and_write(*arguments):
        append(*arguments)
        count = len(entries(busy.store))
        record(busy, outage(f"during-{count}", outage=f"N-{count}"))

    with monkeypatch.context() as patch:
        patch.setattr(maintenance, "append", append_and_write)
        maintenance.back_up(busy.store, tmp_path / "backup")

    with Store.open(tmp_path / "new", create="live") as restored:
        restore(tmp_path / "backup", restored)
        assert contents(restored) == before != contents(busy.store)


def test_nothing_is_ever_overwritten(busy, tmp_path):
    maintenance.back_up(busy.store, tmp_path / "backup")

    with pytest.raises(UnusableInput, match="never replaces"):
        maintenance.back_up(busy.store, tmp_path / "backup")
    with pytest.raises(UnusableInput, match="has entries"):
        restore(tmp_path / "backup", busy.store)


@pytest.mark.parametrize("damage", ["cut short", "emptied", "an entry removed"])
def test_a_damaged_backup_is_refused_and_restores_nothing(busy, tmp_path, damage):
    file = tmp_path / "backup"
    maintenance.back_up(busy.store, file)
    if damage == "an entry removed":
        with closing(sqlite3.connect(file)) as connection, connection:
            connection.execute("DELETE FROM entries WHERE seq = 2")
    else:
        file.write_bytes(file.read_bytes()[: 50_000 if damage == "cut short" else 0])

    with Store.open(tmp_path / "new", create="live") as empty:
        with pytest.raises(UnusableInput, match=r"backup (is damaged|cannot be restored)"):
            restore(file, empty)
        assert entries(empty) == []


def test_a_store_of_format_1_opens_whole_and_goes_on(tmp_path, database, clock):
    (tmp_path / "old").mkdir()
    file = tmp_path / "old/journal.sqlite3"
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript((DATA / "stores/format-1.sql").read_text())
        written = connection.execute("SELECT events FROM entries ORDER BY seq").fetchall()
    if database:
        with Store.open(tmp_path, database, create="live") as empty:
            restore(file, empty)

    with Store.open(tmp_path / "old", database) as store:
        read = [[json.loads(encode(event)) for event in entry.events] for entry in entries(store)]
        assert not list(differences(read, [json.loads(events) for (events,) in written]))
        with store.reading() as connection:
            assert token_holders(connection) == [WINDCO]
        migrated = contents(store)
        with store.writing() as connection:
            maintenance.rebuild_views(connection)
        assert {name: len(rows) for name, rows in contents(store).items()} == {
            name: len(rows) for name, rows in migrated.items()
        }

        clock.set(perth("12:00"))
        recorder = Recorder(store, load_profiles(), InputLimits(), clock)
        again, trimmed = record(recorder, outage(), claim("later", end=perth("11:00")))
        assert (again.repeat, trimmed.entry.events[0].status) == (True, "approved")
        assert len(verified(store, tmp_path)) == trimmed.entry.seq, "what it had signed still holds"
