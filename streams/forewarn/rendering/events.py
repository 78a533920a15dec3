"""Any event in one sentence."""

from datetime import tzinfo

from forewarn.rules.market import wording
from forewarn.rules.vocabulary.advisories import Acknowledgement, GeneralAdvisory, Held, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refused, Stale
from forewarn.rules.vocabulary.history import History, HistoryPart
from forewarn.rules.vocabulary.housekeeping import (
    AccessChanged,
    DeadLetterClosed,
    DeliveryOutcome,
    KeyRotated,
    Noted,
    TopicPublished,
)
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.outage_book import (
    FacilityOutage,
    FacilityPeriod,
    Recalculation,
    Reminder,
    SiteTemperature,
)
from forewarn.rules.vocabulary.registers import DatedValues, Equipment, Facility, LoadForecast


def revision_name(outage: Outage) -> str:
    amended = f", amendment {outage.amendment}" if outage.amendment else ""
    return f"Revision {outage.revision}{amended}"


def dated(change: DatedValues, zone: tzinfo) -> str:
    values = (
        f"{name} {'yes' if value is True else 'no' if value is False else wording.figure(value)}"
        for name, value in vars(change).items()
        if name != "start" and value is not None
    )
    return f"From {wording.when(change.start, zone)}: {', '.join(values)}."


def told(event: Event, zone: tzinfo) -> str:
    match event:
        case Notice() | GeneralAdvisory():
            ended = " withdrawn" if event.withdrawn and event.type == "advisory" else ""
            return f"Advisory {event.number} v{event.version}{ended}: {event.details}"
        case Outage():
            period = f", {wording.period(event.period, zone)}" if event.period else ""
            name = f"Outage {event.outage}, {revision_name(event).lower()}"
            equipment = f" Equipment: {wording.listed(event.equipment)}." if event.equipment else ""
            return f"{name}, is {event.status}{period}.{equipment}"
        case Claim():
            asked = f"{wording.mw(event.mw)}, {wording.period(event, zone)}"
            name = f"Claim {event.claim} of {event.participant}"
            return f"{name} ({asked}) is {event.status_in_words}. {event.reason}"
        case Acknowledgement():
            return f"{event.participant} acknowledged version {event.version} for {event.outage}."
        case Facility():
            unit = f"{event.facility} of {event.participant}, {wording.mw(event.max_sent_out_mw)}."
            return " ".join([unit, *(dated(change, zone) for change in event.changes)])
        case FacilityOutage():
            parts = wording.listed(
                [f"{wording.mw(p.mw)} for {wording.period(p, zone)}" for p in event.portions]
            )
            late = f" Late because: {event.late_reason}" if event.late_reason else ""
            return f"Outage {event.outage} of {event.facility} is {event.status}. {parts}.{late}"
        case FacilityPeriod():
            what = f"{event.kind.replace('_', ' ')} {event.reference}"
            what += " (withdrawn)" * event.withdrawn
            return f"{event.facility} has the {what} for {wording.period(event, zone)}."
        case SiteTemperature():
            day = wording.day(event.trading_day)
            return f"{event.facility} reached {event.max_celsius} °C on {day}."
        case Equipment():
            limits = ", ".join(f"{code} to {wording.mw(mw)}" for code, mw in event.limits.items())
            return f"{event.equipment} limits {limits or 'nothing'}."
        case History():
            what = f"has {event.rows:,} rows" if event.batch else "is withdrawn"
            return f"The history {event.history} {what}."
        case LoadForecast():
            peak = max((mw for mw in event.mw if mw is not None), default=None)
            what = "no load forecast" if peak is None else f"a forecast peak of {wording.mw(peak)}"
            return f"Trading Day {wording.day(event.trading_day)} has {what}."
        case HistoryPart():
            what = f"{len(event.outages)} past outages of {event.facility}"
            return f"Part {event.part} of the history {event.history} has {what}."
        case Held():
            return f"Held for {event.outage} and {event.facility}. {event.reason}"
        case Stale() | Refused() | Flag() | Reminder() | Recalculation():
            return event.reason
        case AccessChanged():
            change = event.change.replace("_", " ").capitalize()
            return f"{change}: {event.subject} ({event.party or 'public'})."
        case Noted():
            return f"Entry {event.entry} is noted."
        case DeadLetterClosed():
            how = (
                f"sent again as entry {event.resubmitted_as}"
                if event.resubmitted_as
                else "dismissed"
            )
            return f"Dead letter {event.entry} was {how}. {event.reason}"
        case DeliveryOutcome():
            what = f"Entry {event.entry} to subscriber {event.subscriber}"
            return f"{what}: {event.status}. {event.reason}"
        case TopicPublished():
            return (
                f"Positions {event.first_position} to {event.last_position} are on {event.topic}."
            )
        case KeyRotated():
            return f"The signing key is now {event.key}."
