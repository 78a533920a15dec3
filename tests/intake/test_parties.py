"""What must hold however many parties send, and however they slip."""

from collections import Counter, defaultdict
from datetime import datetime

import pytest

from forewarn.audit.recheck import Recheck
from forewarn.journal.views import queries
from forewarn.rules.market.actors import Role, party_of
from forewarn.rules.vocabulary.events import Record
from tests.support import scaled
from tests.support.audit import verified
from tests.support.commands import record
from tests.support.parties import untidy_market


def holder(event):
    """The party whose record an event is."""
    if event.type == "outage":
        return party_of(Role.NETWORK_OPERATOR, event.operator_code).casefold()
    if event.type in ("claim", "facility_outage", "acknowledgement"):
        return party_of(Role.PARTICIPANT, event.participant).casefold()
    return None


def is_a_repeat(command, earlier):
    """Whether an applied command said the same under the same number, but for letter case."""

    def said(each):
        fields = {name: value for name, value in each.items() if value and name != "id"}
        fields["impacts"] = sorted({str(x).casefold() for x in fields.get("impacts", ())})
        ignored = {"operator", "late_reason"} | ({"status"} if "mw" in each else set())
        return {
            name: str(value).casefold() for name, value in fields.items() if name not in ignored
        }

    return said(command) in map(said, earlier)


@pytest.mark.parametrize("seed", range(4))
def test_no_party_changes_another_s_record_and_nothing_is_dropped_in_silence(
    recorder, clock, tmp_path, seed
):
    seen, known, applied, numbers = Counter(), {}, [], defaultdict(set)
    for now, actor, command in untidy_market(seed, max(250, scaled(600))):
        clock.set(now.isoformat())
        [decision] = record(recorder, command, by=actor)
        entry, records = decision.entry, [e for e in decision.entry.events if isinstance(e, Record)]
        if decision.repeat:
            assert entry.actor.party == actor.party
            continue

        if actor.role is not Role.SYSTEM_MANAGEMENT and records:
            own, *consequences = records
            assert holder(own) == actor.party.casefold()
            assert holder(known.get((own.type, own.key), own)) == holder(own)
            # An outage decides its own notices and the claims that cite it, and nothing else.
            assert all(e.outage.casefold() == own.outage.casefold() for e in consequences)
        known |= {(each.type, each.key): each for each in records}

        with recorder.store.reading() as connection:
            queue = queries.needing_attention(connection, None, 1, waiting=True)
        if records:
            seen["applied"] += 1
            applied.append(command)
            numbers[records[0].type, records[0].key].add(command.get("revision"))
        elif queue == [entry]:
            seen[entry.refusal.cause if entry.refusal else "flagged"] += 1
        elif entry.outcome == "stale" and not is_a_repeat(command, applied):
            seen["late"] += 1
            assert any(
                command["revision"] not in numbers[each.type, each.key]
                and each.period.end > datetime.fromisoformat(command["start"])
                and each.period.start
                < datetime.fromisoformat(command.get("end") or "2999-01-01T00Z")
                for each in known.values()
                if each.type in ("outage", "facility_outage")
                and each.period
                and each.outage.casefold() == command["outage"].casefold()
            )
        else:
            seen["repeat"] += 1
            assert entry.outcome == "stale" or command["type"] in (
                "acknowledgement",
                "facility_change",
            )

    assert {"applied", "forbidden", "flagged", "late", "repeat", "id_reused"} <= seen.keys()
    assert "fault" not in seen
    assert list(Recheck().differences(verified(recorder.store, tmp_path))) == []
