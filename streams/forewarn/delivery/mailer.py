"""Empties the outbox through the mail server."""

import asyncio
import logging
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import lru_cache

from sqlalchemy import Connection

from forewarn.delivery.messages import Message, compose
from forewarn.delivery.smtp import MailServer, NotDelivered
from forewarn.journal import outbox, queries
from forewarn.journal.outbox import Delivery, Status
from forewarn.journal.recorder import system_clock
from forewarn.journal.store import Store
from forewarn.rendering.renderer import Renderer
from forewarn.settings import MailSettings
from forewarn.workers import Stop

log = logging.getLogger(__name__)


class Mailer:
    def __init__(self, store: Store, renderer: Renderer, settings: MailSettings) -> None:
        self._store = store
        self._renderer = renderer
        self._settings = settings
        self._server = MailServer(settings)
        self._message = lru_cache(maxsize=32)(self._compose)
        self._unrecorded: Callable[[Connection], None] | None = None

    async def step(self, should_stop: Stop) -> bool:
        """Sends some of what is due, and says whether there was any."""
        await self._record()
        due = await self._store.read(outbox.due_deliveries, system_clock(), 200)
        for delivery in due:
            if should_stop():
                break
            await self._deliver(delivery)
        if not due:
            await self._server.close()
        return bool(due)

    async def close(self) -> None:
        await self._server.close()

    async def _deliver(self, delivery: Delivery) -> None:
        status: Status = "delivered"
        problem, due = None, None
        try:
            if delivery.attempts and await self._store.read(outbox.is_overtaken, delivery):
                raise NotDelivered(outbox.SUPERSEDED, permanent=True)
            message = await asyncio.to_thread(self._message, delivery.seq, delivery.item)
            await self._server.send(delivery.address, message.to(delivery.address))
        except NotDelivered as error:
            status, problem = "failed" if error.permanent else "pending", str(error)
            due = None if error.permanent else self._retry_at(delivery)
            # The reply is in the outbox and not here, since it tends to quote the address.
            fields = {"entry": delivery.seq, "subscriber": delivery.subscriber, "status": status}
            log.warning("Mail was not delivered", extra=fields)
        self._unrecorded = lambda c: outbox.settle(c, delivery, status, error=problem, due=due)
        await self._record()

    async def _record(self) -> None:
        """One at a time, so that a crash repeats one message at most, and a failing store none."""
        if self._unrecorded:
            await self._store.write(self._unrecorded)
            self._unrecorded = None

    def _compose(self, seq: int, item: int) -> Message:
        with self._store.reading() as connection:
            [entry] = queries.entries_after(connection, seq - 1, 1)
        try:
            return compose(self._renderer, self._settings.sender, entry, item)
        except Exception as error:
            # An operator's template that fails on one message must not hold up the others.
            log.exception("Could not write the mail for entry %d", seq)
            raise NotDelivered(f"Template: {error}", permanent=False) from error

    def _retry_at(self, delivery: Delivery) -> datetime:
        wait = self._settings.retry_seconds * 2 ** min(delivery.attempts, 6)
        return system_clock() + timedelta(seconds=wait)
