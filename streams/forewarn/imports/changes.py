"""What a schedule has changed of an outage, and what others have said of it since."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from hashlib import sha256
from typing import Any, NamedTuple, Self

from forewarn.imports.impacts import as_fields, subject_of
from forewarn.imports.matching import subject
from forewarn.imports.schedule_rows import Listed
from forewarn.rules.market import wording
from forewarn.rules.market.periods import NEVER, Limit, Limits, Period, between, lowest, without
from forewarn.rules.market.shared_limits import by_members
from forewarn.rules.notices.impacts import Asked, asked_by, placed_on
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.network_outages import Impact, Outage
from forewarn.rules.vocabulary.registers import Equipment, Facility, ImpactRow, equipment_key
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
        limits = sorted(map(_in_brief, own_limits(trial, row)))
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


def _in_brief(impact: ImpactRow) -> str:
    figures = (
        mw if mw is None else wording.figure(mw)
        for mw in (impact.limit_mw, impact.withdrawal_limit_mw)
    )
    said = f"{';'.join(impact.facilities)} {' '.join(map(str, figures))} {impact.split}"
    return said.removesuffix(" None None")


def own_limits(trial: Context, row: Listed) -> list[ImpactRow]:
    """The row's, or else the register's."""
    items = (trial.state.get(Equipment, equipment_key(name)) for name in row.equipment)
    return list(row.impacts.values()) or [x for item in items if item for x in item.rows]


def codes_in(impacts: Iterable[ImpactRow]) -> set[str]:
    return {code for impact in impacts for code in impact.facilities}


def kept_impacts(
    trial: Context, row: Listed, outage: Outage, period: Period
) -> list[dict[str, Any]] | None:
    """For `period`, the limits that the outage was given elsewhere. None if the row says it all."""
    if not (before := outage.period):
        return None
    own, fleet = own_limits(trial, row), {code: trial.registered(code) for code in outage.named}
    given = [Impact.model_construct(**vars(impact)) for impact in own]
    terms = placed_on(fleet, given, before, row.hours.gaps if row.hours else ())
    listed, asked = asked_by(trial, terms, before, outage.daily), Asked.of(outage)
    if listed == asked:
        return None
    # Where the list changes the hours, the gaps in the old limits were the list's own.
    is_rescheduled = Digest.of(trial, row).hours != Digest.last(outage).hours
    if is_rescheduled and _levels(
        asked_by(trial, replace(terms, restorations=()), before, None)
    ) == _levels(asked):
        return None

    def is_new(impact: ImpactRow) -> bool:
        others = [code for code in impact.facilities if code not in outage.named]
        return others == list(impact.facilities) or any(
            trial.state.get(Facility, c) for c in others
        )

    impacts = [as_fields(impact) for impact in own if is_new(impact)]
    for (codes, field), limits in _by_subject(asked).items():
        impacts += (
            subject_of(codes)
            | {"start": x.start, "end": None if x.end == NEVER else x.end, field: x.limit_mw}
            for x in _moved(limits, before, period)
        )
    return impacts


def _by_subject(asked: Asked) -> dict[tuple[tuple[str, ...], str], Limits]:
    """By the facilities, and the field of an impact that would say it."""
    found = {(members, "limit_mw"): x for members, x in by_members(asked.shared).items()}
    for field, own in (
        ("limit_mw", asked.limits | asked.own),
        ("withdrawal_limit_mw", asked.withdrawal),
    ):
        found |= {((code,), field): limits for code, limits in own.items()}
    return found


def _levels(asked: Asked) -> dict[object, set[Decimal]]:
    return {key: {limit.limit_mw for limit in own} for key, own in _by_subject(asked).items()}


def _moved(limits: Limits, before: Period, period: Period) -> Limits:
    """Time that is new to the outage takes the strictest limit, since none is known for it."""
    if not limits:
        return ()
    strictest = min(limit.limit_mw for limit in limits)
    added = without((Limit(period.start, period.end, strictest),), [before])
    kept = between(limits, max(period.start, before.start), min(period.end, before.end))
    return lowest(kept, added)
