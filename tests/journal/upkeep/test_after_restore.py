"""What went out after a backup is lost, and must never be mistaken for what follows."""

import json
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice

import pytest

from forewarn.journal.storage.store import Store
from forewarn.journal.upkeep.maintenance import back_up
from forewarn.rules.market.actors import Role
from tests.support.audit import verified
from tests.support.commands import outage, record, withdrawal
from tests.support.live import running
from tests.support.store import entries, restore


def first_events(live, last_id, count):
    headers = {"Last-Event-ID": str(last_id)}
    with live.http.stream("GET", "/api/events", headers=headers) as stream:
        lines = (line for line in stream.iter_lines() if line.startswith(("event:", "data:")))
        return list(islice(lines, count))


def issued(recorder, *commands):
    notices = (decision.entry.events[-1] for decision in record(recorder, *commands))
    return {(notice.number, notice.version) for notice in notices}


@pytest.fixture
def restored(recorder, clock, tmp_path):
    record(recorder, outage())
    back_up(recorder.store, tmp_path / "backup")

    @contextmanager
    def restored(name, at):
        clock.set(f"2020-03-01T{at}:00+08:00")
        with Store.open(tmp_path / name, create="live") as empty:
            restore(tmp_path / "backup", empty, clock)
        with Store.open(tmp_path / name) as store:
            yield replace(recorder, store=store)

    return restored


def test_no_number_or_version_is_used_twice_however_often_one_backup_is_restored(
    recorder, restored, tmp_path
):
    commands = outage("o2", outage="N-2"), withdrawal()
    used = issued(recorder, *commands)
    for name, at in (("first", "10:30"), ("second", "11:00")):
        with restored(name, at) as again:
            new = issued(again, *commands)
            journal = verified(again.store, tmp_path)
            [entry] = [each for each in entries(again.store) if each.origin == "restore"]
            assert len(journal) == entry.seq + 2
        assert not new & used
        used |= new
    assert [getattr(event, "to", event.type) for event in entry.events] == [
        "restore",
        Role.SYSTEM_MANAGEMENT,
        Role.ERA,
    ]


def test_a_reader_gets_all_that_is_new_or_is_told_to_reset(restored):
    with restored("new", "10:30") as recorder, running(recorder) as live:
        record(recorder, *(outage(f"m{n}", outage=f"M-{n}") for n in range(3)))
        resumed = first_events(live, 1, 3)
        assert [json.loads(line[5:])["outage"] for line in resumed] == ["M-0", "M-1", "M-2"]
        assert first_events(live, 3, 1) == ["event: reset"]
