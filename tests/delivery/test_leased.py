"""One process at a time runs a channel."""

import asyncio
from datetime import timedelta

import pytest

from forewarn.delivery import leased
from forewarn.delivery.leased import Leased
from tests.support import both_backends


class Steps:
    taken = 0

    async def step(self, should_stop):
        self.taken += 1
        return False

    async def close(self):
        pass


class Slow:
    """A store whose writes wait until something else has happened."""

    def __init__(self, store, meanwhile):
        self._store, self._meanwhile = store, meanwhile

    async def write(self, *arguments):
        await self._meanwhile()
        return await self._store.write(*arguments)


@pytest.fixture
def wall(monkeypatch, clock):
    monkeypatch.setattr(leased, "system_clock", clock)
    return lambda seconds: clock.set((clock() + timedelta(seconds=seconds)).isoformat())


async def runs(store):
    await Leased(store, "mail", job := Steps()).step(lambda: False)
    return bool(job.taken)


@both_backends
@pytest.mark.parametrize(("seconds", "is_free"), [(0, False), (9, False), (11, True), (-60, True)])
def test_a_lease_is_free_once_it_has_run_out_or_the_clock_has_gone_back(
    store, wall, seconds, is_free
):
    assert asyncio.run(runs(store))
    wall(seconds)

    assert asyncio.run(runs(store)) == is_free


@both_backends
def test_a_long_wait_for_the_store_does_not_win_a_rival_s_fresh_lease(store, wall):
    async def meanwhile():
        wall(12)
        assert await runs(store)

    assert not asyncio.run(runs(Slow(store, meanwhile)))
