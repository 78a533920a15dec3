"""The connections to the mail server, and whose fault each failure is."""

import asyncio
import re

import aiosmtplib

from forewarn.config.settings import MailSettings
from forewarn.config.tls import trust
from forewarn.delivery.courier import NotDelivered

_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_NEEDS_SIGN_IN = (530, 534, 535, 538)
_TOO_LARGE = 552
# Servers put these off until the recipient is named, though no recipient is the cause.
_ABOUT_THE_SENDER = re.compile(
    r"(sender address|client host|helo command) rejected| 5\.1\.[78] ", re.I
)
_WILL_NOT_RELAY = re.compile(
    r"relay(ing)? (access )?(denied|not )|(unable|not permitted) to relay", re.I
)
_ADDRESS = re.compile(r"[^\s<>]+@[^\s<>]+")


class ServerFault(Exception):
    """Nobody can be reached, and no recipient is to blame."""


class MailServer:
    def __init__(self, settings: MailSettings) -> None:
        self._settings = settings
        self._idle: list[aiosmtplib.SMTP] = []
        self._connecting = asyncio.Lock()
        self._fault: ServerFault | None = None
        self._tls = trust(settings.ca_file, "mail.ca_file")

    async def send(self, address: str, content: bytes) -> None:
        client = self._idle.pop() if self._idle else await self._connect_in_turn()
        try:
            await client.sendmail(self._settings.sender, [address], content)
        except BaseException as error:
            # After any failure the state of the conversation is unknown, so it is not reused.
            # Nor are the others, which a server that has restarted has dropped too.
            for each in (client, *self._idle):
                each.close()
            self._idle.clear()
            if isinstance(error, aiosmtplib.SMTPException | OSError):
                raise _blame(error) from error
            raise
        self._idle.append(client)

    async def close(self) -> None:
        idle, self._idle = self._idle, []
        try:
            await asyncio.gather(*(each.quit(timeout=2) for each in idle), return_exceptions=True)
        finally:
            for each in idle:
                each.close()

    async def _connect_in_turn(self) -> aiosmtplib.SMTP:
        """Those that wait share a failure, so that a wrong password is not tried by each."""
        earlier = self._fault
        async with self._connecting:
            if self._fault and self._fault is not earlier:
                raise self._fault
            try:
                return await self._connect()
            except ServerFault as fault:
                self._fault = fault
                raise

    async def _connect(self) -> aiosmtplib.SMTP:
        settings = self._settings
        client = aiosmtplib.SMTP(
            hostname=settings.host,
            port=settings.port or _PORTS[settings.security],
            username=settings.username,
            password=settings.password.get_secret_value() if settings.password else None,
            use_tls=settings.security == "tls",
            start_tls=settings.security == "starttls",
            tls_context=self._tls,
            timeout=settings.timeout_seconds,
        )
        try:
            await client.connect()
        except (aiosmtplib.SMTPException, OSError) as error:
            client.close()
            raise ServerFault(f"Mail server {settings.host}: {error}") from error
        return client


def _blame(error: Exception) -> Exception:
    if isinstance(error, aiosmtplib.SMTPRecipientsRefused):
        error = error.recipients[0]
    if not isinstance(error, aiosmtplib.SMTPResponseException):
        return NotDelivered(str(error) or type(error).__name__, permanent=False)
    reply = f"{error.code} {error.message}".encode(errors="replace").decode().replace("\0", "")
    sender_refused = isinstance(error, aiosmtplib.SMTPSenderRefused) and error.code != _TOO_LARGE
    if sender_refused or error.code in _NEEDS_SIGN_IN or _ABOUT_THE_SENDER.search(reply):
        return ServerFault(f"The mail server answered {_ADDRESS.sub('[address]', reply)}")
    return NotDelivered(
        reply, permanent=500 <= error.code < 600 and not _WILL_NOT_RELAY.search(reply)
    )
