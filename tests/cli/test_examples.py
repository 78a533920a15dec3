"""The examples in the README and the manual, read from those pages and run as they stand."""

import json
import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager

import httpx
import pytest

from tests.support import ROOT, accepts, eventually, free_port
from tests.support.cli import environment

pytestmark = pytest.mark.slow

PASSWORD = "a long enough password"
ACTIVATE = ". .venv/bin/activate\n"


def examples(page, language="sh"):
    text = (ROOT / page).read_text()
    return re.findall(rf"^```{language}\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)


@pytest.fixture
def checkout(tmp_path):
    """As much of one as the examples read, so that what they write lands elsewhere."""
    (tmp_path / ".venv").symlink_to(sys.prefix)
    (tmp_path / "docs").symlink_to(ROOT / "docs")
    return tmp_path


def run(command, folder):
    done = subprocess.run(
        command, cwd=folder, env=environment(), capture_output=True, text=True, timeout=600
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def shell(script, folder):
    return run(["bash", "-ec", ACTIVATE + script], folder)


def python(script, folder):
    return run([sys.executable, "-c", script], folder)


@contextmanager
def until_interrupted(script, folder, log, port_variable):
    """A script whose last line serves. A password is typed, and at the end Ctrl-C."""
    port = free_port()
    with log.open("w") as output:
        terminal = subprocess.Popen(
            ["bash", "-ec", script],
            cwd=folder,
            env=environment(**{port_variable: port}),
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=output,
            text=True,
            start_new_session=True,
        )
    try:
        with terminal.stdin:
            terminal.stdin.write(f"{PASSWORD}\n")
        eventually(lambda: accepts(port) or terminal.poll() is not None, seconds=300)
        assert terminal.poll() is None, log.read_text()
        with httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False) as http:
            yield http
    finally:
        if terminal.poll() is None:
            os.killpg(terminal.pid, signal.SIGINT)
        terminal.wait(60)
    eventually(lambda: not accepts(port))


@pytest.fixture
def readme():
    make, replay, serve = examples("README.md")
    return {"make": make.splitlines(), "replay": replay, "serve": serve}


def test_make_demo_serves_its_story(readme, tmp_path):
    demo, _ = readme["make"]
    with until_interrupted(demo, ROOT, tmp_path / "log", "PORT") as http:
        eventually(lambda: "SANDPLAIN_WF1" in http.get("/").text)
        eventually(lambda: str(http.base_url) in (tmp_path / "log").read_text())


def test_the_test_command_is_the_one_that_ci_runs(readme):
    _, test = readme["make"]
    assert test.partition("#")[0].strip() in (ROOT / ".ci/run").read_text().splitlines()


def test_the_replay_holds_the_limit_until_eleven(readme, checkout):
    printed = shell(readme["replay"], checkout)
    assert re.search(r"held.*11:00", printed)


def test_a_new_service_has_its_facilities_and_its_user(readme, checkout):
    script, log = ACTIVATE + readme["serve"], checkout / "log"
    with until_interrupted(script, checkout, log, "FOREWARN_WEB__PORT") as http:
        assert http.get("/facilities/HARBOUR_G2").status_code == 200
        assert "control-room" in shell("forewarn users list", checkout)
        assert "trading@karri.example" in shell("forewarn subscribers list", checkout)

        [people] = examples("docs/system-management.md")
        shell(f"yes '{PASSWORD}' | (\n{people})", checkout)
        assert "era-analyst" in shell("forewarn users list", checkout)
        [margin] = examples("docs/margin.md")
        assert "2030-06-03" in shell(margin, checkout)
        [book] = examples("docs/outage-book.md", "python")
        assert len(python(book, checkout).splitlines()) == 48


def test_the_conversion_writes_a_report_and_records_that_can_be_imported(checkout):
    converting, importing = examples("docs/conversion.md")
    shell(converting, checkout)
    assert "Outage 7001 of KARRI_GT1 is approved" in shell(importing, checkout)
    first = json.loads((checkout / "oms.json").read_text())[0]
    assert first["duration"]["endInterval"] == "2023-10-12T16:55:00+08:00"
    assert (checkout / "report.csv").read_text().count("\n") > 1


def test_the_assessment_runs_from_the_shell_and_from_python(checkout):
    (checkout / "units.csv").write_text(
        "facility,capacity_credits,forced_outage_rate,mean_repair_hours\nG1,100,0.1,10\n"
    )
    (checkout / "load.csv").write_text(
        "interval_start,load_mw\n2030-01-01 08:00,50\n2030-01-01 09:00,70\n"
    )
    [script], [program] = examples("docs/adequacy.md"), examples("docs/adequacy.md", "python")
    # The one unit is out a tenth of the time, and then all 120 MWh go unserved.
    assert re.search(r"\b12\b", shell(script, checkout).splitlines()[-1])
    assert (checkout / "results/report.html").exists()

    *years, risk = python(program, checkout).splitlines()
    assert years[0].startswith("2026/27 1540")
    assert float(risk.split()[0]) == pytest.approx(12, rel=0.15)
