"""What a courier asks of the thing that carries its deliveries, and how that can fail."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from forewarn.journal.entries import Entry
from forewarn.journal.outbox.owed import Delivery
from forewarn.rules.vocabulary.advisories import OperatingState


class NotDelivered(Exception):
    """This delivery failed, and others may not."""

    def __init__(self, reason: str, *, permanent: bool, gone: bool = False) -> None:
        super().__init__(reason)
        self.permanent = permanent
        #: Its recipient wants no more at all.
        self.gone = gone


class ChannelFault(Exception):
    """Nobody can be reached, and no recipient is to blame."""


@dataclass(frozen=True)
class Parcel:
    """What goes to one recipient as one message. Only mail has more than one item."""

    items: Sequence[tuple[Delivery, Entry]]
    #: The market's, as it is sent.
    state: OperatingState = "normal"

    @property
    def first(self) -> Delivery:
        return self.items[0][0]


class Carrier(Protocol):
    retry_seconds: float

    async def send(self, parcel: Parcel) -> None: ...

    async def close(self) -> None: ...
