"""Low-reserve advisories, one for a week, drafted for System Management to publish."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from zoneinfo import ZoneInfo

from sqlalchemy import Connection

from forewarn.journal.views.queries import find
from forewarn.reserve.margins import Tightest, weeks
from forewarn.reserve.outlook import Outlook
from forewarn.rules.market import wording
from forewarn.rules.vocabulary.advisories import GeneralAdvisory


@dataclass(frozen=True)
class Draft:
    """The fields of an `advisory` command, but for its id and revision."""

    advisory: str
    status: str
    start: datetime
    end: datetime | None
    details: str
    optional_actions: str = ""


def drafts(connection: Connection, outlook: Outlook) -> Iterator[Draft]:
    """For each breach that no advisory covers, and each advisory whose breach has gone."""
    zone, now = outlook.intervals.time.zone, outlook.intervals.period.start
    for monday, _, week in weeks(outlook):
        reference, last = _advisory_for(connection, monday)
        standing = last if last and (not last.end or last.end > now) else None
        start, end = week.breach_start, week.breach_end
        if start and end:
            if not (standing and standing.start <= start and end <= (standing.end or end)):
                hours = f"{round(week.breach_hours, 2):g} hour{'s' * (week.breach_hours != 1)}"
                yield Draft(
                    reference,
                    "issued",
                    start,
                    end,
                    f"Low reserve is forecast for {hours} {_in_week(monday)}. {_least(week, zone)}",
                    "Make capacity available in this period, or move a planned outage out of it.",
                )
        elif standing:
            details = f"Low reserve is no longer forecast {_in_week(monday)}. {_least(week, zone)}"
            yield Draft(reference, "withdrawn", standing.start, standing.end, details)


def _advisory_for(connection: Connection, monday: date) -> tuple[str, GeneralAdvisory | None]:
    """A withdrawal is final, so a breach that returns after one needs a new reference."""
    reference, number = f"Low reserve {monday}", 1
    while (last := find(connection, GeneralAdvisory, reference)) and last.withdrawn:
        number += 1
        reference = f"Low reserve {monday} ({number})"
    return reference, last


def _in_week(monday: date) -> str:
    return f"in the week of {wording.day(monday)}"


def _least(week: Tightest, zone: ZoneInfo) -> str:
    return (
        f"The margin is tightest at {wording.when(week.tightest_interval, zone)}: "
        f"{week.margin_mw:,.1f} MW, against a Planning Margin of {week.planning_margin_mw:,.1f} MW."
    )
