"""Trading Intervals and Trading Days in one market's zone. Times go in and come out as UTC."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from dateutil.relativedelta import relativedelta

from forewarn.rules.market.periods import Limit, Limits, Period, Span, lowest

_DAY = timedelta(days=1)


@dataclass(frozen=True)
class MarketTime:
    zone: ZoneInfo
    interval: timedelta
    day_start: time

    def floor(self, moment: datetime) -> datetime:
        """The start of the interval that holds `moment`."""
        wall = moment.astimezone(self.zone).replace(tzinfo=None)
        return moment - (wall - datetime.combine(wall.date(), self.day_start)) % self.interval

    def ceil(self, moment: datetime) -> datetime:
        """The first interval boundary at or after `moment`."""
        start = self.floor(moment)
        return start if start == moment else start + self.interval

    def cover(self, span: Span) -> Period:
        """Every interval that `span` touches."""
        return Period(self.floor(span.start), self.ceil(span.end))

    def cover_limits(self, limits: Iterable[Limit]) -> Limits:
        return lowest(Limit(self.floor(x.start), self.ceil(x.end), x.limit_mw) for x in limits)

    def intervals(self, span: Span) -> Iterator[Period]:
        start = self.floor(span.start)
        while start < span.end:
            yield Period(start, start + self.interval)
            start += self.interval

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
