"""One event as an e-mail, built once for all of its recipients."""

from dataclasses import dataclass
from email.header import Header
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import format_datetime

from forewarn.journal.entries import Entry
from forewarn.rendering.facts import title
from forewarn.rendering.renderer import Renderer, printable
from forewarn.rules.events import Flag
from forewarn.rules.records import Claim, GeneralAdvisory, Notice

_SEVEN_BIT = SMTP.clone(cte_type="7bit")


@dataclass(frozen=True)
class Message:
    content: bytes

    def to(self, address: str) -> bytes:
        return f"To: {address}\r\n".encode() + self.content


def compose(renderer: Renderer, sender: str, entry: Entry, item: int) -> Message:
    event = entry.events[item]
    version = 1
    match event:
        case Notice() | GeneralAdvisory():
            template, subject = "advisory", title(event)
            thread, version = f"advisory {event.number}", event.version
        case Claim():
            status = "in review" if event.status == "review" else event.status
            template, subject = "claim", f"Consequential Outage {event.claim}: {status}"
            thread, version = f"claim {event.participant}\n{event.claim}", event.version
        case Flag():
            concern = event.concern.replace("_", " ")
            template, subject = (
                "attention",
                f"For attention: {concern}, {event.outage or event.claim}",
            )
            thread = f"entry {entry.seq} {item}"
        case _:
            template, subject = (
                "attention",
                f"Refused: command {entry.command_id or 'without an id'}",
            )
            thread = f"entry {entry.seq} {item}"

    def message_id(of_version: int) -> str:
        # Not from any setting, so that a repeat is recognisable whatever has changed since.
        return f"<{renderer.permanent_id(f'{thread} {of_version}')}@forewarn.invalid>"

    zone = renderer.zone(entry.clock)
    headers = {
        "From": f"Forewarn <{sender}>",
        "Subject": _subject(subject),
        "Date": format_datetime(entry.clock.astimezone(zone)),
        "Message-ID": message_id(version),
        "Auto-Submitted": "auto-generated",
    }
    if version > 1:
        headers["In-Reply-To"] = message_id(version - 1)
        headers["References"] = "\r\n ".join(map(message_id, sorted({1, version - 1})))

    values = {"event": event, "entry": entry, "subject": subject, "zone": zone}
    body = EmailMessage(_SEVEN_BIT)
    body.set_content(renderer.render(f"mail/{template}.txt", **values))
    body.add_alternative(renderer.render(f"mail/{template}.html", **values), subtype="html")
    head = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
    return Message(head.encode() + body.as_bytes())


def _subject(text: str) -> str:
    # Not left to EmailMessage: it decodes a user's "=?utf-8?q?=0A?=" into a real line break.
    text = printable(" ".join(text.split()))
    charset = "us-ascii" if text.isascii() and "=?" not in text else "utf-8"
    return Header(text, charset, header_name="Subject").encode(linesep="\r\n")
