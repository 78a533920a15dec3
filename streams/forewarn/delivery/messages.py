"""One event as an e-mail, built once for all of its recipients."""

import uuid
from binascii import b2a_qp
from dataclasses import dataclass
from datetime import UTC, datetime
from email.header import Header
from email.utils import format_datetime

from forewarn.journal.entries import Entry
from forewarn.rendering.facts import title
from forewarn.rendering.renderer import Renderer, printable
from forewarn.rules.vocabulary.advisories import GeneralAdvisory, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.housekeeping import AccessChanged
from forewarn.rules.vocabulary.outage_book import Recalculation, Reminder

# Quoted-printable never writes "=_", so no text can end a part early.
_BOUNDARY = "=_forewarn"
# Stands for the recipient's own link until it is known. Users cannot guess it.
_UNSUBSCRIBE = f"unsubscribe-{uuid.uuid4().hex}"


@dataclass(frozen=True)
class Message:
    """Not an EmailMessage, which would encode a long List-Unsubscribe URL and so break it."""

    head: str
    parts: dict[str, str]
    can_unsubscribe: bool

    def to(self, address: str, unsubscribe_link: str) -> bytes:
        lines = [f"To: {address}", self.head]
        if self.can_unsubscribe:  # RFC 8058
            lines += [
                f"List-Unsubscribe: <{unsubscribe_link}>",
                "List-Unsubscribe-Post: List-Unsubscribe=One-Click",
            ]
        lines.append("")
        for subtype, text in self.parts.items():
            encoded = b2a_qp(text.replace(_UNSUBSCRIBE, unsubscribe_link).encode())
            lines += [
                f"--{_BOUNDARY}",
                f"Content-Type: text/{subtype}; charset=utf-8",
                "Content-Transfer-Encoding: quoted-printable",
                "",
                encoded.decode().replace("\n", "\r\n"),
            ]
        return "\r\n".join([*lines, f"--{_BOUNDARY}--", ""]).encode()


def compose(renderer: Renderer, sender: str, entry: Entry, item: int) -> Message:
    event = entry.events[item]
    thread, version, at, before = f"entry {entry.seq} {item}", 1, entry.clock, None
    match event:
        case Notice() | GeneralAdvisory():
            template, subject = "advisory", title(event)
            thread, version, at = f"advisory {event.number}", event.version, event.issued_at
            before = event.previous.issued_at if event.previous else None
        case Claim():
            template, subject = (
                "claim",
                f"Consequential Outage {event.claim}: {event.status_in_words}",
            )
            thread, version = f"claim {event.participant}\n{event.claim}", event.version
        case Flag():
            about = event.outage or event.claim or event.facility or "an advisory"
            concern = event.concern.replace("_", " ")
            template, subject = (
                "attention",
                f"For attention: {concern}, {about}",
            )
        case Reminder():
            template, subject = "attention", f"Reminder: {event.facility}, outage {event.outage}"
        case Recalculation():
            template, subject = "attention", f"To be recalculated: {event.facility}"
        case AccessChanged():
            template, subject = "confirm", "Confirm your subscription to Dispatch Advisories"
        case _:
            template, subject = (
                "attention",
                f"Refused: command {entry.command_id or 'without an id'}",
            )

    def message_id(name: str) -> str:
        # Not from any setting, so that a repeat is recognisable whatever has changed since.
        return f"<{renderer.permanent_id(name)}@forewarn.invalid>"

    def id_of(version: int, at: datetime) -> str:
        return message_id(f"{thread} {version} {at.astimezone(UTC).isoformat()}")

    zone = renderer.zone(entry.clock)
    headers = {
        "From": f"Forewarn <{sender}>",
        "Subject": _subject(subject),
        "Date": format_datetime(entry.clock.astimezone(zone)),
        "Message-ID": id_of(version, at),
        "Auto-Submitted": "auto-generated",
        "MIME-Version": "1.0",
        "Content-Type": f'multipart/alternative; boundary="{_BOUNDARY}"',
    }
    if before:
        headers["In-Reply-To"] = id_of(version - 1, before)
    # Every version names one root, so that they thread even where one is missing.
    headers["References"] = f"{message_id(thread)} {headers.get('In-Reply-To', '')}".strip()

    values = {"event": event, "entry": entry, "subject": subject, "zone": zone}
    values |= {"unsubscribe": _UNSUBSCRIBE, "confirm": renderer.signed_link("confirm", entry.seq)}
    parts = {
        subtype: "\n".join(renderer.render(f"mail/{template}.{ending}", **values).splitlines())
        for subtype, ending in (("plain", "txt"), ("html", "html"))
    }
    head = "\r\n".join(f"{name}: {value}" for name, value in headers.items())
    return Message(head, parts, can_unsubscribe=template == "advisory")


def _subject(text: str) -> str:
    # Not left to EmailMessage: it decodes a user's "=?utf-8?q?=0A?=" into a real line break.
    text = printable(" ".join(text.split()))
    charset = "us-ascii" if text.isascii() and "=?" not in text else "utf-8"
    return Header(text, charset, header_name="Subject").encode(linesep="\r\n")
