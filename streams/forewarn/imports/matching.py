"""Which known outage each row of a schedule is, where the rows have no references."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from forewarn.imports.schedule_rows import Listed
from forewarn.rules.market.periods import Span, overlap
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.statuses import FINAL
from forewarn.tables.cells import gist


@dataclass(frozen=True)
class Match:
    outage: Outage
    doubt: str | None


def subject(owner: str, equipment: Iterable[str]) -> tuple[str, ...]:
    """Both owners of a line that they share list its outage, and each may revise its own."""
    return gist(owner), *sorted(map(gist, equipment))


def match_rows(
    rows: Sequence[Listed], known: Iterable[Outage], digests: Sequence[str]
) -> dict[int, Match]:
    """By the row's index. The same equipment and an overlapping period, the closest first."""
    by_subject: dict[tuple[str, ...], list[Outage]] = defaultdict(list)
    for outage in known:
        assert outage.listing
        by_subject[subject(outage.listing.owner, outage.equipment)].append(outage)
    pairs = [
        (closeness, index, outage)
        for index, row in enumerate(rows)
        for outage in by_subject[subject(row.owner, row.equipment)]
        if (closeness := _closeness(row, outage, digests[index]))
    ]
    matched: dict[int, tuple[Outage, float]] = {}
    taken: set[str] = set()
    for (_, _, share, _), index, outage in sorted(pairs, key=lambda pair: pair[0], reverse=True):
        if index not in matched and outage.outage not in taken:
            matched[index] = outage, share
            taken.add(outage.outage)

    # A pair that is certain is no rival to another.
    certain = {key for i, (o, share) in matched.items() if share == 1 for key in (i, o.outage)}
    rivals = Counter(
        key
        for _, index, outage in pairs
        if not {index, outage.outage} & certain
        for key in (index, outage.outage)
    )

    def doubt(index: int, outage: Outage, share: float) -> str | None:
        if rivals[index] > 1:
            return "it overlaps another known outage of that equipment too"
        if rivals[outage.outage] > 1:
            return "another row overlaps that outage too"
        return f"they share only {share:.0%} of their time" if share < 0.5 else None

    return {i: Match(outage, doubt(i, outage, share)) for i, (outage, share) in matched.items()}


def _closeness(row: Listed, outage: Outage, digest: str) -> tuple[bool, bool, float, bool] | None:
    assert outage.listing
    # A row that has not changed is its outage still, wherever the desk has moved that.
    is_same_row = outage.listing.row == digest
    if not (outage.period and (is_same_row or overlap(row, outage.period))):
        return None
    if outage.kind != row.kind:
        return None
    ends_it, is_over = row.status in FINAL, outage.status in FINAL
    agrees = ends_it == (outage.listing.status in FINAL)
    # What is final cannot be revised, so its row is a new outage once it changes or returns.
    if is_over and not ends_it and not (is_same_row and agrees):
        return None
    share = 1.0 if is_same_row else _share(row, outage.period)
    return is_same_row and agrees and not is_over, is_same_row and agrees, share, agrees


def _share(a: Span, b: Span) -> float:
    both = min(a.end, b.end) - max(a.start, b.start)
    return both / (max(a.end, b.end) - min(a.start, b.start))
