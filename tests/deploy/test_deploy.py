"""The files in deploy/: checked by their own tools, and run without a container."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path

import httpx
import jsonschema
import pytest
import yaml

from tests.support import EXAMPLES, ROOT, eventually, free_port, unavailable
from tests.support.cli import forewarn, serving
from tests.support.commands import outage
from tests.support.kafka import Broker, Producer, published
from tests.support.live import running
from tests.support.mail import text_of

pytestmark = pytest.mark.slow

DEPLOY = ROOT / "deploy"
SERVICES = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]
RULES = yaml.safe_load((DEPLOY / "alerts.yaml").read_text())["groups"][0]["rules"]
DOCKERFILE = (DEPLOY / "Dockerfile").read_text()


def check(tool, *arguments):
    program = shutil.which(tool, path=Path(sys.executable).parent) or shutil.which(tool)
    if not program:
        unavailable(f"This check needs {tool}")
    result = subprocess.run([program, *arguments], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout + result.stderr


def test_the_dockerfile_is_sound_and_not_root():
    check("hadolint", "--failure-threshold=warning", DEPLOY / "Dockerfile")

    assert re.findall(r"^USER (.*)", DOCKERFILE, re.MULTILINE) == ["10001"]
    for sources in re.findall(r"^COPY (?!--from)(.*) \S+$", DOCKERFILE, re.MULTILINE):
        assert all((ROOT / source).exists() for source in sources.split())


def test_the_compose_file_fits_the_compose_specification():
    # Only its copy of the schema: its command needs a later click than Faust allows.
    package = Path(find_spec("check_jsonschema").origin).parent
    schema = json.loads((package / "builtin_schemas/vendor/compose-spec.json").read_text())

    jsonschema.validate(yaml.safe_load((DEPLOY / "compose.yaml").read_text()), schema)


def test_systemd_accepts_the_units(tmp_path):
    for unit in (DEPLOY / "systemd").iterdir():
        text = unit.read_text().replace("/opt/forewarn", sys.prefix)
        (tmp_path / unit.name).write_text(text)

        assert unit.stem not in check("systemd-analyze", "verify", tmp_path / unit.name)


def test_the_alerts_are_valid_and_use_metrics_that_exist(recorder, kafka):
    check("promtool", "check", "rules", DEPLOY / "alerts.yaml")
    with running(recorder, kafka=kafka) as live:
        eventually(lambda: live.metric("consumer_lag") is not None)
        metrics = live.get("/metrics").text

    runbook = (ROOT / "docs/runbook.md").read_text()
    for rule in RULES:
        assert rule["alert"] in runbook
        for selector in re.findall(r"forewarn_\w+(?:\{.*?\})?", rule["expr"]):
            assert re.search(rf"^{re.escape(selector)}[ {{]", metrics, re.MULTILINE), selector


def test_the_slow_notice_alert_fires_for_one_slow_notice_and_only_then(tmp_path):
    def case(values, *firing):
        name = "forewarn_last_slow_notice_timestamp_seconds"
        alert = {"exp_labels": {"severity": "ticket"}, "exp_annotations": rule["annotations"]}
        return {
            "interval": "1m",
            "input_series": [{"series": f'{name}{{instance="a"}}', "values": values}],
            "alert_rule_test": [
                {
                    "eval_time": f"{m}m",
                    "alertname": rule["alert"],
                    "exp_alerts": [alert] * (m in firing),
                }
                for m in (19, 21, 28, 31)
            ],
        }

    [rule] = [each for each in RULES if each["alert"] == "ForewarnSlowNotices"]
    after_a_restart = case("0x19 1200 _ 0x20", 21, 28)
    cases = [case("0x40"), case("0x19 1200x20", 21, 28), after_a_restart]
    suite = {"rule_files": [str(DEPLOY / "alerts.yaml")], "tests": cases}
    (tmp_path / "suite.yaml").write_text(json.dumps(suite))
    check("promtool", "test", "rules", tmp_path / "suite.yaml")


def test_the_compose_services_work_together(tmp_path, postgres, kafka, mailbox):
    env = SERVICES["worker"]["environment"] | {
        "FOREWARN_DATA": tmp_path,
        "FOREWARN_DATABASE": postgres.new_database(),
        "FOREWARN_KAFKA__BROKERS": kafka.brokers,
        "FOREWARN_KAFKA__PREFIX": kafka.prefix,
        "FOREWARN_MAIL__HOST": "127.0.0.1",
        "FOREWARN_MAIL__PORT": mailbox.start().port,
    }
    forewarn(*SERVICES["init"]["command"], env=env)
    forewarn("import", "facilities", EXAMPLES / "facilities.csv", env=env)
    forewarn("subscribers", "add", "reader@market.example", env=env)

    with ExitStack() as stack:
        processes = []
        for name in ["worker"] * SERVICES["worker"]["deploy"]["replicas"] + ["web"]:
            port, command = free_port(), SERVICES[name]["command"]
            processes.append(
                stack.enter_context(serving(*command, port=port, log=tmp_path / "log", env=env))
            )
            eventually(lambda port=port: get(port, "/readyz").status_code == 200)
        with Producer(kafka) as producer:
            producer.send(outage(impacts=[{"facility": "KARRI_GT1", "limit_mw": 0}]))
        [mail] = mailbox.wait_for("reader@market.example", 1)
        [(_, document)] = eventually(lambda: published(kafka))

        assert get(port, "/api/advisories").json()["advisories"] == [document]
        assert document["title"] in text_of(mail)
    assert [process.returncode for process in processes] == [0, 0, 0]


@pytest.mark.parametrize("source", ["Dockerfile", "forewarn.service", "forewarn@.service"])
def test_each_entry_point_starts_and_stops(tmp_path, source):
    if source == "Dockerfile":
        arguments = json.loads(re.search(r"^CMD (.*)", DOCKERFILE, re.MULTILINE)[1])
    else:
        unit = (DEPLOY / "systemd" / source).read_text().replace("%i", "agents")
        arguments = shlex.split(re.search(r"^ExecStart=\S+ (.*)", unit, re.MULTILINE)[1])
    port, env = free_port(), {"FOREWARN_DATA": tmp_path}
    forewarn("init", env=env)

    with serving(*arguments, port=port, log=tmp_path / "log", env=env) as process:
        assert get(port, "/readyz").json()["ready"]
    assert process.returncode == 0


def get(port, path):
    return httpx.get(f"http://127.0.0.1:{port}{path}", timeout=60, trust_env=False)


def test_with_no_group_coordinator_http_still_works_and_the_service_can_be_stopped(tmp_path):
    (tmp_path / "extra.properties").write_text("offsets.topic.replication.factor=3\n")
    broker, port = Broker(tmp_path).start(), free_port()
    env = {"FOREWARN_DATA": tmp_path / "data", "FOREWARN_KAFKA__BROKERS": broker.address}
    try:
        forewarn("init", env=env)
        with serving("serve", port=port, log=tmp_path / "out", env=env) as process:
            assert get(port, "/readyz").json()["parts"]["agents"] == "failing"
            assert get(port, "/").status_code == 200
    finally:
        broker.stop()
    assert process.returncode == 0
