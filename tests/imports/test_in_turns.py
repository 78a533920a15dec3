"""A long import, while the store goes on."""

from datetime import datetime, timedelta

import pytest

from forewarn.errors import UnusableInput
from forewarn.imports import plan as plans
from forewarn.imports import schedule, sending
from forewarn.intake.intake import Intake
from tests.imports.lists import plan_of, send
from tests.support import both_backends
from tests.support.commands import outage, record
from tests.support.files import events, imported
from tests.support.store import entries

ROWS = 12


@pytest.fixture(autouse=True)
def _small_turns(monkeypatch, recorder):
    """One change a turn, so that a dozen rows are a long list."""
    monkeypatch.setattr(plans, "AT_ONCE", 3)
    monkeypatch.setattr(schedule, "_ROWS_AT_ONCE", 5)
    for name in ("_FIRST_TURN", "_LEAST_TURN"):
        monkeypatch.setattr(sending, name, 1)
    for name in ("_TURN_SECONDS", "_PAUSE_SECONDS"):
        monkeypatch.setattr(sending, name, 0)
    imported(recorder, "impacts", "equipment,facility,limit_mw\nL1,WIND,0")


def long_list(has_references=True):
    starts = (datetime.fromisoformat("2020-04-01 09:00") + timedelta(n) for n in range(ROWS))
    rows = (
        f"L1,{start},{start + timedelta(hours=8)},Approved,N-{n}" for n, start in enumerate(starts)
    )
    return "\n".join([f"Equipment,Start,End,Status,{'ID' if has_references else 'Job'}", *rows])


def once_begun(recorder, intervene):
    pending = [intervene]
    return Intake(recorder, on_commit=lambda _: pending and pending.pop()())


def unfinished(recorder):
    with recorder.store.reading() as connection:
        return sending.unfinished_imports(connection)


def test_it_gives_what_its_preview_showed(recorder):
    plan = send(recorder, long_list())

    stored = [e for entry in entries(recorder.store) for e in entry.events if e.type == "notice"]
    assert stored == events(plan, "notice")
    assert [notice.number for notice in stored] == list(range(1, ROWS + 1))
    assert unfinished(recorder) == []


def test_one_bad_row_at_its_end_sends_nothing(recorder):
    count = len(entries(recorder.store))
    with pytest.raises(UnusableInput, match="Nothing was imported"):
        send(recorder, f"{long_list()}\nL1,2020-04-01 09:00,2030-04-01 09:00,Approved,N-99")

    assert len(entries(recorder.store)) == count


@pytest.mark.parametrize(
    "live",
    [
        outage(outage="n-7"),
        {"id": "i", "type": "impact", "equipment": "L1", "facility": "WIND", "limit_mw": 5},
    ],
)
def test_nothing_is_sent_if_what_it_rests_on_has_changed_before_it_begins(recorder, live):
    plan = plan_of(recorder, long_list())
    record(recorder, live)
    count = len(entries(recorder.store))

    with pytest.raises(UnusableInput, match="moved meanwhile"):
        plan.carry_out(Intake(recorder), "import")
    assert len(entries(recorder.store)) == count


@both_backends
@pytest.mark.parametrize("number", [1, 7])
def test_a_live_change_meanwhile_stands_and_is_named(recorder, number):
    plan = plan_of(recorder, long_list())
    live = outage(outage=f"N-{number}", revision=0, description="By phone")

    plan.carry_out(once_begun(recorder, lambda: record(recorder, live)), "import")
    [overtaken] = plan.overtaken
    assert overtaken.startswith(f"file, row {number + 2}: was changed by somebody else")
    assert plan.summary.startswith(f"{ROWS - 1} new")
    stored = [e for entry in entries(recorder.store) for e in entry.events if e.type == "outage"]
    assert [each.description for each in stored if each.outage == f"N-{number}"] == ["By phone"]
    assert len(stored) == ROWS


@pytest.mark.parametrize("has_references", [True, False])
def test_one_that_is_cut_short_is_known_to_be_and_a_rerun_completes_it(recorder, has_references):
    def die():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        plan_of(recorder, long_list(has_references)).carry_out(once_begun(recorder, die), "import")
    assert unfinished(recorder) == ["the schedule network"]

    again = send(recorder, long_list(has_references))
    assert again.summary == f"{ROWS - 1} new, 0 revised, 0 withdrawn, 1 unchanged."
    assert unfinished(recorder) == []


def test_a_list_past_the_limit_is_refused_before_any_row_is_read(recorder, monkeypatch):
    monkeypatch.setattr(schedule, "MOST_ROWS", ROWS)
    assert len(plan_of(recorder, long_list() + "\n,,,," * 5).changes) == ROWS

    monkeypatch.setattr(schedule, "read_schedule", None)
    with pytest.raises(UnusableInput, match=f"has over {ROWS} rows"):
        plan_of(recorder, long_list() + "\nL2,,,,")
