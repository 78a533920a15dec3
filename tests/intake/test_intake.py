import json
import threading
from dataclasses import replace

import pytest
from sqlalchemy import select
from sqlalchemy.exc import OperationalError

from forewarn.intake import intake
from forewarn.intake.intake import Intake, Submission
from forewarn.journal.outbox.addressing import OutboxWriter
from forewarn.journal.storage import schema
from forewarn.journal.storage.positions import Position, next_offsets
from forewarn.journal.views import queries
from tests.support import both_backends
from tests.support.commands import advisory, claim, message, outage, perth, record, withdrawal
from tests.support.store import contents
from tests.support.timeline import GASCO, NETWORK_OPERATOR, WINDCO

pytestmark = both_backends


def test_an_entry_has_its_actor_clock_and_profile(recorder, clock):
    record(recorder, outage())
    [decision] = record(recorder, claim(), by=WINDCO)

    with recorder.store.reading() as connection:
        [entry] = queries.entries_after(connection, 4, 10)
        [(profile_id, profile)] = connection.execute(
            select(schema.entries.c.profile, schema.entries.c.adopts).where(
                schema.entries.c.adopts.is_not(None)
            )
        )
    assert entry == decision.entry
    assert (entry.actor, entry.clock, entry.profile) == (WINDCO, clock(), profile_id)
    assert profile_id.startswith("wem-2020@")
    assert json.loads(profile)["gate_closure_minutes"] == 120


def test_the_same_content_is_a_repeat_however_it_is_spelt(recorder):
    [first] = record(recorder, claim())
    respelt = claim(mw=80.0, start="2020-03-04T01:00:00Z", at="whenever", description=None)
    [again] = record(recorder, dict(reversed(respelt.items())))

    assert (again.repeat, again.entry) == (True, first.entry)


def test_a_whole_number_may_have_a_point_and_a_space_may_be_unbreakable(recorder):
    _, again = record(recorder, outage(outage="N 1"), outage(outage="N\xa01", revision=1.0))

    assert again.repeat


def test_a_message_that_could_not_be_read_does_not_use_up_its_id(recorder):
    decisions = record(recorder, outage(revision=1.5), outage(revision=1.5), outage())

    assert [(d.entry.outcome, d.repeat) for d in decisions] == [
        ("refused", False),
        ("refused", True),
        ("applied", False),
    ]


def test_the_same_id_with_other_content_is_refused_also_within_one_batch(recorder):
    decisions = record(recorder, outage(), outage(outage="N-2"), outage(outage="N-2"), outage())

    assert [(d.entry.outcome, d.repeat) for d in decisions] == [
        ("applied", False),
        ("refused", False),
        ("refused", True),
        ("applied", True),
    ]
    assert decisions[1].entry.refusal.cause == "id_reused"


def test_one_party_cannot_use_up_another_s_id(recorder):
    record(recorder, claim("7", facility="GAS"), by=GASCO)
    [decision] = record(recorder, outage("7", status="submitted"), by=NETWORK_OPERATOR)

    assert decision.entry.outcome == "applied"


def test_a_sender_s_clock_never_opens_a_locked_interval(recorder, clock):
    record(recorder, outage())
    clock.set(perth("08:15"))
    [decision] = record(recorder, withdrawal(at=perth("06:00")))

    assert [event.type for event in decision.entry.events] == ["outage", "held", "notice"]


def test_the_rules_read_earlier_transactions_through_every_kind_of_view(recorder, clock):
    for command in (
        {"id": "i", "type": "impact", "equipment": "Line 1", "facility": "WIND", "limit_mw": 0},
        advisory(operating_state="high_risk"),
        outage(impacts=[], equipment=["LINE 1"]),
        claim(),
    ):
        record(recorder, command)
    clock.set(perth("10:00"))
    [uncited] = record(recorder, claim("c2", claim="C-2", outage=None))
    [withdrawn] = record(recorder, withdrawal())

    assert "outage N-1; claim C-1" in uncited.entry.events[0].reason
    notice, rejected = withdrawn.entry.events[-2:]
    assert (notice.number, notice.version, notice.operating_state) == (2, 2, "high_risk")
    assert (rejected.claim, rejected.status) == ("C-1", "rejected")


def test_a_failed_transaction_leaves_nothing_behind(recorder, monkeypatch):
    def fail(self):
        raise OperationalError("", {}, Exception("disk full"))

    before = contents(recorder.store)
    submission = Submission(message(outage()), NETWORK_OPERATOR, "k", Position("t", 0, 41))
    with monkeypatch.context() as patch:
        patch.setattr(OutboxWriter, "flush", fail)
        with pytest.raises(OperationalError):
            Intake(recorder).decide([submission])
    assert contents(recorder.store) == before

    Intake(recorder).decide([submission])
    with recorder.store.reading() as connection:
        assert next_offsets(connection) == {("t", 0): 42}


def test_a_fault_in_the_rules_stops_one_command_which_can_be_sent_again(recorder, monkeypatch):
    decide = intake.decide

    def faulty(context, command):
        return 1 / 0 if command.id == "bad" else decide(context, command)

    with monkeypatch.context() as patch:
        patch.setattr(intake, "decide", faulty)
        bad, good = record(recorder, outage("bad"), outage("good", outage="N-2"))

    assert (bad.entry.refusal.cause, good.entry.outcome) == ("fault", "applied")
    assert record(recorder, bad.entry.command.encode())[0].entry.outcome == "applied"


def test_writers_on_separate_connections_decide_each_command_once_without_gaps(recorder, reopen):
    commands = [outage(f"o{n}", outage=f"N-{n}") for n in range(40)]
    fresh = []

    def write(order):
        with reopen() as store:
            for command in order:
                fresh.extend(
                    d for d in record(replace(recorder, store=store), command) if not d.repeat
                )

    threads = [
        threading.Thread(target=write, args=[o]) for o in (commands, commands[::-1], commands)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()

    assert sorted(d.entry.seq for d in fresh) == list(range(4, 44))
    assert sorted(d.entry.events[-1].number for d in fresh) == list(range(1, 41))


def test_a_damaged_view_stops_only_the_commands_that_need_it(recorder):
    record(recorder, outage())
    with recorder.store.writing() as connection:
        connection.execute(schema.outages.update().values(body="{}"))
    damaged, other = record(recorder, withdrawal(), outage("other", outage="N-2"))

    assert damaged.entry.is_dead_letter
    assert other.entry.outcome == "applied"
