"""The two deadlines of a claim or a Forced Outage. Both run from the end of each Trading Day."""

from datetime import date, datetime, timedelta

from forewarn.rules.market import wording
from forewarn.rules.market.actors import Role
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.findings import Flag, Refusal

FINAL_DETAILS = "The full and final details"


def check_final_deadline(context: Context, field: str, start: datetime) -> None:
    day, months = context.time.trading_day(start), context.profile.final_deadline_months
    deadline = context.time.after_day(day, months=months)
    if context.now > deadline:
        raise Refusal(
            f"{field}: Trading Day {wording.day(day)} ended over {months} months ago. Changes for "
            f"it closed at {wording.when(deadline, context.zone)} "
            f"({context.clause('final_deadline_months')})."
        )


def first_day_in_time(context: Context) -> date:
    """The earliest Trading Day that can still be claimed without a reason for being late."""
    days = context.profile.claim_deadline_days
    day = context.time.trading_day(context.now) - timedelta(days=days + 1)
    # That day's deadline is the start of the present Trading Day, and the deadline is in time.
    expired = context.now > context.time.after_day(day, days=days)
    return day + timedelta(days=1) if expired else day


def details_due(context: Context, moment: datetime) -> datetime:
    """For the Trading Day that holds `moment` (clause 3.21.7)."""
    day = context.time.trading_day(moment)
    return context.time.after_day(day, days=context.profile.claim_deadline_days)


def for_day(context: Context, what: str, moment: datetime) -> str:
    return f"{what} for Trading Day {wording.day(context.time.trading_day(moment))}"


def missed_deadline(context: Context, outage: str, what: str, due: datetime) -> Flag:
    return Flag(
        to=Role.ERA,
        concern="deadline_missed",
        reason=f"Forced Outage {outage} missed a deadline. {what}: due by "
        f"{wording.when(due, context.zone)} (§4.6).",
    )
