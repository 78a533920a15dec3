"""The limit on each facility while an item of equipment is out (§4.5)."""

from collections.abc import Iterator
from dataclasses import replace

from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal
from forewarn.rules.vocabulary.registers import Equipment, ImpactRow, SetImpact, equipment_key


def set_impact(context: Context, command: SetImpact) -> Iterator[Event]:
    item = context.state.get(Equipment, equipment_key(command.equipment))
    rows = {row.facilities: row for row in item.rows} if item else {}
    codes = (command.facility,) if command.facility else tuple(sorted(set(command.facilities)))
    known = item.row_for(codes) if item and len(codes) > 1 else None
    codes = known.facilities if known else codes
    if (command.limit_mw, command.withdrawal_limit_mw) != (None, None):
        split = command.split if len(codes) > 1 else None
        rows[codes] = ImpactRow(codes, command.limit_mw, command.withdrawal_limit_mw, split)
    elif rows.pop(codes, None) is None:
        raise Refusal(
            f"facility: the impact register has no row for {command.equipment} and "
            f"{', '.join(codes)}."
        )
    revised = Equipment.of(command.equipment, rows.values())
    if not item or revised != replace(item, equipment=command.equipment):
        yield revised
