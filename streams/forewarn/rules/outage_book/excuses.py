"""What an outage excuses: a Reserve Capacity Test (§4.1.5), or a dispatch shortfall (7.10.2(c))."""

from dataclasses import dataclass, replace
from decimal import Decimal

from forewarn.rules.claims.kept_days import once_approved
from forewarn.rules.market import wording
from forewarn.rules.market.periods import Period, overlap
from forewarn.rules.market.profile import Profile
from forewarn.rules.outage_book.quantities import Ledger, quantities
from forewarn.rules.registers.facilities import periods_of
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.outage_book import FacilityOutage


@dataclass(frozen=True)
class CapacityTest:
    facility: str
    #: It must not be tested in the period.
    exempt: bool
    #: A test in the period does not count.
    void: bool
    reason: str


@dataclass(frozen=True)
class Excuse:
    facility: str
    excused: bool
    shortfall_mw: Decimal
    notified_mw: Decimal
    reason: str


def capacity_test(ledger: Ledger, period: Period) -> CapacityTest:
    grounds = [
        f"the constraint from outage {n.outage}"
        for n in ledger.notices
        if any(overlap(x, period) for x in n.periods)
    ]
    grounds += (
        f"{record.kind} outage {record.outage}"
        for record in ledger.booked
        if isinstance(record, FacilityOutage)
        and any(overlap(part, period) for part in record.counted)
    )
    tests = periods_of(ledger.booked, "commissioning_test")
    grounds += (f"Commissioning Test {test.reference}" for test in tests if overlap(test, period))
    approved = [c.claim for c in ledger.claims if any(overlap(p, period) for p in c.counted)]
    exempt = f"It is exempt under {wording.listed(grounds)}" if grounds else "Nothing exempts it"
    void = (
        f"Consequential Outage {wording.listed(approved)} voids"
        if approved
        else "No Consequential Outage voids"
    )
    reason = f"{exempt} (clause 4.25.3A). {void} a test then (§4.1.5)."
    return CapacityTest(ledger.facility.facility, bool(grounds), bool(approved), reason)


def excuse(
    ledger: Ledger,
    interval: Period,
    profile: Profile,
    dispatched_mw: Decimal,
    sent_out_mw: Decimal,
    tolerance_mw: Decimal,
) -> Excuse:
    # The clause asks that an outage has been notified, not that it has been approved.
    notified = [_as_notified(c) if c.status == "review" else c for c in ledger.claims]
    outages = [record for record in ledger.booked if record.type != "site_temperature"]
    step = next(quantities(replace(ledger, claims=notified, booked=outages), interval, profile))
    shortfall, mw = max(Decimal(0), dispatched_mw - sent_out_mw), step.ufo + step.uco
    leaves = f"The outages notified leave {wording.mw(step.available)} available"
    excused = True
    if shortfall <= tolerance_mw:
        reason = "There is no shortfall beyond the tolerance (clause 7.10.1)."
    elif mw and step.available <= max(sent_out_mw, Decimal(0)) + tolerance_mw:
        reason = f"{leaves}, which is consistent with what was sent out (clause 7.10.2(c))."
    else:
        excused = False
        gap = (
            f"{leaves}, more than was sent out"
            if mw
            else "No Forced or Consequential Outage has been notified"
        )
        reason = f"{gap} (clause 7.10.2(c))."
        if step.in_test:
            reason += (
                " No Forced Outage is due for a failure in an approved Commissioning Test (§4.2.3)."
            )
    return Excuse(ledger.facility.facility, excused, shortfall, mw, reason)


def _as_notified(claim: Claim) -> Claim:
    """At the MW that it gives, and in place of nothing."""
    return once_approved(replace(claim, status="approved", late=False, replaces=(), manual=True))
