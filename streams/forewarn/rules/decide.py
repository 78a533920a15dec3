"""The way into the rules: who may send each command, and which rule decides it."""

from collections.abc import Callable, Iterator
from typing import Any

from forewarn.rules.claims.determinations import determine_claim, withdraw_claim
from forewarn.rules.claims.submission import submit_claim
from forewarn.rules.market.actors import Role
from forewarn.rules.notices.acknowledgements import acknowledge_notice
from forewarn.rules.notices.approval_warning import check_approval
from forewarn.rules.notices.corrections import correct_constraint
from forewarn.rules.notices.general_advisories import revise_advisory
from forewarn.rules.notices.network_outages import revise_outage
from forewarn.rules.notices.open_ends import extend_outage
from forewarn.rules.notices.operator_deadlines import check_outage
from forewarn.rules.notices.thresholds import choose_notice
from forewarn.rules.notices.time_keeping import reset_clock, waited
from forewarn.rules.outage_book.changes_of_owner import change_facility
from forewarn.rules.outage_book.generator_outages import revise_facility_outage
from forewarn.rules.outage_book.history import add_history_part, close_history, set_book_start
from forewarn.rules.outage_book.recalculations import recalculations
from forewarn.rules.outage_book.reporting_duties import check_deadline
from forewarn.rules.registers.facilities import (
    set_facility,
    set_facility_period,
    set_site_temperature,
)
from forewarn.rules.registers.forecasts import set_load_forecast
from forewarn.rules.registers.impact_register import set_impact
from forewarn.rules.state.context import Context
from forewarn.rules.state.spelling import as_recorded
from forewarn.rules.vocabulary.advisories import (
    AcknowledgeNotice,
    CorrectConstraint,
    ReviseAdvisory,
)
from forewarn.rules.vocabulary.base import Command
from forewarn.rules.vocabulary.claims import DetermineClaim, SubmitClaim, WithdrawClaim
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal, Refused
from forewarn.rules.vocabulary.history import AddHistoryPart, CloseHistory, SetBookStart
from forewarn.rules.vocabulary.network_outages import (
    CheckApproval,
    CheckOutage,
    ChooseNotice,
    ExtendOutage,
    ReviseOutage,
)
from forewarn.rules.vocabulary.outage_book import (
    CheckDeadline,
    ReviseFacilityOutage,
    SetFacilityPeriod,
    SetSiteTemperature,
)
from forewarn.rules.vocabulary.recovery import ResetClock
from forewarn.rules.vocabulary.registers import (
    ChangeFacility,
    SetFacility,
    SetImpact,
    SetLoadForecast,
)

Rule = Callable[[Context, Any], Iterator[Event]]

# System Management may send any command. The second item is who else may.
_RULES: dict[type[Command], tuple[Rule, Role | None]] = {
    ReviseOutage: (revise_outage, Role.NETWORK_OPERATOR),
    SubmitClaim: (submit_claim, Role.PARTICIPANT),
    WithdrawClaim: (withdraw_claim, Role.PARTICIPANT),
    AcknowledgeNotice: (acknowledge_notice, Role.PARTICIPANT),
    DetermineClaim: (determine_claim, None),
    CorrectConstraint: (correct_constraint, None),
    ChooseNotice: (choose_notice, None),
    CheckApproval: (check_approval, None),
    ReviseAdvisory: (revise_advisory, None),
    SetFacility: (set_facility, None),
    ChangeFacility: (change_facility, None),
    SetFacilityPeriod: (set_facility_period, None),
    SetSiteTemperature: (set_site_temperature, None),
    ReviseFacilityOutage: (revise_facility_outage, Role.PARTICIPANT),
    CheckDeadline: (check_deadline, None),
    SetImpact: (set_impact, None),
    SetLoadForecast: (set_load_forecast, None),
    AddHistoryPart: (add_history_part, None),
    CloseHistory: (close_history, None),
    ExtendOutage: (extend_outage, None),
    CheckOutage: (check_outage, None),
    SetBookStart: (set_book_start, None),
    ResetClock: (reset_clock, None),
}


def senders(command: type[Command]) -> set[Role]:
    return {Role.SYSTEM_MANAGEMENT, _RULES[command][1] or Role.SYSTEM_MANAGEMENT}


def decide(context: Context, command: Command) -> list[Event]:
    """The events that a command leads to. The state is left as it was."""
    rule, _ = _RULES[type(command)]
    role = context.actor.role
    if role not in senders(type(command)):
        return [Refused(cause="forbidden", reason=f"type: {role.label} cannot send this command.")]
    try:
        command = as_recorded(context, command)
        events = list(rule(context, command))
        late = waited(context, events, lambda on_arrival: rule(on_arrival, command))
        return [*events, *late, *recalculations(context, events)]
    except Refusal as refusal:
        return [refusal.event]
