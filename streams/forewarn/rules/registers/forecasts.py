"""The load forecast. No decision reads it, so it can never hold a notice up."""

from collections.abc import Iterator

from forewarn.rules.market import wording
from forewarn.rules.market.periods import Period
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.registers import LoadForecast, SetLoadForecast


def set_load_forecast(context: Context, command: SetLoadForecast) -> Iterator[Event]:
    day, time = command.trading_day, context.time
    start, end = time.start_of(day), time.after_day(day)
    if len(command.mw) != (intervals := time.count(Period(start, end))):
        raise Refusal(
            f"mw: has {len(command.mw)} values, and Trading Day {wording.day(day)} has "
            f"{intervals} intervals. Give null for one without a forecast."
        )
    forecast = LoadForecast(trading_day=day, start=start, end=end, mw=command.mw)
    if forecast != context.state.get(LoadForecast, *forecast.key):
        yield forecast
