"""Every kind of event, and who may see each."""

from typing import Annotated

from pydantic import Field

from forewarn.rules.market.actors import Actor
from forewarn.rules.vocabulary.advisories import Acknowledgement, GeneralAdvisory, Held, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.findings import Flag, Refused, Stale
from forewarn.rules.vocabulary.history import BookStart, History, HistoryPart
from forewarn.rules.vocabulary.housekeeping import Housekeeping
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.outage_book import Booked, FacilityOutage, Recalculation, Reminder
from forewarn.rules.vocabulary.recovery import ClockReset, Restored
from forewarn.rules.vocabulary.registers import Equipment, Facility, FacilityCode, LoadForecast

#: What Forewarn knows. A record is also the event that says "this is how it stands now".
Record = (
    Booked
    | Acknowledgement
    | Facility
    | FacilityCode
    | Equipment
    | Outage
    | Notice
    | GeneralAdvisory
    | Claim
    | History
    | BookStart
    | ClockReset
    | Restored
    | LoadForecast
)
Event = Annotated[
    Record | Held | Stale | Refused | Flag | Reminder | Recalculation | HistoryPart | Housekeeping,
    Field(discriminator="type"),
]


def may_see(actor: Actor, event: Event) -> bool:
    """A revision can decide claims, but its sender must not learn of them."""
    if actor.sees_everything:
        return True
    if isinstance(event, Claim | Acknowledgement | FacilityOutage | Reminder | Recalculation):
        return event.participant == actor.participant
    if isinstance(event, Flag) and event.participant:
        return event.participant == actor.participant
    return not (isinstance(event, Flag) and event.claim)
