"""Dead letters, failed deliveries, and several processes sharing the outbox."""

from dataclasses import replace

import pytest
from sqlalchemy.exc import OperationalError

from forewarn.access.subscribers import subscribe
from forewarn.config.parts import Part
from forewarn.intake.intake import Intake, Submission
from forewarn.journal.outbox import owed
from forewarn.rules.vocabulary.reading import InputLimits
from tests.support import both_backends
from tests.support.commands import message, outage, record, withdrawal
from tests.support.live import running
from tests.support.mail import advisory_in
from tests.support.store import entries
from tests.support.timeline import ERA, NETWORK_OPERATOR, SYSTEM_MANAGEMENT, WINDCO

pytestmark = both_backends

READER = "reader@market.example"
FORCED = outage(kind="forced", status="reported")


def poison(recorder, command):
    [decision] = Intake(recorder).decide(
        [Submission(message(command), NETWORK_OPERATOR, "kafka:t:0:7")]
    )
    return f"/api/dead-letters/{decision.entry.seq}"


def act(live, path, body=b"", by=SYSTEM_MANAGEMENT, **params):
    return live.http.post(path, content=message(body), params=params, headers=live.headers(by))


def test_a_dead_letter_is_read_mended_and_resubmitted_with_its_own_id(live):
    broken = FORCED | {"start": "2020-03-04 09:00"}
    letter = poison(live.recorder, broken)
    [listed] = live.get("/api/dead-letters", SYSTEM_MANAGEMENT).json()["entries"]
    assert (listed["command"], listed["origin"]) == (message(broken).decode(), "kafka:t:0:7")

    assert act(live, f"{letter}/resubmit").status_code == 422
    assert live.metric("dead_letters") == 1
    assert act(live, f"{letter}/resubmit", FORCED).json()["results"][-1]["type"] == "notice"
    assert live.get("/api/dead-letters", SYSTEM_MANAGEMENT).json()["entries"] == []
    assert live.get("/api/commands/o1", NETWORK_OPERATOR).json()["outcome"] == "applied"
    assert "not an open dead letter" in act(live, f"{letter}/resubmit", FORCED).text


def test_an_oversize_message_is_kept_whole_and_goes_through_once_the_limit_is_raised(live):
    strict = replace(live.recorder, limits=InputLimits(command_bytes=100))
    letter = poison(strict, FORCED | {"description": "x" * 9000})

    assert act(live, f"{letter}/resubmit").json()["results"][-1]["description"] == "x" * 9000


def test_resubmitting_gives_a_message_no_more_rights_than_its_sender_had(live):
    assert act(live, f"{poison(live.recorder, b'{')}/resubmit", outage()).status_code == 403
    assert live.metric("dead_letters") == 1


def test_only_system_management_dismisses_a_dead_letter_and_must_say_why(live):
    letter = poison(live.recorder, b"ping")
    for role in (WINDCO, NETWORK_OPERATOR, ERA):
        for path in (f"{letter}/dismiss", f"{letter}/resubmit", "/api/deliveries/retry"):
            assert act(live, path, by=role, reason="Noise").status_code == 403
    assert act(live, f"{letter}/dismiss", reason=" ").status_code == 422

    assert act(live, f"{letter}/dismiss", reason="A producer's self-test").status_code == 204
    assert entries(live.recorder.store)[-1].events[0].reason == "A producer's self-test"
    assert live.metric("dead_letters") == 0


def test_failures_are_listed_and_retried_but_never_behind_a_later_version(recorder, mailbox):
    subscribe(recorder, SYSTEM_MANAGEMENT, READER)
    mailbox.replies[READER] = ["550 No such user", "550 No such user"]
    record(recorder, outage(), outage("o2", outage="N-2"), withdrawal())
    with running(recorder, mail=mailbox.start().settings()) as live:
        live.wait_for_outbox()
        first = live.get("/api/deliveries", SYSTEM_MANAGEMENT, limit=1).json()
        second = live.get(first["next"], SYSTEM_MANAGEMENT).json()
        assert [first[name] for name in ("delivered", "pending", "failed", "total")] == [1, 0, 2, 3]
        assert [(d["thread"], d["error"]) for d in first["deliveries"] + second["deliveries"]] == [
            ("advisory 1", "550 No such user"),
            ("advisory 2", "550 No such user"),
        ]

        assert act(live, "/api/deliveries/retry").json() == {"retried": 2}
        assert live.wait_for_outbox() == {"delivered": 2, "pending": 0, "failed": 1}
        assert live.metric("deliveries_failed") == 0

    assert list(map(advisory_in, mailbox.to(READER))) == ["1 v2", "2 v1"]


def test_a_store_that_fails_just_after_a_message_has_gone_does_not_resend_it(
    recorder, mailbox, monkeypatch
):
    settle, failures = owed.settle, [OperationalError("", {}, Exception("gone"))] * 2

    def flaky(*arguments, **options):
        if failures:
            raise failures.pop()
        return settle(*arguments, **options)

    monkeypatch.setattr(owed, "settle", flaky)
    subscribe(recorder, SYSTEM_MANAGEMENT, READER)
    record(recorder, outage())
    with running(recorder, mail=mailbox.start().settings()) as live:
        live.wait_for_outbox()

    assert (failures, len(mailbox.received)) == ([], 1)


@pytest.mark.slow
def test_two_delivery_processes_send_each_message_once_and_one_takes_over(
    recorder, reopen, mailbox
):
    subscribe(recorder, SYSTEM_MANAGEMENT, READER)
    mail, only = mailbox.start().settings(), {Part.DELIVERY}
    with reopen() as other, running(recorder, {Part.WEB}, mail=mail) as web:
        with running(recorder, only, mail=mail):
            web.post(outage())
            web.wait_for_outbox()
            standby = running(replace(recorder, store=other), only, mail=mail)
            assert standby.__enter__().get("/api/advisories").status_code == 404
            record(recorder, *(outage(f"n{n}", outage=f"M-{n}") for n in range(60)))
            web.wait_for_outbox()
        web.post(withdrawal())
        web.wait_for_outbox()
        standby.__exit__(None, None, None)

    assert len({m["Message-ID"] for m in mailbox.to(READER)}) == len(mailbox.received) == 62


@pytest.mark.parametrize(
    "reply",
    [
        "530 Sign in first",
        "421 Closing",
        "554 5.7.1 Relay access denied",
        "553 5.7.1 Sender address rejected",
    ],
)
@pytest.mark.slow
def test_a_reply_that_is_not_about_the_recipient_fails_nobody(recorder, mailbox, reply):
    subscribe(recorder, SYSTEM_MANAGEMENT, READER)
    mailbox.replies[READER] = [reply]
    record(recorder, outage())
    with running(recorder, mail=mailbox.start().settings()) as live:
        assert live.wait_for_outbox() == {"delivered": 1, "pending": 0, "failed": 0}


def test_a_recipient_whose_mail_times_out_does_not_starve_the_others(recorder, mailbox):
    subscribe(recorder, SYSTEM_MANAGEMENT, "slow@market.example")
    mailbox.replies["slow@market.example"] = ["hang"] * 9999
    record(recorder, *(outage(f"o{n}", outage=f"M-{n}") for n in range(230)))
    subscribe(recorder, SYSTEM_MANAGEMENT, READER)
    record(recorder, outage("last"))
    with running(recorder, mail=mailbox.start().settings(timeout_seconds=1)):
        mailbox.wait_for(READER, 1)

    assert len(mailbox.peers) < 20
