"""Imported history. It counts in quantities and rates, and leads to no notice or deadline.

A history is stored in parts, which count only once it is closed. So a large one is all or
nothing, and yet never keeps a notice waiting for the store.
"""

from collections.abc import Iterator

from forewarn.rules.market import wording
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.history import (
    AddHistoryPart,
    BookStart,
    CloseHistory,
    History,
    HistoryPart,
    PastOutage,
    SetBookStart,
)


def add_history_part(context: Context, command: AddHistoryPart) -> Iterator[Event]:
    last = context.state.get(History, command.history)
    if last and last.batch == command.batch:
        raise Refusal(f"batch: history {command.history} is closed. Import it again, whole.")
    if (end := max(outage.end for outage in command.outages)) > context.time.ceil(context.now):
        raise Refusal(f"outages: {wording.when(end, context.zone)} is not in the past.")
    yield HistoryPart(
        history=command.history,
        batch=command.batch,
        part=command.part,
        facility=command.facility,
        adjusted=command.adjusted,
        outages=tuple(PastOutage(**vars(outage)) for outage in command.outages),
    )


def close_history(context: Context, command: CloseHistory) -> Iterator[Event]:
    last = context.state.get(History, command.history)
    if not (last or command.batch):
        raise Refusal(f"history: there is no history {command.history} to withdraw.")
    if not last or last.batch != command.batch:
        yield History(
            history=command.history, batch=command.batch, rows=command.rows, at=context.now
        )


def set_book_start(context: Context, command: SetBookStart) -> Iterator[Event]:
    if command.trading_day and context.time.start_of(command.trading_day) > context.now:
        raise Refusal("trading_day: must not be in the future.")
    start = BookStart(trading_day=command.trading_day)
    if start != context.state.get(BookStart, *start.key):
        yield start
