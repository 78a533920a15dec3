"""Past outages and past quantities, as a named history."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from functools import partial
from hashlib import sha256
from itertools import groupby
from pathlib import PurePath
from typing import Any

from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.imports.history_rows import (
    INTERVAL_COLUMNS,
    OUTAGE_COLUMNS,
    Past,
    Spool,
    past_interval,
    past_outage,
)
from forewarn.imports.overview import Overview
from forewarn.imports.plan import Plan, message_from
from forewarn.imports.sending import Rows
from forewarn.imports.signs import OF_OUTAGES
from forewarn.imports.still_running import StillRunning
from forewarn.rules.market import wording
from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.market.values import ZERO
from forewarn.rules.vocabulary.history import History, HistoryPart, PastOutage
from forewarn.rules.vocabulary.registers import Facility
from forewarn.tables.options import MissingColumns
from forewarn.tables.row import BadRow, Row
from forewarn.tables.table import Table
from forewarn.tables.tally import Tally

_ROWS_IN_A_PART = 500
_BYTES_PER_ROW, _BYTES_PER_CHARACTER = 200, 12
_LONGEST_NAME = 200
# An outage of one interval has equal times only if its end names its last interval.
_TELLING_SHARE = 0.05


def plan_history(plan: Plan, sources: Sequence[Source]) -> None:
    [source] = sources
    name = plan.choices.name or PurePath(source.name).name
    table, adjusted = _table(plan, source)
    read = partial(past_interval, time=plan.trial.time) if adjusted else past_outage
    spool, tally = Spool(), table.tally

    def keep(row: Row) -> None:
        past = read(row)
        if len(past.facility) > _LONGEST_NAME or not past.facility.isprintable():
            raise row.refusal("facility", f"must be one line of up to {_LONGEST_NAME} characters")
        if _size(past) > plan.limits.command_bytes // 2:
            raise BadRow(f"{row.where}: is too long to store")
        spool.add(past, row.where.removeprefix(source.name), row.get("outage"))

    table.feed(keep)
    inclusive = None if adjusted else _last_interval(plan, spool, tally)
    running = StillRunning(plan, tally)
    digest = sha256(f"{adjusted} {_part_size(plan)}".encode())
    facilities: dict[str, tuple[int, int]] = {}
    zone = table.zone_of("interval_start" if adjusted else "start")
    plan.overview = overview = Overview("quantities" if adjusted else "outages", zone)
    for past, where, reference in _sound(plan, spool, inclusive, adjusted, tally):
        overview.add(past.kind, *(datetime.fromtimestamp(t, UTC) for t in (past.start, past.end)))
        kept = past if adjusted else running.take(past, where, reference)
        digest.update(repr(tuple(kept)).encode())
        first, last_end = facilities.get(kept.facility, (kept.start, kept.end))
        facilities[kept.facility] = min(first, kept.start), max(last_end, kept.end)
    if unknown := sorted(code for code in facilities if not plan.known(Facility, code)):
        plan.doubts.append(
            f"{len(unknown)} facilities are not registered. Their history is kept, and counts once "
            f"they are: {wording.listed(unknown)}."
        )
    if not tally.read:
        tally.check()
        raise UnusableInput(f"{tally} There is nothing to import")

    batch, last = digest.hexdigest()[:20], plan.known(History, name)
    name = last.history if last else name
    is_replacing = bool(last and last.batch and last.batch != batch)
    if last and is_replacing:
        plan.unusual = (
            f"This replaces the history {name}, of {last.rows:,} rows, imported "
            f"{wording.when(last.at, plan.trial.zone)}. Another name would keep both."
        )
    about = {"history": name, "batch": batch}
    closing = {"type": "history", "rows": tally.read} | about
    _foresee_parts(plan, name, batch, facilities)
    plan.propose(
        "revised" if is_replacing else "new", Rows(source.name, tally, tally.read), closing
    )

    def groundwork() -> Iterator[bytes]:
        sound = _sound(plan, spool, inclusive, adjusted, Tally(source.name), "Storing")
        rows = (running.as_history(past, where) for past, where, _ in sound)
        for number, part in enumerate(_parts(plan, _joined(rows) if adjusted else rows), 1):
            fields = {"part": number, "facility": part[0].facility, "adjusted": adjusted}
            fields |= {"type": "history_part", "outages": list(map(_fields, part))}
            yield message_from(about | fields)

    plan.groundwork = groundwork


def _foresee_parts(plan: Plan, name: str, batch: str, reach: dict[str, tuple[int, int]]) -> None:
    """The parts are stored later, but the recalculations depend on how far they reach."""
    for code, seconds in reach.items():
        start, end = (datetime.fromtimestamp(each, UTC) for each in seconds)
        known = plan.known(Facility, code)
        plan.trial.state.evolve(
            HistoryPart(
                history=name,
                batch=batch,
                part=0,
                facility=known.facility if known else code,
                adjusted=False,
                outages=(PastOutage("forced", start, end, ZERO, ZERO, ""),),
            )
        )


def _table(plan: Plan, source: Source) -> tuple[Table, bool]:
    """And whether it has quantities by interval."""
    try:
        return plan.table(source, OUTAGE_COLUMNS, OF_OUTAGES), False
    except MissingColumns as as_outages:
        try:
            return plan.table(source, INTERVAL_COLUMNS), True
        except MissingColumns as as_intervals:
            is_interval = "interval_start" not in as_intervals.columns
            raise (as_intervals if is_interval else as_outages) from None


def _last_interval(plan: Plan, spool: Spool, tally: Tally) -> MarketTime | None:
    """The market whose intervals the ends name, if they are inclusive."""
    ends = plan.choices.ends
    if not ends and spool.without_length > max(1, _TELLING_SHARE * spool.count):
        ends = "inclusive"
        tally.note(
            f"{tally.name}: {spool.without_length:,} rows end when they start, so each end is "
            "read as the start of the last interval (inclusive)"
        )
    elif not ends:
        tally.note(
            f"{tally.name}: each end is read as the time when the outage was over (exclusive). "
            "If it names the last interval, choose inclusive ends"
        )
    return plan.trial.time if ends == "inclusive" else None


def _sound(
    plan: Plan,
    spool: Spool,
    inclusive: MarketTime | None,
    adjusted: bool,
    tally: Tally,
    doing: str = "Checking",
) -> Iterator[tuple[Past, str, str]]:
    """The rows that pass the checks which need all of them to have been read."""
    now = plan.trial.time.ceil(plan.trial.now).timestamp()
    before: Past | None = None
    rival = ""
    for done, (past, where, reference) in enumerate(spool.in_order(inclusive), 1):
        if done % 2000 == 0:
            plan.layout.progress(f"{doing} {tally.name}", done, spool.count)
        if past.start == past.end:
            cause = "ends when it starts. If an end names the last interval, choose inclusive ends"
        elif past.end > now and (adjusted or past.start >= plan.trial.now.timestamp()):
            yet = "ended" if adjusted else "started"
            cause = f"has not {yet}, so it is not history. Send it as an outage"
        elif past == before:
            tally.skip("repeated", was_read=1)
            continue
        elif adjusted and before and past[:3] == before[:3]:
            cause = f"has another quantity for the same interval than{rival.removeprefix(',')}"
        else:
            before, rival = past, where
            yield past, where, reference
            continue
        tally.refuse(f"{tally.name}{where}: {cause}", was_read=1)


def _joined(intervals: Iterable[Past]) -> Iterator[Past]:
    run: Past | None = None
    for past in intervals:
        if run and past._replace(start=run.start, end=past.start) == run:
            run = run._replace(end=past.end)
            continue
        if run:
            yield run
        run = past
    if run:
        yield run


def _part_size(plan: Plan) -> tuple[int, int]:
    return min(_ROWS_IN_A_PART, plan.limits.impacts), plan.limits.command_bytes // 2


def _parts(plan: Plan, rows: Iterable[Past]) -> Iterator[list[Past]]:
    most_rows, most_bytes = _part_size(plan)
    for _, own in groupby(rows, lambda past: (past.facility, past.kind)):
        part: list[Past] = []
        size = 0
        for past in own:
            if len(part) == most_rows or size > most_bytes - _size(past):
                yield part
                part, size = [], 0
            part.append(past)
            size += _size(past)
        yield part


def _size(past: Past) -> int:
    return _BYTES_PER_ROW + _BYTES_PER_CHARACTER * len(past.description)


def _fields(past: Past) -> dict[str, Any]:
    start, end = (datetime.fromtimestamp(seconds, UTC) for seconds in (past.start, past.end))
    fields = {"kind": past.kind, "start": start, "end": end, "mw": past.mw}
    return fields | {"ex_ante_mw": past.ex_ante_mw or 0, "description": past.description}
