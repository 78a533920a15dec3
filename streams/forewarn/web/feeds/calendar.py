"""Constraints as iCalendar (RFC 5545): one event for each step of each constraint."""

from dataclasses import replace
from datetime import datetime, timedelta

from fastapi import APIRouter, Request, Response
from icalendar import Calendar, Event, Timezone, TimezoneStandard

from forewarn.journal.views import advisories
from forewarn.rendering.renderer import Renderer, printable
from forewarn.rules.market import wording
from forewarn.rules.market.periods import Limit, Limits, overlap
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.web.feeds.conditional import if_changed
from forewarn.web.site import ThisSite
from forewarn.web.wanted import Wanted

router = APIRouter(tags=["Public"])

_LOOK_BACK = timedelta(days=90)


@router.get("/constraints.ics", summary="The constraints as a calendar", response_class=Response)
def calendar(request: Request, site: ThisSite, wanted: Wanted) -> Response:
    """Without a `start` or an `end`, it goes back 90 days."""
    wants, known_at = wanted.wants, wanted.known_at
    if not (wants.start or wants.end):
        wants = replace(wants, start=(known_at or site.recorder.clock()) - _LOOK_BACK)
    with site.recorder.store.reading() as connection:
        found = advisories.whole_threads(connection, wants)
    found = [each for each in found if not known_at or each.advisory.issued_at <= known_at]

    def render() -> Response:
        latest: dict[int, Notice] = {}
        steps: dict[tuple[int, str, int], Limit] = {}
        for notice in advisories.notices_in(advisory for _, advisory in found):
            latest[notice.number] = notice
            for kind, limits in _by_kind(notice).items():
                steps |= {(notice.number, kind, index): x for index, x in enumerate(limits)}
        result = Calendar(version="2.0", prodid="-//Forewarn//Constraints//EN")
        result.add("x-wr-calname", "Foreseeable constraints")
        if not steps:
            result.add_component(_utc())  # A calendar must have a component (RFC 5545, 3.6).
        for (number, kind, index), step in steps.items():
            result.add_component(_event(site.renderer, latest[number], kind, index, step))
        return Response(result.to_ical(), media_type="text/calendar")

    return if_changed(request, site, found, render)


def _utc() -> Timezone:
    standard, zone = TimezoneStandard(), Timezone(tzid="UTC")
    standard.add("dtstart", datetime(1970, 1, 1))  # noqa: DTZ001
    for offset in ("tzoffsetfrom", "tzoffsetto"):
        standard.add(offset, timedelta(0))
    zone.add_component(standard)
    return zone


def _by_kind(notice: Notice) -> dict[str, Limits]:
    return {"constraint": notice.periods, "withdrawal": notice.withdrawal_periods}


def _summary(notice: Notice, kind: str, step: Limit) -> str:
    mw = wording.mw(step.limit_mw)
    if kind == "withdrawal":
        return f"may charge at no more than {mw}" if step.limit_mw else "may not charge"
    is_shared = any(overlap(step, each) for each in notice.shared)
    return f"limited to {mw}{', or less under a shared limit' * is_shared}"


def _event(renderer: Renderer, notice: Notice, kind: str, index: int, step: Limit) -> Event:
    """A step that a later version has dropped stays, cancelled, so that calendars remove it."""
    stands = index < len(_by_kind(notice)[kind])
    summary = f"{notice.facility} {_summary(notice, kind, step)} (outage {notice.outage})"
    event = Event()
    for name, value in {
        "uid": str(renderer.permanent_id(f"{kind} {notice.number} {index}")),
        "sequence": notice.version - 1,
        "dtstamp": notice.issued_at,
        "dtstart": step.start,
        "dtend": step.end,
        "status": "CONFIRMED" if stands else "CANCELLED",
        # Some calendars show a cancelled event like any other.
        "summary": summary if stands else f"Cancelled: {summary}",
        "description": "\n".join(printable(f"{notice.details}\n{notice.description}").splitlines()),
        "transp": "TRANSPARENT",
        "url": renderer.link(notice),
    }.items():
        event.add(name, value)
    return event
