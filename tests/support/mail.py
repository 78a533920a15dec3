"""A real SMTP server on loopback."""

import asyncio
import re
import ssl
from email import message_from_bytes, policy

import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from forewarn.config.settings import MailSettings
from tests.support import eventually, free_port


class Mailbox:
    def __init__(self):
        self.port = free_port()
        self.received = []
        self.raw = []
        self.peers = []
        #: Address to the replies that its next RCPTs get. "drop" and "hang" give none.
        self.replies = {}
        #: Addresses whose messages are taken, and not answered until they are taken off this.
        self.unanswered = set()
        self._controller = None
        self._settings = {"security": "none"}

    def start(self, **options):
        self._controller = Controller(self, hostname="127.0.0.1", port=self.port, **options)
        self._controller.start()
        return self

    def start_secured(self, security, folder, password):
        authority = trustme.CA()
        authority.cert_pem.write_to_path(folder / "ca.pem")
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        authority.issue_cert("127.0.0.1").configure_cert(context)
        self._settings = {
            "security": security,
            "ca_file": folder / "ca.pem",
            "username": "forewarn",
            "password": password,
        }

        def authenticate(server, session, envelope, mechanism, given):
            return AuthResult(success=given == (b"forewarn", password.encode()), handled=False)

        if security == "tls":
            # aiosmtpd counts only STARTTLS as encryption.
            options = {"ssl_context": context, "auth_require_tls": False}
        else:
            options = {"tls_context": context, "require_starttls": True}
        return self.start(authenticator=authenticate, auth_required=True, **options)

    def stop(self):
        if self._controller:
            self._controller.stop()
        self._controller = None

    def settings(self, **changes):
        fixed = {"host": "127.0.0.1", "port": self.port, "sender": "desk@market.example"}
        return MailSettings(**fixed | {"retry_seconds": 0.05} | self._settings | changes)

    def to(self, address):
        return [message for recipient, message in self.received if recipient == address]

    def wait_for(self, address, count):
        eventually(lambda: len(self.to(address)) >= count)
        return self.to(address)

    async def handle_RCPT(self, server, session, envelope, address, options):
        self.peers.append(session.peer)
        reply = self.replies[address].pop(0) if self.replies.get(address) else "250 OK"
        if reply == "hang":
            await asyncio.sleep(60)
        elif reply == "drop":
            server.transport.abort()
        elif reply == "250 OK":
            envelope.rcpt_tos.append(address)
        return reply

    async def handle_DATA(self, server, session, envelope):
        [recipient] = envelope.rcpt_tos
        self.raw.append(envelope.content)
        self.received.append(
            (recipient, message_from_bytes(envelope.content, policy=policy.default))
        )
        while recipient in self.unanswered:
            await asyncio.sleep(0.02)
        return "250 OK"


def text_of(message, subtype="plain"):
    return message.get_body((subtype,)).get_content().replace("\r\n", "\n")


def advisory_in(message):
    """The number and version in its subject, as "1 v2", if it is one advisory."""
    found = re.search(r"\(DA (\d+ v\d+)\)$", message["Subject"])
    return found and found[1]
