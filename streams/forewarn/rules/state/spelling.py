"""People retype references, so each is taken in any letter case, and as it was first spelt."""

from collections.abc import Iterable
from typing import Any, TypeVar

from forewarn.rules.state.context import Context
from forewarn.rules.state.market_state import MarketState, R
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.advisories import CorrectConstraint, GeneralAdvisory, ReviseAdvisory
from forewarn.rules.vocabulary.base import Command, Part
from forewarn.rules.vocabulary.claims import Claim, DetermineClaim, SubmitClaim, WithdrawClaim
from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.history import AddHistoryPart, CloseHistory, History
from forewarn.rules.vocabulary.network_outages import Outage, ReviseOutage
from forewarn.rules.vocabulary.outage_book import (
    CheckDeadline,
    FacilityPeriod,
    ReviseFacilityOutage,
    SetFacilityPeriod,
)
from forewarn.rules.vocabulary.registers import Facility, FacilityCode, SetImpact

C = TypeVar("C", bound=Command)
P = TypeVar("P", bound=Part)


def as_recorded(context: Context, command: C) -> C:
    """The command with its references spelt as the records have them."""
    if not context.has(Ruling.ANY_CASE):
        return command
    state, given = context.state, vars(command)
    spelt: dict[str, Any] = {}
    if given.get("facility"):
        spelt["facility"] = first_code(state, given["facility"])
    # A generator's own reference belongs to its participant, whom its rule finds.
    if given.get("outage") and not isinstance(command, ReviseFacilityOutage | CheckDeadline):
        spelt["outage"] = first_spelling(state, Outage, "outage", given["outage"])
    match command:
        case ReviseOutage(impacts=impacts):
            spelt["impacts"] = tuple(_with_first_codes(state, impact) for impact in impacts)
        case SetImpact(facilities=codes):
            spelt["facilities"] = tuple(first_code(state, code) for code in codes)
        case CorrectConstraint(shared=shared) if shared:
            spelt["shared"] = tuple(_with_first_codes(state, step) for step in shared)
        case SubmitClaim() if facility := state.get(Facility, spelt["facility"]):
            owner = context.actor.participant or facility.on(command.start).participant
            spelt["claim"] = first_spelling(state, Claim, "claim", owner, command.claim)
        case WithdrawClaim() | DetermineClaim() if _may_act_for(context, command.participant):
            key = command.participant, command.claim
            spelt["claim"] = first_spelling(state, Claim, "claim", *key)
        case ReviseAdvisory():
            spelt["advisory"] = first_spelling(state, GeneralAdvisory, "advisory", command.advisory)
        case SetFacilityPeriod():
            key = spelt["facility"], command.reference
            spelt["reference"] = first_spelling(state, FacilityPeriod, "reference", *key)
        case AddHistoryPart() | CloseHistory():
            spelt["history"] = first_spelling(state, History, "history", command.history)
    return _with(command, **spelt)


def first_spelling(state: MarketState, kind: type[R], field: str, *key: str) -> str:
    """Of the last part of a key. A reference that is new stays as it is."""
    found = (record.key for record in state.alike(kind, *key))
    return one_of(field, key[-1], (each[-1] for each in found if each[:-1] == key[:-1]))


def first_code(state: MarketState, code: str) -> str:
    """The code that a facility's records have, from any that it has had."""
    if state.get(Facility, code):
        return code
    later = (each.facility for each in state.alike(FacilityCode, code))
    return next(later, None) or first_spelling(state, Facility, "facility", code)


def one_of(field: str, given: str, recorded: Iterable[str]) -> str:
    """An old store can hold references that differ only in case. Then only an exact one will do."""
    spellings = sorted(set(recorded))
    if given in spellings or not spellings:
        return given
    if len(spellings) > 1:
        raise Refusal(f"{field}: {given} could be {' or '.join(spellings)}. Spell it exactly.")
    return spellings[0]


def _with_first_codes(state: MarketState, part: P) -> P:
    given = vars(part)
    if given.get("facility"):
        return _with(part, facility=first_code(state, given["facility"]))
    return _with(part, facilities=tuple(first_code(state, code) for code in given["facilities"]))


def _may_act_for(context: Context, participant: str) -> bool:
    return context.actor.participant in (None, participant)


def _with(part: P, **values: Any) -> P:
    changed = {name: value for name, value in values.items() if value != getattr(part, name)}
    return part.model_copy(update=changed) if changed else part
