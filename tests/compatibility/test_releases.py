import gzip
import json
import sqlite3
from contextlib import closing

import pytest

from forewarn.audit.recheck import Recheck
from forewarn.audit.verify import Verifier
from forewarn.config.parts import Part
from forewarn.intake.intake import Intake, Submission
from forewarn.journal.entries import encode
from forewarn.journal.upkeep.maintenance import rebuild_views
from forewarn.rules.vocabulary.commands import COMMANDS
from tests.compatibility.answers import answers, differences
from tests.compatibility.surface import broken, surface
from tests.support import both_backends
from tests.support.audit import exported, saved
from tests.support.cli import forewarn
from tests.support.commands import outage, record
from tests.support.live import PASSWORD, running
from tests.support.store import contents, entries


def test_all_that_it_offered_is_still_offered(release, live):
    assert broken(set((release / "surface.txt").read_text().splitlines()), surface(live)) == []


@pytest.mark.parametrize(
    ("now", "found"),
    [
        ({"run", "run --data", "run --new", "stop", "stop demands --why"}, []),
        ({"run"}, ["run --data"]),
        ({"run", "run --data", "run demands --new"}, ["run demands --new"]),
    ],
)
def test_a_loss_and_a_new_demand_are_breaks_and_a_gain_is_not(now, found):
    assert broken({"run", "run --data", "run demands --data"}, now) == found


def test_its_store_uses_every_type_of_command_that_it_had(release, upgraded):
    offered = set((release / "surface.txt").read_text().splitlines())
    applied = [e for e in entries(upgraded.store) if e.outcome == "applied" and e.command]

    assert {entry.fields()["type"] for entry in applied if entry.events} == {
        kind for kind in COMMANDS if f"command {kind}" in offered
    }


@both_backends
def test_its_store_opens_whole(release, upgraded):
    with closing(sqlite3.connect(":memory:")) as old:
        old.executescript((release / "store.sql").read_text())
        written = [json.loads(e) for (e,) in old.execute("SELECT events FROM entries ORDER BY seq")]

    read = [[json.loads(encode(event)) for event in e.events] for e in entries(upgraded.store)]
    assert list(differences(read, written)) == []


def test_its_views_are_what_a_rebuild_would_make(upgraded):
    def without_bodies():
        """A body is written afresh by a rebuild, with any field that has been added since."""
        return {
            name: [[cell for cell in row if not str(cell).startswith("{")] for row in rows]
            for name, rows in contents(upgraded.store).items()
        }

    migrated = without_bodies()
    with upgraded.store.writing() as connection:
        rebuild_views(connection)

    assert without_bodies() == migrated


@both_backends
def test_its_tokens_get_the_answers_that_they_got(upgraded, recorded):
    with running(upgraded, {Part.WEB}) as live:
        assert list(differences(answers(live, recorded["tokens"]), recorded["answers"])) == []
        for name in recorded["tokens"]:
            assert live.visitor().submit("/sign-in", name=name, password=PASSWORD).is_redirect


def test_its_commands_sent_again_are_repeats(upgraded):
    decided = [entry for entry in entries(upgraded.store) if entry.command]
    again = Intake(upgraded).decide(
        [Submission(e.command.encode(), e.actor, e.origin) for e in decided]
    )

    assert [(each.repeat, each.entry.seq) for each in again] == [(True, e.seq) for e in decided]


def test_its_export_verifies_and_rechecks(release):
    assert "Whole" in forewarn("audit", "verify", release / "audit.jsonl").stdout
    assert "no difference" in forewarn("audit", "recheck", release / "audit.jsonl").stderr


def test_its_log_goes_on_from_its_checkpoint(release, upgraded, tmp_path):
    record(upgraded, outage("after", outage="N-99"))
    file = saved(exported(upgraded.store), tmp_path)

    forewarn("audit", "verify", file, "--since", release / "audit.jsonl")
    assert list(Recheck().differences(Verifier().entries(file))) == []


def test_a_log_of_its_decisions_on_untidy_input_rechecks(release, tmp_path):
    """The release was given `untidy_market(1, 500)`."""
    (file := tmp_path / "audit.jsonl").write_bytes(
        gzip.decompress((release / "untidy.jsonl.gz").read_bytes())
    )
    run = Recheck()

    assert list(run.differences(Verifier().entries(file))) == []
    assert run.commands > 400


@pytest.mark.parametrize("forged", ["to come", "after"])
@pytest.mark.parametrize("change", [{"periods": []}, {"details": "It is free to run."}])
def test_a_forged_decision_is_caught_on_either_side_of_the_upgrade(upgraded, forged, change):
    record(upgraded, outage("after", outage="N-99"))
    _, *lines = exported(upgraded.store)
    [entry] = (each for each in lines if each["sender"]["id"] == forged)
    entry["events"][-1] |= change

    found = [(each.entry, each.finding) for each in Recheck().differences(lines)]
    assert found == [(entry["entry"], "differs")]
