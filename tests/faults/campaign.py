"""Sends the workload in bursts, and breaks something during each."""

import json
import signal
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from random import Random

from forewarn.broker import advisories_topic
from forewarn.journal.recorder import system_clock
from forewarn.journal.storage.positions import next_offsets
from forewarn.journal.upkeep import backlog
from tests.faults.checks import check, on_the_topics
from tests.faults.cluster import RECIPIENTS, cluster
from tests.faults.workload import Message, workload
from tests.support import eventually
from tests.support.commands import outage


def kill_worker(world, worker, sent):
    worker.kill()
    worker.start()


def stop_worker(world, worker, sent):
    worker.process.terminate()
    assert worker.process.wait(60) == 0, f"A worker did not stop cleanly. See {worker.log}"
    worker.start()


def pause_worker(world, worker, sent):
    [other] = (each for each in world.workers if each is not worker)
    worker.process.send_signal(signal.SIGSTOP)
    eventually(lambda: other.partitions() == 6, 120)
    # The other decides all that the sleeper has in hand, before it wakes and carries on with it.
    wait_until_decided(world)
    worker.process.send_signal(signal.SIGCONT)


def restart_broker(world, worker, sent):
    world.broker.stop()
    world.broker.start()


def restart_database(world, worker, sent):
    world.postgres.crash()
    time.sleep(1)
    world.postgres.start()


def restart_mail_server(world, worker, sent):
    world.mailbox.stop()
    time.sleep(1)
    world.mailbox.start()


def duplicate_messages(world, worker, sent):
    world.send(sent[:100] + sent[-100:])


def swallow_a_commit(world, worker, sent, what="request"):
    """It takes a commit of its own to strike, since the burst may have been decided by now."""
    worker.proxy.swallow(what)
    command = outage(f"bait-{len(world.baits)}", outage=f"B-{len(world.baits)}", status="submitted")
    command["impacts"] = [{"facility": "KARRI_GT1", "limit_mw": 0}]
    world.baits.append(bait := Message("system-management", "7", json.dumps(command).encode()))
    started = time.monotonic()
    world.post(bait, worker)
    assert worker.proxy.has_swallowed.is_set()
    wait_until_decided(world)
    print(f"    caught up after {time.monotonic() - started:.0f} s")


def swallow_a_commit_s_answer(world, worker, sent):
    swallow_a_commit(world, worker, sent, "answer")


def freeze_database(world, worker, sent):
    for each in world.workers:
        each.proxy.freeze()
    started = time.monotonic()
    eventually(lambda: not worker.is_ready())
    print(f"    not ready after {time.monotonic() - started:.0f} s")
    time.sleep(12)
    for each in world.workers:
        each.proxy.thaw()


#: CI runs the first five.
FAULTS = [
    kill_worker,
    restart_database,
    swallow_a_commit_s_answer,
    restart_mail_server,
    duplicate_messages,
    stop_worker,
    pause_worker,
    restart_broker,
    swallow_a_commit,
    freeze_database,
]


def run_campaign(folder, *, seed, commands, faults, deduplicate=True):
    """Prints the counts, and gives what was found wrong."""
    random = Random(seed)
    messages = list(workload(random, commands, system_clock))
    plan = (FAULTS * faults)[:faults]
    random.shuffle(plan)
    counts, size = Counter(), -(-len(messages) // faults)

    with cluster(folder, deduplicate) as world, ThreadPoolExecutor(1) as sender:
        for number, fault in enumerate(plan):
            world.wait_until_well()
            sending = sender.submit(world.send, messages[number * size : (number + 1) * size])
            caught = world.catch_deciding()
            print(f"{number + 1:3} {fault.__name__}{' in mid-batch' if caught else ''}", flush=True)
            fault(world, caught or world.workers[number % 2], messages[: number * size or size])
            sending.result()
            counts.update({f"faults: {fault.__name__}": 1, "faults in mid-batch": bool(caught)})
        world.wait_until_well()
        wait_until_decided(world)
        wait_until_delivered(world)
        problems = check(world, messages + world.baits, counts)
    if counts["faults in mid-batch"] < faults / 2:
        problems.append("too few faults came in mid-batch to show anything")
    if counts["e-mails repeated"] > len(RECIPIENTS) * (
        faults - counts["faults: duplicate_messages"]
    ):
        problems.append("more e-mails were repeated than one for each fault and recipient")

    for name, count in counts.items():
        print(f"{count:8,}  {name}")
    for problem in problems:
        print(f"FAILED: {problem}")
    return problems


def wait_until_decided(world):
    ends = {(r.topic, r.partition): r.offset + 1 for r in on_the_topics(world)}

    def decided():
        with world.store.reading() as connection:
            done = next_offsets(connection)
        return all(done.get(where, 0) >= end for where, end in ends.items())

    eventually(decided, 180)


def wait_until_delivered(world):
    def delivered():
        time.sleep(0.5)
        with world.store.reading() as connection:
            figures = backlog.measure(connection, system_clock(), advisories_topic(world.kafka))
        return figures["deliveries_pending"] == figures["advisories_unpublished"] == 0

    eventually(delivered, 900)
