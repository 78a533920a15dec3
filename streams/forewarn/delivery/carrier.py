"""What a courier asks of the thing that carries its deliveries, and how that can fail."""

from typing import Protocol

from forewarn.journal.entries import Entry
from forewarn.journal.outbox.owed import Delivery


class NotDelivered(Exception):
    """This delivery failed, and others may not."""

    def __init__(self, reason: str, *, permanent: bool, gone: bool = False) -> None:
        super().__init__(reason)
        self.permanent = permanent
        #: Its recipient wants no more at all.
        self.gone = gone


class ChannelFault(Exception):
    """Nobody can be reached, and no recipient is to blame."""


class Carrier(Protocol):
    retry_seconds: float

    async def send(self, delivery: Delivery, entry: Entry) -> None: ...

    async def close(self) -> None: ...
