"""What the ERA and a participant can get from the running service, and check away from it."""

import csv
import json
from functools import partial

import pytest
from playwright.sync_api import expect

from forewarn.access.subscribers import remove_subscriber, subscribe
from forewarn.audit.keys import rotate_key
from forewarn.audit.notes import Checkpoint
from forewarn.intake.intake import Intake, Submission
from forewarn.rules.market.actors import Role
from tests.support import both_backends, eventually
from tests.support.cli import forewarn
from tests.support.commands import claim, message, outage, perth, withdrawal
from tests.support.live import PASSWORD, running
from tests.support.pages import follow, press, sign_in
from tests.support.store import entries
from tests.support.timeline import ERA, GASCO, NETWORK_OPERATOR, SYSTEM_MANAGEMENT, WINDCO

BOTH = [{"facility": "WIND", "limit_mw": 0}, {"facility": "GAS", "limit_mw": 100}]
PERIOD = {"start": "2020-03-01", "end": "2020-04-30"}


@pytest.fixture
def live(recorder, mailbox, clock):
    """A month with one of everything that the report counts."""
    subscribe(recorder, SYSTEM_MANAGEMENT, "trader@wind.example", Role.PARTICIPANT, "WINDCO")
    mailbox.replies["trader@wind.example"] = ["250 OK"] * 4 + ["550 <trader@wind.example> is full"]
    with running(recorder, mail=mailbox.start().settings()) as live:

        def send(command, by=SYSTEM_MANAGEMENT):
            live.post(command, by)
            live.wait_for_outbox()

        send(outage(status="submitted", impacts=BOTH), NETWORK_OPERATOR)
        arrived = clock()
        clock.set("2020-03-01T10:00:07+08:00")
        Intake(recorder).decide(
            [
                Submission(
                    message(outage(revision=2, impacts=BOTH)),
                    SYSTEM_MANAGEMENT,
                    "test",
                    received=arrived,
                )
            ]
        )
        send(claim(description="Commercially sensitive"), WINDCO)
        send(outage("longer", revision=3, end=perth("18:00")), NETWORK_OPERATOR)
        clock.set(perth("09:15"))
        send(withdrawal(revision=3), NETWORK_OPERATOR)
        send(outage("trip", outage="N-2", kind="forced", status="reported"), NETWORK_OPERATOR)
        correction = {"outage": "N-2", "facility": "WIND", "periods": [], "ground": "emergency"}
        send({"id": "k", "type": "correction", "reason": "Low reserve"} | correction)
        determination = {"claim": "C-1", "participant": "WINDCO", "status": "approved"}
        send({"id": "d", "type": "determination", "reason": "Fair"} | determination)
        clock.set("2020-04-01T10:00:00+08:00")
        send(claim("late", claim="G-1", facility="GAS", mw=10, late_reason="=METER()"), GASCO)
        yield live


def sealed(live):
    last = entries(live.recorder.store, deliveries=True)[-1].seq
    eventually(lambda: live.get("/api/audit/checkpoint").status_code == 200)
    eventually(lambda: Checkpoint.parse(live.get("/api/audit/checkpoint").text).size >= last)
    return live.get("/api/audit/checkpoint").text


