"""What becomes of an outage's corrections, and of its bounds, when it asks for limits anew."""

from dataclasses import replace
from typing import Any

from forewarn.rules.market.periods import Limits
from forewarn.rules.market.shared_limits import alone, members_of, shared_by
from forewarn.rules.notices.impacts import Asked
from forewarn.rules.vocabulary.network_outages import Outage, Sharing, Withdrawal


def asking(last: Outage, asked: Asked, *, final: bool) -> dict[str, Any]:
    """The fields of an `Outage` that hold its limits."""
    kept = {} if final else _restated(last, asked.limits)
    sharing = (
        _sharing(last.sharing or Sharing(), asked, final) if last.sharing or asked.shared else None
    )
    if sharing and not final:
        kept = _beside_shared(kept, last.sharing or Sharing(), sharing, asked)
    fields: dict[str, Any] = {
        "asked": asked.limits,
        "corrected": kept,
        "named": _named(last, asked.limits, kept),
        "sharing": sharing,
    }
    if last.withdrawal or asked.withdrawal:
        was = last.withdrawal or Withdrawal()
        kept = {} if final else _restated(was, asked.withdrawal)
        # A revision that names a facility, and not its withdrawal, has let that limit go.
        gone = {code: () for code in was.named if code in asked.limits}
        named = _named(was, gone | asked.withdrawal, kept)
        fields["withdrawal"] = Withdrawal(asked=asked.withdrawal, corrected=kept, named=named)
    return fields


def _restated(last: Outage | Withdrawal, asked: dict[str, Limits]) -> dict[str, Limits]:
    """A revision that only restates the mistake, as an approval does, leaves its correction."""
    return {
        code: limits
        for code, limits in last.corrected.items()
        if asked.get(code) == last.asked.get(code)
    }


def _named(
    last: Outage | Withdrawal, asked: dict[str, Limits], kept: dict[str, Limits]
) -> dict[str, Limits]:
    bounds = {code: last.named.get(code, ()) for code in kept}
    return last.named | asked | bounds


def _sharing(last: Sharing, asked: Asked, final: bool) -> Sharing:
    if asked.shared == last.asked and last.corrected is not None and not final:
        return replace(last, own=asked.own)
    # A member that is left out is still bound by the last revision that named it.
    earlier = (step for step in last.named if not asked.limits.keys() >= set(step.facilities))
    named = dict.fromkeys((*asked.shared, *earlier))
    return Sharing(asked=asked.shared, own=asked.own, named=tuple(named))


def _beside_shared(
    kept: dict[str, Limits], last: Sharing, sharing: Sharing, asked: Asked
) -> dict[str, Limits]:
    """A member's correction stands only with the shared limits that it was made beside."""
    kept = {
        code: limits
        for code, limits in kept.items()
        if shared_by(last.wanted, code) == shared_by(sharing.wanted, code)
        and shared_by(last.asked, code) == shared_by(sharing.asked, code)
        and last.own.get(code) == sharing.own.get(code)
    }
    for code in sorted(members_of((*sharing.asked, *sharing.wanted)) - kept.keys()):
        if (wanted := shared_by(sharing.wanted, code)) != shared_by(sharing.asked, code):
            kept[code] = alone(asked.own.get(code, asked.limits.get(code, ())), wanted)
    return kept
