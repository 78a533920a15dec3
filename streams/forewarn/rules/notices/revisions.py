"""What numbered revisions share, whether of a network outage, a generator's or an advisory."""

from collections.abc import Callable, Iterator

from forewarn.rules.market.actors import Role
from forewarn.rules.market.periods import NEVER, Period, overlap
from forewarn.rules.state.context import Context
from forewarn.rules.state.market_state import N, Numbered
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.advisories import GeneralAdvisory, ReviseAdvisory
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag, Refusal, Stale
from forewarn.rules.vocabulary.network_outages import Outage, ReviseOutage
from forewarn.rules.vocabulary.outage_book import FacilityOutage, ReviseFacilityOutage
from forewarn.rules.vocabulary.statuses import FINAL, SYSTEM_MANAGEMENT_ONLY, status_problem

Revision = ReviseOutage | ReviseFacilityOutage | ReviseAdvisory


def is_stale(last: Numbered, revision: Revision) -> bool:
    return _number(revision) <= _number(last)


def stale(
    context: Context, last: N, revision: Revision, says_the_same: Callable[[N], bool]
) -> Iterator[Event]:
    """Flagged, unless it repeats what its number recorded, or is an earlier one that came late."""
    name = (
        f"Advisory {last.advisory}"
        if isinstance(last, GeneralAdvisory)
        else f"Outage {last.outage}"
    )
    yield Stale(reason=f"{name} is already at revision {last.revision}.")
    if not context.has(Ruling.STALE_FLAGGED):
        return
    recorded = [
        each for each in context.state.revisions(last) if _number(each) == _number(revision)
    ]
    if any(map(says_the_same, recorded)) if recorded else _overlaps(last, revision):
        return
    problem = (
        "says something other than what was recorded under that number"
        if recorded
        else "has not been seen before, and is not for the period that is on record"
    )
    whose = (
        f" of {last.participant}" if isinstance(last, FacilityOutage) and last.participant else ""
    )
    yield Flag(
        concern="revision_clash",
        outage=getattr(last, "outage", None),
        participant=getattr(last, "participant", None),
        reason=f"{name}{whose} is at revision {last.revision}, so a revision {revision.revision} "
        f"({revision.status}) was ignored as stale. It {problem}. Its sender may think that it "
        "counted. A change needs a higher revision, and anything new a reference of its own.",
    )


def ended_unseen(
    context: Context, last: Numbered | None, outage: Outage | FacilityOutage
) -> Iterator[Flag]:
    """It counts, since it may have overtaken its outage. But so would a mistyped reference."""
    if (
        not last
        and outage.status in FINAL
        and not outage.period
        and context.has(Ruling.STALE_FLAGGED)
    ):
        yield Flag(
            concern="unknown_outage",
            outage=outage.outage,
            participant=getattr(outage, "participant", None),
            reason=f"Outage {outage.outage} is {outage.status}, but was not known before. If its "
            "reference is mistyped, the outage that was meant is still in force.",
        )


def _number(each: Numbered | Revision) -> tuple[int, int]:
    return each.revision, getattr(each, "amendment", 0)


def _overlaps(last: Numbered, revision: Revision) -> bool:
    present = (
        Period(last.start, last.end or NEVER) if isinstance(last, GeneralAdvisory) else last.period
    )
    if not (present and revision.start) or revision.status in FINAL:
        return False
    return overlap(present, Period(revision.start, revision.end or NEVER))


def check_status(
    context: Context,
    last: Outage | FacilityOutage | None,
    revision: ReviseOutage | ReviseFacilityOutage,
) -> None:
    if last and last.status in FINAL:
        raise Refusal(
            f"outage: {last.outage} is {last.status}, which is final. "
            "New work needs a new outage (§4.1.2)."
        )
    if last and last.kind:
        if revision.kind not in (None, last.kind):
            raise Refusal(
                f"kind: outage {last.outage} is {last.kind}, and that cannot change. "
                "A planned outage that overruns is a new forced outage (§4.1.2)."
            )
        if problem := status_problem(last.kind, revision.status):
            raise Refusal(problem)
    # A revision is the whole state, so its sender repeats the status that it was given.
    changes_status = not last or last.status != revision.status
    if (
        changes_status
        and revision.status in SYSTEM_MANAGEMENT_ONLY
        and context.actor.role is not Role.SYSTEM_MANAGEMENT
    ):
        raise Refusal(
            f"status: only System Management can make an outage {revision.status} (§4.1.1).",
            "forbidden",
        )
