"""Safety and liveness, judged from the senders' answers, the inbox and the monitor."""

from bisect import bisect
from collections import defaultdict
from datetime import timedelta
from itertools import pairwise

from tests.faults.checks import in_order, numbered_without_gaps, version_in
from tests.simulation.world import READERS

#: A longer wait must come with an alarm.
PATIENCE_SECONDS = 45
_LOCK = timedelta(minutes=150)


def check(world, journal):
    notices = [(entry, e) for entry in journal for e in entry.events if e.type == "notice"]
    return [
        *decided_once(world, journal),
        *numbered_without_gaps(journal, [(e.number, e.version) for _, e in notices]),
        *locks_kept(world, journal),
        *everybody_told(world, notices),
        *prompt_or_alarmed(world, notices),
    ]


def decided_once(world, journal):
    decided = defaultdict(set)
    for entry in journal:
        decided[entry.command_id].add(entry.seq)
    for name in world.sent:
        answered = {entry for _, entry in world.answers.get(name, ())}
        if len(decided[name]) > 1:
            yield f"twice: {name} is in entries {sorted(decided[name])}"
        elif not answered or answered != decided[name]:
            yield f"lost: {name} was answered with {answered}, and is in {decided[name]}"


def locks_kept(world, journal):
    """By the latest time in the journal, or that the monitor saw before the command was sent."""
    published, reached, reset_at = {}, journal[0].clock, 0
    for entry in journal:
        if any(event.type == "clock_reset" for event in entry.events):
            reached, reset_at = entry.clock, world.answers[entry.command_id][0][0]
        if entry.clock < reached:
            yield f"locked: time went back at entry {entry.seq}"
        reached = max(reached, entry.clock)
        sent = world.sent.get(entry.command_id, 0)
        # Shown by two looks in a row, so that a process has had time to note it.
        seen = [
            min(wall, later)
            for (at, wall), (until, later) in pairwise(world.seen)
            if reset_at < at and until < min(sent, at + 5)
        ]
        for notice in (event for event in entry.events if event.type == "notice"):
            last, published[notice.number] = published.get(notice.number), notice
            if last and (moment := _changed(last, notice, max([reached, *seen]) + _LOCK)):
                yield f"locked: entry {entry.seq} changed the interval at {moment}"


def _changed(last, notice, locked_before):
    def limit(periods, moment):
        return next((x.limit_mw for x in periods if x.start <= moment < x.end), 10**6)

    edges = {edge for x in (*last.periods, *notice.periods) for edge in (x.start, x.end)}
    for moment in sorted(edge for edge in edges if edge < locked_before):
        was, now = limit(last.periods, moment), limit(notice.periods, moment)
        if now > was or (now < was and notice.kind != "forced"):
            return moment
    return None


def everybody_told(world, notices):
    wanted = {(notice.number, notice.version) for _, notice in notices}
    for address in READERS:
        ids = defaultdict(set)
        for mail in (each for each in world.mail.inbox if each.address == address):
            ids[version_in(mail.subject)].add(mail.message_id)
        if missing := wanted - ids.keys():
            yield f"untold: {address} lacks {len(missing)} notices"
        if ids.keys() - wanted or any(len(each) > 1 for each in ids.values()):
            yield f"twice: {address} has mail that it could not know for a repeat"
        if not in_order(ids):
            yield f"order: {address} got a version before an earlier one"


def prompt_or_alarmed(world, notices):
    told = {}
    for mail in (each for each in world.mail.inbox if each.address == READERS[-1]):
        told.setdefault(version_in(mail.subject), mail.at)
    waits = [(name, world.sent[name], answers[0][0]) for name, answers in world.answers.items()]
    waits += [
        (f"mail of entry {entry.seq}", world.answers[entry.command_id][0][0], told[key])
        for entry, notice in notices
        if (key := (notice.number, notice.version)) in told and entry.command_id in world.answers
    ]
    for what, start, end in waits:
        alarms = world.alarms[bisect(world.alarms, start) : bisect(world.alarms, end)]
        if any(b - a > PATIENCE_SECONDS for a, b in pairwise([start, *alarms, end])):
            yield f"silent: {what} waited {end - start:.0f} s, and no alarm said why"
