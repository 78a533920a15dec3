"""Delivery to a real SMTP server."""

import pytest

from forewarn.access.subscribers import remove_subscriber, subscribe
from forewarn.errors import UnusableInput
from forewarn.journal.outbox import owed
from forewarn.rules.market.actors import Role
from tests.support import both_backends, eventually
from tests.support.commands import advisory, claim, outage, perth, record, withdrawal
from tests.support.live import running
from tests.support.mail import advisory_in, text_of
from tests.support.store import contents, entries
from tests.support.timeline import SYSTEM_MANAGEMENT, WINDCO

pytestmark = both_backends

READER, OTHER = "reader@market.example", "other@market.example"


@pytest.fixture(autouse=True)
def _subscribed(recorder):
    subscribe(recorder, SYSTEM_MANAGEMENT, READER)


def deliver(recorder, mailbox, **settings):
    with running(recorder, mail=mailbox.settings(), **settings) as live:
        return live.wait_for_outbox()


def test_an_update_shows_the_earlier_values_beside_the_new_and_joins_the_thread(
    recorder, mailbox, clock
):
    record(recorder, outage())
    clock.set(perth("08:15"))
    record(recorder, withdrawal())
    deliver(recorder, mailbox.start())

    first, update = mailbox.to(READER)
    assert first["Subject"] == "WIND 0 MW, 4 Mar 09:00-17:00 (DA 1 v1)"
    assert update["Subject"] == "WIND still 0 MW, 4 Mar 09:00-11:00 (DA 1 v2)"
    assert update["In-Reply-To"] == first["Message-ID"] != update["Message-ID"]
    assert update["References"].split() == [first["References"], first["Message-ID"]]
    assert (
        "Limit: 0 MW for 4 Mar 2020 09:00 to 11:00 AWST\n"
        "  Earlier: 0 MW for 4 Mar 2020 09:00 to 17:00 AWST\n"
    ) in text_of(update)
    for part in (text_of(update), text_of(update, "html")):
        for expected in (
            "N-1",
            "WIND",
            "1 Mar 2020 10:00 AWST",
            "4 Mar 2020 08:15 AWST",
            "to 17:00",
        ):
            assert expected in part


def test_private_mail_goes_only_to_the_party_that_it_concerns(recorder, mailbox, clock):
    subscribe(recorder, SYSTEM_MANAGEMENT, "wind@a.example", Role.PARTICIPANT, "WINDCO")
    subscribe(recorder, SYSTEM_MANAGEMENT, "gas@a.example", Role.PARTICIPANT, "GASCO")
    subscribe(recorder, SYSTEM_MANAGEMENT, "desk@a.example", Role.SYSTEM_MANAGEMENT)
    subscribe(recorder, SYSTEM_MANAGEMENT, "era@a.example", Role.ERA)
    record(recorder, outage(), b"{")
    record(recorder, claim(), claim("too much", mw=999), by=WINDCO)
    clock.set(perth("10:00"))
    record(recorder, withdrawal())
    deliver(recorder, mailbox.start())

    def private(address):
        subjects = [message["Subject"] for message in mailbox.to(address)]
        assert sum("(DA " in subject for subject in subjects) == 2
        return [subject for subject in subjects if "(DA " not in subject]

    assert private(READER) == private("gas@a.example") == []
    assert private("wind@a.example") == [
        "Consequential Outage C-1: approved",
        "Consequential Outage C-1: rejected",
    ]
    assert private("desk@a.example") == ["Refused: command without an id"]
    assert private("era@a.example") == ["For attention: retrospective, N-1"]


@pytest.mark.filterwarnings(
    "ignore:Requiring AUTH while not requiring TLS", "ignore:Session.login_data"
)
@pytest.mark.parametrize("security", ["starttls", "tls"])
def test_mail_is_encrypted_and_authenticated_and_a_server_fault_fails_nobody(
    recorder, mailbox, tmp_path, security, caplog
):
    mailbox.start_secured(security, tmp_path, "right-password")
    record(recorder, outage())
    for mistake, cause in [
        ({"password": "wrong-password"}, "535"),
        ({"ca_file": None}, "CERTIFICATE"),
    ]:
        with running(recorder, mail=mailbox.settings(**mistake)) as live:
            eventually(lambda cause=cause: cause in caplog.text)
            assert live.deliveries() == {"delivered": 0, "pending": 1, "failed": 0}

    assert deliver(recorder, mailbox) == {"delivered": 1, "pending": 0, "failed": 0}
    assert "-password" not in caplog.text


@pytest.mark.parametrize("allowed", [1, 100])
@pytest.mark.slow
def test_many_recipients_get_each_version_once_and_in_order_on_the_connections_allowed(
    recorder, mailbox, allowed
):
    addresses = [f"reader{number}@market.example" for number in range(40)]
    for address in addresses:
        subscribe(recorder, SYSTEM_MANAGEMENT, address)
    record(recorder, outage(), withdrawal())
    servers = []

    async def greet(server, session, envelope, hostname, responses):
        if sum(each.transport is not None for each in servers) >= allowed:
            return ["421 Too many connections"]
        servers.append(server)
        session.host_name = hostname
        return responses

    async def turn_away(*_):
        return "421 Too many connections"

    mailbox.handle_EHLO, mailbox.handle_HELO = greet, turn_away
    assert deliver(recorder, mailbox.start()) == {"delivered": 82, "pending": 0, "failed": 0}
    for address in addresses:
        assert list(map(advisory_in, mailbox.to(address))) == ["1 v1", "1 v2"]
    assert allowed == 1 or len(set(mailbox.peers)) > 1


