"""Subject lines. A phone shows about 40 characters, so the facility, MW and time come first."""

from collections.abc import Sequence
from datetime import datetime, tzinfo

from forewarn.rendering.constraints import in_short, is_lifted
from forewarn.rendering.facts import STATE_NAMES, headline, shortened
from forewarn.rules.vocabulary.advisories import Advisory, GeneralAdvisory, Notice, OperatingState
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.housekeeping import AccessChanged
from forewarn.rules.vocabulary.outage_book import Recalculation, Reminder
from forewarn.rules.vocabulary.statuses import FINAL


def of_event(event: Event, command_id: str | None, zone: tzinfo) -> str:
    match event:
        case Notice():
            code = event.facility_code or event.facility
            return f"{code} {_limit(event)}, {_when(event, zone)} {_number(event)}"
        case GeneralAdvisory(withdrawn=True):
            return f"{headline(event)} {_number(event)}"
        case GeneralAdvisory():
            return f"{shortened(event.details, 50)} {_number(event)}"
        case Claim():
            return f"Consequential Outage {event.claim}: {event.status_in_words}"
        case Flag(concern="unacknowledged"):
            return f"Not acknowledged: {event.facility}, outage {event.outage}"
        case Flag(concern="submitted" | "rejected"):
            return f"Outage {event.outage} is {event.concern}"
        case Flag():
            about = event.outage or event.claim or event.facility or "an advisory"
            return f"For attention: {event.concern.replace('_', ' ')}, {about}"
        case Reminder():
            return f"Reminder: {event.facility}, outage {event.outage}"
        case Recalculation():
            return f"To be recalculated: {event.facility}"
        case AccessChanged():
            return "Confirm your subscription to Dispatch Advisories"
    return f"Refused: command {command_id or 'without an id'}"


def of_bundle(events: Sequence[Event], zone: tzinfo, *, is_digest: bool) -> str:
    notices = [event for event in events if isinstance(event, Notice)]
    concerns = {getattr(event, "concern", None) for event in events}
    if is_digest:
        return f"Daily digest: {len(events)} advisor{'y' if len(events) == 1 else 'ies'}"
    if concerns == {"submitted"}:
        return f"{len(events)} outages are submitted"
    if concerns == {"unacknowledged"}:
        return f"Not acknowledged: {len(events)} notices"
    if len(notices) < 2:
        return f"{of_event((notices or events)[0], None, zone)}, and {len(events) - 1} more"
    limited = [notice for notice in notices if notice.limited]
    counts = {"limit": len(limited), "lifted": len(notices) - len(limited)}
    what = [f"{counts['limit']} limit{'s' * (counts['limit'] != 1)}"] * bool(limited)
    what += [f"{counts['lifted']} {'limits ' * (not limited)}lifted"] * bool(counts["lifted"])
    first = min(notice.start for notice in limited or notices).astimezone(zone)
    outages = {notice.outage for notice in notices}
    whose = f" ({outages.pop()})" if len(outages) == 1 else ""
    return f"{', '.join(what)} from {_short(first)}{whose}"


def in_state(subject: str, state: OperatingState, events: Sequence[Event]) -> str:
    """Under the market's state, or a more severe one that an advisory in it declares."""
    declared = (e.operating_state for e in events if isinstance(e, Advisory) and not e.withdrawn)
    state = max((state, *declared), key=list(STATE_NAMES).index)
    return subject if state == "normal" else f"{STATE_NAMES[state].upper()}: {subject}"


def _limit(notice: Notice) -> str:
    if not notice.limited:
        return "limit lifted" if is_lifted(notice) else "not limited"
    still = "still " * (notice.status in FINAL)
    return still + in_short(notice.constraint)


def _when(notice: Notice, zone: tzinfo) -> str:
    start, end = notice.start.astimezone(zone), (notice.end or notice.start).astimezone(zone)
    if notice.open_ended:
        return f"from {_short(start)}"
    if start.date() == end.date():
        return f"{_short(start)}-{end:%H:%M}"
    return f"{_short(start)} to {end.day} {end:%b}"


def _short(local: datetime) -> str:
    return f"{local.day} {local:%b %H:%M}"


def _number(advisory: Advisory) -> str:
    return f"(DA {advisory.number} v{advisory.version})"
