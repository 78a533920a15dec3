"""What the records that run at one time add up to, so that no MW counts twice (§4.2.5, §4.7)."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple

from forewarn.rules.market.values import ZERO
from forewarn.rules.vocabulary.claims import Approval, Claim


class Fact(NamedTuple):
    start: datetime
    end: datetime
    kind: str
    mw: Decimal = ZERO
    source: Any = None


class Share(NamedTuple):
    """The source of a claim's fact."""

    claim: Claim
    approval: Approval
    #: The claimable limit there, if it cites a constraint that has one.
    limit: Decimal | None
    #: By how much System Management approved more than that limit took.
    excess: Decimal


#: By kind.
Running = Mapping[str, Sequence[Fact]]
#: Forced, planned and consequential MW, before they are capped.
Totals = tuple[Decimal, Decimal, Decimal]
Meet = Callable[[Decimal, Running], Totals]


def in_the_book(capacity: Decimal, running: Running) -> Totals:
    # History and the book may both hold the same outage, so they are not added up.
    past_forced, past_planned, past_consequential = (
        _of_history(running, kind) for kind in ("forced", "planned", "consequential")
    )
    if "contract_dispatch" in running:  # Clause 3.21.2A.
        return past_forced, past_planned, past_consequential
    claims, logged = running.get("claim", ()), running.get("forced", ())
    forced, planned = _total(logged), _total(running.get("planned", ()))
    consequential = _claimed(capacity, claims) if claims else ZERO
    if claims:
        superseded = _superseded(capacity, claims, logged)
        forced = max(ZERO, forced - superseded)
        past_forced = max(ZERO, past_forced - max(ZERO, superseded - past_consequential))
    planned, consequential = max(planned, past_planned), max(consequential, past_consequential)
    if readings := running.get("metered"):
        # A reading shows the whole shortfall, so other outages count towards it (§4.2.5).
        short = capacity - min(fact.mw for fact in readings)
        forced = max(forced, short - planned - consequential)
    return max(forced, past_forced), planned, consequential


def _of_history(running: Running, kind: str) -> Decimal:
    """With the rows that went into the book because they were still running."""
    if not (rows := running.get(f"past {kind}")):
        return ZERO
    if kind == "consequential":
        return _total([*rows, *(f for f in running.get("claim", ()) if f.source.claim.of_history)])
    return _total([*rows, *(fact for fact in running.get(kind, ()) if fact.source.of_history)])


def _claimed(capacity: Decimal, claims: Sequence[Fact]) -> Decimal:
    """Claims against overlapping constraints are for the same MW, which count once."""
    by_constraint: dict[str, list[Fact]] = defaultdict(list)
    for fact in claims:
        if fact.source.limit is not None:
            by_constraint[fact.source.claim.outage].append(fact)
    most = [
        max(ZERO, *(capacity - fact.source.limit + fact.source.excess for fact in own))
        for own in by_constraint.values()
    ]
    against = sum(map(min, map(_total, by_constraint.values()), most), ZERO)
    unlimited = _total(fact for fact in claims if fact.source.limit is None)
    return unlimited + min(against, max(most, default=ZERO))


def _superseded(capacity: Decimal, claims: Sequence[Fact], forced: Sequence[Fact]) -> Decimal:
    """A late claim supersedes any Forced Outage MW for MW, and another those that it names."""
    left: dict[str, Decimal] = defaultdict(Decimal)
    for fact in forced:
        left[fact.source.outage] += fact.mw
    taking = [fact for fact in claims if fact.source.approval.late]
    # One that names fewer has less choice, so it goes first.
    for fact in sorted(
        (fact for fact in claims if not fact.source.approval.late),
        key=lambda fact: (len(fact.source.approval.replaces), fact.source.claim.key),
    ):
        taken, worth = ZERO, _claimed(capacity, [fact])
        for name in sorted(fact.source.approval.replaces):
            mw = min(left[name], worth - taken)
            left[name], taken = left[name] - mw, taken + mw
        taking += [fact._replace(mw=taken)] if taken else []
    return _claimed(capacity, taking)


def in_rules_1(capacity: Decimal, running: Running) -> Totals:
    """For the audit of an old entry. A late claim superseded all that was logged before it."""
    claims = running.get("claim", ())
    since = max((f.source.claim.approved_at for f in claims if f.source.claim.late), default=None)
    logged, readings = (
        [f.mw for f in running.get(kind, ()) if not since or f.source.reported_at > since]
        for kind in ("forced", "metered")
    )
    planned, consequential = _total(running.get("planned", ())), _total(claims)
    if against := [fact for fact in claims if fact.source.limit is not None]:
        most = max(max(capacity - fact.source.limit, fact.mw) for fact in against)
        consequential -= max(ZERO, _total(against) - most)
    short = capacity - min(readings, default=capacity)
    return max(sum(logged, ZERO), short - planned - consequential), planned, consequential


def _total(facts: Iterable[Fact]) -> Decimal:
    return sum((fact.mw for fact in facts), ZERO)
