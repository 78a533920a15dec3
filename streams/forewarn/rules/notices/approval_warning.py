"""The warning that an outage is about to lock while it is still only accepted."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from forewarn.rules.market import wording
from forewarn.rules.market.profile import Profile
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.network_outages import CheckApproval, Outage


def unapproved_lock(outage: Outage, now: datetime, profile: Profile) -> datetime | None:
    """When its first constrained interval locks, if that is near enough to warn of."""
    if outage.status != "accepted" or not (start := outage.first_limit):
        return None
    locks_at = start - profile.lock_lead()
    near = now >= locks_at - timedelta(minutes=profile.approval_warning_minutes)
    return locks_at if near else None


def check_approval(context: Context, check: CheckApproval) -> Iterator[Event]:
    outage = context.outage(check.outage)
    if locks_at := unapproved_lock(outage, context.now, context.profile):
        verb = "locks" if context.now <= locks_at else "locked"
        yield Flag(
            concern="awaiting_approval",
            outage=outage.outage,
            reason=f"Outage {outage.outage} is accepted but not approved, and its first interval "
            f"{verb} at {wording.when(locks_at, context.zone)}. After that, a rejection cannot "
            f"free the locked intervals ({context.clause('lock_margin_minutes')}).",
        )
