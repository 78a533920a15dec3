"""Trading Intervals and Trading Days in one market's zone. Times go in and come out as UTC."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

from dateutil.relativedelta import relativedelta

from forewarn.rules.market.periods import Limit, Limits, Period, Span, lowest

_DAY = timedelta(days=1)


@dataclass(frozen=True)
class MarketTime:
    zone: ZoneInfo
    interval: timedelta
    day_start: time
    #: Where profiles differ in their intervals: each length, from when it applies, in order.
    lengths: tuple[tuple[datetime, timedelta], ...] = ()

    def length_at(self, moment: datetime) -> timedelta:
        for since, length in reversed(self.lengths):
            if since <= moment:
                return length
        return self.interval

    def stretches(self, span: Span) -> Iterator[tuple[Period, timedelta]]:
        """The parts of `span` in which intervals have one length, each with that length."""
        changes = (since for since, _ in self.lengths if span.start < since < span.end)
        for start, end in pairwise((span.start, *changes, span.end)):
            yield Period(start, end), self.length_at(start)

    def count(self, span: Span) -> int:
        """The intervals in a period that lies on their boundaries."""
        return sum((part.end - part.start) // length for part, length in self.stretches(span))

    def floor(self, moment: datetime) -> datetime:
        """The start of the interval that holds `moment`."""
        wall = moment.astimezone(self.zone).replace(tzinfo=None)
        length = self.length_at(moment) if self.lengths else self.interval
        return moment - (wall - datetime.combine(wall.date(), self.day_start)) % length

    def ceil(self, moment: datetime) -> datetime:
        """The first interval boundary at or after `moment`."""
        start = self.floor(moment)
        return start if start == moment else start + self.length_at(start)

    def cover(self, span: Span) -> Period:
        """Every interval that `span` touches."""
        return Period(self.floor(span.start), self.ceil(span.end))

    def cover_limits(self, limits: Iterable[Limit]) -> Limits:
        return lowest(Limit(self.floor(x.start), self.ceil(x.end), x.limit_mw) for x in limits)

    def on_boundaries(self, recorded: Limits) -> Limits:
        """Limits may have been recorded before a change to longer intervals was set."""
        return self.cover_limits(recorded) if self.lengths else recorded

    def intervals(self, span: Span) -> Iterator[Period]:
        start = self.floor(span.start)
        while start < span.end:
            end = start + self.length_at(start)
            yield Period(start, end)
            start = end

    def trading_day(self, moment: datetime) -> date:
        day = moment.astimezone(self.zone).date()
        return day if moment >= self.start_of(day) else day - _DAY

    def start_of(self, day: date) -> datetime:
        return datetime.combine(day, self.day_start, self.zone).astimezone(UTC)

    def after_day(self, day: date, *, days: int = 0, months: int = 0) -> datetime:
        """So many calendar days or months after a Trading Day ends."""
        return self.start_of(day + _DAY + relativedelta(days=days, months=months))

    def each_day(self, first: time, until: time, span: Span) -> Iterator[Period]:
        """The parts of `span` between two wall-clock times, which may cross midnight."""
        day, overnight = span.start.astimezone(self.zone).date() - _DAY, until <= first
        while (start := datetime.combine(day, first, self.zone).astimezone(UTC)) < span.end:
            # The later of an hour that the clocks repeat, so that no work is left out.
            end = max(
                datetime.combine(
                    day + overnight * _DAY, until.replace(fold=n), self.zone
                ).astimezone(UTC)
                for n in (0, 1)
            )
            if max(start, span.start) < end:
                yield Period(max(start, span.start), min(end, span.end))
            day += _DAY
