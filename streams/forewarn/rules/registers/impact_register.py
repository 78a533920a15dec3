"""The limit on each facility while an item of equipment is out (§4.5)."""

from collections.abc import Iterator

from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.registers import Equipment, SetImpact, equipment_key


def set_impact(context: Context, command: SetImpact) -> Iterator[Event]:
    item = context.state.get(Equipment, equipment_key(command.equipment))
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
