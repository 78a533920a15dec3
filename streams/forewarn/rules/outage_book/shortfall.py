"""Net STEM Shortfall (clause 4.26.2 as RC_2011_07 amended it), and three other formulas for it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Literal

from forewarn.rules.market.values import ZERO

Formula = Literal["facility", "portfolio", "gross", "acknowledged"]
Holding = Literal[
    "scheduled",
    "intermittent",
    "non_scheduled",
    "storage",
    "dispatchable_load",
    "interruptible_load",
    "unregistered",
    "demand_side_programme",
]

_TAKES_LOSS_FACTOR = ("scheduled", "intermittent", "non_scheduled", "storage", "dispatchable_load")


@dataclass(frozen=True, kw_only=True)
class Position:
    """One facility in one interval, in MW."""

    facility: str
    kind: Holding
    rcoq: Decimal
    loss_factor: Decimal
    forced: Decimal
    #: Before the capacity without credits is taken off. The acknowledged formula does that itself.
    unadjusted_forced: Decimal
    forced_before_stem: Decimal
    dsq: Decimal
    msq: Decimal
    akc: Decimal

    @property
    def factor(self) -> Decimal:
        """Clause 4.26.2B."""
        return min(self.loss_factor, Decimal(1)) if self.kind in _TAKES_LOSS_FACTOR else Decimal(1)


@dataclass(frozen=True, kw_only=True)
class CapaParts:
    """One participant in one interval, in MWh that are already corrected to sent out."""

    stem_suspended: bool
    generation_corporation: bool
    stem_submitted: bool
    net_contract_mwh: Decimal
    resource_plan_shortfall_mwh: Decimal
    consumption_mwh: Decimal
    stem_mwh: Decimal
    ancillary_mwh: Decimal


@dataclass(frozen=True)
class Shortfall:
    participant: str
    interval_start: datetime
    shortfall_mw: Decimal
    #: Every term by its name in the clause, in the order that they are worked out.
    terms: dict[str, Decimal]


def shortfall_terms(
    positions: Sequence[Position], capa: Decimal | CapaParts, formula: Formula, per_hour: int
) -> dict[str, Decimal]:
    """The last term, SF, is the shortfall."""
    held = [p for p in positions if p.kind != "demand_side_programme"]
    registered = [p for p in held if p.kind != "unregistered"]
    terms = {f"factor({p.facility})": p.factor for p in held if p.factor != 1}
    rcoq = terms["RCOQ"] = sum((p.factor * p.rcoq for p in held), ZERO)
    rtfo = terms["RTFO"] = sum((min(p.rcoq, p.forced) for p in registered), ZERO)
    if isinstance(capa, CapaParts):
        parts = (
            {"suspended": rcoq}
            if capa.stem_suspended
            else _capa_parts(registered, capa, rtfo, per_hour)
        )
        terms |= {f"CAPA {name}": mw for name, mw in parts.items()}
        capa = sum(parts.values(), ZERO)
    terms["CAPA"] = capa
    before_stem = rcoq - terms.setdefault("A", min(rcoq, capa))

    groups = {"": (rcoq, rtfo, registered)}
    if formula == "facility":
        # The clause is older than storage, which is dispatched as a Scheduled Generator is.
        scheduled = (p for p in registered if p.kind in ("scheduled", "storage"))
        groups = {
            f"({p.facility})": (p.factor * p.rcoq, min(p.rcoq, p.forced), [p]) for p in scheduled
        }
    real_time = ZERO
    for name, (own_rcoq, own_rtfo, members) in groups.items():
        dsq, msq = (
            sum((p.dsq for p in members), ZERO),
            sum((max(ZERO, p.msq) for p in members), ZERO),
        )
        b, c = min(own_rcoq - own_rtfo, dsq), min(dsq, msq)
        own = {"RCOQ": own_rcoq, "RTFO": own_rtfo, "DSQ": dsq, "MSQ": msq, "B": b, "C": c}
        terms |= {term + name: value for term, value in own.items()}
        real_time += max(ZERO, b - c)
    terms["max(0, B - C)"] = real_time

    if formula == "acknowledged":
        terms["AKC"] = sum((p.akc for p in registered), ZERO)
        terms["AC"] = terms["AKC"] - sum((p.unadjusted_forced for p in registered), ZERO)
        terms |= {"SSSF": before_stem, "FOSF": max(ZERO, rcoq - terms["AC"])}
        return terms | {"SF": max(before_stem, terms["FOSF"]) + real_time}
    return terms | {
        "SF": max(rtfo, before_stem) + real_time - (ZERO if formula == "gross" else rtfo)
    }


def _capa_parts(
    registered: Sequence[Position], parts: CapaParts, rtfo: Decimal, per_hour: int
) -> dict[str, Decimal]:
    """Paragraph (e) for the Electricity Generation Corporation, and (d) for anybody else."""
    mwh = {"(ii)": parts.net_contract_mwh}
    if not parts.generation_corporation:
        mwh["(ii)"] -= parts.resource_plan_shortfall_mwh
        mwh["(iiA)"] = ZERO if parts.stem_submitted else parts.consumption_mwh
    mwh |= {"(iii)": parts.stem_mwh, "(iv)": parts.ancillary_mwh}
    bsfo = sum((min(p.rcoq, p.forced_before_stem) for p in registered), ZERO)
    loads = sum((p.rcoq for p in registered if p.kind == "interruptible_load"), ZERO)
    return (
        {"(i)": loads}
        | {name: per_hour * each for name, each in mwh.items()}
        | {"(v)": max(ZERO, bsfo - rtfo)}
    )
