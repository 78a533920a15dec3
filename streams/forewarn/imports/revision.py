"""The revision that brings one outage up to its row of a schedule."""

from dataclasses import asdict
from typing import Any

from forewarn.imports.changes import Digest, codes_in, kept_impacts, own_limits
from forewarn.imports.impacts import as_fields
from forewarn.imports.plan import Plan
from forewarn.imports.recurrence import Hours
from forewarn.imports.schedule_rows import Listed
from forewarn.imports.sending import Action
from forewarn.rules.market import wording
from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import NEVER, Period
from forewarn.rules.market.shared_limits import by_members
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.statuses import FINAL, SYSTEM_MANAGEMENT_ONLY
from forewarn.tables.cells import gist


def revision_for(
    plan: Plan, name: str, row: Listed, outage: Outage | None, reference: str
) -> tuple[Action, dict[str, Any]] | None:
    """Only what the schedule itself has changed, so that it never undoes the desk's work."""
    was = outage.listing if outage else None
    status = outage.status if outage else "submitted"
    listed = row.status or (was.status if was else status)
    is_desk = plan.trial.actor.role is Role.SYSTEM_MANAGEMENT
    if listed in SYSTEM_MANAGEMENT_ONLY and listed != status and not is_desk:
        plan.tallies[0].note("Only System Management accepts, approves or rejects an outage")
        listed = was.status if was else status
    if outage and outage.status in FINAL and listed in FINAL and row.status not in FINAL:
        # The row has come back. The rules refuse that, and say why.
        listed = status = "submitted"
    digest, last = Digest.of(plan.trial, row), Digest.last(outage)
    listing = {"schedule": name, "owner": row.owner, "status": listed, "row": str(digest)}
    if outage:
        is_as_listed = was and (was.schedule, was.status, was.row) == (name, listed, listing["row"])
        to_advise = plan.choices.advise and not outage.advise and _is_standing(plan, outage)
        if (is_as_listed and not to_advise) or (outage.status in FINAL and listed in FINAL):
            return None
    # A list that has yet to catch up with an approval does not take it back.
    if (listed != was.status) if was else not (outage and listed == "submitted"):
        status = listed  # type: ignore[assignment]

    start, end, now = row.start, row.end, plan.trial.now
    if row.finished and (outage or end > now):
        end = row.finished
        plan.tallies[0].note("An outage that was over before its planned end is ended then")
    if outage and outage.period and digest.period == last.period:
        start, end = outage.period.start, outage.period.end
    # A list shows the minute at which work began, which the rules would refuse as a late move.
    fixed = outage.period.start if outage and outage.approved_at and outage.period else start
    if outage and start != fixed and max(start, fixed) <= now and fixed < end:
        start = fixed
        plan.doubts.append(
            f"{row.where}: the start of {named(plan, outage)} has passed, and stays."
        )
    impacts = list(map(as_fields, row.impacts.values()))
    description = row.description
    if outage and status not in FINAL:
        if digest.limits == last.limits or not (was or row.impacts):
            impacts = kept_impacts(plan.trial, row, outage, Period(start, end)) or impacts
        elif freed := sorted(outage.asked.keys() - codes_in(own_limits(plan.trial, row))):
            plan.doubts.append(
                f"{row.where}: {named(plan, outage)} no longer limits {wording.listed(freed)}."
            )
        if digest.description == last.description:
            description = outage.description
    fields = {
        "type": "network_outage",
        "outage": outage.outage if outage else reference,
        **numbers(outage, bool(row.reference)),
        "kind": row.kind,
        "status": status,
        "start": start,
        "end": end,
        "equipment": row.equipment,
        "impacts": impacts,
        "description": description,
        "advise": plan.choices.advise,
        "listing": listing,
        **_entered_elsewhere(outage),
        **_hours(plan, row, Period(start, end), is_changed=digest.hours != last.hours),
    }
    if plan.choices.operator and not outage:
        fields["operator"] = plan.choices.operator
    if end == NEVER or (outage and outage.open_ended and digest.period == last.period):
        del fields["end"]
    return "new" if not outage else "withdrawn" if status in FINAL else "revised", fields


def _entered_elsewhere(outage: Outage | None) -> dict[str, Any]:
    """What a list has no column for stays as it was."""
    names = ("daily", "cause", "cause_detail", "provisional_from")
    return {name: value for name in names if (value := getattr(outage, name, None))}


def _hours(plan: Plan, row: Listed, period: Period, is_changed: bool) -> dict[str, Any]:
    daily, gaps = row.hours or Hours()
    inside = [asdict(gap) for gap in gaps if period.start <= gap.start and gap.end <= period.end]
    if daily and len(inside) > plan.limits.impacts:
        if row.status not in FINAL:
            plan.doubts.append(
                f"{row.where}: has too many days to follow the clocks as they change, so it is out "
                f"from {daily.first:%H:%M} until {daily.until:%H:%M}, which covers them all."
            )
        inside = []
    fields = {"restorations": inside} if inside else {}
    return fields | ({"daily": daily} if is_changed else {})


def numbers(outage: Outage | None, has_reference: bool) -> dict[str, int]:
    if not outage:
        return {"revision": 1}
    # An operator that has its own references may send revisions too, and needs its numbers.
    if has_reference:
        return {"revision": outage.revision, "amendment": outage.amendment + 1}
    return {"revision": outage.revision + 1}


def would_lose_part(plan: Plan, row: Listed, outage: Outage) -> bool:
    """Whether it has lost equipment or a facility, as when another of its rows is refused."""
    if row.status in FINAL or outage.status in FINAL:
        return False
    lost = set(map(gist, outage.equipment)) - set(map(gist, row.equipment))
    is_changed = Digest.of(plan.trial, row).limits != Digest.last(outage).limits
    # Each of its shared limits would be a row of its own.
    groups = by_members(outage.sharing.asked) if outage.sharing else {}
    gone = (
        outage.asked.keys() - codes_in(row.impacts.values()) or groups.keys() - row.impacts.keys()
    )
    return is_changed and bool(lost or (row.impacts and gone))


def _is_standing(plan: Plan, outage: Outage) -> bool:
    return outage.status not in FINAL and is_to_come(plan, outage.period)


def is_to_come(plan: Plan, period: Period | None) -> bool:
    """One that has ended leaves the list without being withdrawn."""
    return bool(period and period.end > plan.trial.now)


def named(plan: Plan, outage: Outage) -> str:
    period = f" ({wording.period(outage.period, plan.trial.zone)})" if outage.period else ""
    return f"outage {outage.outage}{period}"
