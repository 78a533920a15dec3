"""The impact register. Rows that a file leaves out stay as they are."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from forewarn.files import Source
from forewarn.imports.facilities import FACILITY
from forewarn.imports.plan import Plan
from forewarn.imports.sending import Rows
from forewarn.rules.vocabulary.registers import Equipment, Facility, ImpactRow, equipment_key
from forewarn.tables.header import Column
from forewarn.tables.row import Row, Skip, vocabulary
from forewarn.tables.tally import Tally

EQUIPMENT = Column(
    "equipment",
    "network asset, asset, equipment name, equipment id, network equipment, element, circuit, line",
    required=True,
)
LIMIT = Column("limit_mw", "limit, mw limit, max output mw, output limit mw", required=True)
WITHDRAWAL = Column("withdrawal_limit_mw", "withdrawal limit, charge limit mw, charging limit mw")
SPLIT = Column("split")
COLUMNS = (EQUIPMENT, FACILITY, LIMIT, WITHDRAWAL, SPLIT)
_SPLITS = vocabulary({"pro_rata": ""})


def plan_impacts(plan: Plan, sources: Sequence[Source]) -> None:
    seen: dict[tuple[str, tuple[str, ...]], tuple[str, ImpactRow]] = {}

    def read(row: Row) -> tuple[str, str, ImpactRow]:
        item, impact = row.text("equipment"), impact_in(row)
        if earlier := seen.get(key := (equipment_key(item), impact.facilities)):
            if earlier[1] != impact:
                raise row.refusal("limit_mw", f"contradicts {earlier[0]}")
            raise Skip("repeated")
        seen[key] = row.where, impact
        return row.where, item, impact

    state = plan.trial.state
    for source in sources:
        table = plan.table(source, COLUMNS)
        for where, name, given in table.read(read):
            impact = given
            item = state.get(Equipment, equipment_key(name))
            if known := item and item.row_for(impact.facilities):
                # A row keeps the values that the file has no column for.
                lacking = (c.name for c in (WITHDRAWAL, SPLIT) if not table.has(c.name))
                impact = replace(impact, **{column: getattr(known, column) for column in lacking})
            fields = {"type": "impact", "equipment": name} | as_fields(impact)
            plan.propose("revised" if known else "new", Rows(where, table.tally), fields)
            for code in impact.facilities:
                note_unregistered(plan, table.tally, code)


def impact_in(row: Row) -> ImpactRow:
    """The members of a shared limit are joined by semicolons."""
    cell = row.text("facility")
    codes = tuple(sorted(set(row.names("facility")))) if ";" in cell else (cell,)
    if not codes:
        raise row.refusal("facility", "is required")
    withdrawal = row.maybe(row.mw, "withdrawal_limit_mw")
    if withdrawal is not None and len(codes) > 1:
        raise row.refusal("withdrawal_limit_mw", "cannot be shared. Give each facility a row")
    return ImpactRow(
        codes,
        row.mw("limit_mw") if withdrawal is None or row.get("limit_mw") else None,
        withdrawal,
        "pro_rata"
        if len(codes) > 1 and row.get("split") and row.choice("split", _SPLITS)
        else None,
    )


def subject_of(codes: Sequence[str]) -> dict[str, Any]:
    return {"facility": codes[0]} if len(codes) == 1 else {"facilities": codes}


def as_fields(impact: ImpactRow) -> dict[str, Any]:
    """As a command spells it."""
    given = {name: value for name, value in vars(impact).items() if value is not None}
    return subject_of(given.pop("facilities")) | given


def note_unregistered(plan: Plan, tally: Tally, code: str) -> None:
    if not plan.known(Facility, code):
        tally.note(f"{code} is not a registered facility, so it gets no notice")
