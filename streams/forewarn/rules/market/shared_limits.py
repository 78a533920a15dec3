"""Arithmetic on limits that cap the sum of several facilities' output."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from forewarn.rules.market.periods import Limit, Limits, lowest, stricter
from forewarn.rules.market.values import MW, Time

#: Two or more facilities' codes, in order.
Members = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class SharedLimit:
    start: Time
    end: Time
    limit_mw: MW
    facilities: Members


#: In time order. The steps of the same members are as in `Limits`, and those of others may overlap.
Shared = tuple[SharedLimit, ...]


def by_members(shared: Iterable[SharedLimit]) -> dict[Members, Limits]:
    groups: dict[Members, list[Limit]] = defaultdict(list)
    for step in shared:
        groups[step.facilities].append(Limit(step.start, step.end, step.limit_mw))
    return {members: lowest(groups[members]) for members in sorted(groups)}


def as_shared(groups: Mapping[Members, Limits]) -> Shared:
    steps = (
        SharedLimit(x.start, x.end, x.limit_mw, members)
        for members, limits in groups.items()
        for x in limits
    )
    return tuple(sorted(steps, key=lambda step: (step.start, step.facilities)))


def shared_by(shared: Shared, code: str) -> Shared:
    return shared and tuple(step for step in shared if code in step.facilities)


def members_of(shared: Iterable[SharedLimit]) -> set[str]:
    return {code for members in {step.facilities for step in shared} for code in members}


def alone(own: Limits, shared: Shared) -> Limits:
    """The most that a member of those could send out, if the others sent out nothing."""
    return lowest(own, (Limit(x.start, x.end, x.limit_mw) for x in shared)) if shared else own


def stricter_shared(shared: Shared, than: Shared) -> Shared:
    """The parts of `shared` where the same members have a higher limit in `than`, or none."""
    if not shared:
        return ()
    other = by_members(than)
    return as_shared({m: stricter(x, than=other.get(m, ())) for m, x in by_members(shared).items()})
