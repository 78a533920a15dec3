"""A parcel as an e-mail, built once for all of its recipients."""

import uuid
from binascii import b2a_qp
from dataclasses import dataclass
from datetime import UTC, datetime
from email.header import Header
from email.utils import format_datetime

from forewarn.delivery.carrier import Parcel
from forewarn.journal.entries import Entry
from forewarn.journal.outbox.bundles import DIGEST
from forewarn.journal.outbox.owed import notice_key
from forewarn.rendering import subjects
from forewarn.rendering.renderer import Renderer, printable
from forewarn.rules.vocabulary.advisories import Advisory, GeneralAdvisory, Notice
from forewarn.rules.vocabulary.claims import Claim

# Quoted-printable never writes "=_", so no text can end a part early.
_BOUNDARY = "=_forewarn"
# These stand for the recipient's own links until they are known. Users cannot guess them.
UNSUBSCRIBE, ACKNOWLEDGE = (f"link-{uuid.uuid4().hex}" for _ in range(2))


@dataclass(frozen=True)
class Message:
    """Not an EmailMessage, which would encode a long List-Unsubscribe URL and so break it."""

    head: str
    parts: dict[str, str]
    can_unsubscribe: bool
    can_acknowledge: bool

    def to(self, address: str, links: dict[str, str]) -> bytes:
        lines = [f"To: {address}", self.head]
        if self.can_unsubscribe:  # RFC 8058
            lines += [
                f"List-Unsubscribe: <{links[UNSUBSCRIBE]}>",
                "List-Unsubscribe-Post: List-Unsubscribe=One-Click",
            ]
        lines.append("")
        for subtype, text in self.parts.items():
            for stand_in, link in links.items():
                text = text.replace(stand_in, link)
            encoded = b2a_qp(text.encode())
            lines += [
                f"--{_BOUNDARY}",
                f"Content-Type: text/{subtype}; charset=utf-8",
                "Content-Transfer-Encoding: quoted-printable",
                "",
                encoded.decode().replace("\n", "\r\n"),
            ]
        return "\r\n".join([*lines, f"--{_BOUNDARY}--", ""]).encode()


_TEMPLATES = {"notice": "advisory", "advisory": "advisory", "claim": "claim", "access": "confirm"}


def compose(renderer: Renderer, sender: str, parcel: Parcel) -> Message:
    delivery, entry = parcel.items[-1]
    zone, event = renderer.zone(entry.clock), entry.events[delivery.item]
    # Of the versions of an advisory that waited together, the last says it all.
    latest = {each.thread: (own, own.events[each.item]) for each, own in parcel.items}
    events = [event for _, event in latest.values()]
    is_digest = (delivery.bundle or "").startswith(DIGEST)
    if len(events) > 1 or is_digest:
        template, subject = "bundle", subjects.of_bundle(events, zone, is_digest=is_digest)
        name = " ".join(f"{each.seq}.{each.item}" for each, _ in parcel.items)
        ids = _ids(renderer, f"bundle {name}", 1, entry.clock)
    else:
        template = _TEMPLATES.get(event.type, "attention")
        subject = subjects.of_event(event, entry.command_id, zone)
        ids = _ids(renderer, *_place_in_thread(entry, delivery.item))
    subject = subjects.in_state(subject, parcel.state, events)
    headers = {
        "From": f"Forewarn <{sender}>",
        "Subject": _subject(subject),
        "Date": format_datetime(entry.clock.astimezone(zone)),
        **ids,
        "Auto-Submitted": "auto-generated",
        "MIME-Version": "1.0",
        "Content-Type": f'multipart/alternative; boundary="{_BOUNDARY}"',
    }
    can_unsubscribe = any(isinstance(each, Advisory) for each in events)
    can_acknowledge = any(notice_key(each, own) for each, own in parcel.items)
    values = {
        "event": event,
        "events": events,
        "entry": entry,
        "subject": subject,
        "zone": zone,
        "unsubscribe": UNSUBSCRIBE if can_unsubscribe else None,
        "acknowledge": ACKNOWLEDGE if can_acknowledge else None,
        "confirm": renderer.signed_link("confirm", entry.seq),
    }
    parts = {
        subtype: "\n".join(renderer.render(f"mail/{template}.{ending}", **values).splitlines())
        for subtype, ending in (("plain", "txt"), ("html", "html"))
    }
    head = "\r\n".join(f"{name}: {value}" for name, value in headers.items())
    return Message(head, parts, can_unsubscribe, can_acknowledge)


def _place_in_thread(entry: Entry, item: int) -> tuple[str, int, datetime, datetime | None]:
    """Its thread, its version, its time and that of the version before."""
    match event := entry.events[item]:
        case Notice() | GeneralAdvisory():
            before = event.previous.issued_at if event.previous else None
            return f"advisory {event.number}", event.version, event.issued_at, before
        case Claim():
            return f"claim {event.participant}\n{event.claim}", event.version, entry.clock, None
    return f"entry {entry.seq} {item}", 1, entry.clock, None


def _ids(
    renderer: Renderer, thread: str, version: int, at: datetime, before: datetime | None = None
) -> dict[str, str]:
    def message_id(name: str) -> str:
        # Not from any setting, so that a repeat is recognisable whatever has changed since.
        return f"<{renderer.permanent_id(name)}@forewarn.invalid>"

    def id_of(version: int, at: datetime) -> str:
        return message_id(f"{thread} {version} {at.astimezone(UTC).isoformat()}")

    headers = {"Message-ID": id_of(version, at)}
    if before:
        headers["In-Reply-To"] = id_of(version - 1, before)
    # Every version names one root, so that they thread even where one is missing.
    headers["References"] = f"{message_id(thread)} {headers.get('In-Reply-To', '')}".strip()
    return headers


def _subject(text: str) -> str:
    # Not left to EmailMessage: it decodes a user's "=?utf-8?q?=0A?=" into a real line break.
    text = printable(" ".join(text.split()))
    charset = "us-ascii" if text.isascii() and "=?" not in text else "utf-8"
    return Header(text, charset, header_name="Subject").encode(linesep="\r\n")
