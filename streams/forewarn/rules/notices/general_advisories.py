"""General Dispatch Advisories, which System Management writes itself."""

from collections.abc import Iterable, Iterator
from dataclasses import fields, replace
from datetime import datetime
from functools import partial
from typing import get_args

from forewarn.rules.notices.revisions import is_stale, stale
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.advisories import (
    Advisory,
    GeneralAdvisory,
    Imported,
    OperatingState,
    Publication,
    ReviseAdvisory,
)
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.statuses import FINAL

_SEVERITY = get_args(OperatingState)


def operating_state(context: Context) -> OperatingState:
    return most_severe_state(context.state.raised_states(), context.now)


def most_severe_state(general: Iterable[GeneralAdvisory], now: datetime) -> OperatingState:
    declared = [advisory.operating_state for advisory in general if advisory.in_force(now)]
    return max(declared, key=_SEVERITY.index, default="normal")


def revise_advisory(context: Context, revision: ReviseAdvisory) -> Iterator[Event]:
    last = context.state.get(GeneralAdvisory, revision.advisory)
    if last and is_stale(last, revision):
        yield from stale(context, last, revision, partial(_says_the_same, revision))
    elif revision.imported:
        yield _imported(context, last, revision, revision.imported)
    elif last and last.withdrawn:
        raise Refusal(f"advisory: {last.advisory} is withdrawn, which is final. Issue a new one.")
    elif revision.status == "issued":
        yield _issued(context, last, revision)
    elif last:
        yield replace(
            last,
            revision=revision.revision,
            version=context.state.next_version(last),
            issued_at=context.now,
            withdrawn=True,
            operating_state=revision.operating_state,
            details=revision.details or last.details,
            system_management_actions=revision.system_management_actions,
            required_actions=revision.required_actions,
            optional_actions=revision.optional_actions,
            earlier_reach=last.reach,
            previous=_content(last),
            imported=last.imported and replace(last.imported, withdrawn_at=context.now),
        )
    else:
        raise Refusal(f"advisory: there is no advisory {revision.advisory} to withdraw.")


def advise_of(context: Context, outage: Outage) -> Iterator[Event]:
    """Keeps a general advisory in step with an outage that has no notices to speak for it."""
    reference = f"Outage {outage.outage:.190}"
    last = context.state.get(GeneralAdvisory, reference)
    if not outage.period or (last and last.withdrawn):
        return
    is_due = outage.status in ("accepted", "approved", "reported") and not outage.named
    if not last and not (is_due and outage.period.end > context.now):
        return
    subject = f"{outage.kind} outage of {', '.join(outage.equipment) or 'network equipment'}"
    effect = (
        "Its limits on facilities are in its own notices."
        if outage.named
        else "No limit on a facility is known."
    )
    said = f"The {subject} ({outage.outage}) is {outage.status}. {effect}"
    revision = ReviseAdvisory(
        id=reference,
        type="advisory",
        advisory=reference,
        revision=last.revision + 1 if last else 1,
        status="withdrawn" if outage.status in FINAL or outage.named else "issued",
        start=outage.period.start,
        end=None if outage.open_ended else outage.period.end,
        details=f"{said} {outage.description}",
    )
    was = last and (last.start, last.end, last.details)
    if was != (revision.start, revision.end, revision.details):
        yield from revise_advisory(context, revision)


def _says_the_same(revision: ReviseAdvisory, recorded: GeneralAdvisory) -> bool:
    if revision.imported or recorded.imported:
        return says_what_was_imported(revision, recorded)
    if revision.status == "withdrawn" or recorded.withdrawn:
        return (revision.status == "withdrawn") == recorded.withdrawn
    content = vars(revision).keys() - {"id", "type", "status"}
    return all(getattr(revision, name) == getattr(recorded, name) for name in content)


def says_what_was_imported(revision: ReviseAdvisory, recorded: GeneralAdvisory) -> bool:
    if not (given := revision.imported):
        return revision.status == "withdrawn" and recorded.withdrawn
    content = vars(revision).keys() - {"id", "type", "revision", "status", "end", "imported"}
    return (
        recorded.imported == Imported(given.issued_at, revision.end, given.withdrawn_at)
        and recorded.withdrawn == (revision.status == "withdrawn")
        and all(getattr(revision, name) == getattr(recorded, name) for name in content)
    )


def _imported(
    context: Context, last: GeneralAdvisory | None, revision: ReviseAdvisory, given: Publication
) -> GeneralAdvisory:
    if last and not last.imported:
        raise Refusal(f"imported: {last.advisory} was issued here, and history cannot replace it.")
    if given.issued_at > context.now:
        raise Refusal("imported.issued_at: must not be in the future.")
    advisory = _issued(context, last, revision)
    return replace(
        advisory,
        # Or one that was never closed would stand for ever.
        end=advisory.end or max(given.withdrawn_at or given.issued_at, advisory.start),
        withdrawn=revision.status == "withdrawn",
        imported=Imported(given.issued_at, revision.end, given.withdrawn_at),
    )


def _issued(
    context: Context, last: GeneralAdvisory | None, revision: ReviseAdvisory
) -> GeneralAdvisory:
    assert revision.start
    return GeneralAdvisory(
        advisory=revision.advisory,
        revision=revision.revision,
        number=last.number if last else context.state.last_advisory_number + 1,
        version=context.state.next_version(last),
        issued_at=context.now,
        start=revision.start,
        end=revision.end,
        withdrawn=False,
        operating_state=revision.operating_state,
        details=revision.details,
        system_management_actions=revision.system_management_actions,
        required_actions=revision.required_actions,
        optional_actions=revision.optional_actions,
        earlier_reach=last.reach if last else None,
        previous=_content(last) if last else None,
    )


def _content(advisory: GeneralAdvisory) -> Advisory:
    return Advisory(**{field.name: getattr(advisory, field.name) for field in fields(Advisory)})
