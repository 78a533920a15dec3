"""The package as somebody else gets it, run away from the checkout."""

import re
import shlex
import shutil
import subprocess
import sys
import venv
from datetime import datetime
from importlib import metadata

import httpx
import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support import ROOT, eventually, free_port, unavailable
from tests.support.cli import forewarn, json_lines, serving

pytestmark = pytest.mark.slow


def call(*command, **options):
    subprocess.run(list(map(str, command)), check=True, **options)


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """With what Forewarn declares that it needs and no more, linked from this one to save time."""
    folder = tmp_path_factory.mktemp("installed")
    venv.create(folder)
    [packages] = folder.glob("lib/*/site-packages")
    for needed in dependencies("forewarn", (), {}).values():
        for top in {file.parts[0] for file in needed.files} - {".."}:
            if not (link := packages / top).is_symlink():
                link.symlink_to(needed.locate_file(top))
    return folder / "bin"


def dependencies(name, extras, found):
    for each in map(Requirement, metadata.requires(name) or ()):
        applies = not each.marker or any(each.marker.evaluate({"extra": x}) for x in ("", *extras))
        if applies and (key := (canonicalize_name(each.name), *sorted(each.extras))) not in found:
            found[key] = metadata.distribution(each.name)
            dependencies(each.name, each.extras, found)
    return found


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
    pip = [sys.executable, "-m", "pip", "--quiet", "--python", environment / "python"]
    call(*pip, "uninstall", "--yes", "forewarn")
    call(*pip, "install", "--constraint", ROOT / "constraints.txt", source)
    return {"program": [environment / "forewarn"], "cwd": tmp_path}


def test_demo_replay_and_init_work(installed, tmp_path):
    forewarn("examples", **installed)
    standing = ["--facilities", "examples/facilities.csv", "--impacts", "examples/impacts.csv"]
    replayed = forewarn("replay", "examples/events.jsonl", *standing, "--format=jsonl", **installed)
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

    told = [r.get("concern") or r["outage"] for r in results if r["type"] in ("flag", "notice")]
    assert told[told.index("proposal") :].count("FORESEEN-1") == 1
    assert not {"N-2208", "N-2209"} & set(told)

    eventually(lambda: "K-3: rejected" in http.get("/demo/inbox").text)
    assert "SANDPLAIN_WF1" in http.get("/demo/inbox/1").text
    assert "SANDPLAIN_WF1" in http.get("/demo/inbox/1/html").text

    _, _, header, url, _, body = shlex.split(re.findall(r"curl .*", printed)[-1])
    tried = http.post(url, content=body, headers=dict([header.split(": ")]))
    assert tried.json()["results"][-1]["type"] == "notice"
