"""Several connections at once, with a carrier whose failures the test chooses."""

import asyncio
from datetime import timedelta

import pytest

from forewarn.access.subscribers import subscribe
from forewarn.delivery.carrier import ChannelFault
from forewarn.delivery.courier import Courier
from forewarn.journal.outbox import owed
from tests.support.commands import advisory, outage, record
from tests.support.timeline import SYSTEM_MANAGEMENT

READERS = ["one@market.example", "two@market.example"]


class Carrier:
    retry_seconds = 1

    def __init__(self):
        self.sent = []

    async def send(self, parcel):
        self.sent.append(parcel.first.address)

    async def close(self):
        pass


async def empty(courier):
    while await courier.step(lambda: False):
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
                await empty(courier)
        await courier.close()
        await empty(Courier(recorder, "mail", carrier, 2))

    carrier = Carrier()
    asyncio.run(stop_and_start())
    assert carrier.sent == READERS


def test_a_second_connection_that_is_refused_late_raises_no_alarm(recorder):
    class OneAtATime(Carrier):
        first = None

        async def send(self, parcel):
            if self.first and not self.first.done():
                await asyncio.wait([self.first])
                raise ChannelFault("421 Too many connections")
            self.first = asyncio.current_task()
            await super().send(parcel)

    carrier = OneAtATime()
    asyncio.run(empty(Courier(recorder, "mail", carrier, 2)))
    assert carrier.sent == READERS


def test_a_notice_goes_before_a_general_advisory_that_is_waiting(recorder):
    record(recorder, advisory(), outage("o2", outage="N-2"))
    with recorder.store.reading() as connection:
        waiting = owed.due_deliveries(connection, "mail", recorder.clock(), timedelta(hours=1), ())

    assert [each.thread for each in waiting[::2]] == ["advisory 1", "advisory 3", "advisory 2"]
