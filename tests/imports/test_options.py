"""The options on each subcommand that reads a table, and saving them."""

import json
import shlex

import pytest

from forewarn.errors import UnusableInput
from tests.imports.lists import dry_run
from tests.support import EXAMPLES
from tests.support.adequacy import invoke

LIST = "Block,Start,End,Code\nT1,03/04/2031 07:00,03/04/2031 17:00,GO\n"
OPTIONS = (
    "--map equipment=Block --map status=Code --value status:GO=approved --date-order month "
    "--time-zone UTC"
)


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "list.csv").write_text(LIST)
    return path


def test_a_layout_in_a_file_needs_no_store_and_gives_way_to_an_option(tmp_path, file):
    saved = tmp_path / "north.json"
    with pytest.raises(UnusableInput, match="has no column equipment"):
        dry_run(tmp_path, file, f"--save-layout {saved}")
    assert not saved.exists()

    [first], _ = dry_run(tmp_path, file, f"{OPTIONS} --save-layout {saved}")
    assert (first["start"], first["status"]) == ("2031-03-04T15:00:00+08:00", "approved")
    assert dry_run(tmp_path, file, f"--layout {saved}")[0] == [first]
    [other], _ = dry_run(tmp_path, file, f"--layout {saved} --value status:GO=accepted")
    assert other["status"] == "accepted"

    saved.write_text('{"zone": "UTC"}')
    with pytest.raises(UnusableInput, match="is not a layout: zone"):
        dry_run(tmp_path, file, f"--layout {saved}")


def test_a_layout_is_kept_in_the_store_under_its_name(tmp_path, file):
    data = "--data", tmp_path / "data"
    invoke("init", *data)
    invoke(
        "import",
        "schedule",
        file,
        *shlex.split(OPTIONS),
        "--save-layout",
        "North",
        "--dry-run",
        *data,
    )

    said = invoke("import", "schedule", file, "--layout", "north", *data).stderr
    summary = (
        "Outages: 1 (1 approved).\nFirst start 4 Mar 2031 07:00 UTC, last end 4 Mar 2031 17:00 UTC."
    )
    assert said.index(summary) < said.index("Imported: 1 new")
    [listed] = invoke("import", "layouts", "list", "--format", "jsonl", *data).stdout.splitlines()
    assert json.loads(listed) == {"layout": "north", "options": OPTIONS}
    invoke("import", "layouts", "remove", "north", *data)
    with pytest.raises(UnusableInput, match="There is no layout 'north'"):
        invoke("import", "schedule", file, "--layout", "north", *data)


@pytest.mark.parametrize(
    ("call", "name", "column"),
    [
        ("shortfall {}", "shortfall.csv", "rcoq_mw"),
        ("replay events.jsonl --facilities facilities.csv --impacts {}", "impacts.csv", "limit_mw"),
        ("convert sm-mpi-records.csv --registration {}", "sm-mpi-registration.csv", "capacity"),
    ],
)
def test_the_other_subcommands_take_them_for_the_file_that_they_fit(
    tmp_path, monkeypatch, call, name, column
):
    def result(path, *options):
        lines = invoke(*call.format(path).split(), *options).stdout.splitlines()
        return [line for line in lines if "DateTime" not in line]

    monkeypatch.chdir(EXAMPLES)
    (odd := tmp_path / name).write_text(
        (EXAMPLES / name).read_text().replace(column, "Größe", 1), "cp850"
    )

    assert result(odd, "--encoding", "cp850", "--map", f"{column}=Größe") == result(name)
    with pytest.raises(UnusableInput, match=r"--where Region=North: .* heading"):
        result(name, "--where", "Region=North")
