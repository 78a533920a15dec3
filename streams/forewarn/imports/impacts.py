"""The impact register. Rows that a file leaves out stay as they are."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from forewarn.files import Source
from forewarn.imports.facilities import FACILITY
from forewarn.imports.plan import Plan
from forewarn.imports.sending import Rows
from forewarn.rules.vocabulary.registers import Equipment, Facility, equipment_key
from forewarn.tables.header import Column
from forewarn.tables.row import Row, Skip
from forewarn.tables.tally import Tally

EQUIPMENT = Column(
    "equipment",
    "network asset, asset, equipment name, equipment id, network equipment, element, circuit, line",
    required=True,
)
LIMIT = Column("limit_mw", "limit, mw limit, max output mw, output limit mw", required=True)
COLUMNS = (EQUIPMENT, FACILITY, LIMIT)


def plan_impacts(plan: Plan, sources: Sequence[Source]) -> None:
    seen: dict[tuple[str, str], tuple[str, Decimal]] = {}

    def read(row: Row) -> tuple[str, dict[str, Any]]:
        item, code, limit = row.text("equipment"), row.text("facility"), row.mw("limit_mw")
        if earlier := seen.get((equipment_key(item), code)):
            if earlier[1] != limit:
                raise row.refusal("limit_mw", f"contradicts {earlier[0]}")
            raise Skip("repeated")
        seen[equipment_key(item), code] = row.where, limit
        return row.where, {"type": "impact", "equipment": item, "facility": code, "limit_mw": limit}

    state = plan.trial.state
    for source in sources:
        table = plan.table(source, COLUMNS)
        for where, fields in table.read(read):
            code, item = (
                fields["facility"],
                state.get(Equipment, equipment_key(fields["equipment"])),
            )
            is_known = item and code in item.limits
            plan.propose("revised" if is_known else "new", Rows(where, table.tally), fields)
            note_unregistered(plan, table.tally, code)


def note_unregistered(plan: Plan, tally: Tally, code: str) -> None:
    if not plan.known(Facility, code):
        tally.note(f"{code} is not a registered facility, so it gets no notice")
