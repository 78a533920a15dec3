"""A notice's limits in a few words, for headlines, subject lines and lists."""

from decimal import Decimal

from forewarn.rules.market import wording
from forewarn.rules.market.periods import Limits
from forewarn.rules.market.shared_limits import alone, members_of
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.network_outages import Constraint


def lowest_limit(notice: Notice) -> Decimal:
    """On what it sends out, or else on what it takes in."""
    return _least(notice.periods or notice.withdrawal_periods)


def is_lifted(notice: Notice) -> bool:
    return not notice.limited and bool(notice.previous and any(notice.previous.constraint))


def in_short(constraint: Constraint) -> str:
    """Such as "30 MW, 100 MW shared, no charging". Steps and gaps are not passed over."""
    said = []
    if own := constraint.own:
        said.append(_briefly(own))
    if constraint.shared:
        said.append(f"{_briefly(alone((), constraint.shared))} shared")
    if constraint.withdrawal_periods:
        said.append(f"charging {_briefly(constraint.withdrawal_periods)}")
    return ", ".join(said).replace("charging 0 MW", "no charging")


def _briefly(limits: Limits) -> str:
    least = wording.mw(_least(limits))
    if _in_steps(limits):
        return f"down to {least}"
    return f"{least} at times" if len(limits) > 1 else least


def in_words(notice: Notice) -> str:
    """What follows the facility's code in a headline."""
    said = []
    if own := notice.constraint.own:
        said.append(f"limited to {wording.mw(_least(own))}{_in_steps(own)}")
    if notice.shared:
        least = min(notice.shared, key=lambda step: step.limit_mw)
        others = sorted(members_of([least]) - {notice.facility})
        whom = wording.together(others) if len(others) < 3 else f"{len(others)} others"
        said.append(f"shares {wording.mw(least.limit_mw)} with {whom}")
    if taken_in := notice.withdrawal_periods:
        mw = _least(taken_in)
        what = f"may charge at no more than {wording.mw(mw)}" if mw else "may not charge"
        said.append(what + _in_steps(taken_in))
    return ", and ".join(said)


def _least(limits: Limits) -> Decimal:
    return min(step.limit_mw for step in limits)


def _in_steps(limits: Limits) -> str:
    return ", in steps" if len({step.limit_mw for step in limits}) > 1 else ""
