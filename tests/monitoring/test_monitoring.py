import json
import logging
from dataclasses import replace

import pytest

from forewarn.access.subscribers import subscribe
from forewarn.config.parts import Part
from forewarn.config.settings import Settings
from forewarn.journal.recorder import system_clock
from forewarn.monitoring.logs import configure_logs
from tests.support import eventually
from tests.support.commands import claim, outage, perth
from tests.support.kafka import Producer
from tests.support.live import running
from tests.support.timeline import SYSTEM_MANAGEMENT


def test_the_metrics_follow_what_is_waiting(live, clock):
    subscribe(live.recorder, SYSTEM_MANAGEMENT, "reader@market.example")
    for command in (outage(), outage(), claim(end=perth("18:00")), b"{"):
        live.post(command)
    clock.set("2020-03-01T10:05:00+08:00")

    counts = [live.metric("commands_total", outcome=o) for o in ("applied", "repeat", "refused")]
    assert counts == [2, 1, 1]
    assert live.metric("event_to_notice_seconds_count") == live.metric("claims_waiting") == 1
    assert (live.metric("outbox_age_seconds"), live.metric("deliveries_pending")) == (300, 1)


@pytest.mark.parametrize(("parts", "status"), [({Part.DELIVERY}, 503), (set(Part), 200)])
def test_a_mail_fault_raises_an_alarm_but_takes_no_web_server_out_of_service(
    recorder, mailbox, parts, status
):
    subscribe(recorder, SYSTEM_MANAGEMENT, "reader@market.example")
    with running(recorder) as live:
        live.post(outage())
    with running(recorder, parts, mail=mailbox.settings()) as live:
        eventually(lambda: live.metric("alarm", part="mail"))
        ready = live.get("/readyz")
        assert (ready.status_code, ready.json()["parts"]["mail"]) == (status, "failing")

        mailbox.start()
        eventually(lambda: live.metric("alarm") == 0)
        assert live.get("/readyz").status_code == 200


@pytest.mark.parametrize("backend", ["postgresql"])
def test_with_the_database_down_a_worker_stalls_says_so_and_then_catches_up(
    recorder, postgres, kafka
):
    with (
        running(replace(recorder, clock=system_clock), kafka=kafka) as live,
        Producer(kafka) as producer,
    ):
        live.headers(SYSTEM_MANAGEMENT)
        producer.send(outage())
        eventually(lambda: live.metric("commands_total") == 1 and live.metric("consumer_lag") == 0)
        postgres.crash()
        try:
            producer.send(*(outage(f"n{n}", outage=f"M-{n}") for n in range(30)))
            eventually(
                lambda: live.metric("alarm", part="agents") and live.metric("consumer_lag") >= 30
            )
            statuses = [live.get(path).status_code for path in ("/healthz", "/readyz", "/")]
            assert statuses == [200, 503, 503]
            assert live.post(outage("over-http")).status_code == 503
            assert (live.metric("alarm", part="store"), live.metric("claims_waiting")) == (1, None)
        finally:
            postgres.start()

        eventually(lambda: live.metric("alarm") == live.metric("consumer_lag") == 0)
        eventually(lambda: live.metric("advisories_unpublished") == 0)
        assert live.metric("commands_total", outcome="applied") == 31
        assert live.metric("event_to_notice_seconds_sum") > 0


def test_the_log_is_json_without_secrets_or_floods(capsys, monkeypatch):
    monkeypatch.setattr(logging.root, "handlers", [])
    monkeypatch.setattr(logging.getLogger("forewarn"), "level", logging.NOTSET)
    mail = {"host": "h", "sender": "a@b.example", "username": "u", "password": 'pass"word'}
    configure_logs(Settings(mail=mail))
    for _ in range(100):
        logging.getLogger("library").error('Bad login\npass"word', extra={"tries": 3})
    logging.getLogger("library").info("Chatter")
    logging.captureWarnings(False)

    [line] = map(json.loads, capsys.readouterr().err.splitlines())
    assert (line["level"], line["message"], line["tries"]) == ("error", "Bad login\n[secret]", 3)
