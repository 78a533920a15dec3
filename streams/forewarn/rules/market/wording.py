"""Times and quantities as people read them, in reasons, mail and pages alike."""

from collections.abc import Sequence
from datetime import date, datetime, tzinfo
from decimal import Decimal

from forewarn.rules.market.periods import Limits, Span
from forewarn.rules.market.shared_limits import Shared, by_members

_MOST_LISTED = 6


def figure(value: Decimal) -> str:
    return f"{value.normalize():f}"


def mw(value: Decimal) -> str:
    return f"{figure(value)} MW"


def day(value: date) -> str:
    return f"{value.day} {value:%b %Y}"


def when(moment: datetime, zone: tzinfo) -> str:
    local = moment.astimezone(zone)
    return f"{day(local)} {_clock(local)} {local:%Z}"


def clock(moment: datetime, zone: tzinfo) -> str:
    local = moment.astimezone(zone)
    return f"{_clock(local)} {local:%Z}"


def period(span: Span, zone: tzinfo) -> str:
    start, end = span.start.astimezone(zone), span.end.astimezone(zone)
    if (start.date(), start.utcoffset()) == (end.date(), end.utcoffset()):
        return f"{day(start)} {_clock(start)} to {_clock(end)} {end:%Z}"
    return f"{when(start, zone)} to {when(end, zone)}"


def limits(steps: Limits, zone: tzinfo) -> str:
    return listed([f"{mw(step.limit_mw)} for {period(step, zone)}" for step in steps])


def together(codes: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(codes[:-1]), codes[-1])))


def shared(steps: Shared, zone: tzinfo) -> str:
    return listed(
        [
            f"{together(members)} to {limits(own, zone)} between them"
            for members, own in by_members(steps).items()
        ]
    )


def listed(items: Sequence[str]) -> str:
    more = len(items) - _MOST_LISTED
    return "; ".join(items[:_MOST_LISTED]) + (f"; and {more} more" if more > 0 else "")


def _clock(local: datetime) -> str:
    return f"{local:%H:%M:%S}" if local.second else f"{local:%H:%M}"
