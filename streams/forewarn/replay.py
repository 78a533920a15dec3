"""Runs a file of commands through the same agent and journal as the service, on its own clock."""

import logging
from collections.abc import AsyncIterator, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from hashlib import sha256
from itertools import islice
from pathlib import Path

from forewarn.agents.channel import ChannelAgent
from forewarn.files import Source, read_lines
from forewarn.imports.standing import load_standing
from forewarn.intake.intake import Decision, Intake, Submission
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.cursors import move_cursor, read_cursor
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.market.values import read_instant
from forewarn.rules.vocabulary.findings import Refusal, Refused
from forewarn.rules.vocabulary.reading import read_object

log = logging.getLogger(__name__)

_ACTOR = Actor("forewarn:replay", Role.SYSTEM_MANAGEMENT)
_LINES_AT_ONCE = 500
_STANDING = "replay standing data"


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
            submissions = []
            for _, submission in chunk:
                # A line without a clock of its own is refused at the time of the one before.
                clock = submission.at or clock
                submissions.append(replace(submission, at=clock))
            decisions = await channel.submit_all(submissions)
            for (number, _), decision in zip(chunk, decisions, strict=True):
                yield number, decision
            chunk = list(islice(lines, _LINES_AT_ONCE))


def _load_once(intake: Intake, standing: Sequence[Source], clock: datetime) -> None:
    """Loading the same files on resuming would undo the replay's own changes to standing data."""
    mark = int.from_bytes(sha256(b"".join(file.content for file in standing)).digest()[:7])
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
            yield number, replace(submission, no_clock=refused)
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
