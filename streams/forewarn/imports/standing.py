"""Facilities and the impact register, from CSV files into the journal. All or nothing."""

import json
import logging
import re
import uuid
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

from forewarn.errors import UnusableInput
from forewarn.imports.table import YES_OR_NO, Row, read_table, with_decimal_point
from forewarn.journal.recorder import Recorder, Submission
from forewarn.journal.views import ViewArchive
from forewarn.rules.actors import Actor
from forewarn.rules.book import Book
from forewarn.rules.commands import Command, SetFacility, SetImpact
from forewarn.rules.context import Context
from forewarn.rules.decide import decide
from forewarn.rules.events import Refused
from forewarn.rules.reading import InputLimits, read_command
from forewarn.rules.records import Facility, equipment_key

log = logging.getLogger(__name__)

_FACILITY = ("facility", "participant", "kind", "max_sent_out_mw", "capacity_credits")
_OPTIONAL = (
    "restart_minutes",
    "gate_closure_minutes",
    "sent_out_41c_mw",
    "sent_out_45c_mw",
    "loss_factor",
    "commercial_operation",
    "constrained_access",
)
_IMPACT = ("equipment", "facility", "limit_mw")


def read_facilities(path: Path) -> list[Command]:
    return _commands("facility", read_table(path, _FACILITY, _OPTIONAL))


def read_impacts(path: Path) -> list[Command]:
    return _commands("impact", read_table(path, _IMPACT))


def standing_command(kind: str, fields: dict[str, Any], where: str) -> Command:
    message = json.dumps({"id": str(uuid.uuid4()), "type": kind} | fields).encode()
    result = read_command(message, InputLimits()).result
    if isinstance(result, Refused):
        raise UnusableInput(f"{where}: {result.reason}")
    return result


def store_standing(
    recorder: Recorder,
    commands: Sequence[Command],
    actor: Actor,
    origin: str,
    at: datetime | None = None,
) -> int:
    """Journals those that change something, and counts them."""
    changes = []
    now = at or recorder.clock()
    with recorder.store.reading() as connection:
        trial = Context(Book(ViewArchive(connection)), actor, now, recorder.profiles.at(now))
        for given in commands:
            command = _completed(trial.book, given)
            events = decide(trial, command)
            for event in events:
                if isinstance(event, Refused):
                    raise UnusableInput(event.reason)
                trial.book.evolve(event)
            if events:
                changes.append(command.model_dump_json().encode())
            if isinstance(command, SetImpact) and not trial.book.get(Facility, command.facility):
                log.warning(
                    "%s is not a registered facility, so it gets no notice", command.facility
                )
    recorder.record([Submission(change, actor, origin, at=at) for change in changes])
    return len(changes)


def _completed(book: Book, command: Command) -> Command:
    """A facility keeps the values that a file has no column for."""
    if isinstance(command, SetFacility) and (known := book.get(Facility, command.facility)):
        kept = set(_OPTIONAL) - command.model_fields_set
        return command.model_copy(update={name: getattr(known, name) for name in kept})
    return command


def _commands(kind: str, rows: list[Row]) -> list[Command]:
    commands: dict[tuple[str, ...], Command] = {}
    for row in rows:
        fields = {name: _value(name, cell) for name, cell in row.cells.items() if cell}
        command = standing_command(kind, fields, row.where)
        # An empty cell counts as given, and clears its value. A missing column does not.
        command = command.model_copy(update={name: getattr(command, name) for name in row.cells})
        assert isinstance(command, SetFacility | SetImpact)
        item = equipment_key(command.equipment) if isinstance(command, SetImpact) else ""
        earlier = commands.setdefault((item, command.facility), command)
        if earlier.model_dump(exclude={"id"}) != command.model_dump(exclude={"id"}):
            raise UnusableInput(f"{row.where}: contradicts an earlier row for {command.facility}")
    return list(commands.values())


def _value(column: str, cell: str) -> str | int:
    if column == "kind":
        return re.sub(r"[ -]", "_", cell.lower())
    if column in ("commercial_operation", "constrained_access"):
        return YES_OR_NO.get(cell.lower(), cell)
    if column.endswith("_minutes") and (whole := re.fullmatch(r"(\d{1,9})([.,]0{1,2})?", cell)):
        return int(whole[1])
    is_number = column.endswith("_mw") or column in ("capacity_credits", "loss_factor")
    return with_decimal_point(cell) if is_number else cell
