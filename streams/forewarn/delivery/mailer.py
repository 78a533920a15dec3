"""Empties the outbox through the mail server."""

import asyncio
import logging
from datetime import datetime, timedelta
from functools import lru_cache

from forewarn.delivery.messages import Message, compose
from forewarn.delivery.smtp import MailServer, NotDelivered
from forewarn.journal import outbox, queries
from forewarn.journal.outbox import Delivery, Status
from forewarn.journal.recorder import system_clock
from forewarn.journal.store import Store
from forewarn.rendering.renderer import Renderer
from forewarn.settings import MailSettings

log = logging.getLogger(__name__)


class Mailer:
    def __init__(self, store: Store, renderer: Renderer, settings: MailSettings) -> None:
        self._store = store
        self._renderer = renderer
        self._settings = settings
        self._server = MailServer(settings)
        self._message = lru_cache(maxsize=32)(self._compose)

    async def step(self, stopping: asyncio.Event) -> bool:
        """Sends some of what is due, and says whether there was any."""
        due = await self._store.read(outbox.due_deliveries, system_clock(), 200)
        for delivery in due:
            if stopping.is_set():
                break
            await self._deliver(delivery)
        if not due:
            await self._server.close()
        return bool(due)

    async def close(self) -> None:
        await self._server.close()

    async def _deliver(self, delivery: Delivery) -> None:
        # Recorded one at a time, so that a crash can repeat no more than one message.
        try:
            message = await asyncio.to_thread(self._message, delivery.seq, delivery.item)
            await self._server.send(delivery.address, message.to(delivery.address))
        except NotDelivered as error:
            status: Status = "failed" if error.permanent else "pending"
            log.warning(
                "Mail on %s to subscriber %d is %s", delivery.thread, delivery.subscriber, status
            )
            due = None if error.permanent else self._retry_at(delivery)
            await self._store.write(outbox.settle, delivery, status, error=str(error), due=due)
        else:
            await self._store.write(outbox.settle, delivery, "delivered")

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
