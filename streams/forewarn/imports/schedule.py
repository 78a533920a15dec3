"""From a snapshot of an outage schedule to the revisions that bring the store up to it."""

from collections.abc import Sequence
from hashlib import sha256
from itertools import count
from typing import Any

from forewarn.files import Source
from forewarn.imports.changes import Digest, kept_impacts, own_limits
from forewarn.imports.matching import match_rows, subject
from forewarn.imports.plan import Action, Plan, Rows
from forewarn.imports.schedule_rows import COLUMNS, Listed, read_schedule
from forewarn.journal.views import queries
from forewarn.rules.market import wording
from forewarn.rules.market.actors import Role, is_same_operator, operator_code, operator_name
from forewarn.rules.market.periods import Period
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.statuses import FINAL, SYSTEM_MANAGEMENT_ONLY
from forewarn.tables.cells import gist

DEFAULT_NAME = "network"


def plan_schedule(plan: Plan, sources: Sequence[Source]) -> None:
    [source] = sources
    table = plan.table(source, COLUMNS)
    rows, name = read_schedule(table), _name_of(plan)
    is_whole = not table.tally.refused
    known = [o for o in queries.scheduled_outages(plan.connection, name) if _is_own(plan, o)]
    standing = {o.outage: o for o in known if _is_standing(plan, o)}
    absent = dict(standing)
    matches = {}
    if not table.has("outage"):
        matches = match_rows(rows, known, [str(Digest.of(plan.trial, row)) for row in rows])
    is_any_unplaced = False
    for index, row in enumerate(rows):
        outage = plan.known(Outage, row.reference) if row.reference else None
        if outage and not _is_own(plan, outage, is_named=True):
            if plan.trial.actor.role is Role.SYSTEM_MANAGEMENT:
                cause = f"outage {outage.outage} belongs to {operator_name(outage.operator_code)}"
                table.tally.refuse(f"{row.where}: {cause}", was_read=row.rows)
                continue
            outage = None  # The rules refuse it, and tell System Management.
        if match := matches.get(index):
            outage = match.outage
            if match.doubt:
                plan.doubts.append(
                    f"{row.where}: taken for {_named(plan, outage)}, but {match.doubt}."
                )
        absent.pop(outage.outage if outage else "", None)
        if outage and not is_whole and _may_be_cut_short(plan, row, outage):
            cause = f"would drop part of {_named(plan, outage)}, which may be in a refused row"
            table.tally.refuse(f"{row.where}: {cause}", was_read=row.rows)
        elif revision := _revision(plan, name, row, outage):
            refused = table.tally.refused
            plan.propose(revision[0], Rows(row.where, table.tally, row.rows), revision[1])
            # It may be a known outage that has moved.
            is_any_unplaced |= table.tally.refused > refused and not (outage or row.reference)
        else:
            plan.unchanged += 1

    # A row that has lost all but its first cell can pass for a footer.
    last_words = {gist(cell) for row in table.footer for cell in row.cells.values()}
    is_any_unplaced |= any(
        last_words & {gist(o.outage), *_equipment_of(o)} for o in absent.values()
    )
    if absent and (is_any_unplaced or not is_whole):
        plan.doubts.append(
            f"{len(absent)} known outages are not among the rows that could be read. "
            "They stay, since they may be among the others."
        )
    elif absent:
        fresh = [change for change in plan.changes if change.action == "new"]
        for outage in absent.values():
            _withdraw(plan, source.name, outage, table.has("outage"))
            for change in () if table.has("outage") else fresh:
                if _equipment_of(change.events[0]) & _equipment_of(outage):
                    plan.doubts.append(
                        f"{change.where}: taken as new, but it may be {_named(plan, outage)}, "
                        "moved. That one has left the list, and is withdrawn."
                    )
                    break
    _weigh(plan, standing, is_empty=not rows)


