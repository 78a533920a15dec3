"""Business Days."""

from collections.abc import Container
from datetime import UTC, date, datetime, time, timedelta
from functools import cache

from forewarn.rules.market.profile import Profile

_DAY = timedelta(days=1)
_SATURDAY = 5


@cache
def public_holidays(region: str) -> Container[date]:
    import holidays  # Slow to load, and most commands never need it.

    country, _, subdivision = region.partition("-")
    return holidays.country_holidays(country, subdiv=subdivision or None)


def is_business_day(profile: Profile, day: date) -> bool:
    if day.weekday() >= _SATURDAY or day in profile.extra_holidays:
        return False
    return day in profile.working_holidays or day not in public_holidays(profile.holidays)


def end_of_business_day(profile: Profile, count: int, after: datetime) -> datetime:
    """The end of the `count`th Business Day after the calendar day that holds `after`."""
    day = after.astimezone(profile.time_zone).date()
    while count:
        day += _DAY
        count -= is_business_day(profile, day)
    return datetime.combine(day + _DAY, time(), profile.time_zone).astimezone(UTC)
