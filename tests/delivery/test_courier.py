"""Several connections at once, with a carrier whose failures the test chooses."""

import asyncio

import pytest

from forewarn.access.subscribers import subscribe
from forewarn.delivery.courier import Courier
from forewarn.delivery.smtp import ServerFault
from forewarn.journal.outbox import owed
from tests.support.commands import outage, record
from tests.support.timeline import SYSTEM_MANAGEMENT

READERS = ["one@market.example", "two@market.example"]


class Carrier:
    retry_seconds = 1

    def __init__(self):
        self.sent = []

    async def send(self, delivery, entry):
        self.sent.append(delivery.address)

    async def close(self):
        pass


@pytest.fixture(autouse=True)
def _owed(recorder):
    for address in READERS:
        subscribe(recorder, SYSTEM_MANAGEMENT, address)
    record(recorder, outage())


def test_a_stop_after_the_store_has_failed_resends_nothing(recorder, monkeypatch):
    def full(*_, **__):
        raise OSError("The disk is full")

    async def stop_and_start():
        courier = Courier(recorder, "mail", carrier, 2)
        with monkeypatch.context() as patch:
            patch.setattr(owed, "settle", full)
            with pytest.raises(OSError, match="full"):
                await courier.step(lambda: False)
        await courier.close()
        await Courier(recorder, "mail", carrier, 2).step(lambda: False)

    carrier = Carrier()
    asyncio.run(stop_and_start())
    assert carrier.sent == READERS


def test_a_second_connection_that_is_refused_late_raises_no_alarm(recorder):
    class OneAtATime(Carrier):
        first = None

        async def send(self, delivery, entry):
            if self.first and not self.first.done():
                await asyncio.wait([self.first])
                raise ServerFault("421 Too many connections")
            self.first = asyncio.current_task()
            await super().send(delivery, entry)

    async def empty():
        courier = Courier(recorder, "mail", carrier, 2)
        return [await courier.step(lambda: False) for _ in range(3)]

    carrier = OneAtATime()
    assert asyncio.run(empty()) == [True, True, False]
    assert carrier.sent == READERS
