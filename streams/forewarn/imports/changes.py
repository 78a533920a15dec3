"""What a schedule has changed of an outage, and what others have said of it since."""

from dataclasses import asdict
from decimal import Decimal
from hashlib import sha256
from typing import Any, NamedTuple, Self

from forewarn.imports.matching import subject
from forewarn.imports.schedule_rows import Listed
from forewarn.rules.market import wording
from forewarn.rules.market.periods import NEVER, Limit, Limits, Period, between, lowest, without
from forewarn.rules.notices.impacts import asked_limits
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.network_outages import Outage, Terms
from forewarn.rules.vocabulary.registers import Equipment, equipment_key
from forewarn.tables.cells import gist


class Digest(NamedTuple):
    """Of each part of a row, so that the next list can tell which of them it changes."""

    period: str = ""
    description: str = ""
    #: With the register's, so that an outage is revised when those have changed.
    limits: str = ""
    #: Only a daily outage has this.
    hours: str = ""

    @classmethod
    def of(cls, trial: Context, row: Listed) -> Self:
        limits = sorted(f"{code} {wording.figure(mw)}" for code, mw in own_limits(trial, row))
        parts = (
            f"{row.kind} {row.start} {row.end}{f' {row.finished}' if row.finished else ''}",
            gist(row.description),
            f"{subject(row.owner, row.equipment)} {limits}",
            *([f"{row.start} {row.end} {row.hours}"] if row.hours else ()),
        )
        return cls(*(sha256(part.encode()).hexdigest()[:12] for part in parts))

    @classmethod
    def last(cls, outage: Outage | None) -> Self:
        return cls(*outage.listing.row.split(".")[:4]) if outage and outage.listing else cls()

    def __str__(self) -> str:
        return ".".join(filter(None, self))


def own_limits(trial: Context, row: Listed) -> list[tuple[str, Decimal]]:
    """The row's, or else the register's."""
    items = (trial.state.get(Equipment, equipment_key(name)) for name in row.equipment)
    return list(row.impacts.items()) or [x for item in items if item for x in item.limits.items()]


def kept_impacts(
    trial: Context, row: Listed, outage: Outage, period: Period
) -> list[dict[str, Any]] | None:
    """For `period`, the limits that the outage was given elsewhere. None if the row says it all."""
    if not (before := outage.period):
        return None
    own = own_limits(trial, row)
    whole = {
        code: lowest(Limit(before.start, before.end, mw) for each, mw in own if each == code)
        for code, _ in own
        if code in outage.named
    }
    terms = Terms(impacts=whole, restorations=row.hours.gaps if row.hours else ())
    if asked_limits(trial, terms, before, outage.daily) == outage.asked:
        return None
    # Where the list changes the hours, the gaps in the old limits were the list's own.
    is_rescheduled = Digest.of(trial, row).hours != Digest.last(outage).hours
    if is_rescheduled and _levels(whole) == _levels(outage.asked):
        return None
    impacts: list[dict[str, Any]] = [
        {"facility": code, "limit_mw": mw} for code, mw in own if code not in outage.named
    ]
    for code, limits in outage.asked.items():
        impacts += (
            {"facility": code} | asdict(x) | ({"end": None} if x.end == NEVER else {})
            for x in _moved(limits, before, period)
        )
    return impacts


def _levels(limits: dict[str, Limits]) -> dict[str, set[Decimal]]:
    return {code: {limit.limit_mw for limit in own} for code, own in limits.items()}


def _moved(limits: Limits, before: Period, period: Period) -> Limits:
    """Time that is new to the outage takes the strictest limit, since none is known for it."""
    if not limits:
        return ()
    strictest = min(limit.limit_mw for limit in limits)
    added = without((Limit(period.start, period.end, strictest),), [before])
    kept = between(limits, max(period.start, before.start), min(period.end, before.end))
    return lowest(kept, added)
