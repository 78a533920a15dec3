"""The two deadlines of a claim or a Forced Outage. Both run from the end of each Trading Day."""

from datetime import date, datetime, timedelta

from forewarn.rules.market import wording
from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.findings import Refusal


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
