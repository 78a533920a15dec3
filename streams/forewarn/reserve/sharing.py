"""What shared limits leave of their members, so that each is counted once."""

from collections.abc import Mapping
from functools import lru_cache
from itertools import combinations

import numpy as np

from forewarn.adequacy.model.convolution import Floats
from forewarn.rules.market.shared_limits import Members


def within(alone: Mapping[str, Floats], shared: Mapping[Members, Floats]) -> dict[str, Floats]:
    """By facility and interval, MW that add up to the most that the limits allow together."""
    binds = {group: sum(alone[code] for code in group) > mw for group, mw in shared.items()}
    groups = sorted((group for group in shared if np.any(binds[group])), key=len)
    left = dict(alone)
    # From the inside out, which is exact for limits that are nested or apart.
    for group in groups:
        total = np.sum([left[code] for code in group], axis=0)
        share = np.divide(shared[group], total, np.ones_like(total), where=total > shared[group])
        left |= {code: left[code] * share for code in group}
    crossed = [
        binds[a] & binds[b]
        for a, b in combinations(groups, 2)
        if set(a) & set(b) and set(a) - set(b)
    ]
    if not (at := np.flatnonzero(np.any(crossed, axis=0))).size:
        return left
    codes = tuple(sorted({code for group in groups for code in group}))
    cases = np.array(
        [*(alone[code][at] for code in codes), *(shared[group][at] for group in groups)]
    )
    distinct, which = np.unique(cases, axis=1, return_inverse=True)
    solved = np.array([_most(codes, tuple(groups), tuple(case)) for case in distinct.T])
    for code, mw in zip(codes, solved[which.ravel()].T, strict=True):
        left[code][at] = mw
    return left


@lru_cache(maxsize=4096)
def _most(codes: Members, groups: tuple[Members, ...], case: tuple[float, ...]) -> Floats:
    """`case` has each facility's MW, and then each group's limit."""
    from scipy.optimize import linprog  # Slow to load, and only limits that cross need it.

    limits = {g: mw for g, mw in zip(groups, case[len(codes) :], strict=True) if mw < np.inf}
    best = linprog(
        -np.ones(len(codes)),
        A_ub=np.array([[code in group for code in codes] for group in limits], dtype=float),
        b_ub=list(limits.values()),
        bounds=[(0, mw) for mw in case[: len(codes)]],
    )
    assert best.x is not None  # Sending nothing is feasible, and every facility is bounded.
    return best.x
