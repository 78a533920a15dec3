"""One connection to the mail server, and whose fault each failure is."""

import re
from contextlib import suppress

import aiosmtplib

from forewarn.delivery.courier import NotDelivered
from forewarn.settings import MailSettings
from forewarn.tls import trust

_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_NEEDS_SIGN_IN = (530, 534, 535, 538)
_TOO_LARGE = 552


class ServerFault(Exception):
    """Nobody can be reached, and no recipient is to blame."""


class MailServer:
    def __init__(self, settings: MailSettings) -> None:
        self._settings = settings
        self._client: aiosmtplib.SMTP | None = None
        self._tls = trust(settings.ca_file, "mail.ca_file")

    async def send(self, address: str, content: bytes) -> None:
        client = self._client or await self._connect()
        try:
            await client.sendmail(self._settings.sender, [address], content)
        except (aiosmtplib.SMTPException, OSError) as error:
            # After any failure the state of the conversation is unknown, so it is not reused.
            self._drop()
            raise _blame(error) from error

    async def close(self) -> None:
        try:
            if self._client:
                with suppress(aiosmtplib.SMTPException, OSError):
                    await self._client.quit(timeout=2)
        finally:
            self._drop()

    async def _connect(self) -> aiosmtplib.SMTP:
        settings = self._settings
        self._client = client = aiosmtplib.SMTP(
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
            self._drop()
            raise ServerFault(f"Mail server {settings.host}: {error}") from error
        return client

    def _drop(self) -> None:
        if self._client:
            self._client.close()
        self._client = None


def _blame(error: Exception) -> Exception:
    if isinstance(error, aiosmtplib.SMTPRecipientsRefused):
        error = error.recipients[0]
    if not isinstance(error, aiosmtplib.SMTPResponseException):
        return NotDelivered(str(error) or type(error).__name__, permanent=False)
    reply = f"{error.code} {error.message}".encode(errors="replace").decode().replace("\0", "")
    sender_refused = isinstance(error, aiosmtplib.SMTPSenderRefused) and error.code != _TOO_LARGE
    if sender_refused or error.code in _NEEDS_SIGN_IN:
        return ServerFault(f"The mail server answered {reply}")
    # A relay that will not pass mail on is set up wrongly, though it says so to each recipient.
    will_not_relay = re.search(r"\brelay(ing)?\b(?![.@-])", reply.lower())
    return NotDelivered(reply, permanent=500 <= error.code < 600 and not will_not_relay)
