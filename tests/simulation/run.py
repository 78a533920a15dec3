"""One seed's run, from an empty store to its verdict."""

import asyncio
import json
import math
from collections import Counter, defaultdict
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from unittest.mock import patch

from forewarn.delivery.carrier import NotDelivered
from forewarn.journal.storage.store import Store
from forewarn.journal.upkeep.deliveries import count_deliveries
from tests.faults.workload import workload
from tests.simulation.checks import check
from tests.simulation.faults import FAULTS
from tests.simulation.virtual_time import VirtualLoop
from tests.simulation.world import World
from tests.support.store import entries

#: After the last fault. The longest wait before a mail is tried again is 320 seconds.
_CATCH_UP_SECONDS = 600
_SECONDS_APART = 9

#: What each is replaced with, to show that the checks can fail.
SAFEGUARDS = {
    "deduplication": {
        "forewarn.intake.intake._earlier_entries": lambda *_: defaultdict(dict),
    },
    "forward-time": {
        "forewarn.journal.recorder.Recorder.now": lambda self, reached=None: self.clock(),
    },
    "mail-retries": {
        "forewarn.delivery.smtp.blame": lambda error: NotDelivered(str(error), permanent=True),
    },
    "slow-recipients": {"forewarn.delivery.courier._SLOW_SECONDS": math.inf},
}


@dataclass(frozen=True)
class Verdict:
    problems: list[str]
    counts: Counter
    #: A digest of all that happened, and when. The same seed gives the same one.
    trace: str


def simulate(seed, faults, without=None, kinds=FAULTS):
    with ExitStack() as stack:
        memory = Path("/dev/shm")
        folder = Path(
            stack.enter_context(TemporaryDirectory(dir=memory if memory.is_dir() else None))
        )
        world = World(folder, Random(seed))
        loop = VirtualLoop()
        replaced = {
            "forewarn.journal.recorder.datetime": world.clock,
            "forewarn.journal.storage.store.monotonic": loop.time,
            "aiosmtplib.SMTP": world.mail.connection,
            "anyio.to_thread.run_sync": lambda work, *given, **_: asyncio.to_thread(work, *given),
        }
        for name, value in (replaced | SAFEGUARDS.get(without, {})).items():
            stack.enter_context(patch(name, value))
        store = stack.enter_context(Store.open(folder, create="live"))
        if without == "deduplication":
            with store.writing() as connection:
                connection.exec_driver_sql("DROP INDEX entries_by_scoped_id")
        with asyncio.Runner(loop_factory=lambda: loop) as runner:
            struck, problems = runner.run(_run(world, store, (kinds * faults)[:faults]))
        journal = entries(store, deliveries=True)
    ids = {(mail.address, mail.message_id) for mail in world.mail.inbox}
    counts = Counter({f"faults: {name}": count for name, count in sorted(struck.items())})
    counts.update(
        {
            "faults": struck.total(),
            "commands": len(world.sent),
            "notices": sum(e.type == "notice" for entry in journal for e in entry.events),
            "held changes": sum(e.type == "held" for entry in journal for e in entry.events),
            "e-mails": len(ids),
            "e-mails repeated": len(world.mail.inbox) - len(ids),
        }
    )
    trace = [(e.clock, e.command_id, [each.type for each in e.events]) for e in journal]
    trace += [(mail.at, mail.address, mail.subject) for mail in world.mail.inbox]
    return Verdict(
        problems + check(world, journal), counts, sha256(repr(trace).encode()).hexdigest()
    )


async def _run(world, store, plan):
    world.set_up(store)
    background = [asyncio.create_task(each.supervise()) for each in world.processes]
    await asyncio.sleep(1)
    background.append(asyncio.create_task(world.monitor()))
    senders, struck, striking = [], Counter(), []
    traffic = asyncio.create_task(_keep_sending(world, senders))

    async def strike(fault):
        await fault(world)
        struck[fault.__name__] += 1

    world.random.shuffle(plan)
    for fault in plan:
        await asyncio.sleep(world.random.expovariate(1 / _SECONDS_APART))
        striking.append(asyncio.create_task(strike(fault)))
    await asyncio.wait(striking, timeout=_CATCH_UP_SECONDS)
    traffic.cancel()
    problems = ["stuck: it had not caught up in time"]
    with suppress(TimeoutError):
        async with asyncio.timeout(_CATCH_UP_SECONDS):
            await asyncio.gather(*senders)
            while not await _has_caught_up(world):
                await asyncio.sleep(2)
            problems.clear()
    world.is_over = True
    await asyncio.gather(*background)
    return struck, problems


async def _keep_sending(world, senders):
    for message in workload(Random(world.random.random()), math.inf, world.clock.now, at_once=4):
        if message.value.endswith(b"}"):
            senders.append(asyncio.create_task(world.send(message.role, json.loads(message.value))))
        await asyncio.sleep(world.random.expovariate(0.5))


async def _has_caught_up(world):
    pending = (await world.store.read(count_deliveries))["pending"]
    return not pending and all([await each.is_well() for each in world.processes])
