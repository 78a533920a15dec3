"""What the simulation breaks. Each returns once it has struck, and they overlap."""

import asyncio
from datetime import timedelta

from tests.simulation.virtual_time import now
from tests.simulation.world import READERS


async def crash(world):
    _database(world).has_crashed = True


async def crash_before_commit(world):
    await _ambush(world, "crash", is_durable=False)


async def crash_after_commit(world):
    await _ambush(world, "crash", is_durable=True)


async def commit_swallowed(world):
    await _ambush(world, "go_mute", is_durable=False)


async def commit_unanswered(world):
    await _ambush(world, "go_mute", is_durable=True)


async def database_mute(world):
    until = now() + world.random.uniform(1, 12)
    for process in world.random.sample(world.processes, world.random.choice([1, 2])):
        process.database.mute_until = until


async def http_answer_lost(world):
    world.answers_to_lose += 1
    while world.answers_to_lose:
        await asyncio.sleep(0.5)


async def clock_back(world):
    world.clock.offset -= (step := timedelta(minutes=world.random.choice([1, 40, 90])))
    await asyncio.sleep(world.random.uniform(3, 12))
    world.clock.offset += step


async def clock_forward(world):
    world.clock.offset += timedelta(minutes=world.random.choice([1, 10, 30]))


async def clock_leaps_and_is_reset(world):
    world.clock.offset += timedelta(days=2)
    await asyncio.sleep(3)
    world.clock.offset -= timedelta(days=2)
    reset = {"id": f"reset-{now()}", "type": "clock_reset", "reason": "It leapt"}
    await world.send("system-management", reset)


async def mail_server_down(world):
    world.mail.down_until = now() + world.random.uniform(1, 15)


async def sender_over_quota(world):
    world.mail.over_quota_until = now() + world.random.uniform(1, 15)


async def few_connections(world):
    world.mail.crowded_until = now() + 30


async def mailbox_full(world):
    await _trouble(world, "full", 1)


async def recipients_hang(world):
    await _trouble(world, "hangs", 3)


async def mail_accepted_slowly(world):
    await _trouble(world, "slow", 3)


async def mail_unanswered(world):
    await _trouble(world, "unanswered", 1)


FAULTS = [
    crash,
    crash_before_commit,
    crash_after_commit,
    commit_swallowed,
    commit_unanswered,
    database_mute,
    http_answer_lost,
    clock_back,
    clock_forward,
    clock_leaps_and_is_reset,
    mail_server_down,
    sender_over_quota,
    few_connections,
    mailbox_full,
    recipients_hang,
    mail_accepted_slowly,
    mail_unanswered,
]


def _database(world):
    return world.random.choice(world.processes).database


async def _ambush(world, how, *, is_durable):
    """The next commit of a command. If its process crashes first, then one of the next's."""
    while True:
        database = _database(world)
        ambush = (None, getattr(database, how)) if is_durable else (getattr(database, how), None)
        database.ambushes.append(ambush)
        while (waits := any(each is ambush for each in database.ambushes)) and (
            not database.has_crashed
        ):
            await asyncio.sleep(0.5)
        if not waits:
            return
        await asyncio.sleep(0.5)


async def _trouble(world, kind, readers):
    waiting = [
        world.mail.troubles.setdefault(address, [])
        for address in world.random.sample(READERS[:-1], readers)
    ]
    for troubles in waiting:
        troubles.append(kind)
    while all(kind in troubles for troubles in waiting):
        await asyncio.sleep(0.5)
