"""A real SMTP server that keeps what it receives, and pages to read it on."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from email import message_from_bytes, policy
from email.message import EmailMessage

from aiosmtpd.smtp import SMTP, Envelope, Session
from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import HTMLResponse

from forewarn.web.pages.frame import page
from forewarn.web.sessions import Anybody
from forewarn.web.site import Number


class Inbox:
    def __init__(self) -> None:
        self._messages: list[EmailMessage] = []

    async def handle_DATA(self, server: SMTP, session: Session, envelope: Envelope) -> str:
        content = envelope.original_content or b""
        self._messages.append(message_from_bytes(content, policy=policy.default))
        return "250 OK"

    @asynccontextmanager
    async def receiving(self, host: str) -> AsyncIterator[int]:
        """Listens on a free port, and gives its number."""
        loop = asyncio.get_running_loop()
        server = await loop.create_server(lambda: SMTP(self, hostname="localhost"), host, 0)
        try:
            yield server.sockets[0].getsockname()[1]
        finally:
            server.close()

    def router(self) -> APIRouter:
        router = APIRouter(prefix="/demo/inbox", include_in_schema=False)

        @router.get("")
        def messages(visit: Anybody) -> Response:
            return page(visit, "inbox", messages=list(enumerate(self._messages, 1))[::-1])

        @router.get("/{number}")
        def message(visit: Anybody, number: Number) -> Response:
            found = self._message(number)
            return page(visit, "message", number=number, mail=found, text=_part(found, "plain"))

        @router.get("/{number}/html")
        async def html(number: Number) -> Response:
            rules = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'"}
            return HTMLResponse(_part(self._message(number), "html"), headers=rules)

        return router

    def _message(self, number: int) -> EmailMessage:
        if number > len(self._messages):
            raise HTTPException(404, f"There is no message {number}.")
        return self._messages[number - 1]


def _part(message: EmailMessage, subtype: str) -> str:
    body = message.get_body((subtype,))
    return str(body.get_content()) if body else ""
