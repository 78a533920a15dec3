"""Which known outage each row of a schedule is, where the rows have no references."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from sys import intern
from typing import NamedTuple, Self

from forewarn.imports.schedule_rows import Listed
from forewarn.rules.market.periods import NEVER, Period
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.statuses import FINAL
from forewarn.tables.cells import gist


class Known(NamedTuple):
    """As much of a schedule's outage as matching needs, since there may be very many."""

    outage: str
    subject: tuple[str, ...]
    period: Period | None
    kind: str | None
    is_over: bool
    is_listed_as_over: bool
    digest: str

    @classmethod
    def of(cls, outage: Outage) -> Self:
        assert outage.listing
        return cls(
            outage.outage,
            subject(outage.listing.owner, outage.equipment),
            outage.period,
            outage.kind,
            outage.status in FINAL,
            outage.listing.status in FINAL,
            outage.listing.row,
        )


class Match(NamedTuple):
    outage: str
    doubt: str | None = None


class _Pair(NamedTuple):
    #: The same row of a live outage, the same row, the share of their time, and a like status.
    closeness: tuple[bool, bool, float, bool]
    row: int
    outage: str


def subject(owner: str, equipment: Iterable[str]) -> tuple[str, ...]:
    """Both owners of a line that they share list its outage, and each may revise its own."""
    return tuple(map(intern, (gist(owner), *sorted(map(gist, equipment)))))


def match_rows(
    rows: Sequence[Listed], known: Iterable[Known], digests: Sequence[str]
) -> dict[int, Match]:
    """By the row's index. The same equipment and an overlapping period, the closest first."""
    by_subject: dict[tuple[str, ...], tuple[list[int], list[Known]]] = {}
    for outage in known:
        if outage.period:
            by_subject.setdefault(outage.subject, ([], []))[1].append(outage)
    for index, row in enumerate(rows):
        if group := by_subject.get(subject(row.owner, row.equipment)):
            group[0].append(index)
    matches: dict[int, Match] = {}
    for indices, outages in by_subject.values():
        matches |= _match(rows, indices, outages, digests)
    return matches


def _match(
    rows: Sequence[Listed], indices: list[int], outages: list[Known], digests: Sequence[str]
) -> dict[int, Match]:
    def paired(candidates: Iterable[tuple[int, Known]]) -> list[_Pair]:
        return [
            _Pair(closeness, index, outage.outage)
            for index, outage in candidates
            if (closeness := _closeness(rows[index], outage, digests[index]))
        ]

    # A row that has not changed is its outage still, wherever the desk has moved that.
    by_digest = defaultdict(list)
    for outage in outages:
        by_digest[outage.digest].append(outage)
    alike = paired((index, outage) for index in indices for outage in by_digest[digests[index]])
    same = _closest(pair for pair in alike if pair.closeness[1])
    taken = {pair.outage for pair in same}
    matches = {pair.row: Match(pair.outage) for pair in same}

    left = [index for index in indices if index not in matches]
    overlapping = _overlapping(rows, left, [o for o in outages if o.outage not in taken])
    pairs = {
        *paired(overlapping),
        *(p for p in alike if p.row not in matches and p.outage not in taken),
    }
    closest = _closest(pairs)
    # A pair that is certain is no rival to another.
    certain = {key for pair in closest if pair.closeness[2] == 1 for key in pair[1:]}
    rivals = Counter(key for pair in pairs if not certain & {*pair[1:]} for key in pair[1:])

    def doubt(pair: _Pair) -> str | None:
        if rivals[pair.row] > 1:
            return "it overlaps another known outage of that equipment too"
        if rivals[pair.outage] > 1:
            return "another row overlaps that outage too"
        share = pair.closeness[2]
        return f"they share only {share:.0%} of their time" if share < 0.5 else None

    return matches | {pair.row: Match(pair.outage, doubt(pair)) for pair in closest}


def _closest(pairs: Iterable[_Pair]) -> list[_Pair]:
    """No row or outage twice. Of pairs that are as close, the earlier row's."""
    chosen, taken = [], set[object]()
    in_order = sorted(pairs, key=lambda pair: pair[1:])
    for pair in sorted(in_order, key=lambda pair: pair.closeness, reverse=True):
        if not taken & {pair.row, pair.outage}:
            chosen.append(pair)
            taken |= {pair.row, pair.outage}
    return chosen


def _overlapping(
    rows: Sequence[Listed], indices: list[int], outages: list[Known]
) -> Iterator[tuple[int, Known]]:
    """One sweep through time, so that years of outages of one line are not all compared."""
    spans = [(rows[index].start, rows[index].end, 0, index) for index in indices]
    spans += [(o.period.start, o.period.end, 1, n) for n, o in enumerate(outages) if o.period]
    running: tuple[dict[int, datetime], dict[int, datetime]] = {}, {}
    for start, end, side, number in sorted(spans):
        others = running[1 - side]
        for other, until in list(others.items()):
            if until <= start:
                del others[other]
            else:
                yield (other, outages[number]) if side else (number, outages[other])
        running[side][number] = end


def _closeness(row: Listed, outage: Known, digest: str) -> tuple[bool, bool, float, bool] | None:
    assert outage.period
    if outage.kind != row.kind:
        return None
    is_same_row, ends_it = outage.digest == digest, row.status in FINAL
    agrees = ends_it == outage.is_listed_as_over
    # What is final cannot be revised, so its row is a new outage once it changes or returns.
    if outage.is_over and not ends_it and not (is_same_row and agrees):
        return None
    share = 1.0 if is_same_row else _share(row, outage.period)
    return is_same_row and agrees and not outage.is_over, is_same_row and agrees, share, agrees


def _share(row: Listed, period: Period) -> float:
    end = period.end if row.end == NEVER else row.end
    both = min(end, period.end) - max(row.start, period.start)
    return both / (max(end, period.end) - min(row.start, period.start))