def test_a_store_that_fails_stops_each_connection_after_one_message_and_none_is_repeated(
    recorder, mailbox, monkeypatch, caplog
):
    for number in range(19):
        subscribe(recorder, SYSTEM_MANAGEMENT, f"reader{number}@market.example")
    record(recorder, outage())

    def full(*_, **__):
        raise OSError("The disk is full")

    with monkeypatch.context() as patch:
        patch.setattr(owed, "settle", full)
        with running(recorder, mail=mailbox.start().settings(connections=3)) as live:
            eventually(lambda: caplog.text.count("The disk is full") >= 2)
            assert len(mailbox.received) == 3
            patch.undo()
            assert live.wait_for_outbox()["delivered"] == len(mailbox.received) == 20


def test_starttls_is_never_given_up_for_plain_text(recorder, mailbox, caplog):
    record(recorder, outage())
    with running(recorder, mail=mailbox.start().settings(security="starttls")):
        eventually(lambda: "STARTTLS" in caplog.text)

    assert mailbox.received == []


def test_mail_waits_out_a_server_that_is_down_and_a_restart_resends_nothing(
    recorder, mailbox, caplog
):
    with running(recorder, mail=mailbox.settings()) as live:
        live.post(outage())
        eventually(lambda: "Alarm in mail" in caplog.text)
        mailbox.start()
        live.wait_for_outbox()
    record(recorder, withdrawal())
    deliver(recorder, mailbox)

    assert list(map(advisory_in, mailbox.to(READER))) == ["1 v1", "1 v2"]


@pytest.mark.parametrize("trouble", ["451 Try later", "drop"])
def test_a_passing_failure_is_retried_on_a_new_connection_in_order(recorder, mailbox, trouble):
    mailbox.replies[READER] = [trouble, trouble]
    record(recorder, outage(), withdrawal())

    assert deliver(recorder, mailbox.start()) == {"delivered": 2, "pending": 0, "failed": 0}
    assert list(map(advisory_in, mailbox.to(READER))) == ["1 v1", "1 v2"]
    assert len(set(mailbox.peers[:3])) == 3


def test_a_permanent_refusal_fails_only_that_recipient(recorder, mailbox):
    subscribe(recorder, SYSTEM_MANAGEMENT, OTHER)
    mailbox.replies[READER] = ["550 5.1.1 User unknown in relay recipient table"]
    record(recorder, outage())

    assert deliver(recorder, mailbox.start()) == {"delivered": 1, "pending": 0, "failed": 1}
    assert len(mailbox.to(OTHER)) == 1


def test_unsubscribing_stops_waiting_mail_and_erases_the_address(recorder, mailbox):
    record(recorder, outage())
    remove_subscriber(recorder, SYSTEM_MANAGEMENT, READER.upper())
    record(recorder, withdrawal())

    assert deliver(recorder, mailbox.start()) == {"delivered": 0, "pending": 0, "failed": 1}
    assert READER not in repr(contents(recorder.store))


@pytest.mark.parametrize(
    "details",
    [
        "Hot\r\nBcc: spy@else.example",
        "=?utf-8?q?x=0D=0ABcc:_spy@else.example?=",
        "<b>41 °C</b> " + "é" * 2000,
    ],
)
def test_users_text_stays_text(recorder, mailbox, details):
    record(recorder, advisory(details=details))
    deliver(recorder, mailbox.start())

    [message], [raw] = mailbox.to(READER), mailbox.raw
    assert message["Bcc"] is None
    assert " ".join(details.split())[:45] in message["Subject"]
    assert "<b>" not in text_of(message, "html")
    assert raw.isascii()
    assert max(map(len, raw.split(b"\r\n"))) < 998


def test_a_template_can_be_overridden_and_one_that_fails_holds_up_nothing_else(
    recorder, mailbox, tmp_path
):
    (tmp_path / "own/mail").mkdir(parents=True)
    (tmp_path / "own/mail/advisory.txt").write_text("Ours: {{ event.facility }}")
    record(recorder, advisory(), outage())
    with running(recorder, mail=mailbox.start().settings(), templates=tmp_path / "own") as live:
        [message] = mailbox.wait_for(READER, 1)

    assert text_of(message).strip() == "Ours: WIND"
    assert live.deliveries() == {"delivered": 1, "pending": 1, "failed": 0}


def test_a_template_that_does_not_compile_stops_the_start(recorder, tmp_path):
    (tmp_path / "broken.html").write_text("\n{% if %}")

    with (
        pytest.raises(UnusableInput, match=r"broken\.html, line 2"),
        running(recorder, templates=tmp_path),
    ):
        pass


def test_the_desk_is_warned_once_of_an_outage_that_nears_its_lock_unapproved(
    recorder, mailbox, clock
):
    subscribe(recorder, SYSTEM_MANAGEMENT, OTHER, Role.SYSTEM_MANAGEMENT)
    record(recorder, outage(status="accepted"))
    clock.set(perth("05:00"))
    with running(recorder, mail=mailbox.start().settings()):
        warning = mailbox.wait_for(OTHER, 2)[-1]
    deliver(recorder, mailbox)

    assert "locks at 4 Mar 2020 06:30 AWST" in text_of(warning)
    assert sum(entry.origin == "clock" for entry in entries(recorder.store)) == 1