@both_backends
def test_the_report_s_figures_and_the_entries_behind_them(live):
    report = live.get("/api/audit/report", ERA, **PERIOD).json()
    figures = {figure["id"]: figure for figure in report["figures"]}
    journal = {entry.seq: entry.command_id for entry in entries(live.recorder.store)}

    assert {
        name: (each["value"], [journal[seq] for seq in each["entries"]])
        for name, each in figures.items()
        if "_p" not in name or "100" in name
    } == {
        "notices": (6, ["o1", "w1", "trip", "k"]),
        "short_notice": (1, ["trip"]),
        "undelivered": (1, ["w1"]),
        "no_contact": (2, ["o1", "w1"]),
        "to_notice_p100": (7, ["o1"]),
        "to_delivery_p100": (7, ["o1"]),
        "held": (2, ["w1"]),
        "held:network": (2, ["w1"]),
        # Three locked hours, of 80 MW and of 10 MW.
        "held_mwh:network": (270, ["w1"]),
        "refused_revisions": (1, ["longer"]),
        "retrospective": (1, ["w1"]),
        "approved": (1, ["c1"]),
        "rejected": (1, ["w1"]),
        "review": (1, ["late"]),
        "manually_approved": (1, ["d"]),
        "manually_rejected": (0, []),
        "late": (1, ["late"]),
        "correction": (1, ["k"]),
        "changed_determination": (1, ["d"]),
        "not_notified": (0, []),
        "deadline_missed": (0, []),
        "late_forced": (0, []),
        "recalculation": (0, []),
        "late_claim": (10, ["late"]),
    }
    assert figures["to_notice_p50"]["value"] == 0

    table = list(
        csv.DictReader(live.get("/api/audit/report", ERA, format="csv", **PERIOD).text.splitlines())
    )
    assert [float(row["value"]) for row in table] == [each["value"] for each in report["figures"]]
    assert table[-1]["reason"] == "'=METER()"
    one_day = live.get("/api/audit/report", ERA, start="2020-03-04", end="2020-03-04").json()
    assert one_day["figures"][0]["value"] == 4


def test_a_later_change_of_contacts_leaves_a_past_report_as_it_was(live):
    before = live.get("/api/audit/report", ERA, **PERIOD).json()
    address = "trader@wind.example"
    subscribe(live.recorder, SYSTEM_MANAGEMENT, address, Role.PARTICIPANT, "GASCO")
    assert live.get("/api/audit/report", ERA, **PERIOD).json() == before

    remove_subscriber(live.recorder, SYSTEM_MANAGEMENT, address)
    assert live.get("/api/audit/report", ERA, **PERIOD).json() == before


def test_an_older_key_checks_a_receipt_if_it_has_vouched_for_the_new_one(live, tmp_path):
    sealed(live)
    [first] = live.get("/api/audit/keys").json().values()
    check = partial(forewarn, "audit", "check", tmp_path / "receipt", "--key", first)
    for lost in (False, False, True):
        rotate_key(live.recorder, SYSTEM_MANAGEMENT, None, old_is_lost=lost)
        live.post(claim(f"next{lost}{len(sealed(live))}", mw=1), WINDCO)
        sealed(live)
        (tmp_path / "receipt").write_text(live.get("/api/advisories/2/receipt").text)
        assert ("FAILED" in check(expect=int(lost)).stdout) == lost

    beyond = live.get("/api/audit/consistency", since=99999)
    assert "restored from a backup" in beyond.text


def test_every_delivery_outcome_is_in_the_log_and_no_secret_or_address(live, tmp_path):
    live.account(WINDCO)
    token = live.headers(ERA)["Authorization"].removeprefix("Bearer ")
    before = sealed(live)
    remove_subscriber(live.recorder, SYSTEM_MANAGEMENT, "trader@wind.example")
    sealed(live)
    export = live.get("/api/audit/export", ERA).text

    outcomes = [
        e
        for line in export.splitlines()[1:]
        for e in json.loads(line)["events"]
        if e["type"] == "delivery"
    ]
    assert (
        sum(outcome["status"] == "delivered" for outcome in outcomes)
        == live.deliveries()["delivered"]
        > 5
    )
    assert "Answered 550" in export
    for private in (
        "wind.example",
        token,
        PASSWORD,
        "$argon2",
        "PRIVATE KEY",
        live.recorder.store.secret,
    ):
        assert private not in export
    (tmp_path / "export").write_text(export)
    (tmp_path / "before").write_text(before)
    forewarn("audit", "verify", tmp_path / "export", "--since", tmp_path / "before")


