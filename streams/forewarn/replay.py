"""Runs a file of commands through the same agent and journal as the service, on its own clock."""

import json
import logging
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from hashlib import sha256
from itertools import islice
from pathlib import Path

from forewarn.agents.channel import ChannelAgent
from forewarn.agents.clock import CLOCK_ACTOR
from forewarn.files import Source, read_lines
from forewarn.imports.standing import load_standing
from forewarn.intake.intake import Decision, Intake, Submission
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.cursors import move_cursor, read_cursor
from forewarn.journal.views import queries
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.market.periods import NEVER
from forewarn.rules.market.values import read_instant
from forewarn.rules.notices.clock import extension
from forewarn.rules.notices.open_ends import extension_due
from forewarn.rules.vocabulary.findings import Refusal, Refused
from forewarn.rules.vocabulary.reading import read_object

log = logging.getLogger(__name__)

_ACTOR = Actor("forewarn:replay", Role.SYSTEM_MANAGEMENT)
_LINES_AT_ONCE = 500
_STANDING = "replay standing data"

Line = tuple[int, Submission]


async def replay(
    recorder: Recorder, events: Path, standing: Sequence[Source]
) -> AsyncIterator[tuple[int, Decision]]:
    """Each line's number and decision, as soon as it is durable.

    `standing` is the facilities, and then the impact register if there is one.
    """
    lines = _submissions(events, recorder.limits.command_bytes)
    chunk = list(islice(lines, _LINES_AT_ONCE))
    clock = next((submission.at for _, submission in chunk if submission.at), recorder.clock())
    intake = Intake(recorder)
    _load_once(intake, standing, clock)

    async with ChannelAgent(intake).running() as channel:
        while chunk:
            run: list[Line] = []
            due = _next_extension(recorder)
            for number, submission in chunk:
                # A line without a clock of its own is refused at the time of the one before.
                clock = submission.at or clock
                while due and due[0] <= clock:
                    # What has been read since may have given the outage an end.
                    extending = [] if run else [(number, due[1])]
                    for result in await _decide(channel, run or extending):
                        yield result
                    run, last, due = [], due, _next_extension(recorder)
                    due = None if extending and due == last else due
                run.append((number, replace(submission, at=clock)))
                if _may_have_no_end(submission.message):
                    for result in await _decide(channel, run):
                        yield result
                    run, due = [], _next_extension(recorder)
            for result in await _decide(channel, run):
                yield result
            chunk = list(islice(lines, _LINES_AT_ONCE))


async def _decide(channel: ChannelAgent, run: list[Line]) -> list[tuple[int, Decision]]:
    decisions = await channel.submit_all([submission for _, submission in run])
    return [(number, decision) for (number, _), decision in zip(run, decisions, strict=True)]


def _next_extension(recorder: Recorder) -> tuple[datetime, Submission] | None:
    """The service would extend an outage with no end, so a replay does as its clock passes."""
    with recorder.store.reading() as connection:
        outages = queries.open_ended_outages(connection)
    due = {extension_due(o, recorder.profiles.at(o.changed_at)) or NEVER: o for o in outages}
    if not due:
        return None
    at = min(due)
    message = json.dumps(extension(due[at], recorder.profiles.at(at))).encode()
    return at, Submission(message, CLOCK_ACTOR, "clock", at=at)


def _may_have_no_end(message: bytes) -> bool:
    with suppress(Refusal):
        return b"forced" in message and read_object(message).get("end") is None
    return False


def _load_once(intake: Intake, standing: Sequence[Source], clock: datetime) -> None:
    """Loading the same files on resuming would undo the replay's own changes to standing data."""
    given = (file.content + str(getattr(file, "options", "")).encode() for file in standing)
    mark = int.from_bytes(sha256(b"".join(given)).digest()[:7])
    with intake.recorder.store.reading() as connection:
        if read_cursor(connection, _STANDING) == mark:
            return
    load_standing(intake, _ACTOR, standing, clock)
    with intake.recorder.store.writing() as connection:
        move_cursor(connection, _STANDING, mark)


def _submissions(path: Path, limit: int) -> Iterator[tuple[int, Submission]]:
    latest: datetime | None = None
    warned = False
    for number, line in read_lines(path, limit):
        submission = Submission(line, _ACTOR, f"replay:{number}")
        try:
            at = _clock_of(line) if len(line) <= limit else None
        except ValueError as error:
            refused = Refused(cause="invalid", reason=f"at: {error}")
            yield number, replace(submission, refused=refused)
            continue
        if at and latest and at < latest and not warned:
            log.warning(
                "%s, line %d: the clock goes back. Lines run in the file's order", path, number
            )
            warned = True
        latest = at or latest
        yield number, replace(submission, at=at)


def _clock_of(line: bytes) -> datetime | None:
    try:
        fields = read_object(line)
    except Refusal:
        return None  # The journal refuses it, with the cause.
    if fields.get("at") is None:
        raise ValueError("is required in a replay file")
    return read_instant(fields["at"])
