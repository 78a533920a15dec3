"""What is shown of an advisory or a claim, with the earlier value beside each that changed."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from forewarn.rendering.constraints import in_words, is_lifted
from forewarn.rendering.events import cause_of_outage, outage_period
from forewarn.rules.market import wording
from forewarn.rules.market.periods import Limits
from forewarn.rules.market.shared_limits import Shared, by_members
from forewarn.rules.vocabulary.advisories import Advisory, GeneralAdvisory, Notice
from forewarn.rules.vocabulary.claims import Claim, as_limits
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from forewarn.rules.vocabulary.network_outages import Constraint, Outage, Sharing, Withdrawal

STATE_NAMES: dict[str, str] = {
    "normal": "Normal",
    "high_risk": "High Risk",
    "emergency": "Emergency",
}


@dataclass(frozen=True)
class Fact:
    label: str
    value: str
    #: Set only where this version differs from the one before.
    earlier: str | None = None


@dataclass(frozen=True)
class Revised:
    outage: Outage
    previous: Outage | None


MAIL_MODES = {
    "each": "One mail for each advisory",
    "outage": "One mail for each change of an outage",
    "daily": "A daily digest, and what cannot wait at once",
}


def wanted(wants: AdvisoryFilter | None) -> str:
    """A subscription in words."""
    if not wants:
        return "No advisories of its own choice"
    subjects = ", ".join((*wants.facility, *wants.participant)) or "every facility"
    kinds = {"notice": f"notices for {subjects}", "advisory": "general advisories"}
    words = " and ".join(text for kind, text in kinds.items() if kind in (wants.type or kinds))
    states = " or ".join(STATE_NAMES[state] for state in wants.state)
    return words[0].upper() + words[1:] + (f", in the {states} state" if states else "")


def headline(advisory: Notice | GeneralAdvisory) -> str:
    if isinstance(advisory, GeneralAdvisory):
        if advisory.withdrawn:
            return f"Withdrawn: {advisory.advisory}"
        opening, state = shortened(advisory.details, 90), advisory.operating_state
        return opening if state == "normal" else f"{STATE_NAMES[state]}: {opening}"
    outage = f"outage {advisory.outage} {advisory.status}"
    code = advisory.facility_code or advisory.facility
    if not advisory.limited:
        return f"{code}: {'limit lifted' if is_lifted(advisory) else 'not limited'} ({outage})"
    still = "still " if advisory.status in ("withdrawn", "rejected") else ""
    return f"{code} {still}{in_words(advisory)} ({outage})"


def shortened(text: str, most: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= most else f"{text[: most - 1]}…"


def title(advisory: Notice | GeneralAdvisory) -> str:
    return f"Dispatch Advisory {advisory.number} v{advisory.version}: {headline(advisory)}"


def facts(record: Notice | GeneralAdvisory | Claim | Revised, zone: ZoneInfo) -> list[Fact]:
    match record:
        case Revised():
            found = _outage(record, zone)
        case Notice():
            found = _notice(record, zone)
        case GeneralAdvisory():
            found = _general(record, zone)
        case Claim():
            found = _claim(record, zone)
    return [fact for fact in found if fact.value or fact.earlier]


def _notice(notice: Notice, zone: ZoneInfo) -> Iterator[Fact]:
    was = notice.previous
    yield Fact("Facility", f"{notice.facility_label} ({', '.join(notice.owners)})")
    yield from _constraint(notice, zone)
    yield Fact("End", "Not known. The limit will be extended until it is." * notice.open_ended)
    yield Fact("At short notice", _limits(notice.short_notice, zone))
    yield Fact("Withdrawal limit at short notice", _limits(notice.withdrawal_short_notice, zone))
    yield Fact("Held by the lock", notice.held or "")
    yield Fact("Correction", notice.correction or "")
    yield Fact("Triggering outage", notice.outage + (f" ({notice.kind})" if notice.kind else ""))
    yield _compared(
        "Outage status", notice.status.capitalize(), was.status.capitalize() if was else None
    )
    yield Fact("Accepted", _when(notice.accepted_at, zone))
    yield Fact("Approved", _when(notice.approved_at, zone))
    yield Fact("Issued", _when(notice.issued_at, zone))
    equipment = ", ".join(was.equipment) if was and was.equipment is not None else None
    yield _compared("Equipment", ", ".join(notice.equipment), equipment)
    yield _compared("Description", notice.description, was.description if was else None)
    yield Fact("Cause", cause_of_outage(notice.cause, notice.cause_detail))
    restart = notice.restart_minutes
    yield Fact("Restart time", f"{restart} minutes, claimable after 0 MW" if restart else "None")
    claimable = _limits(as_limits(notice.allowance_claimable), zone)
    yield Fact("Claimable under own gate closure", claimable)
    allowance = _limits(notice.gate_closure_allowance, zone)
    yield Fact("Limit lifted too late for own gate closure", "" if claimable else allowance)
    for label, value in _common(notice).items():
        yield Fact(label, value)


def _constraint(notice: Notice, zone: ZoneInfo) -> Iterator[Fact]:
    def values(each: Constraint) -> dict[str, str]:
        return {
            "Shared limit": _shared(each.shared, zone),
            "Limit": _limits(each.periods, zone),
            "Withdrawal limit": _limits(each.withdrawal_periods, zone),
        }

    before = values(notice.previous.constraint) if notice.previous else {}
    for label, value in values(notice.constraint).items():
        if value or before.get(label) or label == "Limit":
            yield _compared(
                label,
                value or ("Lifted" if before.get(label) else "None"),
                (before[label] or "None") if before else None,
            )
    if notice.shared:
        yield Fact("Note", "Limit is the most that it could send out alone. It may get less.")


def _shared(shared: Shared, zone: ZoneInfo) -> str:
    return "\n".join(
        f"{wording.together(members)}, between them:\n{_limits(limits, zone)}"
        for members, limits in by_members(shared).items()
    )


def _general(advisory: GeneralAdvisory, zone: ZoneInfo) -> Iterator[Fact]:
    def values(version: Advisory) -> dict[str, str]:
        return {
            "Status": "Withdrawn" if version.withdrawn else "Issued",
            "Details": version.details,
            "Start": _when(version.start, zone),
            "End": _when(version.end, zone) or "Until further notice",
        } | _common(version)

    before, now = values(advisory.previous) if advisory.previous else {}, values(advisory)
    if (past := advisory.imported) and not past.end:
        now["End"] = before["End"] = "None was given"
    for label, value in now.items():
        yield _compared(label, value, before.get(label))
    yield Fact("Reference", advisory.advisory)
    if past:
        yield Fact("Issued", _when(past.issued_at, zone))
        yield Fact("Withdrawn", _when(past.withdrawn_at, zone))
        yield Fact("Imported as history", _when(advisory.issued_at, zone))
        return
    yield Fact("Issued", _when(advisory.issued_at, zone))


def _outage(revised: Revised, zone: ZoneInfo) -> Iterator[Fact]:
    def by_facility(asked: dict[str, Limits]) -> str:
        return "\n".join(f"{code}: {wording.limits(x, zone)}" for code, x in asked.items() if x)

    def values(outage: Outage) -> dict[str, str]:
        sharing, withdrawal = outage.sharing or Sharing(), outage.withdrawal or Withdrawal()
        return {
            "Status": outage.status.capitalize() + (f" ({outage.kind})" if outage.kind else ""),
            "True period": outage_period(outage, zone),
            "Impacts": by_facility(outage.asked | sharing.own),
            "Shared limits": _shared(sharing.asked, zone),
            "Withdrawal limits": by_facility(withdrawal.asked),
            "Equipment": ", ".join(outage.equipment),
            "Description": outage.description,
            "Cause": cause_of_outage(outage.cause, outage.cause_detail),
            "Network Operator": outage.operator_code or "",
        }

    before = values(revised.previous) if revised.previous else {}
    for label, value in values(revised.outage).items():
        yield _compared(label, value, before.get(label))


def _common(advisory: Advisory) -> dict[str, str]:
    return {
        "Operating state": STATE_NAMES[advisory.operating_state],
        "System Management's actions": advisory.system_management_actions,
        "Required actions": advisory.required_actions,
        "Optional actions": advisory.optional_actions,
    }


def _claim(claim: Claim, zone: ZoneInfo) -> Iterator[Fact]:
    yield Fact("Outcome", claim.status_in_words.capitalize())
    yield Fact("Reason", claim.reason)
    yield Fact("Offer", _limits(as_limits(claim.offer), zone))
    yield Fact("Still counting", _limits(as_limits(claim.kept), zone))
    yield Fact("Facility", claim.facility)
    yield Fact("Claimed", _limits(as_limits(claim.asked), zone))
    yield Fact("Replaces", ", ".join(claim.replaces))
    yield Fact("If the limit shrinks", "It is trimmed to match." * claim.follow)
    yield Fact("Triggering outage", claim.outage or "None cited")
    yield Fact("Description", claim.description)
    yield Fact("Reason for being late", claim.late_reason)
    yield Fact("Decided", _when(claim.decided_at, zone))


def _compared(label: str, value: str, earlier: str | None) -> Fact:
    if earlier is None or earlier == value:
        return Fact(label, value)
    return Fact(label, value or "None", earlier or "None")


def _limits(limits: Limits, zone: ZoneInfo) -> str:
    return "\n".join(f"{wording.mw(x.limit_mw)} for {wording.period(x, zone)}" for x in limits)


def _when(moment: datetime | None, zone: ZoneInfo) -> str:
    return wording.when(moment, zone) if moment else ""
