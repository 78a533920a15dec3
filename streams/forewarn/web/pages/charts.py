"""Where things go in the timeline and the limit chart, as percentages for SVG."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from forewarn.rules.market.periods import (
    Period,
    Span,
)

_TICK_HOURS = (1, 2, 3, 6, 12, 24, 48, 96, 168, 336, 1008)


@dataclass(frozen=True)
class Axis:
    window: Period
    zone: ZoneInfo

    def x(self, moment: datetime) -> float:
        start, end = self.window.start, self.window.end
        return round(100 * (min(max(moment, start), end) - start) / (end - start), 3)

    def width(self, span: Span) -> float:
        return round(self.x(span.end) - self.x(span.start), 3)

    def shows(self, moment: datetime) -> bool:
        return self.window.start <= moment <= self.window.end

    def ticks(self) -> list[tuple[float, str]]:
        start, hour = self.window.start, timedelta(hours=1)
        length = (self.window.end - start) // hour
        step = next((hours for hours in _TICK_HOURS if length <= 9 * hours), _TICK_HOURS[-1])
        first = start - timedelta(minutes=start.astimezone(self.zone).minute)
        found = []
        for moment in (first + n * hour for n in range(1, length + 2)):
            local = moment.astimezone(self.zone)
            if (local.toordinal() * 24 + local.hour) % step == 0 and 3 < self.x(moment) < 97:
                label = f"{local:%H:%M}" if local.hour else f"{local.day} {local:%b}"
                found.append((self.x(moment), label))
        return found
