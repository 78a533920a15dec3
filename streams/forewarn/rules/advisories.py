"""General Dispatch Advisories, which System Management writes itself."""

from collections.abc import Iterable, Iterator
from dataclasses import fields, replace
from datetime import datetime
from typing import get_args

from forewarn.rules.commands import ReviseAdvisory
from forewarn.rules.context import Context
from forewarn.rules.events import Event, Refusal, Stale
from forewarn.rules.records import Advisory, GeneralAdvisory, OperatingState

_SEVERITY = get_args(OperatingState)


def operating_state(context: Context) -> OperatingState:
    return most_severe_state(context.book.raised_states(), context.now)


def most_severe_state(general: Iterable[GeneralAdvisory], now: datetime) -> OperatingState:
    declared = [advisory.operating_state for advisory in general if advisory.in_force(now)]
    return max(declared, key=_SEVERITY.index, default="normal")


def revise_advisory(context: Context, revision: ReviseAdvisory) -> Iterator[Event]:
    last = context.book.get(GeneralAdvisory, revision.advisory)
    if last and revision.revision <= last.revision:
        yield Stale(reason=f"Advisory {last.advisory} is already at revision {last.revision}.")
    elif last and last.withdrawn:
        raise Refusal(f"advisory: {last.advisory} is withdrawn, which is final. Issue a new one.")
    elif revision.status == "issued":
        yield _issued(context, last, revision)
    elif last:
        yield replace(
            last,
            revision=revision.revision,
            version=last.version + 1,
            issued_at=context.now,
            withdrawn=True,
            operating_state=revision.operating_state,
            details=revision.details or last.details,
            system_management_actions=revision.system_management_actions,
            required_actions=revision.required_actions,
            optional_actions=revision.optional_actions,
            earlier_reach=last.reach,
            previous=_content(last),
        )
    else:
        raise Refusal(f"advisory: there is no advisory {revision.advisory} to withdraw.")


def _issued(
    context: Context, last: GeneralAdvisory | None, revision: ReviseAdvisory
) -> GeneralAdvisory:
    assert revision.start
    return GeneralAdvisory(
        advisory=revision.advisory,
        revision=revision.revision,
        number=last.number if last else context.book.last_advisory_number + 1,
        version=last.version + 1 if last else 1,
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
