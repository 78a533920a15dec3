"""The package as somebody else gets it, run away from the checkout."""

import re
import shlex
import shutil
import subprocess
import sys
from datetime import datetime

import httpx
import pytest

from tests.support import EXAMPLES, ROOT, eventually, free_port, unavailable
from tests.support.cli import forewarn, json_lines, serving


def call(*command, **options):
    subprocess.run(list(map(str, command)), check=True, **options)


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    call(sys.executable, "-m", "venv", folder)
    return folder / "bin"


@pytest.fixture(params=["wheel", "git"])
def installed(request, environment, tmp_path):
    if request.param == "wheel":
        # By way of the source distribution, so that both are known to be whole.
        call(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT)
        [source] = tmp_path.glob("*.whl")
    elif (ROOT / ".git").exists() and shutil.which("git"):
        source = f"git+{ROOT.as_uri()}"
    else:
        unavailable("This is not a git checkout")
    call(environment / "pip", "uninstall", "--quiet", "--yes", "forewarn")
    call(
        environment / "pip", "install", "--quiet", "--constraint", ROOT / "constraints.txt", source
    )
    return {"program": [environment / "forewarn"], "cwd": tmp_path}


def test_demo_replay_and_init_work(installed, tmp_path):
    standing = ["--facilities", EXAMPLES / "facilities.csv", "--impacts", EXAMPLES / "impacts.csv"]
    replayed = forewarn(
        "replay", EXAMPLES / "events.jsonl", *standing, "--format=jsonl", **installed
    )
    assert [result["type"] for result in json_lines(replayed.stdout)].count("notice") == 3
    forewarn("init", **installed)

    port, log = free_port(), tmp_path / "log"
    # The demo must not pick up a real broker from the environment.
    elsewhere = {"FOREWARN_KAFKA__BROKERS": f"127.0.0.1:{free_port()}"}
    with (
        serving("demo", port=port, log=log, env=elsewhere, **installed) as demo,
        httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False) as http,
    ):
        for path in ("/", "/healthz", "/openapi.json", "/advisories.atom", "/static/style.css"):
            assert http.get(path).status_code == 200
        check_the_story(http, log.read_text())
    assert demo.returncode == 0


def check_the_story(http, printed):
    era = {"Authorization": "Bearer " + re.search(r"era +(fw_\S+)", printed)[1]}
    journal = http.get("/api/journal", headers=era).json()["entries"]
    results = [result for entry in journal for result in entry["results"]]
    assert {entry["outcome"] for entry in journal} == {"applied"}
    clocks = [datetime.fromisoformat(entry["decided_at"]) for entry in journal]
    assert clocks == sorted(clocks)
    assert [r["outage"] for r in results if r["type"] == "held"] == ["N-2201", "N-2202"]
    assert [r["status"] for r in results if r["type"] == "claim"] == [
        "approved",
        "approved",
        "review",
        "rejected",
    ]

    eventually(lambda: "K-3: rejected" in http.get("/demo/inbox").text)
    assert "SANDPLAIN_WF1" in http.get("/demo/inbox/1").text
    assert "SANDPLAIN_WF1" in http.get("/demo/inbox/1/html").text

    _, _, header, url, _, body = shlex.split(re.findall(r"curl .*", printed)[-1])
    tried = http.post(url, content=body, headers=dict([header.split(": ")]))
    assert tried.json()["results"][-1]["type"] == "notice"
