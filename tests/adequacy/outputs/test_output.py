"""The command, the files that it writes, and the report in a browser."""

import csv
import json
import subprocess
import sys

import pytest

from forewarn import UnusableInput, assess_adequacy, write_adequacy_report
from forewarn.adequacy.example import write_example
from forewarn.adequacy.inputs.previous import read_previous
from forewarn.adequacy.outputs.report import risk
from forewarn.adequacy.outputs.results import TABLES
from tests.support.adequacy import FLEET_HEADER, invoke, write, write_load, write_study
from tests.support.cli import forewarn

MARKUP = "=<b>$x$</b> & co"


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    """Its folder and its JSON, with markup for the names that a user chooses."""
    folder = tmp_path_factory.mktemp("example")
    invoke("adequacy", "example", folder)
    for name, old, new in (
        ("study.toml", "Example system", MARKUP),
        ("study.toml", '"load-2022.csv"', f'"load-2022.csv", name = "{MARKUP}"'),
        ("study.toml", "\nfleet =", '\nprevious = "previous.json"\nfleet ='),
        ("fleet.csv", "DEPOT_D1", MARKUP),
    ):
        (folder / name).write_text((folder / name).read_text().replace(old, new))
    previous = {"dsm": [{"capacity_year": "2027/28", "eddq": 0.5, "dsm_price": 33460}]}
    (folder / "previous.json").write_text(json.dumps(previous))
    options = ["--out", folder / "out", "--format", "json", "--iterations", 100]
    return folder, json.loads(invoke("adequacy", "run", folder / "study.toml", *options).stdout)


def test_the_example_fills_every_table_and_the_forms_agree(example):
    folder, printed = example
    assert printed == json.loads((folder / "out" / "results.json").read_text())
    assert printed["iterations"] == 100
    assert all(rows(folder / "out" / f"{table}.csv") for table in TABLES)
    from_csv = [float(row["eue_mwh"]) for row in rows(folder / "out" / "years.csv")]
    assert from_csv == [year["eue_mwh"] for year in printed["years"]]
    assert {row["outcome"] for row in printed["planned_outages"]} == {"as requested", "moved"}


def test_figures_stand_beside_the_previous_assessment_where_it_has_them(example):
    _, printed = example
    known = [row for row in printed["comparison"] if row["previous"] is not None]

    assert [tuple(row.values()) for row in known] == [
        ("2027/28", "eddq", printed["dsm"][1]["eddq"], 0.5),
        ("2027/28", "dsm_price", printed["dsm"][1]["dsm_price"], 33460),
    ]


def test_earlier_results_serve_as_the_previous_assessment(example):
    folder, printed = example
    previous = read_previous(folder / "out" / "results.json")

    assert all(
        previous[r["capacity_year"], r["figure"]] == r["value"] for r in printed["comparison"]
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [("{", "is not an assessment"), ("{}", "has no figures"), ('{"dsm": [{}]}', "capacity_year")],
)
def test_a_previous_assessment_that_cannot_be_read_is_refused(tmp_path, text, cause):
    (file := tmp_path / "previous.json").write_text(text)
    with pytest.raises(UnusableInput, match=cause):
        read_previous(file)


def test_a_base_year_has_its_curve_and_the_seasons_of_its_highest_hours(example):
    folder, printed = example
    load = sorted(rows(folder / "load-2023.csv"), key=lambda row: -float(row["load_mw"]))
    in_summer = sum(row["interval_start"][5:7] in ("12", "01", "02") for row in load[:50])
    year = printed["base_years"][1]

    assert year["summer_percent"] == 2 * in_summer
    assert sum(value for name, value in year.items() if name.endswith("percent")) == 100
    curve = (
        r for r in rows(folder / "out" / "base_curves.csv") if r["load_shape"] == year["load_shape"]
    )
    assert [float(r["load_mw"]) for r in curve] == [float(r["load_mw"]) for r in load]


def test_a_name_is_not_a_formula_in_a_spreadsheet(example):
    assert rows(example[0] / "out" / "by_shape.csv")[0]["load_shape"] == f"'{MARKUP}"


def test_the_report_stands_alone_and_fits_a_phone(example, page):
    folder, printed = example
    report, requests = (folder / "out" / "report.html").as_uri(), []
    page.on("request", lambda request: requests.append(request.url))
    for width in (1200, 360):
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(report)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.evaluate("[...document.images].map(i => i.naturalWidth > 0)") == [True] * 8
    assert {url for url in requests if not url.startswith("data:")} == {report}
    assert page.inner_text("h1").startswith(MARKUP)
    assert page.locator("b").count() == 0
    first_year = page.locator("#target tbody tr").first.locator("td").all_inner_texts()
    assert risk(printed["years"][0]["eue_mwh"]) in first_year


def test_the_example_overwrites_nothing(example):
    with pytest.raises(UnusableInput, match=r"study\.toml is already there"):
        write_example(example[0])


def test_results_replace_results_but_never_a_studys_own_file(tmp_path):
    found = assess_adequacy(write_study(tmp_path))
    with pytest.raises(UnusableInput, match=r"fleet\.csv is not an earlier result"):
        write_adequacy_report(found, tmp_path)
    assert (tmp_path / "fleet.csv").read_text().startswith(FLEET_HEADER)

    first = write_adequacy_report(found, tmp_path / "out").read_text("utf-8")
    assert write_adequacy_report(found, tmp_path / "out").read_text("utf-8") == first


def test_a_criterion_that_no_target_meets_is_a_failed_check(tmp_path):
    study = write_study(tmp_path, ["ONLY,1200,0.02,24"])
    result = invoke("adequacy", "run", study, "--format", "csv", expect=1)
    assert next(csv.DictReader(result.stdout.splitlines()))["set_by"] == "unmet"
    assert "leaves too much unserved in 2022/23" in result.stderr


def test_bad_input_is_told_on_standard_error(tmp_path):
    units = write(tmp_path / "units.csv", FLEET_HEADER, "A,100,2,24")
    load = write_load(tmp_path / "load.csv", [50])
    result = forewarn("adequacy", "eue", "--units", units, "--load", load, expect=2)
    assert "row 2: forced_outage_rate: '2' is not from 0 to 1" in result.stderr
    assert not result.stdout


def test_the_command_line_and_the_planning_margin_load_without_numpy():
    code = "import sys, forewarn.cli, forewarn.adequacy.model.planning_margin; print(*sys.modules)"
    assert "numpy" not in subprocess.check_output([sys.executable, "-c", code], text=True).split()


def test_a_small_risk_does_not_look_like_none():
    shown = list(map(risk, (0, 3e-9, 0.012345, 0.9999, 1176.3)))
    assert shown == ["0", "<0.0001", "0.0123", "1.00", "1,176"]


@pytest.mark.slow
def test_the_templates_setting_reaches_the_report(tmp_path):
    study = write_example(tmp_path / "study")
    (own := tmp_path / "own/adequacy").mkdir(parents=True)
    (own / "report.css").write_text("body { color: rebeccapurple }")
    run = ["adequacy", "run", study, "--iterations", 10, "--out", tmp_path / "out"]
    settings = {"FOREWARN_TEMPLATES": own.parent}

    forewarn(*run, env=settings)
    assert "rebeccapurple" in (tmp_path / "out/report.html").read_text()

    (own / "parts.html").write_text("{% macro")
    refused = forewarn(*run, env=settings, expect=2)
    assert ("parts.html, line 1" in refused.stderr, refused.stdout) == (True, "")
