"""Every type of command. Its shape is the same on Kafka, over HTTP and in a replay file."""

from typing import get_args

from forewarn.rules.vocabulary.advisories import (
    AcknowledgeNotice,
    CorrectConstraint,
    ReviseAdvisory,
)
from forewarn.rules.vocabulary.base import Command
from forewarn.rules.vocabulary.claims import DetermineClaim, SubmitClaim, WithdrawClaim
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

COMMANDS: dict[str, type[Command]] = {
    get_args(command.model_fields["type"].annotation)[0]: command
    for command in (
        ReviseOutage,
        CorrectConstraint,
        ChooseNotice,
        CheckApproval,
        SubmitClaim,
        WithdrawClaim,
        DetermineClaim,
        AcknowledgeNotice,
        ReviseAdvisory,
        SetFacility,
        ChangeFacility,
        SetFacilityPeriod,
        SetSiteTemperature,
        ReviseFacilityOutage,
        CheckDeadline,
        SetImpact,
        SetLoadForecast,
        AddHistoryPart,
        CloseHistory,
        ExtendOutage,
        CheckOutage,
        SetBookStart,
        ResetClock,
    )
}
