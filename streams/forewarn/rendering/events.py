"""Any event in one sentence."""

from datetime import tzinfo
from decimal import Decimal

from forewarn.rules.market import wording
from forewarn.rules.vocabulary.advisories import Acknowledgement, GeneralAdvisory, Held, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refused, Stale
from forewarn.rules.vocabulary.history import BookStart, History, HistoryPart
from forewarn.rules.vocabulary.housekeeping import (
    AccessChanged,
    DeadLetterClosed,
    DeliveryOutcome,
    KeyRotated,
    ModelChanged,
    Noted,
    ProposalDismissed,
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
from forewarn.rules.vocabulary.recovery import ClockReset, Restored
from forewarn.rules.vocabulary.registers import (
    DatedValues,
    Equipment,
    Facility,
    FacilityCode,
    ImpactRow,
    LoadForecast,
)
from forewarn.rules.vocabulary.statuses import OutageCause


def revision_name(outage: Outage) -> str:
    amended = f", amendment {outage.amendment}" if outage.amendment else ""
    return f"Revision {outage.revision}{amended}"


def dated(change: DatedValues, zone: tzinfo) -> str:
    values = (
        f"{name} {_value(value)}"
        for name, value in vars(change).items()
        if name != "start" and value is not None
    )
    return f"From {wording.when(change.start, zone)}: {', '.join(values)}."


def _value(value: bool | str | Decimal) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else wording.figure(value)


def outage_period(outage: Outage, zone: tzinfo) -> str:
    if not outage.period:
        return ""
    whole = wording.period(outage.period, zone)
    if outage.open_ended:
        whole = f"{wording.when(outage.period.start, zone)} until further notice"
    daily = outage.daily
    return f"{whole}, daily from {daily.first:%H:%M} to {daily.until:%H:%M}" if daily else whole


def cause_of_outage(cause: OutageCause | None, detail: str) -> str:
    return ": ".join(filter(None, ((cause or "").replace("_", " ").capitalize(), detail)))


def impact_row(row: ImpactRow) -> str:
    whom, said = wording.together(row.facilities), []
    if row.limit_mw is not None:
        shared = " between them" + ", pro rata" * bool(row.split) if len(row.facilities) > 1 else ""
        said.append(f"{whom} to {wording.mw(row.limit_mw)}{shared}")
    if row.withdrawal_limit_mw is not None:
        whose = "its" if said else f"{whom}'s"
        said.append(f"{whose} withdrawal to {wording.mw(row.withdrawal_limit_mw)}")
    return " and ".join(said)


def told(event: Event, zone: tzinfo) -> str:
    match event:
        case Notice() | GeneralAdvisory():
            ended = " withdrawn" if event.withdrawn and event.type == "advisory" else ""
            return f"Advisory {event.number} v{event.version}{ended}: {event.details}"
        case Outage():
            period = f", {outage_period(event, zone)}" if event.period else ""
            name = f"Outage {event.outage}, {revision_name(event).lower()}"
            equipment = f" Equipment: {wording.listed(event.equipment)}." if event.equipment else ""
            whose = f" Operator: {event.operator_code}." if event.operator_code else ""
            return f"{name}, is {event.status}{period}.{equipment}{whose}{_cause(event)}"
        case Claim():
            asked = f"{wording.mw(event.mw)}, {wording.period(event, zone)}"
            name = f"Claim {event.claim} of {event.participant}"
            return f"{name} ({asked}) is {event.status_in_words}. {event.reason}"
        case Acknowledgement():
            return f"{event.participant} acknowledged version {event.version} for {event.outage}."
        case Facility():
            unit = f"{event.label} of {event.participant}, {wording.mw(event.max_sent_out_mw)}."
            return " ".join([unit, *(dated(change, zone) for change in event.changes)])
        case FacilityCode():
            return f"{event.code} is a code of {event.facility}."
        case FacilityOutage():
            parts = wording.listed(
                [f"{wording.mw(p.mw)} for {wording.period(p, zone)}" for p in event.portions]
            )
            late = f" Late because: {event.late_reason}" if event.late_reason else ""
            name = f"Outage {event.outage} of {event.facility}"
            return f"{name} is {event.status}. {parts}.{_cause(event)}{late}"
        case FacilityPeriod():
            what = f"{event.kind.replace('_', ' ')} {event.reference}"
            what += " (withdrawn)" * event.withdrawn
            return f"{event.facility} has the {what} for {wording.period(event, zone)}."
        case SiteTemperature():
            day = wording.day(event.trading_day)
            return f"{event.facility} reached {event.max_celsius} °C on {day}."
        case Equipment():
            limits = ", ".join(map(impact_row, event.rows))
            return f"{event.equipment} limits {limits or 'nothing'}."
        case History():
            what = f"has {event.rows:,} rows" if event.batch else "is withdrawn"
            return f"The history {event.history} {what}."
        case ClockReset():
            return f"The journal's time is set to {wording.when(event.at, zone)}: {event.reason}"
        case Restored():
            return (
                f"Restored from a backup that ends with entry {event.entry}, of "
                f"{wording.when(event.entry_at, zone)}. New advisories follow number "
                f"{event.numbers_after}."
            )
        case BookStart(trading_day=first):
            since = f"Trading Day {wording.day(first)}" if first else "its first record"
            return f"The outage book is complete from {since}."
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
        case ModelChanged(name=None):
            return "No network model is in use."
        case ModelChanged():
            return f"The network model is now {event.name}, with SHA-256 {event.case_hash}."
        case ProposalDismissed():
            return f"Dismissed ({event.reason}): {event.proposal}"
        case KeyRotated():
            return f"The signing key is now {event.key}."


def _cause(outage: Outage | FacilityOutage) -> str:
    cause = cause_of_outage(outage.cause, outage.cause_detail)
    said = {"Cause": cause, "Reason": outage.reason}
    return "".join(f" {label}: {text.removesuffix('.')}." for label, text in said.items() if text)
