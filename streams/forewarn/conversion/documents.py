"""The OMS record, field by field (Tables 4 and 5). A field that is "N/A" is left out."""

from datetime import datetime, time, timedelta
from itertools import pairwise
from typing import Any
from zoneinfo import ZoneInfo

from forewarn.config.settings import ConversionSettings
from forewarn.conversion.records import INTERVAL, Record, Version
from forewarn.rules.market.market_time import MarketTime

Document = dict[str, Any]

#: Table 3.
TYPES = {
    "FRC": "Forced Outage",
    "FNL": "Forced Outage",
    "POP": "Planned Outage",
    "OPP": "Opportunistic Outage",
}
STATUSES = {
    "Awaiting Acceptance": "Awaiting Assessment",
    "Awaiting Approval": "Awaiting Assessment",
    # Eligible under 2.2.1(c), but missing from the table.
    "Assessment Underway": "Awaiting Assessment",
    "Accepted": "Awaiting Assessment",
    "Accepted with Conditions": "Awaiting Assessment",
    "Approved": "Approved",
    "Approved with Conditions": "Approved",
}
#: To the last 5-minute interval within the last 30-minute one.
_END_SHIFT = timedelta(minutes=25)
_POPULATED = "Automatically Populated as a result of AEMO Data Migration"


def participant_document(
    record: Record, reduction: Document, settings: ConversionSettings, now: datetime
) -> Document:
    switching = record.latest.flags["switching_required"]
    related = {"relatedOutages": None, "relationshipDetails": None, "switchingRequired": switching}
    return {
        **_heading(record, settings, now),
        "serviceReduction": reduction,
        **_assessment(record.latest),
        # Null by default, yet the only home of a value that is carried over.
        "associatedOutageDetails": None if switching is None else related,
        "aemoUpdates": {"dateTimeOfNotification": None},
    }


def network_document(
    record: Record, settings: ConversionSettings, now: datetime, zone: ZoneInfo
) -> Document:
    latest = record.latest
    texts, flags, is_planned = latest.texts, latest.flags, not latest.is_forced
    periods = restoration_periods(latest, zone)
    restoration = {"temporaryRestoredFlag": bool(periods), "restorationPeriods": periods}
    points = [{"pointsOfIsolation": point} for point in latest.points_of_isolation]
    limit_advice = {
        "limitAdviceRequired": "No",
        "limitAdviceDescription": f"{_POPULATED}. Limit Advice Required may need to be updated.",
        "associatedConstraintSets": None,
    }
    return {
        **_heading(record, settings, now),
        "equipments": {
            "secondaryEquipmentFlag": bool(flags["secondary_equipment"]),
            "equipmentListFlag": "EL",
            "equipmentList": [{"equipmentId": name} for name in latest.equipment],
        },
        **_assessment(latest),
        "associatedOutageDetails": None,
        "contactInformation": {
            "notifications": [{"notificationEmailAddress": settings.notification_address}],
            "additionalDetails": _POPULATED,
        },
        "permissionFlags": {"ptpAndPtrRequired": True} if is_planned else {},
        **({"temporaryRestoration": restoration} if is_planned else {}),
        "pointsOfIsolation": {"points": points} if is_planned else {},
        "impacts": {
            "operationalImpact": texts["operational_impact"] or None,
            "impactsThirdParty": bool(texts["impact_location"]),
            "facilitiesImpacted": texts["facilities_impacted"] or None,
            "thirdPartyNotified": False,
            "scadaChangeFlag": bool(flags["scada_change"]),
            "systemAlterationFlag": False,
        },
        "permits": {"permitType": texts["permit_type"] or None},
        "limitAdvice": limit_advice if is_planned else None,
        "aemoUpdates": {"dateTimeOfNotification": None},
    }


def restoration_periods(outage: Version, zone: ZoneInfo) -> list[dict[str, datetime]]:
    """4.1.1. A night shift ends on the day after it starts, so its first day has no pause."""
    start, end = outage.start.astimezone(zone), outage.end.astimezone(zone)
    if outage.is_forced or not outage.flags["returns_overnight"] or start.time() == end.time():
        return []
    shifts = MarketTime(zone, INTERVAL, time()).each_day(start.time(), end.time(), outage)
    return [
        # Each precedes its interval: the last of one shift, and the first of the next.
        {"pauseInterval": one.end - 2 * INTERVAL, "recommenceInterval": following.start - INTERVAL}
        for one, following in pairwise(shifts)
    ]


def _heading(record: Record, settings: ConversionSettings, now: datetime) -> Document:
    first, latest = record.first, record.latest
    is_accepted = latest.is_forced and latest.status == "Approved"
    description = latest.texts["description"], latest.texts["operational_information"]
    return {
        "details": {
            "outageNumber": latest.number,
            "outageVersionNumber": str(latest.version + 1),
            "outageType": TYPES[latest.type],
            "outageStatus": "Accepted" if is_accepted else STATUSES[latest.status],
            "outageDescription": "\n".join(filter(None, description)),
            "firstSubmissionDateTime": first.submitted_at,
            "lastModifiedDateTime": now,
            "lastModifiedUser": settings.modified_by,
            **({"forcedOutageNotificationDate": first.submitted_at} if latest.is_forced else {}),
            "originator": first.originator,
        },
        "duration": {
            "commencementInterval": latest.start,
            "endInterval": latest.end_interval + _END_SHIFT,
        },
    }


def _assessment(outage: Version) -> Document:
    minutes = (outage.end - outage.start) // timedelta(minutes=1)
    if outage.recovery_hours is not None:
        minutes = min(minutes, round(outage.recovery_hours * 60))
    contingency = {
        "riskOfExtension": "Low",
        "estimatedRecoveryHours": minutes // 60,
        "estimatedRecoveryMinutes": minutes % 60,
        "contingencyPlan": outage.texts["contingency_plan"] or None,
    }
    return {
        "assessmentInformation": {
            "atRiskFlag": outage.status == "Approved with Conditions",
            "responseToParticipant": None,
        },
        "contingencyPlanInformation": None if outage.is_forced else contingency,
        "availabilityDeclaration": {"exemptionAppliesFlag": False, "exemptionReasons": None},
    }
