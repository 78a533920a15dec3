"""Standing data: facilities and the impact register. A change applies to later commands only."""

from collections.abc import Iterator

from forewarn.rules.commands import SetFacility, SetImpact
from forewarn.rules.context import Context
from forewarn.rules.events import Event, Refusal
from forewarn.rules.records import Equipment, Facility, equipment_key


def set_facility(context: Context, command: SetFacility) -> Iterator[Event]:
    facility = Facility(**command.model_dump(exclude={"id"}))
    if facility != context.book.get(Facility, facility.facility):
        yield facility


def set_impact(context: Context, command: SetImpact) -> Iterator[Event]:
    item = context.book.get(Equipment, equipment_key(command.equipment))
    limits = dict(item.limits) if item else {}
    if command.limit_mw is not None:
        limits[command.facility] = command.limit_mw
    elif limits.pop(command.facility, None) is None:
        raise Refusal(
            f"facility: the impact register has no row for {command.equipment} and "
            f"{command.facility}."
        )
    if not item or limits != item.limits:
        yield Equipment(equipment=command.equipment, limits=limits)
