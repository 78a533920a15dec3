"""Carries deliveries by e-mail."""

import logging

from forewarn.config.settings import MailSettings
from forewarn.delivery.carrier import NotDelivered
from forewarn.delivery.messages import Message, compose
from forewarn.delivery.smtp import MailServer
from forewarn.journal.entries import Entry
from forewarn.journal.outbox.owed import Delivery
from forewarn.rendering.renderer import Renderer

log = logging.getLogger(__name__)

_MOST_KEPT = 200


class Mailer:
    def __init__(self, renderer: Renderer, settings: MailSettings) -> None:
        self.retry_seconds = settings.retry_seconds
        self._renderer = renderer
        self._sender = settings.sender
        self._server = MailServer(settings)
        self._composed: dict[tuple[int, int], Message] = {}

    async def send(self, delivery: Delivery, entry: Entry) -> None:
        link = self._renderer.signed_link("unsubscribe", delivery.subscriber)
        content = self._message(entry, delivery.item).to(delivery.address, link)
        await self._server.send(delivery.address, content)

    async def close(self) -> None:
        await self._server.close()

    def _message(self, entry: Entry, item: int) -> Message:
        if (entry.seq, item) not in self._composed:
            if len(self._composed) == _MOST_KEPT:
                self._composed.clear()
            try:
                self._composed[entry.seq, item] = compose(self._renderer, self._sender, entry, item)
            except Exception as error:
                # An operator's template that fails on one message must not hold up the others.
                log.exception("Could not write the mail for entry %d", entry.seq)
                raise NotDelivered(
                    f"A template failed: {type(error).__name__}", permanent=False
                ) from error
        return self._composed[entry.seq, item]
