"""The form for each command that a person sends."""

from dataclasses import dataclass, replace
from typing import get_args

from forewarn.rendering.facts import STATE_NAMES
from forewarn.rules.vocabulary.registers import FacilityKind, Fuel
from forewarn.rules.vocabulary.statuses import OutageCause
from forewarn.web.forms.fields import Field


@dataclass(frozen=True)
class CommandForm:
    title: str
    fields: tuple[Field, ...]
    #: Whether its sender must see what will follow before it can be sent.
    previewed: bool = True


def _named(*values: str) -> dict[str, str]:
    return {value: value.replace("_", " ").capitalize() for value in values}


_START = Field("start", "Start", "time")
_END = Field("end", "End", "time")
_FACILITY = Field("facility", "Facility", required=True)
_LIMIT = Field("limit_mw", "Limit (MW)", "mw")
_SHARING = Field("facility", "Facility", "codes")
_WITHDRAWAL = Field("withdrawal_limit_mw", "Withdrawal limit (MW)", "mw")
_SPLIT = Field("split", "Split a shared limit", "choice", choices=_named("pro_rata"))
_MAX_WITHDRAWAL = Field("max_withdrawal_mw", "Maximum withdrawal (MW)", "mw", hint="For storage.")
_REASON = Field("reason", "Reason", "area", required=True)
_REVISION = Field("revision", "Revision", "whole", fixed=True)
_AMENDMENT = Field("amendment", "Amendment", "whole", fixed=True)
_OUTAGE = Field("outage", "Outage", fixed=True)
_CLAIM = (Field("claim", "Claim", fixed=True), Field("participant", "Participant", fixed=True))
_STATUSES = _named("submitted", "accepted", "approved", "reported", "rejected", "withdrawn")

_HOURS = (Field("from", "From", "clock"), Field("until", "Until", "clock"))
_CAUSE = (
    Field("cause", "Cause", "choice", choices=_named(*get_args(OutageCause))),
    Field("cause_detail", "More on the cause", hint="Both are published."),
)
_REPORTING = (
    Field("provisional_from", "Not yet final from", "time"),
    Field("learned_at", "This update was known", "time"),
    Field("late_reason", "Reason for being late", "area", hint="Only after the deadline."),
)
_WHY_REJECTED = Field("reason", "Reason for a rejection", hint="Its sender sees it.", for_desk=True)
_NAME = Field("name", "The plant's name")

_RATINGS = (
    Field("sent_out_41c_mw", "Sent out at 41 °C (MW)", "mw"),
    Field("sent_out_45c_mw", "Sent out at 45 °C (MW)", "mw"),
    Field("liquid_sent_out_mw", "Sent out on liquid fuel (MW)", "mw"),
    Field("acknowledged_liquid_mw", "Acknowledged on liquid fuel (MW)", "mw"),
    Field("acknowledged_non_liquid_mw", "Acknowledged on other fuel (MW)", "mw"),
    Field("loss_factor", "Loss factor", "mw"),
    Field("commercial_operation", "In Commercial Operation", "yes_no"),
)

