"""What a person sees of results and of progress."""

import json
import os
import pty
import sqlite3
import subprocess
from contextlib import closing, suppress
from datetime import UTC, datetime
from itertools import chain

import typer.main

from forewarn.cli import app, progress
from forewarn.cli.output import Format, ResultPrinter
from tests.support import DATA, EXAMPLES
from tests.support.cli import FOREWARN, environment, forewarn


def test_every_kind_of_result_has_a_line_that_says_something(capsys):
    with closing(sqlite3.connect(":memory:")) as store:
        store.executescript((DATA / "stores/format-1.sql").read_text())
        decided = store.execute("SELECT events FROM entries WHERE command IS NOT NULL").fetchall()
    results = [result for (events,) in decided for result in json.loads(events)]
    assert {"load_forecast", "history", "notice", "claim"} <= {each["type"] for each in results}

    printer = ResultPrinter(Format.TABLE)
    for result in results:
        printer.print(datetime.now(UTC), {"command": "1"} | result)

    header, *lines = capsys.readouterr().out.splitlines()
    assert len(lines) == len(results)
    assert all(line[header.index("DETAIL") :] for line in lines)


def test_a_log_gets_a_line_of_progress_now_and_then(monkeypatch, capsys):
    monkeypatch.setattr(progress, "monotonic", iter([0, 1, 6, 6, 7]).__next__)
    with progress.showing_progress() as told:
        for done in (1000, 2000, 3000):
            told("Reading a.csv", done, 9000)

    assert capsys.readouterr().err == "Reading a.csv: 2,000 of 9,000\n"


def test_a_terminal_gets_a_bar_with_the_file_name_as_it_is(tmp_path):
    rows = (f"G{n},forced,2019-01-01 09:00,2019-01-01 10:00,5\n" for n in range(2500))
    (tmp_path / "[red]past.csv").write_text("facility,kind,start,end,mw\n" + "".join(rows))
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        [*FOREWARN, "import", "history", "[red]past.csv", "--dry-run"],
        cwd=tmp_path,
        env=environment(TERM="xterm", COLUMNS=100),
        stdout=subprocess.DEVNULL,
        stderr=terminal,
    ) as importing:
        os.close(terminal)
        shown = b""
        with os.fdopen(screen, "rb", buffering=0) as file, suppress(OSError):  # At its end.
            while more := file.read(4096):
                shown += more

    assert importing.returncode == 0
    assert "Checking [red]past.csv" in shown.decode()
    assert "80%" in shown.decode()


def test_a_missing_column_is_met_with_the_option_that_maps_it(tmp_path):
    (file := tmp_path / "table.csv").write_text("a,b\n1,2\n")

    assert "--map dsq_mw=HEADING" in forewarn("shortfall", file, expect=2).stderr
    mapping = forewarn("import", "impacts", file, "--dry-run", expect=2, cwd=tmp_path)
    assert "--map equipment=HEADING" in mapping.stderr


def test_the_help_lists_every_subcommand_once_under_a_heading():
    sections = forewarn("--help").stdout.split("\n\n")[3:]
    listed = {
        heading: [line.split()[0] for line in lines]
        for heading, *lines in map(str.splitlines, sections)
    }

    assert listed["Run the service:"] == ["init", "serve", "demo", "examples"]
    assert sorted(chain(*listed.values())) == sorted(typer.main.get_command(app).commands)
    assert max(map(len, listed.values())) < 10


def test_a_result_that_only_a_later_release_knows_is_still_shown(capsys):
    ResultPrinter(Format.TABLE).print(
        datetime.now(UTC), {"command": "1", "type": "new_kind", "reason": "Because"}
    )

    assert capsys.readouterr().out.split()[-3:] == ["new", "kind", "Because"]


def test_a_replay_leaves_nothing_behind_and_offers_no_mapping(tmp_path):
    events, facilities = EXAMPLES / "events.jsonl", EXAMPLES / "facilities.csv"
    forewarn("replay", events, "--facilities", facilities, cwd=tmp_path)
    assert list(tmp_path.iterdir()) == []

    for text in ("a,b\n1,2\n", "facility,participant\nGAS,GASCO\n"):
        (file := tmp_path / "table.csv").write_text(text)
        assert "map it" not in forewarn("replay", events, "--facilities", file, expect=2).stderr
