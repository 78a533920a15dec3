"""The reserve margin: by week, by interval in one week, and the advisories that it calls for."""

import logging
from collections.abc import Callable
from datetime import timedelta
from itertools import groupby
from typing import Annotated, Any, Literal, NamedTuple

from fastapi import APIRouter, Response

from forewarn.reserve.margins import Margin, WeeklyMargin, monday_of
from forewarn.reserve.reserve import Reserve
from forewarn.rules.market.actors import Role
from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.market.periods import Period
from forewarn.web.api.figures import table
from forewarn.web.forms.fields import Field
from forewarn.web.pages.charts import Axis
from forewarn.web.pages.frame import page, query_form
from forewarn.web.sessions import Visit, only

log = logging.getLogger(__name__)

router = APIRouter(include_in_schema=False)

_DAY = (Field("day", "The week of", "day"),)


class Beside(NamedTuple):
    result: Any = None
    failed: bool = False


def beside(visit: Visit, ask: Callable[[Reserve], Any]) -> Beside:
    """For a page from which notices are sent, and which must come whatever goes wrong here."""
    try:
        is_desk = visit.user.role is Role.SYSTEM_MANAGEMENT
        return Beside(ask(visit.site.reserve) if is_desk else None)
    except Exception:
        log.exception("Could not work out the reserve margin")
        return Beside(failed=True)


@router.get("/margin")
def margin(
    visit: Annotated[Visit, only(Role.SYSTEM_MANAGEMENT, Role.ERA)],
    download: Literal["weeks", "intervals"] | None = None,
) -> Response:
    reserve, time = visit.site.reserve, visit.site.recorder.profile().time
    chosen = query_form(visit, _DAY)
    monday = monday_of(chosen.values().get("day") or time.trading_day(visit.now))
    sunday = monday + timedelta(days=6)
    if download == "weeks":
        return table(visit.site, reserve.by_week(monday), WeeklyMargin, "csv")
    intervals = reserve.by_interval(monday, sunday)
    if download:
        return table(visit.site, intervals, Margin, "csv")
    return page(
        visit,
        "margin",
        chosen=chosen,
        monday=monday,
        axis=Axis(Period(time.start_of(monday), time.after_day(sunday)), time.zone),
        intervals=_bars(intervals, time),
        weeks=reserve.by_week(monday),
        drafts=reserve.drafts() if visit.user.role is Role.SYSTEM_MANAGEMENT else [],
    )


def _bars(intervals: list[Margin], time: MarketTime) -> list[tuple[Period, Margin]]:
    """A week has too many short intervals to draw, so each half hour shows its tightest."""
    bars = []
    for _, group in groupby(intervals, lambda each: each.interval_start.timestamp() // 1800):
        own = list(group)
        first, last = own[0].interval_start, own[-1].interval_start
        tightest = min(own, key=lambda each: each.margin_mw - each.planning_margin_mw)
        bars.append((Period(first, last + time.length_at(last)), tightest))
    return bars
