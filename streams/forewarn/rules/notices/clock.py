"""The commands that the passing of time calls for, on a network outage."""

from collections.abc import Iterator
from datetime import timedelta
from hashlib import sha256

from forewarn.rules.market.profile import Profile
from forewarn.rules.notices.approval_warning import unapproved_lock
from forewarn.rules.notices.open_ends import extension_due, prompt_due
from forewarn.rules.notices.operator_deadlines import final_details_due
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.network_outages import Outage


def due_commands(context: Context, outage: Outage) -> Iterator[dict[str, str]]:
    """An id is the same every time, so each counts once, across restarts too."""
    now, profile = context.now, context.profile
    if unapproved_lock(outage, now, profile):
        yield _command("approval_check", outage, outage.revision)
    if (due := extension_due(outage, profile)) and due <= now:
        yield extension(outage, profile)
    if (due := prompt_due(outage, profile)) and outage.period and due <= now < outage.period.end:
        which = f"end-{outage.period.end.timestamp():.0f}"
        yield _command("outage_check", outage, which) | {"duty": "estimated_end"}
    due = final_details_due(context, outage)
    if due and now >= due - timedelta(hours=profile.reminder_hours):
        which = f"{'missed' if now > due else 'due'}-{due.timestamp():.0f}"
        yield _command("outage_check", outage, which) | {"duty": "final_details"}


def extension(outage: Outage, profile: Profile) -> dict[str, str]:
    # With all that could have left an earlier one without effect.
    which = (
        f"{outage.revision}.{outage.amendment}-{outage.changed_at.timestamp()}-{profile.id[-6:]}"
    )
    return _command("outage_extension", outage, which)


def _command(kind: str, outage: Outage, which: object) -> dict[str, str]:
    stem = f"{kind.replace('_', '-')}-{sha256(outage.outage.encode()).hexdigest()[:16]}"
    return {"id": f"{stem}-{which}", "type": kind, "outage": outage.outage}
