"""The Reserve Capacity Target: the Planning Criterion of MR 4.5.9 (§2.4, steps 6 and 7)."""

from bisect import bisect_left
from collections.abc import Callable

#: Of the year's energy, MR 4.5.9(b).
MOST_UNSERVED_PERCENT = 0.002

_FIRST_STEP_MW = 64


def reserve_capacity_target(
    peak_component_mw: float, eue_at: Callable[[float], float], limit_mwh: float
) -> float | None:
    """The peak component, and as few more whole MW as keep unserved energy within the limit.

    None if three times the peak component would not do, as when the fleet is a few large units.
    """

    def is_enough(extra_mw: int) -> bool:
        return eue_at(peak_component_mw + extra_mw) <= limit_mwh

    most = int(2 * peak_component_mw)
    too_little, enough = -1, 0
    while not is_enough(enough):
        if enough >= most:
            return None
        too_little, enough = enough, min(most, max(_FIRST_STEP_MW, 2 * enough))
    return peak_component_mw + bisect_left(range(enough), True, too_little + 1, key=is_enough)