def _revision(
    plan: Plan, name: str, row: Listed, outage: Outage | None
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
    if outage and outage.period and digest.period == last.period:
        start, end = outage.period.start, outage.period.end
    # A list shows the minute at which work began, which the rules would refuse as a late move.
    fixed = outage.period.start if outage and outage.approved_at and outage.period else start
    if outage and start != fixed and max(start, fixed) <= now and fixed < end:
        start = fixed
        plan.doubts.append(
            f"{row.where}: the start of {_named(plan, outage)} has passed, and stays."
        )
    impacts = [{"facility": code, "limit_mw": mw} for code, mw in row.impacts.items()]
    description = row.description
    if outage and status not in FINAL:
        if digest.limits == last.limits or not (was or row.impacts):
            impacts = kept_impacts(plan.trial, row, outage, Period(start, end)) or impacts
        elif freed := sorted(outage.asked.keys() - dict(own_limits(plan.trial, row)).keys()):
            plan.doubts.append(
                f"{row.where}: {_named(plan, outage)} no longer limits {wording.listed(freed)}."
            )
        if digest.description == last.description:
            description = outage.description
    fields = {
        "type": "network_outage",
        "outage": outage.outage if outage else row.reference or _new_reference(plan, name, row),
        **_numbers(outage, bool(row.reference)),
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
    }
    if plan.choices.operator and not outage:
        fields["operator"] = plan.choices.operator
    if outage and outage.open_ended and digest.period == last.period:
        del fields["end"]
    return "new" if not outage else "withdrawn" if status in FINAL else "revised", fields


def _is_own(plan: Plan, outage: Outage, *, is_named: bool = False) -> bool:
    """System Management's list may hold an outage that it has since handed to another operator."""
    actor, whose = plan.trial.actor, outage.operator_code
    if actor.role is not Role.SYSTEM_MANAGEMENT:
        return actor.is_operator(whose)
    is_listed = not is_named or (outage.listing and outage.listing.schedule == _name_of(plan))
    return bool(is_listed or is_same_operator(whose, operator_code(plan.choices.operator)))


def _name_of(plan: Plan) -> str:
    """Each operator's lists are its own, whatever it calls them."""
    operator = plan.trial.actor.operator or operator_code(plan.choices.operator)
    name = plan.choices.name or DEFAULT_NAME
    return f"{operator.casefold()}/{name}" if operator else name


def _entered_elsewhere(outage: Outage | None) -> dict[str, Any]:
    """What a list has no column for stays as it was."""
    names = ("daily", "cause", "cause_detail", "provisional_from")
    return {name: value for name in names if (value := getattr(outage, name, None))}


def _numbers(outage: Outage | None, has_reference: bool) -> dict[str, int]:
    if not outage:
        return {"revision": 1}
    # An operator that has its own references may send revisions too, and needs its numbers.
    if has_reference:
        return {"revision": outage.revision, "amendment": outage.amendment + 1}
    return {"revision": outage.revision + 1}


def _may_be_cut_short(plan: Plan, row: Listed, outage: Outage) -> bool:
    """Whether it has lost equipment or a facility, as when another of its rows is refused."""
    if row.status in FINAL or outage.status in FINAL:
        return False
    lost = set(map(gist, outage.equipment)) - set(map(gist, row.equipment))
    is_changed = Digest.of(plan.trial, row).limits != Digest.last(outage).limits
    return is_changed and bool(lost or (row.impacts and outage.asked.keys() - row.impacts.keys()))


def _new_reference(plan: Plan, name: str, row: Listed) -> str:
    content = f"{name} {subject(row.owner, row.equipment)} {row.start} {row.end}"
    stem = f"S-{row.start.astimezone(plan.trial.zone):%y%m%d}-"
    stem += sha256(content.encode()).hexdigest()[:6].upper()
    references = (f"{stem}-{n}" if n > 1 else stem for n in count(1))
    return next(each for each in references if not plan.trial.state.get(Outage, each))


def _withdraw(plan: Plan, file: str, outage: Outage, has_reference: bool) -> None:
    assert outage.listing
    fields = {
        "type": "network_outage",
        "outage": outage.outage,
        **_numbers(outage, has_reference),
        "status": "withdrawn",
        "listing": vars(outage.listing) | {"status": "withdrawn"},
    }
    plan.propose("withdrawn", Rows(f"Not in {file}"), fields)


def _weigh(plan: Plan, standing: dict[str, Outage], is_empty: bool) -> None:
    gone = sum(
        change.action == "withdrawn" and getattr(change.command, "outage", None) in standing
        for change in plan.changes
    )
    share = 100 * gone / len(standing) if gone else 0
    if share > plan.layout.limits.withdrawal_percent and (gone > 1 or is_empty):
        plan.unusual = f"This withdraws {gone} of the schedule's {len(standing)} outages to come."


def _is_standing(plan: Plan, outage: Outage) -> bool:
    """One that has ended leaves the list without being withdrawn."""
    return bool(outage.status not in FINAL and outage.period and outage.period.end > plan.trial.now)


def _equipment_of(outage: Any) -> set[str]:
    return set(map(gist, outage.equipment))


def _named(plan: Plan, outage: Outage) -> str:
    period = f" ({wording.period(outage.period, plan.trial.zone)})" if outage.period else ""
    return f"outage {outage.outage}{period}"
