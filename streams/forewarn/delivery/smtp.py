"""The connections to the mail server."""

import asyncio

import aiosmtplib

from forewarn.config.settings import MailSettings
from forewarn.config.tls import trust
from forewarn.delivery.carrier import ChannelFault
from forewarn.delivery.oauth import AccessTokens
from forewarn.delivery.replies import blame

_PORTS = {"starttls": 587, "tls": 465, "none": 25}


class MailServer:
    def __init__(self, settings: MailSettings) -> None:
        self._settings = settings
        self._idle: list[aiosmtplib.SMTP] = []
        self._connecting = asyncio.Lock()
        self._fault: ChannelFault | None = None
        self._tokens = AccessTokens(settings.oauth) if settings.oauth else None
        self._tls = trust(settings.ca_file, "mail.ca_file")

    async def send(self, address: str, content: bytes) -> None:
        client = self._idle.pop() if self._idle else await self._connect_in_turn()
        try:
            size = [f"SIZE={len(content)}"] if client.supports_extension("size") else []
            await client.mail(self._settings.sender, options=size)
            await client.rcpt(address)
            await client.data(content, timeout=self._settings.accept_seconds)
        except BaseException as error:
            # After any failure the state of the conversation is unknown, so it is not reused.
            # Nor are the others, which a server that has restarted has dropped too.
            for each in (client, *self._idle):
                each.close()
            self._idle.clear()
            if isinstance(error, aiosmtplib.SMTPException | OSError):
                raise blame(error) from error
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
            except ChannelFault as fault:
                self._fault = fault
                raise

    async def _connect(self) -> aiosmtplib.SMTP:
        settings = self._settings
        client = aiosmtplib.SMTP(
            hostname=settings.host,
            port=settings.port or _PORTS[settings.security],
            username=settings.username,
            password=settings.password.get_secret_value() if settings.password else None,
            oauth_token_generator=self._tokens.get if self._tokens else None,
            use_tls=settings.security == "tls",
            start_tls=settings.security == "starttls",
            tls_context=self._tls,
            timeout=settings.timeout_seconds,
        )
        try:
            await client.connect()
            if not (client.last_ehlo_response or client.last_helo_response):
                await _greet(client)
        except BaseException as error:
            client.close()
            if isinstance(error, aiosmtplib.SMTPAuthenticationError) and self._tokens:
                self._tokens.forget()
            if not isinstance(error, aiosmtplib.SMTPException | OSError):
                raise
            raise ChannelFault(f"Mail server {settings.host}: {error}") from error
        return client


async def _greet(client: aiosmtplib.SMTP) -> None:
    try:
        await client.ehlo()
    except aiosmtplib.SMTPHeloError:
        if not client.is_connected:
            raise
        await client.helo()