FORMS = {
    "network_outage": CommandForm(
        "Network outage",
        (
            Field("outage", "Reference", required=True),
            _REVISION,
            _AMENDMENT,
            Field("kind", "Kind", "choice", True, choices=_named("planned", "forced")),
            Field("status", "Status", "choice", True, "A forced outage is Reported.", _STATUSES),
            _START,
            Field("end", "End", "time", hint="A forced outage can go without, until it is known."),
            Field("daily", "Only between these hours of each day", "group", columns=_HOURS),
            Field("equipment", "Equipment", "names", hint="More rows gives room for more."),
            Field("description", "Description", "area", hint="This is published."),
            *_CAUSE,
            Field(
                "impacts",
                "Impacts",
                "rows",
                hint="Leave these empty to use the impact register. A row without times covers "
                "the whole outage. For a shared limit, put semicolons between its facilities.",
                columns=(_SHARING, _LIMIT, _START, _END, _WITHDRAWAL, _SPLIT),
            ),
            Field("restorations", "Temporary restorations", "rows", columns=(_START, _END)),
            Field(
                "operator",
                "Operator's code",
                hint="Empty leaves it with whoever has it.",
                for_desk=True,
            ),
            *_REPORTING,
            _WHY_REJECTED,
        ),
    ),
    "correction": CommandForm(
        "Correct a constraint past the lock",
        (
            _OUTAGE,
            _FACILITY,
            Field(
                "ground",
                "Ground",
                "choice",
                True,
                choices=_named("mistaken_entry", "high_risk", "emergency"),
            ),
            Field("reason", "Reason", "area", True, "This is published, and flagged to the ERA."),
            Field(
                "periods",
                "The whole constraint",
                "rows",
                hint="Empty every row to remove it.",
                columns=(_START, _END, _LIMIT),
            ),
            Field(
                "shared",
                "The limits that it shares",
                "rows",
                hint="A change here reaches every member. Put semicolons between facilities.",
                columns=(
                    replace(_START, label="Shared from"),
                    replace(_END, label="Shared until"),
                    replace(_LIMIT, label="Together (MW)"),
                    Field("facilities", "Members", "codes"),
                ),
            ),
            Field(
                "withdrawal_periods",
                "What a storage facility may take in",
                "rows",
                columns=(_START, _END, replace(_WITHDRAWAL, name="limit_mw")),
            ),
        ),
    ),
    "notice_choice": CommandForm(
        "A forced outage below the thresholds",
        (
            _OUTAGE,
            Field("notify", "Notify it", "yes_no", True),
            _REASON,
        ),
    ),
    "advisory": CommandForm(
        "General advisory",
        (
            Field("advisory", "Reference", required=True),
            _REVISION,
            Field("status", "Status", "choice", True, choices=_named("issued", "withdrawn")),
            Field("operating_state", "Operating state", "choice", True, choices=STATE_NAMES),
            _START,
            Field("end", "End", "time", hint="Leave empty for until further notice."),
            Field("details", "Details", "area"),
            Field("system_management_actions", "System Management's actions", "area"),
            Field("required_actions", "Required actions", "area"),
            Field("optional_actions", "Optional actions", "area"),
        ),
    ),
    "claim": CommandForm(
        "Consequential Outage claim",
        (
            Field(
                "claim",
                "Your reference",
                required=True,
                hint="One that you have used revises that claim.",
            ),
            _FACILITY,
            Field("outage", "Triggering outage"),
            Field("start", "Start", "time", required=True),
            Field("end", "End", "time", required=True),
            Field("mw", "Reduction (MW)", "mw", True, "From maximum sent out capacity."),
            Field("follow", "Follow the limit", "yes_no", hint="If it shrinks, so does the claim."),
            Field("replaces", "Forced Outages that it replaces", "lines", hint="One a line."),
            Field("description", "Description", "area"),
            Field("late_reason", "Reason for being late", "area", hint="Only after the deadline."),
        ),
    ),
    "claim_withdrawal": CommandForm("Withdraw a claim", _CLAIM),
    "determination": CommandForm(
        "Determine a claim",
        (
            *_CLAIM,
            Field("version", "Version", "whole", fixed=True),
            Field("status", "Outcome", "choice", True, choices=_named("approved", "rejected")),
            _REASON,
        ),
    ),
    "acknowledgement": CommandForm(
        "Acknowledge a notice",
        (
            _OUTAGE,
            Field("facility", "Facility", fixed=True),
            Field("version", "Version", "whole", fixed=True),
        ),
        previewed=False,
    ),
    "facility": CommandForm(
        "Facility",
        (
            Field("facility", "Code", required=True),
            _NAME,
            Field("participant", "Participant", required=True),
            Field(
                "kind",
                "Kind",
                "choice",
                True,
                choices=_named(*get_args(FacilityKind)),
            ),
            Field("max_sent_out_mw", "Maximum sent out (MW)", "mw", required=True),
            Field("capacity_credits", "Capacity Credits", "mw", required=True),
            _MAX_WITHDRAWAL,
            Field("restart_minutes", "Restart time (minutes)", "whole"),
            Field("gate_closure_minutes", "Own gate closure (minutes)", "whole"),
            Field("runs_on", "Runs on", "choice", choices=_named(*get_args(Fuel))),
            *_RATINGS,
            Field("constrained_access", "Constrained Access Facility", "yes_no"),
        ),
    ),
    "facility_change": CommandForm(
        "Standing data from a Trading Day",
        (
            _FACILITY,
            Field(
                "effective_from",
                "From Trading Day",
                "day",
                True,
                "Leave empty what does not change.",
            ),
            Field("max_sent_out_mw", "Maximum sent out (MW)", "mw"),
            Field("capacity_credits", "Capacity Credits", "mw"),
            _MAX_WITHDRAWAL,
            *_RATINGS,
            Field("participant", "Sold to", hint="The buyer's code."),
            Field("code", "New code", hint="The old one still works, and its records keep it."),
            _NAME,
            Field("retired", "Retired", "yes_no"),
        ),
    ),
    "facility_period": CommandForm(
        "Commissioning Test or contract dispatch",
        (
            _FACILITY,
            Field("reference", "Reference", required=True),
            Field(
                "kind",
                "Kind",
                "choice",
                True,
                choices=_named("commissioning_test", "contract_dispatch"),
            ),
            Field("withdrawn", "Withdrawn", "yes_no"),
            _START,
            _END,
        ),
    ),
    "site_temperature": CommandForm(
        "Site temperature",
        (
            _FACILITY,
            Field("trading_day", "Trading Day", "day", True),
            Field("max_celsius", "Maximum (°C)", required=True),
        ),
    ),
    "facility_outage": CommandForm(
        "A generator's own outage",
        (
            Field("outage", "Reference", required=True),
            _REVISION,
            _AMENDMENT,
            Field("kind", "Kind", "choice", True, choices=_named("planned", "forced")),
            Field("status", "Status", "choice", True, "A forced outage is Reported.", _STATUSES),
            _FACILITY,
            _START,
            _END,
            Field("mw", "Reduction (MW)", "mw", hint="From maximum sent out capacity."),
            Field(
                "metered_mwh", "Or metered MWh", "lines", hint="One for each interval, a line each."
            ),
            Field("description", "Description", "area"),
            *_CAUSE,
            Field("meter_data_at", "Meter data came", "time"),
            *_REPORTING,
            _WHY_REJECTED,
            Field(
                "participant",
                "Participant",
                hint="Only if the facility has been sold.",
                for_desk=True,
            ),
        ),
    ),
    "book_start": CommandForm(
        "Where the outage book begins",
        (Field("trading_day", "It has every outage from", "day", True, "Rates count from here."),),
    ),
    "clock_reset": CommandForm("Take the journal's time back to the clock's", (_REASON,)),
    "impact": CommandForm(
        "Impact register row",
        (
            Field("equipment", "Equipment", required=True),
            replace(_SHARING, hint="For a shared limit, put semicolons between them."),
            Field("limit_mw", "Limit (MW)", "mw", hint="Leave both empty to remove the row."),
            _WITHDRAWAL,
            _SPLIT,
        ),
        previewed=False,
    ),
}