def test_a_receipt_proves_one_event_and_shows_no_other(live, tmp_path):
    live.headers(WINDCO)
    sealed(live)
    [key] = live.get("/api/audit/keys").json().values()
    check = partial(forewarn, "audit", "check", tmp_path / "receipt", "--key", key)
    # The entry with this notice also rejected a claim.
    notice = live.get("/api/advisories/2/receipt", version=2)
    outcome = live.get("/api/claims/receipt", WINDCO, participant="WINDCO", claim="C-1")
    assert (notice.json()["event"]["version"], outcome.json()["event"]["manual"]) == (2, True)
    assert "C-1" not in notice.text
    assert (
        live.get("/api/claims/receipt", GASCO, participant="WINDCO", claim="C-1").status_code == 404
    )

    for receipt, kind in ((notice, "notice"), (outcome, "claim")):
        (tmp_path / "receipt").write_text(receipt.text)
        assert f"This {kind} is in entry" in check().stdout
    for old, new in [
        ('"mw":80', '"mw":8'),
        ('"clock":"2020', '"clock":"2019'),
        ("forewarn/", "forewarm/"),
    ]:
        (tmp_path / "receipt").write_text(outcome.text.replace(old, new))
        assert check(expect=1).stdout.startswith("FAILED")


def test_a_consistency_proof_shows_that_the_log_has_only_grown(live, tmp_path):
    kept = sealed(live)
    live.post(outage("later", outage="N-3"))
    live.wait_for_outbox()
    other = Checkpoint.parse(sealed(live))
    size = Checkpoint.parse(kept).size
    (tmp_path / "proof").write_text(live.get("/api/audit/consistency", since=size).text)
    check = partial(forewarn, "audit", "check", tmp_path / "proof", "--since", tmp_path / "kept")

    (tmp_path / "kept").write_text(kept)
    assert f"only grown, from {size} entries to {other.size}" in check().stdout
    (tmp_path / "kept").write_text(kept.replace(f"\n{size}\n", f"\n{size - 1}\n"))
    check(expect=1)


def test_the_era_follows_a_figure_to_its_story_and_checks_the_log_offline(live, page, tmp_path):
    sign_in(page, live, ERA)
    follow(page, "Compliance report")
    page.get_by_role("row", name="Energy held, of network").get_by_role(
        "link", name="270 MWh"
    ).click()
    follow(page, "Its whole story")
    expect(page.locator(".story .tag")).to_contain_text(
        ["Outage", "Notice", "Claim", "Refused", "Flag", "Held", "Notice", "Claim"]
    )

    follow(page, "Who was told")
    page.get_by_label("Participant").select_option("WINDCO")
    for at, reached in [("09:14", "This version"), ("09:16", "Only version 1")]:
        page.locator("#known_at").fill(f"2020-03-04T{at}")
        press(page, "Show")
        expect(
            page.get_by_role("row", name="Advisory 2 v")
            .filter(has_not_text="Claim")
            .locator(".tag")
        ).to_have_text(reached)

    # A claim is never acknowledged, so a phone must not show that label with nothing after it.
    page.set_viewport_size({"width": 360, "height": 700})
    labels = page.locator('td[data-label="Acknowledged"]').evaluate_all(
        "cells => cells.map(c => [!!c.textContent, getComputedStyle(c, '::before').content])"
    )
    assert dict(labels) == {True: '"Acknowledged: "', False: "none"}

    sealed(live)
    follow(page, "Audit log")
    for label, value, count in [
        ("Actor", "network", 4),
        ("Facility code", "GAS", 2),
        ("Outage", "N-2", 0),
    ]:
        page.get_by_label(label, exact=True).fill(value)
        press(page, "Show")
        expect(page.get_by_role("link", name="Entry")).to_have_count(count)
    for name in ("checkpoint", "log"):
        with page.expect_download() as download:
            follow(page, f"Download the {name}")
        download.value.save_as(tmp_path / name)
    key = page.locator("code").inner_text()

    assert "signer is unchecked" in forewarn("audit", "verify", "log", cwd=tmp_path).stdout
    pinned = forewarn("audit", "verify", "log", "--key", key, "--since", "checkpoint", cwd=tmp_path)
    assert "unchecked" not in pinned.stdout
    assert "no difference" in forewarn("audit", "recheck", "log", cwd=tmp_path).stderr
