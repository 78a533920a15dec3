"""What System Management needs to divide a shared limit's lost MW among its members' claims."""

from datetime import datetime
from decimal import Decimal

from forewarn.rules.market import wording
from forewarn.rules.market.periods import Limits, Span, alongside, between
from forewarn.rules.market.shared_limits import Members, by_members
from forewarn.rules.market.values import ZERO
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.claims import Claim, as_limits


def group_in_words(context: Context, claim: Claim, notice: Notice) -> str:
    """For each shared limit in the claim's period: the MW lost, and those approved already."""
    said = []
    for members, inside in shared_in(notice, claim).items():
        approved = [
            as_limits(other.counted)
            for other in context.claims_against(notice.outage)
            if other.facility in members and other.key != claim.key
        ]
        parts = [
            f"{wording.mw(_lost(context, members, span.start, limit or ZERO))} for "
            f"{wording.period(span, context.zone)}, of which "
            f"{wording.mw(sum(filter(None, taken), ZERO))} is already approved"
            for span, (limit, *taken) in alongside(inside, *approved)
        ]
        said.append(
            f" {wording.together(members)} share a limit, and together lose "
            f"{wording.listed(parts)}."
        )
    return "".join(said)


def _lost(context: Context, members: Members, at: datetime, limit: Decimal) -> Decimal:
    capacity = sum((context.facility(code, at).max_sent_out_mw for code in members), ZERO)
    return max(ZERO, capacity - limit)


def shared_in(notice: Notice | None, span: Span) -> dict[Members, Limits]:
    groups = by_members(notice.shared).items() if notice else ()
    return {
        members: x for members, limits in groups if (x := between(limits, span.start, span.end))
    }
