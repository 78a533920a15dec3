"""A load forecast, with a row for each interval, hour, day or week."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta, tzinfo
from decimal import Decimal
from itertools import pairwise

from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.imports.overview import Overview
from forewarn.imports.plan import Plan
from forewarn.imports.sending import Rows
from forewarn.rules.market import wording
from forewarn.rules.market.periods import Period
from forewarn.rules.vocabulary.registers import LoadForecast
from forewarn.tables.header import Column
from forewarn.tables.row import Row, Skip
from forewarn.tables.tally import Tally

#: The empty alias stands for the plain headings "Date" and "Time".
INTERVAL_START = Column(
    "interval_start", "trading_interval, dispatch_interval, timestamp, start,", True, True
)
LOAD = Column(
    "load_mw",
    "operational_demand_mw, operational_demand, forecast_mw, forecast, peak_mw, demand_mw, "
    "demand, load, mw",
    required=True,
)
COLUMNS = (INTERVAL_START, LOAD)

_MOST_DAYS = 5000
_WEEK = timedelta(weeks=1)

_Loads = dict[datetime, tuple[Decimal, str]]


def plan_forecast(plan: Plan, sources: Sequence[Source]) -> None:
    [source] = sources
    table, time = plan.table(source, COLUMNS), plan.trial.time
    loads: _Loads = {}

    def keep(row: Row) -> None:
        start, mw = row.time("interval_start"), row.mw("load_mw")
        if start in loads:
            if loads[start][0] != mw:
                raise row.refusal("load_mw", f"contradicts {loads[start][1]}")
            raise Skip("repeated")
        loads[start] = mw, row.where

    table.feed(keep)
    if not loads:
        table.tally.check()
        raise UnusableInput(f"{table.tally} There is nothing to import")
    clock = _clock(loads, time.zone)
    step = _step(plan, loads, table.tally, clock)
    if (max(loads) + step - min(loads)).days >= _MOST_DAYS:
        raise UnusableInput(f"{source.name}: covers over {_MOST_DAYS:,} days. Check its dates")
    plan.overview = Overview("loads", table.zone_of("interval_start"))
    days: dict[date, dict[datetime, Decimal]] = {}
    for start, (mw, _) in sorted(loads.items()):
        plan.overview.add("", start, end := _after(start, step, clock))
        for interval in time.intervals(Period(start, end)):
            day = days.setdefault(time.trading_day(interval.start), {})
            day[interval.start] = max(mw, day.get(interval.start, mw))
    for trading_day, given in days.items():
        _propose(plan, source.name, trading_day, given)


def _clock(loads: _Loads, zone: tzinfo) -> tzinfo:
    """Rows at one local time of day are whole days apart, also where a day has 23 or 25 hours."""
    local = [start.astimezone(zone) for start in loads]
    days, times = {each.date() for each in local}, {each.time() for each in local}
    return zone if len(times) == 1 and len(days) > 1 else UTC


def _after(start: datetime, step: timedelta, clock: tzinfo) -> datetime:
    return (start.astimezone(clock) + step).astimezone(UTC)


def _step(plan: Plan, loads: _Loads, tally: Tally, clock: tzinfo) -> timedelta:
    """How long each row holds for. Rows finer than an interval give it their highest."""
    pairs = list(pairwise(sorted(loads)))
    apart = (b.astimezone(clock) - a.astimezone(clock) for a, b in pairs)
    step = min(apart, default=plan.trial.time.length_at(min(loads)))
    if step > _WEEK:
        raise UnusableInput(f"{tally.name}: its rows are over a week apart")
    if step > timedelta(hours=1):
        tally.note(
            f"{tally.name}: each row is taken to hold for {step / timedelta(hours=1):g} hours, "
            "so peaks will overstate unserved energy"
        )
    # A row that was refused leaves a gap too, which needs no second message.
    for before, start in pairs if not tally.refused else ():
        if (expected := _after(before, step, clock)) != start:
            gap = wording.period(Period(expected, start), plan.trial.zone)
            if plan.choices.partial:
                plan.doubts.append(f"{loads[start][1]}: follows a gap, {gap}.")
            else:
                tally.refuse(f"{loads[start][1]}: follows a gap, {gap}", was_read=1)
    return step


def _propose(plan: Plan, file: str, day: date, given: dict[datetime, Decimal]) -> None:
    """Intervals that the file does not reach keep their forecast."""
    time, last = plan.trial.time, plan.trial.state.get(LoadForecast, day.isoformat())
    intervals = time.intervals(Period(time.start_of(day), time.after_day(day)))
    mw = [given.get(each.start, last and last.at(each.start)) for each in intervals]
    fields = {"type": "load_forecast", "trading_day": day, "mw": mw}
    plan.propose("revised" if last else "new", Rows(file), fields)
