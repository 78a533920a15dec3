"""What the owner of a converted record must check (3.2.2, 4.2.2), each with its paragraph."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from zoneinfo import ZoneInfo

from forewarn.config.settings import ConversionSettings
from forewarn.conversion.documents import Document
from forewarn.conversion.records import Version, total_mw
from forewarn.conversion.registration import Registration
from forewarn.rules.market import wording

Points = Iterator[tuple[str, str]]


def participant_points(
    outage: Version,
    document: Document,
    registration: Registration,
    earlier: Sequence[Version],
    settings: ConversionSettings,
    zone: ZoneInfo,
) -> Points:
    yield "3.2.2(a)", f"Check the period: {wording.period(outage, zone)}."
    if outage.start < settings.ends_from:
        cutover = wording.when(settings.ends_from, zone)
        yield "3.2.6", f"To revise it in the OMS, first move its commencement to {cutover}."
    left = document["serviceReduction"]["facilityRAC"]
    said = [f"Check the Remaining Available Capacity: {left} MW for {outage.facility}."]
    if earlier:
        numbers = ", ".join(other.number for other in earlier)
        said.append(f"It allows for the overlapping outages lodged earlier: {numbers}.")
        if (at_once := _most_at_once(earlier)) < total_mw(earlier):
            said.append(f"They are added up, though only {wording.mw(at_once)} is out at once.")
    if not (capacity := registration.facility[""]):
        said.append("It has no registered capacity, so each service loses the outage's quantity.")
    elif (out := total_mw([outage, *earlier])) > capacity:
        said.append(f"The quantities come to {wording.mw(out)}, over its {wording.mw(capacity)}.")
    if len(registration.technology) > 1:
        said.append("The whole quantity was taken from each of its technologies.")
    yield "3.2.2(b)", " ".join(said)
    yield from _contingency("3.2.2(c)", outage, document)


def network_points(outage: Version, document: Document, zone: ZoneInfo) -> Points:
    said = f"Check the period: {wording.period(outage, zone)}."
    if periods := document.get("temporaryRestoration", {}).get("restorationPeriods"):
        pause, again = (wording.clock(moment, zone) for moment in periods[0].values())
        said += f" It is to pause each day at {pause}, and recommence at {again}."
    elif outage.flags["returns_overnight"]:
        said += " It was to return overnight, but no restoration period could be derived."
    yield "4.2.2(a)", said
    if document["limitAdvice"]:
        yield "4.2.2(b)", "Limit Advice is set to not required. Change that if it is."
    if place := outage.texts["impact_location"]:
        yield "4.2.2(c)", f"A third party is affected ({place}), and is set to not notified."
    else:
        yield "4.2.2(c)", "No third party is set as affected. Add any that is."
    yield "4.2.2(d)", "It is set to make no system alteration. Change that if it makes one."
    yield from _contingency("4.2.2(e)", outage, document)


def _contingency(paragraph: str, outage: Version, document: Document) -> Points:
    if plan := document["contingencyPlanInformation"]:
        time = f"{plan['estimatedRecoveryHours']} h {plan['estimatedRecoveryMinutes']} min"
        said = f"The risk of extension is set to Low, and recovery to {time}."
        said += " That is its length: the record gave none." * (outage.recovery_hours is None)
        yield paragraph, said + " It has no contingency plan." * (not plan["contingencyPlan"])


def _most_at_once(outages: Sequence[Version]) -> Decimal:
    return max(total_mw([o for o in outages if o.start <= at.start < o.end]) for at in outages)
