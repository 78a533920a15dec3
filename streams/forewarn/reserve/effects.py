"""What one outage takes from the facilities, and where else in the calendar it would fit."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta
from itertools import count
from typing import Self

import numpy as np

from forewarn.adequacy.model.convolution import Floats
from forewarn.reserve.outlook import Indices, Intervals, Outlook, Unit
from forewarn.reserve.sharing import within
from forewarn.rules.market.periods import Limits
from forewarn.rules.market.shared_limits import Members, SharedLimit
from forewarn.rules.vocabulary.claims import Portion

_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Effect:
    """By facility and interval: the MW that it takes, and the limit that it sets."""

    by_facility: Mapping[str, tuple[Floats, Floats]]
    shared: Mapping[Members, Floats] = field(default_factory=dict)

    @classmethod
    def of_limits(
        cls, intervals: Intervals, limits: Mapping[str, Limits], shared: Iterable[SharedLimit]
    ) -> Self:
        nothing = np.zeros(len(intervals))
        by_facility = {code: (nothing, intervals.limited(own)) for code, own in limits.items()}
        return cls(by_facility, intervals.shared(shared))

    @classmethod
    def of_portions(cls, intervals: Intervals, code: str, portions: Iterable[Portion]) -> Self:
        mw = np.zeros(len(intervals))
        for portion in portions:
            mw[intervals.within(portion)] = portion.mw
        return cls({code: (mw, intervals.limited(()))})

    @property
    def indices(self) -> Indices:
        """Of the intervals that it touches."""
        touched = [(mw > 0) | np.isfinite(limit) for mw, limit in self.by_facility.values()]
        return np.flatnonzero(np.any(touched, axis=0))

    def on(self, outlook: Outlook) -> Outlook:
        changed = {
            code: _reduced(outlook.units[code], mw, limit)
            for code, (mw, limit) in self.by_facility.items()
        }
        shared = _lower(outlook.shared, self.shared)
        return replace(outlook, units={**outlook.units, **changed}, shared=shared)

    def nearest_fits(
        self, without: Outlook, start: datetime, not_before: datetime
    ) -> list[timedelta]:
        """The least moves of its `start`, back and forward, after which it meets no breach."""
        intervals, at = without.intervals, self.indices
        time = intervals.time

        def nearest(direction: int) -> timedelta | None:
            for days in count(direction, direction):
                # On the local clock, so that the work keeps its time of day.
                move = (start.astimezone(time.zone) + days * _DAY).astimezone(UTC) - start
                to = at + move // intervals.length
                is_locked = time.floor(start + move) < not_before
                if to[0] < 0 or to[-1] >= len(intervals) or (is_locked and days < 0):
                    break
                if not is_locked and self._fits(without, at, to):
                    return move
            return None

        return sorted(filter(None, map(nearest, (-1, 1))), key=abs)

    def _fits(self, without: Outlook, at: Indices, to: Indices) -> bool:
        others = {
            g: there for g, mw in without.shared.items() if np.isfinite(there := mw[to]).any()
        }
        shared = _lower(others, {group: mw[at] for group, mw in self.shared.items()})
        units = {
            code: Unit(*(values[to] for values in without.units[code]))
            for code in set(self.by_facility).union(*shared)
        }
        for code, (mw, limit) in self.by_facility.items():
            units[code] = _reduced(units[code], mw[at], limit[at])
        spare = without.spare[to]
        for code, left in within(
            {code: unit.counted for code, unit in units.items()}, shared
        ).items():
            spare = spare - without.counted[code][to] + left
        # An interval without a forecast is NaN, and so does not fit.
        return bool((spare >= 0).all())


def _reduced(unit: Unit, mw: Floats, limit: Floats) -> Unit:
    return Unit(unit.credits, unit.left - mw, np.minimum(unit.limit, limit))


def _lower(one: Mapping[Members, Floats], other: Mapping[Members, Floats]) -> dict[Members, Floats]:
    return {**one, **{group: np.minimum(mw, one.get(group, mw)) for group, mw in other.items()}}
