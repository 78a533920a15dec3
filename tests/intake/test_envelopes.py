"""Commands as CloudEvents, made by the standard's own SDK where they are well formed."""

import json

import pytest
from cloudevents.core.bindings import http, kafka
from cloudevents.core.v1.event import CloudEvent

from forewarn.audit.log import documents
from forewarn.audit.recheck import Recheck
from forewarn.intake.dead_letters import resubmit
from forewarn.intake.envelopes import STRUCTURED, kafka_attributes
from forewarn.intake.intake import Intake, Submission
from tests.support.commands import message, outage, record
from tests.support.timeline import SYSTEM_MANAGEMENT

OWN = {"specversion": "1.0", "id": "é 1%", "source": "/desk"}
OWN["type"] = "forewarn.command.network_outage"
COMMAND = outage(OWN["id"], impacts=[{"facility": "WIND", "limit_mw": 12.345678}], revision=1.0)
BARE = {name: value for name, value in COMMAND.items() if name not in ("id", "type")}


def decided(recorder, value, headers):
    attributes = kafka_attributes(headers.items())
    sent = Submission(value, SYSTEM_MANAGEMENT, "kafka:t:0:0", attributes=attributes)
    return Intake(recorder).decide([sent])[0]


def binary(value=COMMAND, **changes):
    texts = {f"ce_{name}": text for name, text in (OWN | changes).items() if text is not None}
    return message(value), {n: t if isinstance(t, bytes) else t.encode() for n, t in texts.items()}


def structured(**changes):
    return message(OWN | {"data": COMMAND} | changes), {"content-type": STRUCTURED.encode()}


def test_every_mode_gives_the_command_that_a_plain_message_gives(recorder):
    [plain] = record(recorder, COMMAND)
    events = [
        CloudEvent(dict(OWN), BARE),
        CloudEvent(dict(OWN), message(BARE)),
        CloudEvent(OWN | {"datacontenttype": "application/json; charset=utf-8"}, COMMAND),
        CloudEvent({"type": "example.operator.outage", "source": "/desk"}, COMMAND),
    ]
    sent = [mode(e) for e in events for mode in (kafka.to_binary_event, kafka.to_structured_event)]
    again = [decided(recorder, each.value, each.headers) for each in sent]
    again.append(decided(recorder, sent[-1].value, {}))

    assert plain.entry.outcome == "applied"
    assert {(each.entry.seq, each.repeat) for each in again} == {(plain.entry.seq, True)}


BAD = {
    "id: is required": binary(id=None),
    "source: is required": structured(source=""),
    "specversion: is required": binary(specversion=None),
    "specversion: '0.3' is not read": binary(specversion="0.3"),
    "specversion: must be one line": structured(specversion=1.0),
    "id: must be one line of UTF-8": binary(BARE, id=b"\xff"),
    "type: says 'claim', but its data says": binary(type="forewarn.command.claim"),
    "datacontenttype: 'text/xml' is not read": structured(datacontenttype="text/xml"),
    "data: is required": structured(data=None),
    "data: must be one JSON object": structured(data=json.dumps(COMMAND)),
    "data: is not valid JSON": binary(b"{"),
    "data_base64: is not base64": structured(data=None, data_base64="é"),
    "envelope: id: is given twice": (b'{"id":"1","id":"2"}', structured()[1]),
    "content-type: 'application/cloudevents-batch+json' is not read": (
        b"[]",
        {"Content-Type": b"application/cloudevents-batch+json"},
    ),
}


def test_a_bad_envelope_is_a_dead_letter_that_names_the_cause_and_keeps_the_message(recorder):
    for cause, (value, headers) in BAD.items():
        entry = decided(recorder, value, headers).entry

        assert entry.refusal.reason.startswith(f"CloudEvent {cause}")
        assert (entry.is_dead_letter, entry.command) == (True, value.decode())


def test_an_audit_cannot_confirm_a_refusal_for_headers_but_finds_no_fault_in_it(recorder):
    decided(recorder, *structured(source=None))
    by_headers = decided(recorder, *binary(source=None)).entry
    decided(recorder, *binary(BARE))
    with recorder.store.reading() as connection:
        found = list(Recheck().differences(documents(connection, 0, 100)))

    assert [(each.entry, each.finding) for each in found] == [(by_headers.seq, "unconfirmed")]


def test_a_dead_letter_can_be_mended_in_its_envelope(recorder):
    letter = decided(recorder, *structured(specversion="0.3")).entry
    mended = letter.command.replace('"0.3"', '"1.0"').encode()
    entry = resubmit(Intake(recorder), SYSTEM_MANAGEMENT, letter.seq, mended).entry

    assert (letter.command_id, entry.command_id, entry.outcome) == (OWN["id"], OWN["id"], "applied")


@pytest.mark.parametrize("mode", [http.to_binary_event, http.to_structured_event])
def test_an_event_over_http_is_answered_like_any_command(live, mode):
    def post(**changes):
        sent = mode(CloudEvent(OWN | changes, BARE))
        headers = sent.headers | live.headers(SYSTEM_MANAGEMENT)
        return live.http.post("/api/commands", content=sent.body, headers=headers)

    refused, applied = post(datacontenttype="text/plain"), post()

    assert refused.status_code == 422
    assert refused.json()["results"][0]["reason"].startswith("CloudEvent data")
    assert (applied.json()["id"], applied.json()["outcome"]) == (OWN["id"], "applied")
