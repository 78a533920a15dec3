"""What lies outside a process, and can fail: its clock, its database and the mail server."""

import asyncio
import sqlite3
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import datetime, timedelta
from email.parser import BytesHeaderParser

import aiosmtplib
from sqlalchemy import event

from forewarn.journal.storage.bounded import SILENT_SECONDS
from forewarn.journal.storage.databases import SQLite
from tests.simulation.virtual_time import block, now

#: The database of the process that is running, which knows whether that has crashed.
PROCESS = ContextVar("process")


class WallClock:
    def __init__(self):
        self.offset = timedelta()
        self._start = datetime.fromisoformat("2031-03-04T01:00:00+00:00")

    def now(self, zone=None):
        return self._start + self.offset + timedelta(seconds=now())


class Database(SQLite):
    """A real store. A mute connection ends as a bounded one to PostgreSQL does."""

    def __init__(self, path):
        super().__init__(path)
        self.has_crashed = False
        self.mute_until = 0
        #: What befalls the next commits that hold a command, before and after they are durable.
        self.ambushes = []
        self._deciding = set()
        self._commit = self.engine.dialect.do_commit

    def connect_to_faults(self):
        event.listen(self.engine, "do_execute", self._executing)
        event.listen(self.engine, "do_executemany", self._executing)
        self.engine.dialect.do_commit = self._committing

    def go_mute(self):
        block(SILENT_SECONDS)
        raise sqlite3.OperationalError("No answer")

    def crash(self):
        self.has_crashed = True
        raise sqlite3.OperationalError("The process is gone")

    def _executing(self, cursor, statement, *_):
        if self.has_crashed:
            self.crash()
        if now() < self.mute_until:
            self.go_mute()
        if statement.startswith("BEGIN"):
            self._deciding.discard(cursor.connection)
        elif "scoped_id IN" in statement:
            self._deciding.add(cursor.connection)

    def _committing(self, connection):
        is_ambushed = self.ambushes and connection.driver_connection in self._deciding
        before, after = self.ambushes.pop(0) if is_ambushed else (None, None)
        block(0.004)
        try:
            if before or self.has_crashed:
                (before or self.crash)()
        except sqlite3.OperationalError:
            connection.rollback()
            raise
        self._commit(connection)
        if after:
            after()


@dataclass(frozen=True)
class Mail:
    at: float
    address: str
    message_id: str
    subject: str


class MailServer:
    def __init__(self):
        self.inbox = []
        self.down_until = self.over_quota_until = self.crowded_until = 0
        #: For each address, what goes wrong with its next messages.
        self.troubles = {}
        self.connections = set()

    def connection(self, timeout, **_):
        return _Connection(self, timeout)


class _Connection:
    """As much of `aiosmtplib.SMTP` as Forewarn uses."""

    last_ehlo_response = "250 OK"

    def __init__(self, server, timeout):
        self._server, self._timeout, self.process = server, timeout, PROCESS.get()

    def supports_extension(self, name):
        return False

    async def connect(self):
        await self._exchange()
        others = sum(not each.process.has_crashed for each in self._server.connections)
        if now() < self._server.crowded_until and others >= 2:
            raise aiosmtplib.SMTPConnectResponseError(432, "4.3.2 Too many connections")
        self._server.connections.add(self)

    async def mail(self, sender, options):
        await self._exchange()

    async def rcpt(self, address):
        await self._exchange()
        troubles = self._server.troubles.get(address)
        self._address, self._trouble = address, troubles.pop(0) if troubles else None
        if now() < self._server.over_quota_until:
            raise aiosmtplib.SMTPRecipientRefused(550, "5.4.5 Daily limit exceeded", address)
        if self._trouble == "full":
            raise aiosmtplib.SMTPRecipientRefused(552, "5.2.2 No room", address)
        if self._trouble == "hangs":
            await asyncio.sleep(self._timeout)
            raise aiosmtplib.SMTPReadTimeoutError("Timed out")

    async def data(self, content, timeout):
        await self._exchange()
        headers = BytesHeaderParser().parsebytes(content)
        self._server.inbox.append(
            Mail(now(), self._address, headers["Message-ID"], headers["Subject"])
        )
        if self._trouble == "unanswered":
            raise aiosmtplib.SMTPServerDisconnected("Connection lost")
        if self._trouble == "slow":
            await asyncio.wait_for(asyncio.sleep(90), timeout)

    async def quit(self, timeout):
        self.close()

    def close(self):
        self._server.connections.discard(self)

    async def _exchange(self):
        await asyncio.sleep(0.02)
        if self.process.has_crashed or now() < self._server.down_until:
            raise aiosmtplib.SMTPServerDisconnected("Connection refused")
