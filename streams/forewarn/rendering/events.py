"""Any event in one sentence."""

from zoneinfo import ZoneInfo

from forewarn.rules.market import wording
from forewarn.rules.vocabulary import events, records
from forewarn.rules.vocabulary.events import Event


def revision_name(outage: records.Outage) -> str:
    amended = f", amendment {outage.amendment}" if outage.amendment else ""
    return f"Revision {outage.revision}{amended}"


def dated(change: records.DatedValues, zone: ZoneInfo) -> str:
    values = (
        f"{name} {'yes' if value is True else 'no' if value is False else wording.figure(value)}"
        for name, value in vars(change).items()
        if name != "start" and value is not None
    )
    return f"From {wording.when(change.start, zone)}: {', '.join(values)}."


def told(event: Event, zone: ZoneInfo) -> str:
    match event:
        case records.Notice() | records.GeneralAdvisory():
            ended = " withdrawn" if event.withdrawn and event.type == "advisory" else ""
            return f"Advisory {event.number} v{event.version}{ended}: {event.details}"
        case records.Outage():
            period = f", {wording.period(event.period, zone)}" if event.period else ""
            name = f"Outage {event.outage}, {revision_name(event).lower()}"
            equipment = f" Equipment: {wording.listed(event.equipment)}." if event.equipment else ""
            return f"{name}, is {event.status}{period}.{equipment}"
        case records.Claim():
            asked = f"{wording.mw(event.mw)}, {wording.period(event, zone)}"
            name = f"Claim {event.claim} of {event.participant}"
            return f"{name} ({asked}) is {event.status_in_words}. {event.reason}"
        case records.Acknowledgement():
            return f"{event.participant} acknowledged version {event.version} for {event.outage}."
        case records.Facility():
            unit = f"{event.facility} of {event.participant}, {wording.mw(event.max_sent_out_mw)}."
            return " ".join([unit, *(dated(change, zone) for change in event.changes)])
        case records.FacilityOutage():
            parts = wording.listed(
                [f"{wording.mw(p.mw)} for {wording.period(p, zone)}" for p in event.portions]
            )
            late = f" Late because: {event.late_reason}" if event.late_reason else ""
            return f"Outage {event.outage} of {event.facility} is {event.status}. {parts}.{late}"
        case records.FacilityPeriod():
            what = f"{event.kind.replace('_', ' ')} {event.reference}"
            what += " (withdrawn)" * event.withdrawn
            return f"{event.facility} has the {what} for {wording.period(event, zone)}."
        case records.SiteTemperature():
            day = wording.day(event.trading_day)
            return f"{event.facility} reached {event.max_celsius} °C on {day}."
        case records.Equipment():
            limits = ", ".join(f"{code} to {wording.mw(mw)}" for code, mw in event.limits.items())
            return f"{event.equipment} limits {limits or 'nothing'}."
        case records.History():
            what = f"has {event.rows:,} rows" if event.batch else "is withdrawn"
            return f"The history {event.history} {what}."
        case records.LoadForecast():
            peak = max((mw for mw in event.mw if mw is not None), default=None)
            what = "no load forecast" if peak is None else f"a forecast peak of {wording.mw(peak)}"
            return f"Trading Day {wording.day(event.trading_day)} has {what}."
        case events.HistoryPart():
            what = f"{len(event.outages)} past outages of {event.facility}"
            return f"Part {event.part} of the history {event.history} has {what}."
        case events.Held():
            return f"Held for {event.outage} and {event.facility}. {event.reason}"
        case (
            events.Stale()
            | events.Refused()
            | events.Flag()
            | events.Reminder()
            | events.Recalculation()
        ):
            return event.reason
        case events.AccessChanged():
            change = event.change.replace("_", " ").capitalize()
            return f"{change}: {event.subject} ({event.party or 'public'})."
        case events.Noted():
            return f"Entry {event.entry} is noted."
        case events.DeadLetterClosed():
            how = (
                f"sent again as entry {event.resubmitted_as}"
                if event.resubmitted_as
                else "dismissed"
            )
            return f"Dead letter {event.entry} was {how}. {event.reason}"
        case events.DeliveryOutcome():
            what = f"Entry {event.entry} to subscriber {event.subscriber}"
            return f"{what}: {event.status}. {event.reason}"
        case events.TopicPublished():
            return (
                f"Positions {event.first_position} to {event.last_position} are on {event.topic}."
            )
        case events.KeyRotated():
            return f"The signing key is now {event.key}."
