"""Carries deliveries by e-mail."""

import logging

from forewarn.config.settings import MailSettings
from forewarn.delivery.carrier import NotDelivered, Parcel
from forewarn.delivery.messages import ACKNOWLEDGE, UNSUBSCRIBE, Message, compose
from forewarn.delivery.smtp import MailServer
from forewarn.rendering.renderer import Renderer

log = logging.getLogger(__name__)

_MOST_KEPT = 200


class Mailer:
    def __init__(self, renderer: Renderer, settings: MailSettings) -> None:
        self.retry_seconds = settings.retry_seconds
        self._renderer = renderer
        self._sender = settings.sender
        self._server = MailServer(settings)
        self._composed: dict[object, Message] = {}

    async def send(self, parcel: Parcel) -> None:
        to, sign = parcel.first, self._renderer.signed_link
        message = self._message(parcel)
        links = {UNSUBSCRIBE: sign("unsubscribe", to.subscriber)}
        if message.can_acknowledge:
            links[ACKNOWLEDGE] = sign("acknowledge", to.subscriber, to.seq, to.item)
        await self._server.send(to.address, message.to(to.address, links))

    async def close(self) -> None:
        await self._server.close()

    def _message(self, parcel: Parcel) -> Message:
        key = parcel.state, *((d.seq, d.item, d.to_contact, d.bundle) for d, _ in parcel.items)
        if key not in self._composed:
            if len(self._composed) == _MOST_KEPT:
                self._composed.clear()
            try:
                self._composed[key] = compose(self._renderer, self._sender, parcel)
            except Exception as error:
                # An operator's template that fails on one message must not hold up the others.
                log.exception("Could not write the mail for entry %d", parcel.first.seq)
                raise NotDelivered(
                    f"A template failed: {type(error).__name__}", permanent=False
                ) from error
        return self._composed[key]
